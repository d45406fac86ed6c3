/** Which column is which. */
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { findBand, findReference } from '../columns/bands.ts';
import { isMissing } from '../columns/cells.ts';
import { readLimitFlag } from '../columns/flags.ts';
import { HIDES_SCALE } from '../columns/headings.ts';
import { compact } from '../columns/names.ts';
import { COLUMN_ROLES, type ColumnRole, type FluxOptions } from '../flux-reading.ts';
import type { RawColumn, RawTable } from '../formats/raw.ts';
import { cellsOf, type Column, columnTitle, describeColumns, type Roles } from './describe.ts';

export interface FoundRoles {
  readonly roles: Roles;
  readonly doubt?: string;
  /** The roles that are only a guess. */
  readonly unsure: readonly ColumnRole[];
  readonly notes: readonly string[];
}

/** By its exact name first, since `e_S` and `E_S` are two columns. */
export const placeOf = (columns: readonly RawColumn[], wanted: string): number =>
  [
    columns.findIndex(({ name }) => name === wanted),
    columns.findIndex(({ name }) => name.toLowerCase() === wanted.toLowerCase()),
    columns.findIndex(({ alias }) => alias?.toLowerCase() === wanted.toLowerCase()),
  ].find((index) => index >= 0) ?? -1;

/** The user's own choice of columns, checked. */
export function chosenRoles({ columns }: RawTable, chosen: NonNullable<FluxOptions['columns']>): Roles {
  const roles: Roles = {};
  for (const [role, column] of Object.entries(chosen)) {
    if (column === undefined) continue;
    if (!Object.hasOwn(COLUMN_ROLES, role))
      throw new InputError(
        `${quoted(role)} is not a role of a column; ${suggestion(role, Object.keys(COLUMN_ROLES))}`,
      );
    const names = columns.map(({ name }) => name);
    const index = typeof column === 'number' ? column : placeOf(columns, column);
    if (typeof column === 'string' && index < 0)
      throw new InputError(
        `there is no column ${quoted(column)}; ${suggestion(column, names.filter(Boolean))}`,
      );
    if (!columns[index])
      throw new InputError(`there is no column ${index + 1}: the table has ${columns.length}`);
    roles[role as ColumnRole] = index;
  }
  return roles;
}

export const hasTimes = (roles: Roles): boolean =>
  (roles.time ?? roles.time_min ?? roles.phase ?? roles.phase_min) !== undefined;

/** Without a column of energies, the rows are times or bow-ties, or the band is named elsewhere. */
export function hasAxes(roles: Roles, table: RawTable, given: FluxOptions = {}): boolean {
  const flux = roles.y ?? roles.limit ?? roles.lower_limit;
  if (flux === undefined) return false;
  const { description = '' } = table.columns[flux];
  const band = given.band ?? given.reference ?? findBand(description) ?? findReference(description);
  return (roles.x ?? roles.x_min ?? roles.index ?? band) !== undefined || hasTimes(roles);
}

/** Columns in the usual order: x, y and then errors, or x, dx, y, dy. */
function guessByOrder(columns: readonly Column[], { rows }: RawTable): Roles {
  const numeric = columns.filter((column) => column.numeric).map(({ index }) => index);
  const size = (place: number): number =>
    Math.log10(Math.abs(Number(rows[0]?.cells[numeric[place]]?.replace(',', '.'))) || 1e-300);
  const hasWidth = numeric.length >= 4 && Math.abs(size(1) - size(0)) < 3 && Math.abs(size(2) - size(1)) > 4;
  // An error is of its flux's size, or less.
  const errors = [2, 3].filter((place) => place < numeric.length && size(place) - size(1) < 1);
  const order: (ColumnRole | undefined)[] = hasWidth
    ? ['x', undefined, 'y', 'err']
    : numeric.length === 4 && errors.length === 2
      ? ['x', 'y', 'err_lo', 'err_hi']
      : ['x', 'y', errors[0] === 2 ? 'err' : undefined];
  return Object.fromEntries(
    order.flatMap((role, place) => (role && place < numeric.length ? [[role, numeric[place]]] : [])),
  );
}

