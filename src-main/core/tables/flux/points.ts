/** Turns each row into a flux point or a bow-tie, or says why it cannot be one. */
import { quoted } from '#core/base/errors.ts';
import type { BowTie } from '../bow-tie.ts';
import { isMissing, isNumber } from '../columns/cells.ts';
import { limitIn, limitWord } from '../columns/remarks.ts';
import type { FluxPoint } from '../flux-point.ts';
import type { SkippedRow } from '../flux-reading.ts';
import { type RawRow, skippedRow } from '../formats/raw.ts';
import { type Bin, isPlaceholder } from './bins.ts';
import { confidenceIn, confidenceOf, readConfidence } from './confidence.ts';
import { LENGTH_ROLES, VALUE_ROLES } from './fluxes.ts';
import { otherUnits } from './parts.ts';
import type { Plan } from './plan.ts';
import type { Planner } from './planner.ts';
import { bowTieOf } from './shapes.ts';

const isPositive = (value: number): boolean => value > 0 && value < Infinity;

/** Why a row's cells cannot be read, if they cannot. */
function cellProblem(planner: Planner, row: RawRow): string | undefined {
  const { roles } = planner;
  for (const role of [
    roles.x === undefined ? 'x_min' : 'x',
    ...VALUE_ROLES,
    ...LENGTH_ROLES.slice(0, 3),
    'index',
  ] as const) {
    const [index, cell] = [roles[role], planner.cell(row, role)];
    if (index === undefined || isMissing(cell) || (role !== 'y' && limitWord(cell))) continue;
    const read = planner.read(row, index);
    const place = `${quoted(cell)} in ${planner.title(index)}`;
    if (!read) return `${place} is not a number`;
    if (read.upTo !== undefined && !role.startsWith('x')) return `${place} is a range, and not one number`;
    if (read.limit === 'upper' && role.startsWith('x')) return `${place} is a band with no lower edge`;
  }
  if (row.cells.some((cell) => /^(total|sum|average|mean):?$/i.test(cell)))
    return 'it sums up the other rows';
  if (row.remark && !limitIn(row.remark) && Object.keys(otherUnits(planner, row.remark)).length > 0)
    return `its remark, ${quoted(row.remark)}, may change its unit or scale`;
  return undefined;
}

/** The flux or limit of a row, or the reason why it has none. */
function measure(plan: Plan, row: RawRow, bin: Bin, index: number | undefined): FluxPoint | string {
  const { roles, value } = plan.planner;
  const limit = plan.limitAt(row);
  if (typeof limit === 'string') return limit;
  const role = limit?.role ?? 'y';
  const [stated, { factor, integral }] = [value(row, roles[role]), plan.convert(row, role, bin, index)];
  if (integral && !(bin.low > 0 && bin.low < bin.high && isPositive(integral.to_nufnu)))
    return 'its bin has no width';
  if (Number.isNaN(factor) && !Number.isNaN(stated)) return 'its flux has no unit that can be read';
  const nufnu = (plan.isLog ? 10 ** stated : stated) * factor;
  const placed = {
    ...(bin.low > 0 &&
      bin.low < bin.high && { nu_min_hz: bin.low, ...(bin.high < Infinity && { nu_max_hz: bin.high }) }),
    ...(integral && {
      integral: { of: integral.of, value: nufnu / integral.to_nufnu, to_nufnu: integral.to_nufnu },
    }),
  };
  if (limit) {
    if (!isPositive(nufnu) || isPlaceholder(stated))
      return `it is ${limit.side === 'upper' ? 'an upper' : 'a lower'} limit with no value above zero`;
    const side = limit.side === 'upper' ? { upper_limit: true } : { upper_limit: false, lower_limit: true };
    return { nu_hz: bin.nu, nufnu, err_lo: null, err_hi: null, ...side, ...placed };
  }
  if (!Number.isFinite(nufnu))
    return Number.isNaN(nufnu) ? 'it has neither a flux nor an upper limit' : 'its flux is not finite';
  const { statistical, systematic } = plan.errorsAt(row, bin, nufnu, index);
  // A flux below zero is a fair measurement within its errors. Otherwise it is a placeholder, such as -99.
  const isNone = isPlaceholder(stated) && (stated < -90 || !plan.isLog);
  if (isNone || (nufnu <= 0 && !(statistical && -nufnu < 5 * statistical[1])))
    return 'its flux is not above zero';
  const [err_lo, err_hi] = statistical ?? [null, null];
  return {
    nu_hz: bin.nu,
    nufnu,
    err_lo,
    err_hi,
    upper_limit: false,
    ...placed,
    ...(systematic && { sys_lo: systematic[0], sys_hi: systematic[1] }),
  };
}

