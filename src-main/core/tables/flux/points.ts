/** Turns each row into a flux point, or says why it cannot be one. */
import { isMissing, isNumber } from '../columns/cells.ts';
import { type RawRow, type RawTable, skippedRow } from '../formats/raw.ts';
import type { FluxPoint } from '../data-set.ts';
import { quoted } from '#core/base/errors.ts';
import type { ColumnRole, SkippedRow } from '../flux-reading.ts';
import { confidenceOf, readConfidence } from './confidence.ts';
import { type Plan, X_ROLES, Y_ROLES, type YRole } from './plan.ts';
import { columnTitle, readFlag } from './roles.ts';

const isPositive = (value: number): boolean => value > 0 && value < Infinity;
const LIMIT_WORD = /^(u\.?l\.?|upper[\s_-]*limit|limit|<)$/i;

interface Bin {
  readonly nu: number;
  readonly low: number;
  readonly high: number;
}

function binOf(plan: Plan, row: RawRow): Bin {
  const [centre, ...edges] = X_ROLES.map((role) => {
    const value = plan.read(row, plan.roles[role])?.value ?? NaN;
    return (plan.hertz[role]?.(plan.log.x ? 10 ** value : value) ?? NaN) / (1 + plan.redshift);
  });
  const [low, high] = [Math.min(...edges), Math.max(...edges)];
  return { nu: Number.isNaN(centre) && low > 0 ? Math.sqrt(low * high) : centre, low, high };
}

/** What turns a value of this role into νF_ν. Inside a bin, νF_ν is taken to be flat. */
function scaleOf(plan: Plan, row: RawRow, role: YRole, { nu, low, high }: Bin): number {
  const flux = plan.fluxes[role];
  if (!flux) return NaN;
  const reference = flux.reference === undefined ? 1 : (plan.read(row, flux.reference)?.value ?? NaN);
  const width = !flux.isIntegral
    ? 1
    : flux.unit.kind === 'photons'
      ? nu / low - nu / high
      : Math.log(high / low);
  return (reference * flux.unit.weight(nu)) / width / (flux.unit.isLuminosity ? plan.sphereCm2 : 1);
}

