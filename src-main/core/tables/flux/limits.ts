/** Which rows are limits, and at what confidence. */
import { quoted } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { isMissing } from '../columns/cells.ts';
import { readDetection, readLimitFlag } from '../columns/flags.ts';
import { limitIn, type LimitSide, limitWord } from '../columns/remarks.ts';
import type { ColumnRole } from '../flux-reading.ts';
import type { RawRow } from '../formats/raw.ts';
import { LENGTH_ROLES, VALUE_ROLES } from './fluxes.ts';
import type { Planner } from './planner.ts';

export interface Limit {
  readonly side: LimitSide;
  /** The column that holds its value. */
  readonly role: 'y' | 'limit' | 'lower_limit' | 'err' | 'err_hi';
}

/** A limit, `undefined` for a detection, or the reason why the row is neither. */
export type LimitReader = (row: RawRow) => Limit | string | undefined;

/** Some programs write a limit on every row, detected or not. */
function planDetection(planner: Planner): ((row: RawRow) => boolean) | undefined {
  const { table, given, roles, value } = planner;
  if ((roles.is_limit ?? roles.is_detected) !== undefined || roles.limit === undefined) return undefined;
  const measured = table.rows.filter((row) => value(row, roles.y) > 0);
  if (measured.length === 0 || !measured.every((row) => value(row, roles.limit) > 0)) return undefined;
  const [ts, root] = [planner.indexOf('ts'), planner.indexOf('sqrtts', 'significance')];
  const threshold = given.tsThreshold ?? 4;
  const statistic = (row: RawRow): number => {
    const sigmas =
      root === undefined
        ? value(row, roles.y) / Math.abs(value(row, roles.err_lo ?? roles.err))
        : value(row, root);
    return ts === undefined ? sigmas * Math.abs(sigmas) : value(row, ts);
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
        { tsThreshold: threshold },
      );
  }
  if (column !== undefined) planner.alsoRead.add(column);
  planner.settle({ tsThreshold: threshold });
  planner.notes.push(
    `Every row has a limit. It is used where the test statistic${column === undefined ? ', taken as (flux/error)²,' : ''} is below ${threshold}.`,
  );
  return (row) => statistic(row) >= threshold;
}

const FLAGS = [
  ['is_lower_limit', (cell: string) => readLimitFlag(cell, 'lower')],
  ['is_limit', readLimitFlag],
  ['is_detected', (cell: string) => (isMissing(cell) ? 'none' : readDetection(cell))],
] as const;

/** The limits that the file marks, by a flag, a sign, a word or a value. */
function markedLimits(planner: Planner): LimitReader {
  const { table, roles, read, value, cell } = planner;
  const isDetected = planDetection(planner);
  const flags = FLAGS.filter(([role]) => roles[role] !== undefined);
  const hasFlag = (roles.is_limit ?? roles.is_detected) !== undefined;
  // With no flag, the word counts in a column of any name, such as "type" or "notes". A sign there is another column's.
  const own = [...VALUE_ROLES, ...LENGTH_ROLES].flatMap((role) => roles[role] ?? []);
  const others = table.columns.flatMap(({ name }, i) =>
    hasFlag || own.includes(i) || /^l_/i.test(name) ? [] : [i],
  );
  const wordAt = ({ cells }: RawRow, i: number): LimitSide | undefined => {
    if (/^[\d.+-]*(?:e[+-]?\d+)?$/i.test(cells[i])) return undefined;
    return (
      limitWord(cells[i]) ?? (own.includes(i) || !/limit/i.test(cells[i]) ? undefined : limitIn(cells[i]))
    );
  };
  return (row) => {
    const said = flags.map(([role, readFlag]) => readFlag(cell(row, role)));
    if (said.includes(undefined)) {
      const [role] = flags[said.indexOf(undefined)];
      return `${quoted(cell(row, role))} in ${planner.title(roles[role] ?? 0)} is neither true nor false`;
    }
    const signed = (['y', 'err', 'err_hi'] as const).find(
      (role) => /[<>≤≥≲≳⩽⩾\\]/.test(cell(row, role)) && read(row, roles[role])?.limit,
    );
    const worded = limitIn(row.remark) ?? [...own, ...others].map((i) => wordAt(row, i)).find(Boolean);
    const marked = (signed && read(row, roles[signed])?.limit) ?? worded;
    const side = marked ?? said.find((each) => each !== 'none');
    const holds = (role: ColumnRole): boolean =>
      value(row, roles[role]) > 0 ||
      (value(row, roles[role]) < -1 && planner.known.log !== undefined && /y|both/.test(planner.known.log));
    if (
      side === 'lower' ||
      (!side && holds('lower_limit') && Number.isNaN(value(row, roles.y)) && !holds('limit'))
    )
      return { side: 'lower', role: holds('lower_limit') ? 'lower_limit' : (signed ?? 'y') };
    if (!side && (hasFlag || !holds('limit') || isDetected?.(row))) return undefined;
    // GADF's flux on the row of a limit is a measurement, and never the limit.
    const isFromFlux = marked || roles.limit === undefined || !value(row, roles.err ?? roles.err_hi);
    return { side: 'upper', role: holds('limit') || !isFromFlux ? 'limit' : (signed ?? 'y') };
  };
}

