/** Settles how a table's numbers become νF_ν, or finds what the user has to be asked. */
import { decimalMarks, type Measurement, readMeasurement } from '../columns/cells.ts';
import type { RawRow, RawTable } from '../formats/raw.ts';
import { parseUnit, toHertz } from '#core/base/unit-algebra.ts';
import { InputError, located, quoted } from '#core/base/errors.ts';
import type { ColumnRole, FluxOptions } from '../flux-reading.ts';
import { formatNumber, parseQuantity } from '#core/base/units.ts';
import { type FluxUnit, fluxUnitOf } from '../columns/flux-units.ts';
import { compact, meaningOf } from '../columns/names.ts';
import { luminosityDistanceCm } from './redshift.ts';
import { chosenRoles, columnTitle, findRoles, hasAxes, type Roles } from './roles.ts';

export const X_ROLES = ['x', 'x_min', 'x_max'] as const;
export const Y_ROLES = ['y', 'limit', 'err', 'err_lo', 'err_hi', 'y_min', 'y_max'] as const;
export type YRole = (typeof Y_ROLES)[number];

export interface FluxColumn {
  readonly unit: FluxUnit;
  readonly isIntegral: boolean;
  /** In a likelihood SED, the column that the values multiply. */
  readonly reference?: number;
}

export interface Plan {
  readonly roles: Roles;
  readonly read: (row: RawRow, column: number | undefined) => Measurement | undefined;
  readonly hertz: Partial<Record<ColumnRole, (value: number) => number>>;
  readonly fluxes: Partial<Record<YRole, FluxColumn>>;
  /** Errors that are a fraction of the flux, with what turns one into that fraction. */
  readonly relative: Partial<Record<YRole, number>>;
  readonly log: { readonly x: boolean; readonly y: boolean };
  readonly redshift: number;
  /** 4πd², for luminosities. */
  readonly sphereCm2: number;
  /** With a limit on every row and no flag: whether a row is a detection. */
  readonly isDetected?: (row: RawRow) => boolean;
}

export interface Planned {
  /** Usable only when there are no `questions`. */
  readonly plan: Plan;
  readonly questions: readonly { readonly cause: string; readonly need: keyof FluxOptions }[];
  readonly notes: readonly string[];
  /** The options that are known, with guesses for those in question. */
  readonly options: FluxOptions;
}

/** The table and the answers so far. Each step adds to its notes, questions and options. */
class Planner {
  readonly notes: string[] = [];
  readonly questions: { cause: string; need: keyof FluxOptions }[] = [];
  readonly table: RawTable;
  readonly given: FluxOptions;
  readonly roles: Roles;
  readonly read: Plan['read'];
  options: FluxOptions;

  constructor(table: RawTable, given: FluxOptions) {
    [this.table, this.given] = [table, given];
    const found = given.columns ? { roles: chosenRoles(table, given.columns), notes: [] } : findRoles(table);
    this.roles = Object.fromEntries(Object.entries(found.roles).filter(([, index]) => index !== undefined));
    this.options = { ...given, columns: this.roles };
    this.notes.push(...found.notes);
    if ('doubt' in found && found.doubt) this.ask('columns', found.doubt);
    else if (!hasAxes(this.roles))
      this.ask('columns', 'One column must be the frequency, energy or wavelength, and one the flux.');

    const used = [...X_ROLES, ...Y_ROLES].flatMap((role) => this.roles[role] ?? []);
    const isText = !['FITS', 'VOTable', 'JSON'].includes(table.format);
    const marks =
      given.decimal || !isText ? [] : decimalMarks(used.map((i) => table.rows.map(({ cells }) => cells[i])));
    if (typeof marks === 'string') this.ask('decimal', marks, { decimal: 'comma' });
    const markOf = new Map(
      used.map((index, i) => [index, typeof marks === 'string' ? 'comma' : marks[i]] as const),
    );
    this.read = ({ cells }, index) =>
      index === undefined ? undefined : readMeasurement(cells[index], given.decimal ?? markOf.get(index));
  }

  ask(need: keyof FluxOptions, cause: string, guess: FluxOptions = {}): void {
    if (!this.questions.some((question) => question.need === need)) this.questions.push({ need, cause });
    this.options = { ...this.options, ...guess };
  }

