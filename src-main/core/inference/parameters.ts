/** The free parameters, their ranges, and the coordinates in which they are searched and sampled. */
import { freeAddresses } from './free-values.ts';
import { ANALYSIS_LIMITS, type Nuisance } from './analysis.ts';
import { boundsText } from '#core/model/catalogue/spec.ts';
import { InputError } from '#core/base/errors.ts';
import { listParameters, type ParameterRow } from '#core/model/parameters.ts';
import { slotIndex } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import { baseUnit, formatNumber, inUnit } from '#core/base/units.ts';

/** An end that neither the user nor physics sets lies this factor beyond both the start and the usual span. */
const OPEN_REACH = 1e10;

/** A parameter of the model, or one of the data sets' in the same form. */
type FreeRow = ParameterRow & { readonly nuisance?: Nuisance };

export interface FreeParameter {
  readonly row: FreeRow;
  readonly address: string;
  readonly unit: string;
  readonly log: boolean;
  /** The model's value, brought into the range. */
  readonly start: number;
  /** Always finite. An open end is one that `OPEN_REACH` sets. */
  readonly min: number;
  readonly max: number;
  readonly openMin: boolean;
  readonly openMax: boolean;
  /** A large change, where the catalogue cannot know it. The scale is then linear. */
  readonly size?: number;
  readonly nuisance?: Nuisance;
}

export const clamp = (value: number, low: number, high: number): number =>
  value < low ? low : value > high ? high : value;

/** A CGS value for a sentence, in the unit that the model has the parameter in. */
export const inWords = ({ row, unit, size }: FreeParameter, value: number): string =>
  `${formatNumber(inUnit(value, row.typedUnit, row.measure), size ? 9 : undefined)} ${row.typedUnit || unit}`.trim();

/** The span in which a value is likely to lie. A variable's own value is the only hint of its size. */
export function usualSpan({ ownerKind, spec, value }: ParameterRow): readonly [number, number] {
  if (ownerKind !== 'variable') return spec.usual;
  return value > 0 ? [value / 100, value * 100] : value < 0 ? [value * 100, -value] : [-10, 10];
}

export function freeParameter(row: FreeRow, log = row.parameter.log): FreeParameter {
  const { address, spec, value, fitMin = -Infinity, fitMax = Infinity } = row;
  const [low, high] = [Math.max(spec.min, fitMin), Math.min(spec.max, fitMax)];
  if (low >= high)
    throw new InputError(`min and max leave nothing to fit: it must be ${boundsText(spec)}`, { address });
  if (log && (high <= 0 || value < 0))
    throw new InputError('a logarithmic scale or prior needs a value and a range above 0', { address });
  const sizes = [...usualSpan(row), value, low, high].map(Math.abs).filter((x) => x > 0 && x < Infinity);
  const [tiny, huge] = [Math.min(...sizes) / OPEN_REACH, Math.max(...sizes) * OPEN_REACH];
  const openMin = low === -Infinity || (log && low <= 0) || (low === 0 && spec.aboveMin === true);
  const openMax = high === Infinity;
  const min = !openMin ? low : log || low === 0 ? Math.max(tiny, 1e-300) : Math.max(-huge, -1e300);
  const max = openMax ? Math.min(huge, 1e300) : high;
  const usable = value === Infinity ? spec.usual[1] : log && value === 0 ? min * OPEN_REACH : value;
  const unit = baseUnit(spec.dimension);
  return {
    row,
    address,
    unit,
    log,
    start: clamp(usable, min, max),
    min,
    max,
    openMin,
    openMax,
    nuisance: row.nuisance,
  };
}

export function checkFreeCount(count: number): void {
  if (count > ANALYSIS_LIMITS.freeParameters)
    throw new InputError(
      `at most ${ANALYSIS_LIMITS.freeParameters} parameters may be free, not ${count}: freeze some`,
    );
}

/** In the model's order, whatever that of `free`. */
export function freeParametersOf(
  model: Model,
  free: readonly string[] = freeAddresses(model),
): FreeParameter[] {
  const rows = listParameters(model);
  const chosen = new Set(free.map((address) => slotIndex(rows, address)));
  checkFreeCount(chosen.size);
  return rows.filter((_, i) => chosen.has(i)).map((row) => freeParameter(row));
}

export function startWarnings(parameter: FreeParameter): string[] {
  const { address, row, start } = parameter;
  const warnings = [];
  if (start !== row.value)
    warnings.push(
      `${address} starts from ${inWords(parameter, start)}, since ${inWords(parameter, row.value)} is outside its range.`,
    );
  if (row.parameter.link !== undefined) warnings.push(`${address} is free, so its link is set aside.`);
  return warnings;
}

/** A coordinate for one parameter, in which a step of 1 is a large change. */
export interface Axis {
  readonly low: number;
  readonly high: number;
  /** At an end of the axis, exactly the end of the range. */
  readonly toValue: (coordinate: number) => number;
  readonly toCoordinate: (value: number) => number;
  /** d value / d coordinate. */
  readonly slope: (coordinate: number) => number;
}

type Curve = (x: number) => number;

function axisOf({ min, max }: FreeParameter, toCoordinate: Curve, toValue: Curve, slope: Curve): Axis {
  const [low, high] = [toCoordinate(min), toCoordinate(max)];
  return {
    low,
    high,
    slope,
    toValue: (u) => (u <= low ? min : u >= high ? max : clamp(toValue(u), min, max)),
    toCoordinate: (value) => toCoordinate(clamp(value, min, max)),
  };
}

/** Linear in the catalogue, and of a known size: an index or an angle. */
const isModest = ({ ownerKind, spec }: ParameterRow): boolean =>
  ownerKind !== 'variable' && spec.scale === 'linear' && spec.max < Infinity;

/** Whether its plain axis is the same at any value. */
export const hasFixedAxis = ({ log, size, row }: FreeParameter): boolean =>
  log || size !== undefined || isModest(row);

/** The parameter's own scale, for errors and the sampler. `value` gives a linear one its size. */
export function plainAxis(parameter: FreeParameter, value: number): Axis {
  const { log, row, start } = parameter;
  if (log) return axisOf(parameter, Math.log, Math.exp, Math.exp);
  const size =
    parameter.size ??
    (isModest(row) ? Math.max(1, row.spec.usual[1] / 10) : Math.max(Math.abs(value), Math.abs(start)) || 1);
  return axisOf(
    parameter,
    (x) => x / size,
    (u) => u * size,
    () => size,
  );
}

/** For the optimiser. A linear parameter of unknown size goes as asinh, which spans decades and still crosses zero. */
export function searchAxis(parameter: FreeParameter): Axis {
  const { row, start } = parameter;
  if (hasFixedAxis(parameter)) return plainAxis(parameter, start);
  const size =
    1e-3 *
    (row.ownerKind === 'variable'
      ? Math.abs(start) || 10
      : Math.min(start || Infinity, row.spec.usual[0] || 1));
  return axisOf(
    parameter,
    (x) => Math.asinh(x / size),
    (u) => size * Math.sinh(u),
    (u) => size * Math.cosh(u),
  );
}

export const valuesAt = (axes: readonly Axis[], point: Float64Array): Float64Array =>
  point.map((coordinate, i) => axes[i].toValue(coordinate));

export const pointAt = (axes: readonly Axis[], values: ArrayLike<number>): Float64Array =>
  Float64Array.from(axes, (axis, i) => axis.toCoordinate(values[i]));