/** A table with no mark for limits may show them by their errors: none upward, or none at all. */
export function planLimits(planner: Planner): LimitReader {
  const { table, given, roles, value, notes } = planner;
  const marked = markedLimits(planner);
  const errorsOf = (row: RawRow): number[] => {
    const [flux, inCell] = [value(row, roles.y), planner.read(row, roles.y)];
    const both = roles.err === undefined ? inCell?.error : value(row, roles.err);
    if (roles.y_max !== undefined) return [flux - value(row, roles.y_min), value(row, roles.y_max) - flux];
    const sides = [value(row, roles.err_lo), value(row, roles.err_hi)];
    return roles.err_hi === undefined || (both && sides.every((side) => !side))
      ? [inCell?.errorBelow ?? both ?? NaN, both ?? NaN]
      : sides;
  };
  const zeros = new Map<RawRow, 'upward' | 'both'>();
  let [withErrors, limits] = [0, 0];
  for (const row of table.rows) {
    const [below, above] = errorsOf(row);
    if (marked(row)) limits++;
    else if (above === 0 && value(row, roles.y) !== 0) zeros.set(row, below ? 'upward' : 'both');
    else if (above) withErrors++;
  }
  const count = (kind: string): number => [...zeros.values()].filter((each) => each === kind).length;
  // JetSeT, the SSDC and VizieR write 0 for an error that is not known.
  const hasOwnRule =
    limits > 0 ||
    (roles.is_limit ?? roles.limit) !== undefined ||
    /^(SSDC|VOTable|QDP)$/.test(table.format) ||
    table.meta.has('data_scale');
  if (given.zeroError === undefined && count('both') > 0 && withErrors > 0 && !hasOwnRule) {
    const cause = `The error is zero in ${counted(count('both'), 'row')}. Beside rows with errors, that may mark an upper limit, or an error that is not known.`;
    if (given.columns) notes.push(cause);
    else planner.ask('zeroError', cause);
  }
  const isLimit = (kind?: string): boolean =>
    kind !== undefined && (given.zeroError ?? (kind === 'upward' ? 'limit' : 'none')) === 'limit';
  if (count('upward') > 0 && given.zeroError === undefined) {
    planner.settle(count('both') === 0 ? { zeroError: 'limit' } : {});
    notes.push(
      `The upward error is zero in ${counted(count('upward'), 'row')}, as an arrow is drawn: these are read as upper limits.`,
    );
  }
  return (row) => (isLimit(zeros.get(row)) ? { side: 'upper', role: 'y' } : marked(row));
}