const preferring = (candidates: Column[], test: (column: Column) => unknown): Column[] =>
  candidates.some(test) ? candidates.filter(test) : candidates;
const orElse = (first: Column[], second: Column[]): Column[] => (first.length > 0 ? first : second);
const ERRORS = ['err', 'err_lo', 'err_hi'] as const;

/** The roles so far. Each step takes some more. */
class Finder {
  readonly roles: Roles = {};
  readonly unsure: ColumnRole[] = [];
  readonly notes: string[] = [];
  readonly table: RawTable;
  readonly columns: readonly Column[];
  doubt: string | undefined;

  constructor(table: RawTable) {
    [this.table, this.columns, this.doubt] = [table, describeColumns(table), table.doubt];
  }

  title = ({ index }: Column): string => columnTitle(this.table, index);
  isFree = ({ index }: Column): boolean => !Object.values(this.roles).includes(index);
  named = (role: ColumnRole): Column[] =>
    this.columns.filter((column) => column.role === role && this.isFree(column));
  unnamed = (): Column[] =>
    this.columns.filter(
      ({ role, numeric, word, of }) =>
        !role &&
        numeric &&
        of === undefined &&
        !/err|unc|sig|^d[exy]|delta|width|bin|model|^ref|rms|cut|break/.test(word),
    );

  question(role: ColumnRole, cause: string): void {
    this.unsure.push(role);
    this.doubt ??= cause;
  }

  take(role: ColumnRole, candidates: readonly Column[] = this.named(role)): Column | undefined {
    const [best, next] = candidates.toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
    if (
      next &&
      !/^(instrument|mask|use|time.*)$/.test(role) &&
      next.rank === best.rank &&
      next.base === best.base
    )
      this.question(
        role,
        `Both ${this.title(best)} and ${this.title(next)} could be the ${COLUMN_ROLES[role].toLowerCase()}.`,
      );
    if (best) this.roles[role] = best.index;
    return best;
  }

  /** Takes both, or neither. */
  takePair(low: ColumnRole, high: ColumnRole, find = this.named): boolean {
    const [lows, highs] = [find(low), find(high)];
    return lows.length > 0 && highs.length > 0 && !!this.take(low, lows) && !!this.take(high, highs);
  }

  /** Takes a quantity that is no flux with its errors: those that name it, or a bare "error" right after it. */
  takeWithErrors(
    role: 'x' | 'time' | 'phase' | 'index' | 'curvature',
    candidates?: Column[],
  ): Column | undefined {
    const owner = this.take(role, candidates);
    if (!owner) return undefined;
    const isBare = ({ base, of, isFlux }: Column): boolean =>
      base === undefined && of === undefined && !isFlux;
    const end = this.columns.findIndex(
      (column) => column.index > owner.index && !(column.role?.startsWith('err') && isBare(column)),
    );
    const follows = ({ index }: Column): boolean =>
      role !== 'x' && index > owner.index && (index < end || end < 0);
    const find = (error: ColumnRole): Column[] => [
      ...this.named(error),
      ...this.named(error.slice(role.length + 1) as ColumnRole).filter(
        (column) => column.of === owner.index || follows(column),
      ),
    ];
    if (role === 'x' || role === 'index') this.takePair(`${role}_err_lo`, `${role}_err_hi`, find);
    this.take(`${role}_err`, find(`${role}_err`).slice(0, 1));
    return owner;
  }
}

