import { expect, test } from 'vitest';
import { readModel } from '#core/model/read.ts';
import { fit } from './fit.ts';
import { profile } from './profile.ts';
import { changed, decades, FREE, P, REMNANT, simulate, START, TEV, W } from './testing/simulate.ts';

/** At 20°, Γ = 1.43 and Γ = 6.58 give one Doppler factor. */
const JET = readModel({
  format: 'galsed-model',
  version: 1,
  name: 'jet',
  zones: [
    {
      name: 'jet',
      kind: 'beamed',
      parameters: { R: 1e14, B: 0.1, BulkFactor: { value: 1.43, min: 1, max: 20 }, theta: 20 },
      emitters: [
        {
          name: 'e',
          type: 'electrons',
          distribution: 'pl',
          parameters: { gmin: 2, gmax: 1e5, W: 1e42, p: 2.2 },
        },
      ],
      components: { Sync: 'on', SSC: 'off' },
    },
  ],
});
const GAMMA = 'jet.BulkFactor';
const options = { data: [simulate(JET, decades(9, 14, 12), 0.05, 1)], free: [GAMMA, 'jet.e.p'] };

test.each([1, 1.5, 2.9, 5, 10, 20])('both solutions are listed, from a start at Γ = %d', (start) => {
  const { minima, warnings } = fit({ ...options, model: changed(JET, { [GAMMA]: start }) });
  expect(minima!.map(({ values }) => values[0]).sort()).toEqual([
    expect.closeTo(1.43, 1),
    expect.closeTo(6.6, 0),
  ]);
  expect(minima![1].chi2).toBeCloseTo(minima![0].chi2, 2);
  expect(warnings.join()).toContain(`Another solution fits about as well: ${GAMMA} = `);
});

test('the profile warns of the other one', () => {
  expect(profile({ ...options, model: JET, parameter: GAMMA }).warnings.join()).toMatch(
    /Another lies at jet.BulkFactor = 6\./,
  );
});

test('a flat valley is one minimum', () => {
  const data = [simulate(REMNANT, TEV, 0.1, 1)];
  for (const free of [FREE, [...FREE, 'DL_cm', 'shell.B']])
    expect(fit({ model: START, data, free }).minima).toHaveLength(1);
});

test('with one parameter on its bound, the others have the errors of a fit that holds it there', () => {
  const data = [simulate(REMNANT, TEV, 0.1, 1)];
  const bound = fit({ model: changed(START, { [`${P}.max`]: 2.4 }), data, free: FREE });
  const held = fit({
    model: changed(START, { [P]: 2.4 }),
    data,
    free: FREE.filter((address) => address !== P),
  });
  const errorOf = ({ parameters }, of: string) => parameters.find(({ address }) => address === of).error;
  expect(errorOf(bound, W) / errorOf(held, W)).toBeCloseTo(1, 2);
  expect(errorOf(bound, P)).toBeGreaterThan(0);
});
