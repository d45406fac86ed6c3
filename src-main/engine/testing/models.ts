import { readModel } from '../../shared/model/read.ts';

/** A model of one zone, named `z`, with an emitter `e` unless the zone says otherwise. */
export function oneZone(zone, rest = {}) {
  return readModel({ format: 'galsed-model', version: 1, zones: [{ name: 'z', ...zone }], ...rest });
}

export const electrons = (parameters, distribution = 'pl') => ({ name: 'e', type: 'electrons', distribution, parameters });
export const protons = (parameters, pp_model = 'kelner06', distribution = 'pl') => ({ name: 'p', type: 'protons', distribution, pp_model, parameters });
export const CMB = { name: 'CMB', type: 'cmb' };

export const withAccuracy = (model, accuracy) => ({ ...model, settings: { ...model.settings, accuracy } });

export const logGrid = (from, to, perDecade) =>
  Float64Array.from({ length: Math.round(Math.log10(to / from) * perDecade) + 1 }, (_, i) => from * 10 ** (i / perDecade));

/** ∫ values d ln x, by the trapezoid rule. */
export function integrateOverLog(x, values) {
  let total = 0;
  for (let i = 1; i < x.length; i++) total += ((values[i] + values[i - 1]) / 2) * Math.log(x[i] / x[i - 1]);
  return total;
}

export const relativeError = (actual, expected) => Math.abs(actual / expected - 1);
