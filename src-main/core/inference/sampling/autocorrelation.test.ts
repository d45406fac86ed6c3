import { expect, test } from 'vitest';
import { autocorrelationTime } from './autocorrelation.ts';
import { Random } from '../random.ts';

/** x′ = φx + noise has τ = (1 + φ)/(1 − φ). */
function autoregressive(time: number, steps: number, walkers: number) {
  const [random, phi] = [new Random(3), (time - 1) / (time + 1)];
  const series = new Float64Array(steps * walkers);
  for (let i = 0; i < series.length; i++)
    series[i] =
      i < walkers ? random.normal() : phi * series[i - walkers] + Math.sqrt(1 - phi * phi) * random.normal();
  return series;
}

test.each([1, 4, 20, 150])('it measures a time of %d steps', (time) => {
  // Sokal's error is √(20τ/N), which is 2.5% here.
  const measured = autocorrelationTime(autoregressive(time, 1000 * time, 32), 32)!;
  expect(Math.abs(measured / time - 1)).toBeLessThan(0.075);
});

test('it gives none for a series shorter than its time, or one that never moves', () => {
  expect(autocorrelationTime(autoregressive(500, 200, 16), 16)).toBeNull();
  expect(autocorrelationTime(new Float64Array(400), 4)).toBeNull();
});
