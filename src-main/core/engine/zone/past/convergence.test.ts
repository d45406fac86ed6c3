import { expect, test } from 'vitest';
import { listParameters } from '#core/model/parameters.ts';
import { compileModel, resolveModel } from '#core/model/resolve.ts';
import { createFluxModel, evaluate } from '../../index.ts';
import { RESOLUTIONS } from '../../numerics/resolution.ts';
import { compareResults, referenceModel, worstError } from '../../testing/compare.ts';
import { binsOf, followForward, lightOf } from '../../testing/evolved-reference.ts';
import { randomEvolving } from '../../testing/evolving-models.ts';
import { logGrid, roughness, withAccuracy } from '../../testing/models.ts';
import { lineagesOf } from './lineages.ts';
import { ZoneTimes } from './zone-times.ts';

/** GALSED_RANDOM_MODELS=10 runs ten times as many models. */
const seeds = (count) =>
  Array.from({ length: count * Number(process.env.GALSED_RANDOM_MODELS ?? 1) }, (_, seed) => seed);

// The forward count is too coarse where Coulomb losses drain the slowest electrons, so its seeds are fixed.
test.each([0, 1, 2, 3, 4])(
  'random history %i meets the tolerance against particles that are followed forward',
  (seed) => {
    const { model, breaks } = randomEvolving(seed);
    const [zone] = resolveModel(model).zones;
    const [{ populationAt }] = lineagesOf(new ZoneTimes(zone, RESOLUTIONS.standard, 0)).all;
    const found = binsOf(populationAt(0, RESOLUTIONS.standard), (4 / 3) * Math.PI * zone.values.R ** 3);
    const expected = followForward(zone, 0, { breaks });
    for (const power of [1, 2]) {
      const { nu, values } = lightOf(expected, power);
      expect(worstError(nu, lightOf(found, power).values, values).used).toBeLessThan(1);
    }
  },
);

test.each([
  ['electrons', 25, { type: 'electrons' }],
  ['protons and their secondaries', 3, { type: 'protons' }],
  ['electrons with SSC losses', 3, { type: 'electrons', SSC: 'on' }],
])(
  'the standard setting meets the tolerance against the high one, on random histories of %s',
  (_, count, options) => {
    const nu = logGrid(1e6, 1e30, 10);
    const failures = seeds(count).flatMap((seed) => {
      const { model } = randomEvolving(seed, options);
      const [worst] = compareResults(evaluate(model, { nu }), evaluate(withAccuracy(model, 'high'), { nu }));
      return worst.used > 1 ? [{ seed, ...worst }] : [];
    });
    expect(failures).toEqual([]);
  },
);

test.each([
  ['evolve-young-nebula', 'z.eta_B'],
  ['evolve-young-nebula', 'z.age'],
  ['evolve-relic-nebula', 't_rs'],
  ['evolve-remnant-electrons', 'z.n_ISM'],
])('the spectrum of %s is smooth in %s, at the step of a fit', (name, address) => {
  const model = referenceModel(name);
  const { value } = listParameters(model).find((row) => row.address === address);
  const nu = [1e9, 1e14, 1e17, 1e24, 1e27];
  const [resolve, flux] = [compileModel(model, [address]), createFluxModel(nu)];
  const sums = Array.from({ length: 30 }, (_, i) => flux(resolve([value * Math.exp(1e-3 * i)])));
  for (const i of nu.keys()) expect(roughness(sums.map((sum) => sum[i]))).toBeLessThan(5e-4);
});