  title = (index: number): string => columnTitle(this.table, index);
  values = (index: number | undefined): number[] =>
    this.table.rows.map((row) => this.read(row, index)?.value ?? NaN).filter(Number.isFinite);
  indexOf = (...words: string[]): number | undefined =>
    words
      .map((word) => this.table.columns.findIndex(({ name }) => compact(name) === word))
      .find((index) => index >= 0);

  /** A column's unit: its own, else that of the main column, which the user's answer replaces. */
  unitOf(
    index: number,
    main: number,
    answer: string | undefined,
    isKnown: (unit: string) => unknown,
  ): string {
    const [own, shared] = [this.table.columns[index].unit, this.table.columns[main].unit];
    return own && own !== shared && (isKnown(own) || !answer) ? own : (answer ?? shared);
  }
}

function planLogarithms(planner: Planner, x: number, y: number): Plan['log'] {
  const { table, given } = planner;
  const scale = /^(lin|log)-(lin|log)$/i.exec(table.meta.get('data_scale') ?? '')?.slice(1);
  const stated = [x, y].map(
    (index, axis) => table.columns[index].log === true || scale?.[axis].toLowerCase() === 'log',
  );
  const choice = (logX: boolean, logY: boolean): FluxOptions['log'] =>
    logX ? (logY ? 'both' : 'x') : logY ? 'y' : 'none';
  if (given.log)
    return { x: given.log === 'x' || given.log === 'both', y: given.log === 'y' || given.log === 'both' };

  const [xs, ys] = [planner.values(x), planner.values(y)];
  const all = (values: number[], test: (value: number) => boolean): boolean =>
    values.length > 0 && values.every(test);
  const yUnit = given.yUnit ?? table.columns[y].unit;
  const seemsY =
    all(ys, (value) => value < 0) ||
    (fluxUnitOf(yUnit)?.isLuminosity === true &&
      /erg|W/i.test(yUnit) &&
      !/\d\d/.test(yUnit) &&
      all(ys, (value) => value < 60));
  const xUnit = (given.xUnit ?? table.columns[x].unit).toLowerCase();
  const seemsX =
    all(xs, (value) => value < 35) &&
    (xUnit === 'hz' || (xUnit === '' && seemsY) || xs.filter((value) => value < 0).length > xs.length / 4);
  const log = { x: stated[0] || seemsX, y: stated[1] || seemsY };
  planner.options = { ...planner.options, log: choice(log.x, log.y) };
  if (log.x !== stated[0] || log.y !== stated[1])
    planner.ask('log', 'The values look like logarithms, and the file does not say that they are.');
  else if (log.x || log.y)
    planner.notes.push(`The values are read as log₁₀${log.y ? ', with errors in dex' : ' on the x axis'}.`);
  return log;
}

function unitProblem(planner: Planner, index: number, unit: string, what: string): string {
  if (unit === '') return `The file gives no unit for ${planner.title(index)}.`;
  const perAngle = parseUnit(unit)?.solidAngle ? ': it is per solid angle' : '';
  return `The unit ${quoted(unit)} of ${planner.title(index)} is not one of ${what}${perAngle}.`;
}

function planHertz(planner: Planner, main: number, log: Plan['log']): Plan['hertz'] {
  const hertzOf = (unit: string): ReturnType<typeof toHertz> => toHertz(parseUnit(unit));
  const hertz: Plan['hertz'] = {};
  planner.options = { ...planner.options, xUnit: planner.given.xUnit ?? planner.table.columns[main].unit };
  for (const role of X_ROLES) {
    const index = planner.roles[role];
    if (index === undefined) continue;
    const unit = planner.unitOf(index, main, planner.given.xUnit, hertzOf);
    hertz[role] = hertzOf(unit);
    const large = planner.values(main).some((value) => value > (log.x ? 7 : 1e7));
    if (!hertz[role])
      planner.ask('xUnit', unitProblem(planner, index, unit, 'frequency, energy or wavelength'), {
        xUnit: large ? 'Hz' : 'TeV',
      });
  }
  return hertz;
}

