import { readModel } from '#core/model/read.ts';
import { evaluate } from '../index.ts';

/** A model of one zone, named `z`, with an emitter `e` unless the zone says otherwise. */
export function oneZone(zone, rest = {}) {
  return readModel({ format: 'galsed-model', version: 2, zones: [{ name: 'z', ...zone }], ...rest });
}

export const electrons = (parameters, distribution = 'pl') => ({
  name: 'e',
  type: 'electrons',
  distribution,
  parameters,
});
export const protons = (parameters, pp_model = 'kelner06', distribution = 'pl') => ({
  name: 'p',
  type: 'protons',
  distribution,
  pp_model,
  parameters,
});
export const CMB = { name: 'CMB', type: 'cmb' };

export const withAccuracy = (model, accuracy) => ({ ...model, settings: { ...model.settings, accuracy } });

export const logGrid = (from, to, perDecade) =>
  Float64Array.from(
    { length: Math.round(Math.log10(to / from) * perDecade) + 1 },
    (_, i) => from * 10 ** (i / perDecade),
  );

/** ∫ values d ln x, by the trapezoid rule. */
export function integrateOverLog(x, values) {
  let total = 0;
  for (let i = 1; i < x.length; i++) total += ((values[i] + values[i - 1]) / 2) * Math.log(x[i] / x[i - 1]);
  return total;
}

export const relativeError = (actual, expected) => Math.abs(actual / expected - 1);

/** One component of a model's first zone. */
export const componentOf = (model, name, nu) => evaluate(model, { nu }).zones[0].components[name];

/** Δ ln νF_ν / Δ ln ν between two frequencies. */
export function slopeOf(model, name, low, high) {
  const [first, last] = componentOf(model, name, [low, high]);
  return Math.log(last / first) / Math.log(high / low);
}

/** The largest second difference of ln `values`: small for a smooth spectrum on a fine grid. */
export const roughness = (values) =>
  Math.max(
    ...values.slice(2).map((value, i) => Math.abs(Math.log((value * values[i]) / values[i + 1] ** 2))),
  );

export const hertzOf = (electronvolts) => electronvolts * 2.417989242e14;
