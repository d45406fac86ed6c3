/** Fit ranges for parameters that the app makes, so that a fit stays among values that the source could have. */
import { type Measure, parseQuantity, type Quantity, toQuantity } from '#core/base/units.ts';
import type { DistributionId } from '#core/model/catalogue/distributions.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { patchParameters } from '#core/model/edit.ts';
import { listParameters, type ParameterRow } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';

export interface Range {
  readonly min?: Quantity;
  readonly max?: Quantity;
}
/** By a parameter's name. */
export type Ranges = Readonly<Record<string, readonly [Quantity, Quantity]>>;

const PLAIN: Measure = { dimension: 'none' };

function rangeOf(low: number, high: number, unit: string, measure: Measure): Range {
  const [min, max] = [low, high].map((end) =>
    toQuantity(unit ? end : Number(end.toPrecision(6)), unit, measure, 6),
  );
  return { min, max };
}

/** At least that many decades each way, ending on powers of ten of the unit. */
export function decadesAround(value: number, decades: number, unit = '', measure = PLAIN): Range {
  if (!(value > 0 && value < Infinity)) return {};
  const size = parseQuantity(`1 ${unit}`, measure).value;
  const power = Math.log10(value / size);
  const [low, high] = [Math.floor(power + 1e-9) - decades, Math.ceil(power - 1e-9) + decades];
  return rangeOf(10 ** low * size, 10 ** high * size, unit, measure);
}

const SLOPES: Readonly<Record<string, readonly [number, number]>> = {
  p: [1, 4],
  s: [0, 4],
  p_1: [2, 5],
  r: [0, 2],
  a: [0.3, 4],
  beta: [0.3, 4],
};

/** The range of a distribution's parameter, or of its `gmax`. It holds the present value. */
export function shapeRange(
  name: string,
  shape: DistributionId,
  values: Values,
  unit: string,
  measure: Measure,
): Range {
  const { [name]: value, gmin, gmax } = values;
  if (name === 'gmax')
    return rangeOf(
      Math.max(value / 1000, Math.sqrt(gmin * value)),
      Math.min(value * 30, 1e15),
      unit,
      measure,
    );
  if (!(name in SLOPES)) return rangeOf(Math.min(gmin, value), Math.max(gmax, value), unit, measure);
  const [low, high] = name === 'p' && shape.startsWith('bkn') ? [0.5, 3] : SLOPES[name];
  return rangeOf(value < low ? value - Math.abs(value) / 2 : low, value > high ? value + 1 : high, '', PLAIN);
}

function suited(row: ParameterRow, usual: Ranges[string] | undefined): Range {
  const { value, typedUnit, measure, spec } = row;
  const [low, high] = usual?.map((end) => parseQuantity(end, measure).value) ?? [];
  if (usual && value >= low && value <= high) return { min: usual[0], max: usual[1] };
  if (!row.parameter.log) return {};
  // A value outside the usual range belongs to another kind of source, so the range goes with it.
  const decades = ['N', 'W', 'L_inj'].includes(row.name) ? 4 : usual ? 2 : 1;
  const { min, max } = decadesAround(value, decades, typedUnit, measure);
  const within = (end?: Quantity): Quantity | undefined => {
    const size = end === undefined ? NaN : parseQuantity(end, measure).value;
    return size >= spec.min && size <= spec.max ? end : undefined;
  };
  return { min: within(min), max: within(max) };
}

/** Gives a range to each parameter that has neither one nor a link, and is free or is named in `usual`: of `only` one owner, if given. */
export function withRanges(model: Model, usual: Ranges, only?: string): Model {
  const rows = listParameters(model);
  const shapes = new Map(
    model.zones.flatMap((zone) =>
      zone.emitters.map((each) => [`${zone.name}.${each.name}`, each.distribution]),
    ),
  );
  const patches: Record<string, Range> = {};
  for (const row of rows) {
    const { name, owner, address, parameter, spec } = row;
    if (owner !== (only ?? owner) || (parameter.link ?? parameter.min ?? parameter.max) !== undefined)
      continue;
    const shape = shapes.get(owner);
    if (shape && !(name in usual) && name !== 'gmin' && (name in SLOPES || spec.dimension === 'lorentz')) {
      if (name === 'gmax' && parameter.frozen) continue;
      const values = Object.fromEntries(
        rows.filter((each) => each.owner === owner).map((each) => [each.name, each.value]),
      );
      patches[address] = shapeRange(name, shape, values, row.typedUnit, row.measure);
    } else if (name in usual || !parameter.frozen) patches[address] = suited(row, usual[name]);
  }
  return patchParameters(model, patches);
}