function findFlux(finder: Finder): Column | undefined {
  const { columns, table, roles } = finder;
  const hasErrors = ({ base, index }: Column): boolean =>
    columns.some(
      (other) => (base ? other.base === base : other.of === index) && /^err|^y_m/.test(other.role ?? ''),
    );
  const wanted = compact(table.meta.get('sed_type') ?? '').replace('likelihood', 'norm');
  const tests = [
    ({ numeric }: Column) => numeric,
    ({ base }: Column) => base === wanted,
    hasErrors,
    ({ isFlux }: Column) => isFlux,
  ];
  const byUnit = finder.unnamed().filter(({ isFlux }) => isFlux);
  const normalisation = finder
    .unnamed()
    .filter(({ word }) => roles.index !== undefined && /^(n|k|a|k0)$/.test(word));
  const y = finder.take(
    'y',
    tests.reduce(preferring, orElse(finder.named('y'), orElse(byUnit, normalisation))),
  );
  if (!y || y.role === 'y') return y;
  if (
    !HIDES_SCALE.test(y.name) &&
    (/ratio|resid|excess|count|^ln|log|mag|sqrt|model|predict|sensitiv|backgr|bkg/.test(y.word) ||
      /[\^*/]/.test(y.name))
  )
    finder.question(
      'y',
      `${finder.title(y)} has the unit of a flux, but its name may say that it is something else.`,
    );
  else finder.notes.push(`${finder.title(y)} is read as the flux${y.isFlux ? ', by its unit' : ''}.`);
  return y;
}

