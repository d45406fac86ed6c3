/** Flux models with stored responses, beside the full engine. */
import { compileModel, resolveModel } from '#core/model/resolve.ts';
import { createFluxModel, evaluateResolved } from '../index.ts';
import { worstError } from './compare.ts';

/** A flux model with stored responses, and the model at factors of its values. */
export function varied(model, free, nu, options) {
  const { slots, numbers } = resolveModel(model);
  const places = free.map((address) => slots.findIndex((slot) => slot.address === address));
  const resolve = compileModel(model, free);
  const create = () => createFluxModel(nu, { varying: places.map((i) => slots[i]), ...options });
  return {
    flux: create(),
    create,
    at: (factors) => resolve(places.map((place, i) => numbers[place] * (factors[i] ?? 1))),
  };
}

/** The worst error in tolerances, wherever any component is within 1e-3 of its own peak. */
export function usedBy(flux, resolved, nu) {
  const { sum, zones } = evaluateResolved(resolved, { nu });
  const curves = zones
    .flatMap(({ components }) => Object.entries(components))
    .filter(([name]) => !name.includes('neutrino'));
  return Math.max(
    0,
    ...curves.map(([, values]) => {
      // The sum's error, on the scale of this component
      const [scaled, own] = [flux, sum].map((all) =>
        values.map((value, i) => (sum[i] > 0 ? (value * all[i]) / sum[i] : 0)),
      );
      return worstError(nu, scaled, own).used;
    }),
  );
}

/** GALSED_RANDOM_MODELS=10 runs ten times as many models. */
export const seeds = (count) =>
  Array.from({ length: count * Number(process.env.GALSED_RANDOM_MODELS ?? 1) }, (_, seed) => seed);
