/** The errors of a row, without the numbers that stand for none; and the checks that they make sense. */
import { counted } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import { relativeSize } from '../columns/headings.ts';
import { compact } from '../columns/names.ts';
import type { RawRow } from '../formats/raw.ts';
import { type Bin, isPlaceholder } from './bins.ts';
import { type Fluxes, type FluxRole, LENGTH_ROLES } from './fluxes.ts';
import type { LimitReader } from './limits.ts';
import { median, type Planner } from './planner.ts';

/** Lengths downward and upward, on the scale of νF_ν. */
export type Sides = readonly [number, number];

export interface Errors {
  readonly statistical?: Sides;
  readonly systematic?: Sides;
}

export type ErrorReader = (row: RawRow, bin: Bin, flux: number, index?: number) => Errors;

const isPositive = (value: number): boolean => value > 0 && value < Infinity;
const isNines = (value: number): boolean => value > 90 && isPlaceholder(-value);

/** A column's lengths. A column of negative lengths is a convention; a negative among positives means that there is none. */
function lengthReader(planner: Planner, role: FluxRole, isLog: boolean): (row: RawRow) => number {
  const { table, roles, value } = planner;
  const index = roles[role];
  if (index === undefined) return () => NaN;
  const values = planner.values(index).filter((each) => each !== 0 && !isPlaceholder(each));
  const isMatched = (row: RawRow): boolean =>
    Math.abs(Math.log(value(row, roles[role === 'sys_lo' ? 'sys_hi' : 'err_hi']))) < 1.5;
  const isSigned =
    values.every((each) => each < 0) &&
    (values.some((each) => each !== -1) || (role.endsWith('_lo') && table.rows.some(isMatched)));
  // In JetSeT's logarithmic tables, the sign of an error is dropped, and -1 is a factor of ten.
  if (isLog && table.meta.has('data_scale') && values.includes(-1)) {
    planner.notes.push(
      `In ${planner.title(index)}, -1 is read as an error of 1 dex. If it means that there is none, mask those rows.`,
    );
    return (row) => (isPlaceholder(value(row, index)) ? NaN : Math.abs(value(row, index)));
  }
  const isRelative = isLog || relativeSize(table.columns[index].unit);
  const standsForNone = (row: RawRow): boolean => {
    const [error, flux] = [value(row, index), Math.abs(value(row, roles.y))];
    if (error >= 0) return isNines(error) && (isRelative ? isLog || error > 100 : error > 10 * flux);
    if (isSigned) return isPlaceholder(error) && !(-error < flux);
    // The error of a flux that is itself negative takes its sign in some tables.
    return (
      error === -1 ||
      isPlaceholder(error) ||
      !(-error < 10 * flux) ||
      /err[np]$/i.test(table.columns[index].name)
    );
  };
  const none = new Set(table.rows.filter((row) => !Number.isNaN(value(row, index)) && standsForNone(row)));
  const [example] = none;
  if (example)
    planner.notes.push(
      `In ${planner.title(index)}, ${example.cells[index]} and its like mean that there is no error: ${counted(none.size, 'row')}.`,
    );
  return (row) => (none.has(row) ? NaN : Math.abs(value(row, index)));
}

/** With this many rows on either side of their fluxes, errors are the ends of bars beyond doubt. */
const SURE_ROWS = 10;

/** Columns named as lengths may be the ends of the bars, and the reverse. */
export function checkBarEnds(planner: Planner): void {
  const { table, roles, given, value } = planner;
  const { y, y_min, y_max, err_lo, err_hi } = roles;
  const rowsWith = (low: number, high: number): number[][] =>
    table.rows
      .map((row) => [low, y, high].map((index) => value(row, index)))
      .filter((three) => three.every(Number.isFinite) && three[2] !== 0);
  if (y_min !== undefined && y_max !== undefined) {
    const rows = rowsWith(y_min, y_max);
    if (rows.filter(([, flux, high]) => high < flux).length > rows.length / 4)
      planner.doubtColumns(
        `${planner.title(y_max)} is below the flux, so it may be the length of the error bar and not its end.`,
        {
          y_min: undefined,
          y_max: undefined,
          err_lo: y_min,
          err_hi: y_max,
        },
      );
  }
  if (err_lo === undefined || err_hi === undefined) return;
  const unitOf = (index = 0): string => table.columns[index].unit || table.columns[y ?? 0].unit;
  const rows = unitOf(err_hi) === unitOf(y) ? rowsWith(err_lo, err_hi) : [];
  const brackets = (three: number[]): boolean =>
    three[0] < three[2] && three[0] <= three[1] && three[1] <= three[2] && three[0] * three[2] >= 0;
  const isSwapped = rows.length > 0 && rows.every((three) => brackets(three.toReversed()));
  if (rows.length === 0 || !(isSwapped || rows.every(brackets))) return;
  // The errors of a faint flux are about as long as it is, and the longer one is upward.
  const isTight = median(rows.map(([low, flux, high]) => Math.abs((high - low) / flux))) < 0.5;
  if ((rows.length === 1 || roles.err !== undefined) && !isTight) return;
  const [low, high] = isSwapped ? [err_hi, err_lo] : [err_lo, err_hi];
  const cause = `${planner.title(low)} < flux < ${planner.title(high)} in every row, so the errors bracket the flux`;
  if (rows.length < SURE_ROWS || given.columns)
    return planner.doubtColumns(`${cause}: they may be the ends of the bars.`, {
      err_lo: undefined,
      err_hi: undefined,
      y_min: low,
      y_max: high,
    });
  planner.notes.push(`${cause}: they are read as the ends of the bars.`);
  Object.assign(roles, { y_min: low, y_max: high });
  planner.drop('err_lo', 'err_hi');
}