/** JetSeT fills `data_set` with one number when there is nothing to say. */
function instrumentReader({ table: { rows, meta }, roles }: Planner): (row: RawRow) => string | undefined {
  const index = roles.instrument;
  const telescope = ['telescope', 'instrument', 'instrume', 'telescop']
    .map((key) => meta.get(key)?.replaceAll('\n', ', '))
    .find(Boolean);
  const idle =
    index === undefined ||
    (isNumber(rows[0].cells[index]) && rows.every(({ cells }) => cells[index] === rows[0].cells[index]));
  return ({ cells, instrument }) =>
    (idle || isMissing(cells[index]) ? (instrument ?? telescope) : cells[index])?.slice(0, 200);
}

/** A flux of 99.99 or 9999 far above all the others stands for none. */
function ninesIn({ table, roles, value }: Planner): Set<RawRow> {
  const isNines = (row: RawRow): boolean => isPlaceholder(-value(row, roles.y)) && value(row, roles.y) > 90;
  const others = table.rows.reduce(
    (most, row) => (isNines(row) ? most : Math.max(most, Math.abs(value(row, roles.y)) || 0)),
    0,
  );
  return new Set(
    others > 0
      ? table.rows.filter(
          (row) =>
            isNines(row) &&
            value(row, roles.y) > 30 * others &&
            !(value(row, roles.err) > 0 && value(row, roles.err) < 0.5 * value(row, roles.y)),
        )
      : [],
  );
}

export interface Measurements {
  readonly points: FluxPoint[];
  readonly bowTies: BowTie[];
  readonly skipped: SkippedRow[];
}

export function measurementsOf(plan: Plan): Measurements {
  const { planner } = plan;
  const { table, roles, notes } = planner;
  const usual = confidenceOf(table, table.columns.at(roles.limit ?? Infinity));
  const [instrumentOf, nines] = [instrumentReader(planner), ninesIn(planner)];
  const found: Measurements = { points: [], bowTies: [], skipped: [...table.skipped] };

  function add(row: RawRow): string | undefined {
    const [bin, shape, when] = [plan.binAt(row), plan.shapeAt(row), plan.whenAt(row)];
    const problem = cellProblem(planner, row);
    if (problem) return problem;
    if (!isPositive(bin.nu))
      return `its frequency, energy or wavelength is ${Number.isNaN(bin.nu) ? 'missing' : 'not a finite number above zero'}`;
    if (plan.isLightCurve && (when.mjd_min ?? when.phase_min) === undefined)
      return 'it has no time or phase that can be read';
    if (nines.has(row)) return `its flux, ${planner.cell(row, 'y')}, stands for none`;
    const measured = measure(plan, row, bin, shape?.index.value);
    if (typeof measured === 'string') return measured;
    const isLimit = measured.upper_limit || measured.lower_limit;
    const level =
      isLimit &&
      (readConfidence(planner.cell(row, 'confidence')) ??
        confidenceIn([row.remark, ...row.cells].find((text) => limitIn(text))) ??
        usual.level);
    const [name, profile] = [
      instrumentOf(row),
      plan.profileAt?.(row, plan.convert(row, 'y', bin, shape?.index.value).factor, bin.nu),
    ];
    const whole: FluxPoint = {
      ...measured,
      ...(level && { confidence: level }),
      ...(name && { instrument: name }),
      ...when,
      ...(plan.isMasked(row) && { masked: true }),
      ...(profile && { profile }),
    };
    const point = plan.ownAt?.(row, whole) ?? whole;
    if (!shape?.index.error || isLimit || point.nufnu <= 0) return void found.points.push(point);
    const tie = bowTieOf(point, shape, !bin.isMiddle);
    // In a light curve by date the flux stays a point, to be drawn and binned, and its bow-tie holds only the index.
    const isSplit =
      plan.isLightCurve &&
      when.mjd_min !== undefined &&
      tie.flux.error > 0 &&
      table.rows.length > 2 &&
      !plan.ownAt;
    if (isSplit) found.points.push(point);
    found.bowTies.push(isSplit ? { ...tie, flux: { ...tie.flux, error: 0 } } : tie);
    return undefined;
  }

  for (const row of table.rows) {
    const reason = add(row);
    if (reason) found.skipped.push(skippedRow(row.line, reason, row.cells.join(' ')));
  }
  if (usual.note && found.points.some(({ confidence }) => confidence === usual.level)) notes.push(usual.note);
  found.skipped.sort((a, b) => a.line - b.line);
  return found;
}