function findErrors(finder: Finder, x: Column | undefined, y: Column | undefined): void {
  const { columns, named, roles } = finder;
  const isOwn = ({ base, of }: Column): boolean =>
    of === undefined ? base !== undefined && base === y?.base : of === y?.index;
  // An error between x and the flux, or in a unit of x, is that of x.
  const isOfX = ({ isSpectral, isFlux, index, role }: Column): boolean =>
    isSpectral ||
    (!!x && !!y && index > x.index && index < y.index && !isFlux && /^(err|sys)/.test(role ?? ''));
  const isLoose = (column: Column): boolean =>
    column.of === undefined &&
    !isOfX(column) &&
    !(column.base && named('y').some((other) => other.base === column.base)) &&
    !(column.word === 'sig' && !column.isFlux);
  const own = (role: ColumnRole): Column[] => {
    const all = orElse(named(role).filter(isOwn), named(role).filter(isLoose));
    // Of several bare errors, each belongs to the column before it.
    const apart =
      all.length > 1 &&
      all.every(({ index }, i) => i === 0 || index > all[i - 1].index + 1) &&
      all.every(({ word }) => word === all[0].word);
    return apart ? preferring(all, ({ index }) => index - 1 === y?.index) : all;
  };
  const hasSides = finder.takePair('err_lo', 'err_hi', own);
  // Beside errors on each side, a bare `sigma` or `stat` is a significance or a likelihood.
  const symmetric = own('err').filter((column) => isOwn(column) || !hasSides);
  const isLikelihood = columns.some(({ word }) => /^stat(scan|null)$/.test(word));
  const error = finder.take(
    'err',
    preferring(symmetric, ({ word }) => !/^(sigma|stat)$/.test(word)).filter(
      ({ word }) => word !== 'stat' || !isLikelihood,
    ),
  );
  if (!error && !hasSides && y && !finder.takePair('y_min', 'y_max', own)) {
    const free = columns.filter(
      (column) => !column.role && column.numeric && column.of === undefined && !/sys/.test(column.word),
    );
    const misspelt = free.filter(({ word }) => word.startsWith(`${y.word}err`));
    const inCells = /±|\+|\\pm|\(/.test(cellsOf(finder.table, y.index).join().replace(/e\+/gi, ''));
    const unread = free.filter(
      ({ word, index }) => index > y.index && /err|unc|sigma|rms|noise/.test(word) && !inCells,
    );
    const [unclear] = [...own('err_lo'), ...own('err_hi'), ...unread];
    if (misspelt.length === 1 && finder.take('err', misspelt))
      finder.notes.push(`${finder.title(misspelt[0])} is read as the error.`);
    else if (unclear && finder.take('err', [unclear]))
      finder.question('err', `It is not clear whether ${finder.title(unclear)} is the error of the flux.`);
  }
  if (!finder.takePair('sys_lo', 'sys_hi', own)) finder.take('sys', own('sys'));
  const ofFluxes = (column: Column): boolean => column.of === undefined || columns[column.of].role === 'y';
  finder.take('limit', orElse(own('limit'), named('limit').filter(ofFluxes)));
  for (const role of ['lower_limit', 'is_limit', 'is_lower_limit', 'y_unit'] as const)
    finder.take(role, own(role));
  if (
    roles.y !== undefined &&
    roles.limit !== undefined &&
    roles.lower_limit !== undefined &&
    ERRORS.every((role) => roles[role] === undefined)
  ) {
    [roles.y_min, roles.y_max] = [roles.lower_limit, roles.limit];
    delete roles.limit;
    delete roles.lower_limit;
    for (const role of ['y_min', 'y_max'] as const)
      finder.question(role, 'The columns of lower and upper limits may be the ends of the error bars.');
  }
}

function findLabels(finder: Finder, y: Column | undefined): void {
  const { columns, table, roles } = finder;
  for (const role of ['confidence', 'is_detected', 'use', 'x_unit'] as const) finder.take(role);
  // astropy writes the mask of a column X as X.mask
  const masks = columns.filter(({ name }) => name.toLowerCase() === `${y?.name.toLowerCase()}.mask`);
  finder.take('mask', [...masks, ...finder.named('mask')]);
  const label = columns.findLast(
    ({ word, numeric, index }) =>
      word === '' && !numeric && cellsOf(table, index).some((cell) => !isMissing(cell)),
  );
  const isFlag = label && cellsOf(table, label.index).every((cell) => readLimitFlag(cell));
  if (label && isFlag) roles.is_limit ??= label.index;
  if (!finder.take('instrument') && label && finder.isFree(label)) roles.instrument = label.index;
}

export function findRoles(table: RawTable, given: FluxOptions): FoundRoles {
  const finder = new Finder(table);
  const { columns, roles, unsure, notes, named } = finder;
  const isSpectral = (column: Column): boolean => column.isSpectral;
  const hasEdges = finder.takePair('x_min', 'x_max', (role) => preferring(named(role), isSpectral));
  const byUnit = hasEdges ? [] : finder.unnamed().filter(isSpectral);
  const x = finder.takeWithErrors('x', preferring(orElse(named('x'), byUnit), isSpectral));
  if (x && /rest|emitted|src|source|comoving/.test(x.word))
    finder.question('x', `${finder.title(x)} may not be in the observer's frame.`);
  else if (x && x.role !== 'x')
    notes.push(`${finder.title(x)} is read as the frequency, energy or wavelength, by its unit.`);
  if (!x && !hasEdges) finder.take('x_min');

  for (const role of ['time', 'phase'] as const) {
    const hasSpan = finder.takePair(`${role}_min`, `${role}_max`);
    if (!hasSpan)
      finder.takeWithErrors(
        role,
        orElse(
          preferring(named(role), ({ numeric }) => numeric),
          x ? [] : named(`${role}_min`),
        ),
      );
  }
  // α is a photon index only in a log-parabola. Elsewhere it is a radio index, or a ratio of exposures.
  const indices = named('index').filter(
    ({ word }) => !word.endsWith('alpha') || named('curvature').length > 0,
  );
  if (finder.takeWithErrors('index', indices)) finder.takeWithErrors('curvature');

  const y = findFlux(finder);
  findErrors(finder, x, y);
  findLabels(finder, y);
  const all = (of: Roles): ColumnRole[] => Object.keys(of) as ColumnRole[];
  if (hasAxes(roles, table, given))
    return { roles, doubt: finder.doubt, unsure: table.doubt ? all(roles) : unsure, notes };
  const cause = columns.every(({ word }) => word === '')
    ? 'The columns have no names.'
    : `No column's name or unit shows it to be the ${y ? 'frequency, energy or wavelength' : 'flux'}.`;
  const guess = guessByOrder(columns, table);
  const kept = all(roles).filter(
    (role) => !Object.values(guess).includes(roles[role] ?? -1) && /^(instrument|is_limit)$/.test(role),
  );
  return {
    roles: { ...Object.fromEntries(kept.map((role) => [role, roles[role]])), ...guess },
    doubt: finder.doubt ?? cause,
    unsure: all(guess).filter((role) => guess[role] !== roles[role] || table.doubt),
    notes: [],
  };
}