/** A point, or the reason why the row is none. */
function pointOf(table: RawTable, plan: Plan, row: RawRow): FluxPoint | string {
  const { roles, read, log } = plan;
  const cellOf = (role: ColumnRole): string => (roles[role] === undefined ? '' : row.cells[roles[role]]);
  for (const role of [roles.x === undefined ? 'x_min' : 'x', ...Y_ROLES] as const) {
    const [index, cell] = [roles[role], cellOf(role)];
    if (
      index !== undefined &&
      !isMissing(cell) &&
      !read(row, index) &&
      !(role !== 'y' && LIMIT_WORD.test(cell))
    )
      return `${quoted(cell)} in ${columnTitle(table, index)} is not a number`;
  }
  if (row.cells.some((cell) => /^(total|sum|average):?$/i.test(cell))) return 'it sums up the other rows';
  const bin = binOf(plan, row);
  if (!isPositive(bin.nu))
    return `its frequency, energy or wavelength is ${Number.isNaN(bin.nu) ? 'missing' : 'not a finite number above zero'}`;
  if (Object.values(plan.fluxes).some(({ isIntegral }) => isIntegral) && !(bin.low > 0 && bin.low < bin.high))
    return 'its bin has no width';

  const valueOf = (role: YRole): number => {
    const value = read(row, roles[role])?.value ?? NaN;
    return (log.y ? 10 ** value : value) * scaleOf(plan, row, role, bin);
  };
  const [flux, limit, measured] = [valueOf('y'), valueOf('limit'), read(row, roles.y)];
  const flag = roles.is_limit === undefined ? undefined : readFlag(cellOf('is_limit'));
  if (roles.is_limit !== undefined && flag === undefined)
    return `${quoted(cellOf('is_limit'))} in ${columnTitle(table, roles.is_limit)} is neither true nor false`;
  // With no flag, the word counts in a column of any name, such as "type" or "notes".
  const worded = flag === undefined ? row.cells : Y_ROLES.map(cellOf);
  const marked = row.markedLimit || measured?.isLimit || worded.some((cell) => LIMIT_WORD.test(cell));
  if (marked || (flag ?? (limit > 0 && !plan.isDetected?.(row)))) {
    // GADF's flux on the row of a limit is a measurement, and never the limit
    const fromFlux =
      marked || roles.limit === undefined || !(read(row, roles.err ?? roles.err_hi)?.value ?? 0);
    const nufnu = limit > 0 || !fromFlux ? limit : flux;
    return isPositive(nufnu)
      ? { nu_hz: bin.nu, nufnu, err_lo: null, err_hi: null, upper_limit: true }
      : 'it is an upper limit with no value above zero';
  }
  if (!Number.isFinite(flux))
    return Number.isNaN(flux) ? 'it has neither a flux nor an upper limit' : 'its flux is not finite';

  const lengthOf = (role: YRole, value = read(row, roles[role])?.value ?? NaN): number => {
    const fraction = plan.relative[role] ?? (log.y && role !== 'y_min' ? Math.LN10 : undefined);
    return Math.abs(value * (fraction === undefined ? scaleOf(plan, row, role, bin) : fraction * flux));
  };
  const both = [lengthOf('err'), lengthOf('y', measured?.error ?? NaN)].find(isPositive);
  const low =
    [lengthOf('err_lo'), flux - valueOf('y_min'), lengthOf('y', measured?.errorBelow ?? NaN)].find(
      isPositive,
    ) ?? both;
  const high = [lengthOf('err_hi'), valueOf('y_max') - flux].find(isPositive) ?? both;
  const [err_lo, err_hi] = [low ?? high ?? null, high ?? low ?? null];
  // A flux below zero is a fair measurement within its errors. Otherwise it is a placeholder, such as -99.
  const stated = read(row, roles.err ?? roles.err_hi)?.value ?? 1;
  if (flux <= 0 && !(err_hi !== null && stated > 0 && -flux < 5 * err_hi))
    return 'its flux is not above zero';
  return { nu_hz: bin.nu, nufnu: flux, err_lo, err_hi, upper_limit: false };
}

/** JetSeT fills `data_set` with one number when there is nothing to say. */
function instrumentReader(
  { rows, meta }: RawTable,
  index: number | undefined,
): (row: RawRow) => string | undefined {
  const telescope =
    meta.get('telescope') ?? meta.get('instrument') ?? meta.get('instrume') ?? meta.get('telescop');
  const idle =
    index === undefined ||
    (isNumber(rows[0].cells[index]) && rows.every(({ cells }) => cells[index] === rows[0].cells[index]));
  return ({ cells, block }) =>
    (idle || isMissing(cells[index]) ? (block ?? telescope) : cells[index])?.slice(0, 200);
}

export function pointsOf(table: RawTable, plan: Plan): { points: FluxPoint[]; skipped: SkippedRow[] } {
  const { limit, confidence, instrument } = plan.roles;
  const usualLevel = confidenceOf(table, limit === undefined ? undefined : table.columns[limit]);
  const instrumentOf = instrumentReader(table, instrument);
  const [points, skipped]: [FluxPoint[], SkippedRow[]] = [[], [...table.skipped]];
  for (const row of table.rows) {
    const point = pointOf(table, plan, row);
    if (typeof point === 'string') {
      skipped.push(skippedRow(row.line, point, row.cells.join(' ')));
      continue;
    }
    const level =
      point.upper_limit &&
      (readConfidence(confidence === undefined ? undefined : row.cells[confidence]) ?? usualLevel);
    const name = instrumentOf(row);
    points.push({ ...point, ...(level && { confidence: level }), ...(name && { instrument: name }) });
  }
  return { points, skipped: skipped.sort((a, b) => a.line - b.line) };
}
