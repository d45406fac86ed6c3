import { expect, test } from 'vitest';
import { log } from './log.ts';

test('log is Math.log to 1e-11, and the same beyond its table', () => {
  let worst = 0;
  for (let y = -720; y < 709; y += 0.0137)
    worst = Math.max(worst, Math.abs(log(Math.exp(y)) - Math.log(Math.exp(y))));
  expect(worst).toBeLessThan(1e-11);
  expect([1, 0, -1, NaN, Infinity].map(log)).toEqual([0, -Infinity, NaN, NaN, Infinity]);
});
