/** Which column is which, from names and units. */
import { isMissing, isNumber } from '../columns/cells.ts';
import type { RawTable } from '../formats/raw.ts';
import { parseUnit, toHertz } from '#core/base/unit-algebra.ts';
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { COLUMN_ROLES, type ColumnRole, type FluxOptions } from '../flux-reading.ts';
import { fluxUnitOf } from '../columns/flux-units.ts';
import { compact, type Meaning, meaningOf } from '../columns/names.ts';

/** Each role's column, by its index. */
export type Roles = Partial<Record<ColumnRole, number>>;

export interface FoundRoles {
  /** With a `doubt`, they are only a guess. */
  readonly roles: Roles;
  readonly doubt?: string;
  readonly notes: readonly string[];
}

const FLAGS = new Map<string, boolean>([
  ...[
    '1',
    'true',
    't',
    'yes',
    'y',
    'ul',
    'u',
    'x',
    '<',
    'limit',
    'upper',
    'upper limit',
    'wahr',
    'vrai',
    'verdadero',
    'vero',
  ].map((word) => [word, true] as const),
  ...['0', 'false', 'f', 'no', 'n', '=', 'det', 'detection', 'falsch', 'faux', 'falso'].map(
    (word) => [word, false] as const,
  ),
]);

/** `undefined` for a cell that is not a flag. */
export const readFlag = (cell: string): boolean | undefined =>
  isMissing(cell) ? false : FLAGS.get(cell.toLowerCase().replace(/^([01])[.,]0*(e[+-]?0+)?$/, '$1'));

export const columnTitle = ({ columns }: RawTable, index: number): string =>
  columns[index].name ? quoted(columns[index].name) : `column ${index + 1}`;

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
    const index =
      typeof column === 'number'
        ? column
        : names.findIndex((name) => name.toLowerCase() === column.toLowerCase());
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

export const hasAxes = ({ x, x_min, x_max, y, limit }: Roles): boolean =>
  (x !== undefined || (x_min !== undefined && x_max !== undefined)) && (y ?? limit) !== undefined;

type Column = Partial<Meaning> & {
  readonly index: number;
  readonly word: string;
  readonly unit: string;
  readonly numeric: boolean;
};

function describeColumns({ columns, rows }: RawTable): Column[] {
  const fluxUnit = columns.find(({ name }) => compact(name) === 'flux')?.unit;
  return columns.map(({ name, unit }, index) => {
    const word = compact(name);
    const cells = rows.map((row) => row.cells[index]);
    const column = { ...meaningOf(name), index, word, unit, numeric: cells.some(isNumber) };
    if (word === 'eflux' && fluxUnit !== undefined && [fluxUnit, ''].includes(unit))
      return { ...column, role: 'err', base: 'flux' };
    const holdsFlags = (): boolean =>
      cells.filter((cell) => readFlag(cell) === undefined).length <= cells.length / 10;
    if (column.role === 'limit' && !column.base && holdsFlags())
      return { ...column, role: 'is_limit', rank: 2 };
    // A bare "flag" may be about quality, unless it speaks of limits.
    if (word === 'flag' && !cells.some((cell) => /^(<|ul|upper.*|limit)$/i.test(cell)))
      return { ...column, role: undefined };
    const isAxis = column.role === 'x' || column.role === 'y';
    return isAxis && !column.numeric && !cells.every(isMissing) ? { ...column, role: undefined } : column;
  });
}

/** Columns in the usual order: x, y and then errors, or x, dx, y, dy. */
function guessByOrder(columns: readonly Column[], { rows }: RawTable): Roles {
  const numeric = columns.filter((column) => column.numeric).map(({ index }) => index);
  const size = (place: number): number =>
    Math.log10(Math.abs(Number(rows[0]?.cells[numeric[place]]?.replace(',', '.'))) || 1e-300);
  const hasWidth = numeric.length >= 4 && Math.abs(size(1) - size(0)) < 3 && Math.abs(size(2) - size(1)) > 4;
  const order: (ColumnRole | undefined)[] = hasWidth
    ? ['x', undefined, 'y', 'err']
    : numeric.length === 4
      ? ['x', 'y', 'err_lo', 'err_hi']
      : ['x', 'y', 'err'];
  return Object.fromEntries(
    order.flatMap((role, place) => (role && place < numeric.length ? [[role, numeric[place]]] : [])),
  );
}

