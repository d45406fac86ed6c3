import { expect, test } from 'vitest';
import { intervalOf } from '#core/base/statistics.ts';
import { Random } from '../random.ts';
import { endsReached } from './ends.ts';

const random = new Random(1);
const normals = Float64Array.from({ length: 40_000 }, () => random.normal());

test.each([
  [-5, 5, []],
  [-2.6, 2.6, []],
  [-1.5, 5, ['min']],
  [1, 9, ['min']],
  [-5, 0, ['max']],
  [-0.5, 1, ['min', 'max']],
])('a Gaussian cut off at %d and %d σ reaches %j, on either scale', (min, max, ends) => {
  const kept = normals.filter((z) => z > min && z < max);
  expect(endsReached({ prior: { type: 'uniform' }, min, max }, intervalOf(kept))).toEqual(ends);
  const range = { min: Math.exp(min), max: Math.exp(max) };
  expect(endsReached({ prior: { type: 'log-uniform' }, ...range }, intervalOf(kept.map(Math.exp)))).toEqual(
    ends,
  );
});