function isIntegral(planner: Planner, unit: FluxUnit, index: number): boolean {
  const { x, x_min, x_max } = planner.roles;
  const hasEdges = x_min !== undefined && x_max !== undefined;
  const base = meaningOf(planner.table.columns[index].name.replace(/^ref_/i, ''))?.base ?? '';
  const integral =
    planner.given.integrated ??
    (unit.kind === 'photons' || (unit.kind === 'energy' && hasEdges && base === 'eflux'));
  if (unit.kind === 'density') return false;
  if (integral && !hasEdges)
    planner.ask(
      'columns',
      `${planner.title(index)} is integrated over bins, so the columns of their edges are needed.`,
    );
  if (
    planner.given.integrated === undefined &&
    !integral &&
    x === undefined &&
    /^(energy)?flux$|^f?$/.test(base)
  )
    planner.ask(
      'integrated',
      `${planner.title(index)} could be νFν, or the energy flux integrated over each bin.`,
      { integrated: true },
    );
  return integral;
}

function planFluxes(planner: Planner, main: number): Pick<Plan, 'fluxes' | 'relative'> {
  const { table, given, roles } = planner;
  const referenceOf = (index: number): number | undefined =>
    compact(table.columns[index].name).startsWith('norm')
      ? planner.indexOf('refdnde', 'refdfde', 'refe2dnde', 'refeflux', 'refflux')
      : undefined;
  const source = referenceOf(main) ?? main;
  planner.options = { ...planner.options, yUnit: given.yUnit ?? table.columns[source].unit };
  if (source !== main)
    planner.notes.push(`Each flux is ${planner.title(main)} times ${planner.title(source)}.`);
  const { fluxes, relative }: Pick<Plan, 'fluxes' | 'relative'> = { fluxes: {}, relative: {} };
  for (const role of Y_ROLES) {
    if (roles[role] === undefined) continue;
    const own = table.columns[roles[role]];
    if (role.startsWith('err') && /^(%|percent|dex)$/i.test(own.unit)) {
      relative[role] = /dex/i.test(own.unit) ? Math.LN10 : 0.01;
      continue;
    }
    const reference = referenceOf(roles[role]) ?? (own.unit ? undefined : referenceOf(main));
    const index = reference ?? roles[role];
    const text = planner.unitOf(index, source, given.yUnit, fluxUnitOf);
    const unit = fluxUnitOf(text, table.columns[source].name);
    const guess = /^d.*de$/.test(compact(table.columns[source].name)) ? 'cm-2 s-1 TeV-1' : 'erg cm-2 s-1';
    if (unit)
      fluxes[role] = {
        unit,
        reference,
        isIntegral: isIntegral(planner, unit, own.unit || reference !== undefined ? index : source),
      };
    else planner.ask('yUnit', unitProblem(planner, index, text, "a source's flux"), { yUnit: guess });
  }
  if (Object.values(fluxes).some((flux) => flux.isIntegral))
    planner.notes.push(
      'Fluxes are integrated over their bins. They are turned into νFν with a photon index of 2 inside each bin.',
    );
  return { fluxes, relative };
}

/** Columns such as `flux_lo` and `flux_hi` may be the ends of a bar or its lengths. */
function checkBarEnds(planner: Planner): void {
  const { y_min, y_max, ...others } = planner.roles;
  if (y_max === undefined || planner.given.columns) return;
  const below = planner.table.rows.filter(
    (row) => (planner.read(row, y_max)?.value ?? NaN) < (planner.read(row, others.y)?.value ?? NaN),
  );
  if (below.length > planner.values(y_max).length / 4)
    planner.ask(
      'columns',
      `${planner.title(y_max)} is below the flux, so it may be the length of the error bar and not its end.`,
      {
        columns: { ...others, err_lo: y_min, err_hi: y_max },
      },
    );
}