export function findRoles(table: RawTable): FoundRoles {
  const columns = describeColumns(table);
  const roles: Roles = {};
  const notes: string[] = [];
  let doubt = table.doubt;
  const title = ({ index }: Column): string => columnTitle(table, index);
  const take = (role: ColumnRole, candidates: readonly Column[]): Column | undefined => {
    const [best, next] = candidates.toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
    if (next && role !== 'instrument' && next.rank === best.rank && next.base === best.base)
      doubt ??= `Both ${title(best)} and ${title(next)} could be the ${COLUMN_ROLES[role].toLowerCase()}.`;
    if (best) roles[role] = best.index;
    return best;
  };
  const named = (role: ColumnRole): Column[] => columns.filter((column) => column.role === role);
  const unnamed = columns.filter(
    ({ role, numeric, word }) =>
      !role && numeric && !/err|unc|sig|^d[exy]|delta|width|bin|model|^ref/.test(word),
  );
  const preferring = (candidates: Column[], test: (column: Column) => unknown): Column[] =>
    candidates.some(test) ? candidates.filter(test) : candidates;
  const orElse = (first: Column[], second: Column[]): Column[] => (first.length > 0 ? first : second);

  const isSpectral = ({ unit }: Column): boolean => toHertz(parseUnit(unit)) !== undefined;
  const hasEdges = named('x_min').length > 0 && named('x_max').length > 0;
  const x = take('x', preferring(orElse(named('x'), hasEdges ? [] : unnamed.filter(isSpectral)), isSpectral));
  if (hasEdges) for (const role of ['x_min', 'x_max'] as const) take(role, named(role));

  const isFlux = ({ unit }: Column): boolean => fluxUnitOf(unit) !== undefined;
  const hasErrors = ({ base }: Column): boolean =>
    columns.some((other) => other.base === base && /^err|^y_/.test(other.role ?? ''));
  const wanted = compact(table.meta.get('sed_type') ?? '').replace('likelihood', 'norm');
  const fluxes = [
    ({ numeric }: Column): boolean => numeric,
    ({ base }: Column): boolean => base === wanted,
    hasErrors,
    isFlux,
  ];
  const y = take('y', fluxes.reduce(preferring, orElse(named('y'), unnamed.filter(isFlux))));

  const own = (role: ColumnRole): Column[] =>
    orElse(
      named(role).filter(({ base }) => base !== undefined && base === y?.base),
      // An error between x and the flux, or in a unit of x, is that of x.
      named(role).filter((column) => {
        const isOfX =
          isSpectral(column) ||
          (x && y && column.index > x.index && column.index < y.index && !isFlux(column) && role !== 'limit');
        return (
          !isOfX &&
          !named('y').some((other) => other !== y && other.base === column.base) &&
          !(column.word === 'sig' && !isFlux(column))
        );
      }),
    );
  if (own('err_lo').length > 0 && own('err_hi').length > 0)
    for (const role of ['err_lo', 'err_hi'] as const) take(role, own(role));
  const lone = roles.err_lo === undefined ? [...own('err_lo'), ...own('err_hi')] : [];
  // Beside errors on each side, a bare `sigma` or `stat` is a significance or a likelihood.
  const symmetric = own('err').filter(({ base }) => base !== undefined || roles.err_lo === undefined);
  if (!take('err', symmetric) && roles.err_lo === undefined) {
    const misspelt =
      unnamed.length < columns.length && y
        ? columns.filter(({ role, word }) => !role && word.startsWith(`${y.word}err`) && !/sys/.test(word))
        : [];
    const unread = columns.filter(
      ({ role, numeric, word, index }) =>
        !role &&
        numeric &&
        y &&
        index > y.index &&
        /err|unc|sigma/.test(word) &&
        !/sys|^(e|x|energy|freq|nu)err/.test(word),
    );
    if (own('y_min').length > 0 && own('y_max').length > 0)
      for (const role of ['y_min', 'y_max'] as const) take(role, own(role));
    else if (misspelt.length === 1 && take('err', misspelt))
      notes.push(`${title(misspelt[0])} is read as the error.`);
    else if (lone.length + unread.length > 0)
      doubt ??= `It is not clear whether ${title(take('err', [[...lone, ...unread][0]]) as Column)} is the error of the flux.`;
  }
  take('limit', orElse(own('limit'), named('limit')));
  take('is_limit', named('is_limit'));
  take('confidence', named('confidence'));
  const label = columns.findLast(
    ({ word, numeric, index }) =>
      word === '' && !numeric && table.rows.some(({ cells }) => !isMissing(cells[index])),
  );
  if (!take('instrument', named('instrument')) && label) {
    const isFlag = table.rows.every(({ cells }) => readFlag(cells[label.index]) !== undefined);
    roles[isFlag && roles.is_limit === undefined ? 'is_limit' : 'instrument'] = label.index;
  }

  if (hasAxes(roles)) return { roles, doubt, notes };
  const cause = columns.every(({ word }) => word === '')
    ? 'The columns have no names.'
    : `No column's name or unit shows it to be the ${x || hasEdges ? 'flux' : 'frequency, energy or wavelength'}.`;
  return {
    roles: { instrument: roles.instrument, ...guessByOrder(columns, table) },
    doubt: doubt ?? cause,
    notes,
  };
}
