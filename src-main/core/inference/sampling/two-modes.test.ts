import { expect, test } from 'vitest';
import { readModel } from '#core/model/read.ts';
import { samplePosterior } from '../posterior.ts';
import { decades, simulate } from '../testing/simulate.ts';

// At 20° from the line of sight, two speeds of a jet give one Doppler factor.
const model = readModel({
  format: 'galsed-model',
  version: 1,
  name: 'jet',
  parameters: { DL_cm: '3 kpc' },
  zones: [
    {
      name: 'jet',
      kind: 'beamed',
      parameters: { R: 1e14, B: 0.1, BulkFactor: { value: 6.5, min: 1, max: 20 }, theta: 20 },
      emitters: [
        {
          name: 'e',
          type: 'electrons',
          distribution: 'pl',
          parameters: { gmin: 2, gmax: 1e5, W: 1e42, p: 2.2 },
        },
      ],
      components: { SSC: 'off' },
    },
  ],
});
const request = { model, data: [simulate(model, decades(9, 13, 8), 0.1)], free: ['jet.BulkFactor'] };

const lnDoppler = (gamma: number) => -Math.log(gamma - Math.sqrt(gamma * gamma - 1) * Math.cos(Math.PI / 9));
/** A mode's width in ln Γ, and so its mass, goes as one over the slope of ln δ there. */
const width = (gamma: number) => 1 / Math.abs(lnDoppler(gamma * 1.0001) - lnDoppler(gamma));

test.each(['mcmc', 'nested'] as const)('%s weighs both solutions, and warns of them', (method) => {
  const { modes, warnings, model: medians } = samplePosterior({ ...request, method });
  const [fast, slow] = modes!.map(({ parameters }) => parameters[0].median);
  expect(fast).toBeCloseTo(6.5, 1);
  expect(lnDoppler(slow)).toBeCloseTo(lnDoppler(6.5), 2);
  expect(modes![0].weight).toBeCloseTo(width(fast) / (width(fast) + width(slow)), 1.1);
  expect(warnings.join()).toContain('2 separate modes, with jet.BulkFactor near');
  expect(medians.zones[0].parameters.BulkFactor.value).toBe(fast);
});
