import { expect, test } from 'vitest';
import { autocorrelationTime } from './autocorrelation.ts';
import type { SampledParameter } from './priors.ts';
import { Random } from './random.ts';
import { createStepper } from './sampler.ts';

const flat = {
  log: false,
  prior: { type: 'uniform' },
  axis: { low: -50, high: 50, toValue: (x: number) => x },
};

// With few walkers there are no fresh draws, so the two cases try the moves apart.
test.each([
  [7, 40_000],
  [40, 6000],
])('%d walkers sample a curved ridge without bias', (walkers, steps) => {
  // x and (y − x²/2)/0.7 are independent unit Gaussians, so χ² has the mean 2 and the variance 4.
  const ridge = (x: number, y: number) => x * x + ((y - (x * x) / 2) / 0.7) ** 2;
  const random = new Random(1);
  const points = new Float64Array(2 * steps * walkers).map((_, i) => (i < 2 * walkers ? random.normal() : 0));
  const chi2 = new Float64Array(steps * walkers).map((_, i) => ridge(points[2 * i], points[2 * i + 1]));
  const trace = { walkers, steps: 1, points, chi2 };
  const step = createStepper(
    [flat, flat] as unknown as SampledParameter[],
    trace,
    1,
    (values, count, results) => {
      for (let i = 0; i < count; i++) results[i] = ridge(values[2 * i], values[2 * i + 1]);
    },
  );
  while (trace.steps < steps) step();
  const kept = chi2.slice(200 * walkers);
  const mean = kept.reduce((a, b) => a + b) / kept.length;
  expect(Math.abs(mean - 2)).toBeLessThan(
    4 * Math.sqrt((4 * autocorrelationTime(kept, walkers)!) / kept.length),
  );
});