/** The file's statistical errors are `sigmas` standard deviations long. */
export function planErrors(
  planner: Planner,
  { convert }: Fluxes,
  isLog: boolean,
  sigmas: number,
): ErrorReader {
  const { table, roles, read, value } = planner;
  const lengths = new Map(LENGTH_ROLES.map((role) => [role, lengthReader(planner, role, isLog)]));
  return (row, bin, flux, index) => {
    const factorOf = (role: FluxRole): number => convert(row, role, bin, index).factor;
    const scaled = (length = NaN, role: FluxRole = 'y', unit?: string): number => {
      if (Number.isNaN(length)) return NaN;
      const fraction = relativeSize(unit) ?? (isLog ? Math.LN10 : undefined);
      return Math.abs(length * (fraction === undefined ? factorOf(role) : fraction * flux));
    };
    const lengthOf = (role: (typeof LENGTH_ROLES)[number]): number => {
      const at = roles[role];
      return at === undefined
        ? NaN
        : scaled(lengths.get(role)?.(row), role, row.cells[at].includes('%') ? '%' : table.columns[at].unit);
    };
    const endOf = (role: 'y_min' | 'y_max'): number => {
      const end = value(row, roles[role]);
      return Number.isNaN(end) || isPlaceholder(end) ? NaN : (isLog ? 10 ** end : end) * factorOf(role);
    };
    const sides = (below: number[], above: number[], both: number[], per = 1): Sides | undefined => {
      const [low, high] = [below, above].map((side) => [...side, ...both].find(isPositive));
      const either = low ?? high;
      return either === undefined ? undefined : [either / per, (high ?? either) / per];
    };
    const cell = read(row, roles.y);
    return {
      statistical: sides(
        [lengthOf('err_lo'), flux - endOf('y_min'), scaled(cell?.errorBelow)],
        [lengthOf('err_hi'), endOf('y_max') - flux],
        [lengthOf('err'), scaled(cell?.error)],
        sigmas,
      ),
      systematic: sides(
        [lengthOf('sys_lo'), scaled(cell?.systematicBelow)],
        [lengthOf('sys_hi')],
        [lengthOf('sys'), scaled(cell?.systematic)],
      ),
    };
  };
}

/** Errors far larger or smaller than their fluxes are something else, or in another unit. */
export function checkErrorSizes(
  planner: Planner,
  fluxes: Fluxes,
  errorsAt: ErrorReader,
  limitAt: LimitReader,
  isLog: boolean,
): void {
  const { table, roles, value } = planner;
  const index = roles.err_hi ?? roles.err;
  if (index === undefined || roles.y === undefined || planner.isAsking('decimal')) return;
  const measured = table.rows.flatMap((row) => {
    const [bin, y] = [fluxes.binAt(row), value(row, roles.y)];
    // Until the units are known, errors are taken to share the unit of the flux.
    const flux = Math.abs((isLog ? 10 ** y : y) * fluxes.convert(row, 'y', bin).factor);
    const ratio =
      Number.isNaN(flux) &&
      !isLog &&
      table.columns[index].unit === '' &&
      value(row, index) > 0 &&
      !row.cells[index].includes('%')
        ? value(row, index) / Math.abs(y)
        : (errorsAt(row, bin, flux).statistical?.[1] ?? NaN) / flux;
    return isPositive(ratio) && !isPlaceholder(y) && !limitAt(row)
      ? [{ row, ratio, error: value(row, index), flux: Math.abs(y) }]
      : [];
  });
  const typical = median(measured.map(({ ratio }) => ratio));
  const isSigma =
    /^(sig|sigma|stat)$/.test(compact(table.columns[index].name)) && table.columns[index].unit === '';
  // A fit may end at a flux next to zero, with an error like those of the other rows.
  const brightest = measured.reduce((most, { flux }) => Math.max(most, flux), 0);
  const odd =
    typical > (isSigma ? 1 : 20) || typical < 1e-6
      ? measured.find(({ ratio }) => ratio === typical)
      : measured.find(
          ({ ratio, error }) =>
            ratio > 1e4 &&
            (error > 10 * brightest || typical < 1) &&
            planner.indexOf('ts', 'sqrtts') === undefined,
        );
  if (odd)
    planner.doubtColumns(
      `${planner.title(index)} is ${formatNumber(odd.ratio, 2)} times the flux at line ${odd.row.line} (${odd.row.cells[index]} on ${odd.row.cells[roles.y]}), so it may be no error of it, but a significance, a percentage or in another unit.`,
      odd.ratio === typical ? { err: undefined, err_lo: undefined, err_hi: undefined } : {},
    );
}
