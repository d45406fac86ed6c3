import { expect, test } from 'vitest';
import { InputError } from '#core/base/errors.ts';
import { readModel } from '#core/model/read.ts';
import { evaluate } from '../index.ts';
import { electrons, logGrid } from '../testing/models.ts';
import { dice } from '../testing/random-models.ts';

function extremeJet(seed) {
  const { between, decades, chance, pick } = dice(seed);
  const [R_H, d_Star, gmin] = [decades(3, 20), decades(5, 20), decades(0, 6)];
  const R_Star = d_Star * pick([0, 1 - 1e-15, 0.999999, decades(-12, 0), between(0, 1)]);
  const grazing = 180 - (Math.asin(R_Star / d_Star) * 180) / Math.PI;
  const star = {
    d_Star,
    R_Star,
    T_Star: decades(1, 8),
    theta_Star: pick([0, 180, 1e-7, grazing, 180 - grazing, between(0, 180)]),
  };
  const form = {
    R_H_end: R_H * (1 + decades(-9, 9)),
    theta_open: decades(-4, 1.65),
    m_B: pick([-6, 0, 2, between(-6, 2)]),
    m_N: pick([-6, -3, 2, between(-6, 2)]),
  };
  const cone = chance(0.6);
  return {
    format: 'galsed-model',
    version: 2,
    parameters: { DL_cm: decades(18, 24.4) },
    zones: [
      {
        name: 'z',
        kind: 'beamed',
        geometry: cone ? 'cone' : 'sphere',
        parameters: {
          R_H,
          B: pick([0, decades(-9, 9), decades(-9, 9)]),
          BulkFactor: 1 + decades(-4, 2),
          theta: pick([0, 180, between(0, 180)]),
          ...(cone && form),
        },
        emitters: [
          electrons({ gmin, gmax: gmin * (1 + decades(-6, 5)), p: between(-3, 8), N: decades(-10, 20) }),
        ],
        fields: [
          { name: 'Star', type: 'star', absorbs: true, parameters: star },
          {
            name: 'Galaxy',
            type: 'galaxy',
            absorbs: true,
            parameters: { l: pick([0, 180, between(-360, 360)]), b: pick([0, 90, between(-90, 90)]) },
          },
        ],
      },
    ],
  };
}

test('cones, finite stars and the Galaxy’s light give finite, non-negative results at their extremes', () => {
  const nu = logGrid(1e3, 1e32, 2);
  const count = 60 * Number(process.env.GALSED_RANDOM_MODELS ?? 1);
  const refused = [];
  for (let seed = 0; seed < count; seed++)
    try {
      const { zones, warnings } = evaluate(readModel(extremeJet(seed)), { nu });
      const [{ components, energetics, absorption }] = zones;
      const numbers = [
        ...Object.values(components).flatMap((values) => [...values]),
        ...Object.values(energetics),
        ...absorption.tau,
      ];
      expect(
        numbers.filter((value) => !(value >= 0 && value < Infinity)),
        `seed ${seed}`,
      ).toEqual([]);
      expect(warnings.join()).not.toMatch(/NaN|undefined/);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.push(`${seed}: ${error.message}`);
    }
  expect(refused.length, refused.join('\n')).toBeLessThan(count / 30);
});
