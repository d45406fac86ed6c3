import { expect, test } from 'vitest';
import { exp } from './exp.ts';

test('it is eˣ to 1e-10 for all normal numbers', () => {
  let worst = 0;
  for (let x = -708; x < 709.7; x += 0.0137) worst = Math.max(worst, Math.abs(exp(x) / Math.exp(x) - 1));
  expect(worst).toBeLessThan(1e-10);
});

test('it ends as Math.exp does', () => {
  const ends = [-Infinity, -1e300, -800, 0, 710, 1e300, Infinity, NaN];
  expect(ends.map(exp)).toEqual(ends.map(Math.exp));
});
