import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readFluxPoints } from '../../files/index.ts';
import { ELECTRON_REST_ERG, TEV_ERG } from '#core/base/constants.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import type { FluxPointsRead } from '#core/tables/flux-reading.ts';
import { fit } from './fit.ts';
import { samplePosterior } from './posterior.ts';
import { FREE, START } from './testing/simulate.ts';

const folder = process.env.GALSED_FLUX_POINTS;
const inTev = (gamma: number) => (gamma * ELECTRON_REST_ERG) / TEV_ERG;

/** dN/dE at 10 TeV without the cut-off, up to a constant. Naima's prior is uniform in it, and ours in its logarithm. */
function amplitude(energy: number, p: number, cutOffTev: number) {
  let integral = 0;
  for (let lnTev = 0.025; lnTev < Math.log(511); lnTev += 0.05)
    integral += Math.exp((2 - p) * (lnTev - Math.LN10) - Math.exp(lnTev) / cutOffTev);
  return energy / integral;
}

describe.skipIf(!folder)('RX J1713.7−3946 on the H.E.S.S. points', () => {
  const problem = () => {
    const { points } = readFluxPoints(readFileSync(join(folder!, 'rxj1713_hess_ipac.dat'))) as FluxPointsRead;
    return { model: START, data: [newDataSet('H.E.S.S.', points)], free: FREE };
  };

  test('the best fit is that of a dense quadrature, to a twentieth of each error', () => {
    const { chi2, parameters } = fit(problem());
    const [energy, index, cutOff] = parameters;
    expect(chi2).toBeCloseTo(35.97, 1);
    expect(index.error).toBeCloseTo(0.1, 2);
    expect(Math.abs(index.value - 2.581)).toBeLessThan(0.1 / 20);
    expect(Math.abs(inTev(cutOff.value) - 50.1)).toBeLessThan(12 / 20);
    expect(Math.abs(energy.value - 1.166e47)).toBeLessThan(0.114e47 / 20);
  });

  test("the posterior is that of Naima's documentation, under its priors", () => {
    const { chain, burn } = samplePosterior({ ...problem(), walkers: 128, steps: 300 });
    const samples = Array.from({ length: (chain.steps - burn) * 128 }, (_, i) => {
      const [energy, p, gammaCut] = chain.values.subarray(3 * (burn * 128 + i));
      return { values: [energy / 1e47, p, inTev(gammaCut)], weight: amplitude(energy, p, inTev(gammaCut)) };
    });
    const total = samples.reduce((sum, { weight }) => sum + weight, 0);
    const published = [
      [1.164 - 0.114, 1.164, 1.164 + 0.114],
      [2.573 - 0.115, 2.573, 2.573 + 0.103],
      [48.9 - 10.9, 48.9, 48.9 + 14.8],
    ];
    published.forEach((percentiles, k) =>
      [0.16, 0.5, 0.84].forEach((share, j) => {
        const below = samples.reduce(
          (sum, { values, weight }) => sum + (values[k] < percentiles[j] ? weight : 0),
          0,
        );
        // That chain of 128 × 200 stretches has about 700 independent samples.
        expect(Math.abs(below / total - share)).toBeLessThan(3 * Math.sqrt((share * (1 - share)) / 700));
      }),
    );
  });
});