function planDistance(planner: Planner, fluxes: Plan['fluxes']): Pick<Plan, 'redshift' | 'sphereCm2'> {
  const { table, given } = planner;
  const z =
    table.meta.get('restframe')?.toLowerCase() === 'src'
      ? Number(table.meta.get('z')?.replace(',', '.') ?? 0)
      : 0;
  if (!(z >= 0 && z < 100))
    throw new InputError(
      `the redshift ${quoted(table.meta.get('z') ?? '')} of this source-frame table is not a number from 0 to 100`,
    );
  if (z > 0)
    planner.notes.push(
      `The table is in the frame of the source: frequencies are divided by 1 + z, with z = ${z}.`,
    );
  if (!Object.values(fluxes).some(({ unit }) => unit.isLuminosity)) return { redshift: z, sphereCm2: NaN };
  const { distance = z > 0 ? luminosityDistanceCm(z) : undefined } = given;
  if (distance === undefined)
    planner.ask('distance', 'The values are luminosities, so a distance is needed.', { distance: '1 kpc' });
  const cm = located(
    { address: 'distance' },
    () => parseQuantity(distance ?? 1, { dimension: 'length' }).value,
  );
  if (distance !== undefined && !(cm > 1e10 && cm < 1e32))
    throw new InputError('must be from 1e10 to 1e32 cm: give it with its unit, as in "2 kpc"', {
      address: 'distance',
    });
  planner.notes.push(
    `Luminosities are divided by 4πd², with d = ${formatNumber(cm)} cm${given.distance ? '' : ' from the Planck 2013 cosmology, as in JetSeT'}.`,
  );
  return { redshift: z, sphereCm2: 4 * Math.PI * cm ** 2 };
}

/** Some programs write a limit on every row, detected or not. */
function planDetection(planner: Planner): Plan['isDetected'] {
  const { table, given, roles, read } = planner;
  if (roles.is_limit !== undefined || roles.limit === undefined) return undefined;
  const measured = table.rows.filter((row) => (read(row, roles.y)?.value ?? NaN) > 0);
  if (measured.length === 0 || !measured.every((row) => (read(row, roles.limit)?.value ?? NaN) > 0))
    return undefined;
  const [ts, root] = [planner.indexOf('ts'), planner.indexOf('sqrtts', 'significance')];
  const threshold = given.tsThreshold ?? 4;
  const statistic = (row: RawRow): number => {
    const sigmas =
      root === undefined
        ? (read(row, roles.y)?.value ?? NaN) / Math.abs(read(row, roles.err_lo ?? roles.err)?.value ?? NaN)
        : (read(row, root)?.value ?? NaN);
    return ts === undefined ? sigmas * Math.abs(sigmas) : (read(row, ts)?.value ?? NaN);
  };
  const column = ts ?? root;
  if (given.tsThreshold === undefined) {
    // A catalogue's table of limits may also give each faint flux and its significance.
    const allFaint = !measured.some((row) => statistic(row) > 9 && statistic(row) < Infinity);
    if (ts === undefined && allFaint) return undefined;
    if (column === undefined)
      planner.ask(
        'tsThreshold',
        'Every row has both a flux and a limit, and no column says which of them counts.',
      );
  }
  planner.options = { ...planner.options, tsThreshold: threshold };
  planner.notes.push(
    `Every row has a limit. It is used where the test statistic${column === undefined ? ', taken as (flux/error)²,' : ''} is below ${threshold}.`,
  );
  return (row) => statistic(row) >= threshold;
}

export function planReading(table: RawTable, given: FluxOptions): Planned {
  if (given.xUnit !== undefined && !toHertz(parseUnit(given.xUnit)))
    throw new InputError(
      `${quoted(given.xUnit)} is not a unit of frequency, energy or wavelength, such as Hz, TeV or um`,
    );
  if (given.yUnit !== undefined && !fluxUnitOf(given.yUnit))
    throw new InputError(
      `${quoted(given.yUnit)} is not a unit of flux, such as "erg cm-2 s-1", "cm-2 s-1 TeV-1" or Jy`,
    );
  const planner = new Planner(table, given);
  const { roles, read } = planner;
  const [x, y] = [roles.x ?? roles.x_min ?? 0, roles.y ?? roles.limit ?? 0];
  const log = planLogarithms(planner, x, y);
  const hertz = planHertz(planner, x, log);
  const { fluxes, relative } = planFluxes(planner, y);
  checkBarEnds(planner);
  for (const [index, answer] of [
    [x, given.xUnit],
    [y, given.yUnit],
  ] as const) {
    const { unit } = table.columns[index];
    if (answer && unit && answer !== unit)
      planner.notes.push(`${planner.title(index)} is read in ${answer}, in place of the file's ${unit}.`);
  }
  const plan = {
    roles,
    read,
    hertz,
    fluxes,
    relative,
    log,
    ...planDistance(planner, fluxes),
    isDetected: planDetection(planner),
  };
  return { plan, questions: planner.questions, notes: planner.notes, options: planner.options };
}
