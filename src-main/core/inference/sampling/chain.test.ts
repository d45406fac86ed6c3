import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { autocorrelationTime } from './autocorrelation.ts';
import { diagnose, isConverged, longest } from './convergence.ts';
import { fitLikeness, Proposer } from './likeness.ts';
import { modesOf } from './modes.ts';
import { splitRHat } from './r-hat.ts';
import { fitStraightening, Straightener } from './straightening.ts';
import { RIDGE, toyChain, WELLS } from './testing/toy.ts';

const ridgePoints = (count: number, seed: number) => {
  const random = new Random(seed);
  return Float64Array.from({ length: count }).reduce(
    (points, _, n) => {
      const x = (points[2 * n + 1] = random.normal());
      points[2 * n] = x * x + 0.1 * random.normal();
      return points;
    },
    new Float64Array(2 * count),
  );
};

test('a curved ridge becomes straight, and comes back', () => {
  const points = ridgePoints(600, 1);
  const map = fitStraightening(points, ridgePoints(300, 2), 2);
  const straightener = new Straightener(map);
  const straight = straightener.straightenAll(points);
  const width = Math.hypot(...straight.filter((_, i) => i % 2 === 0)) / Math.sqrt(600);
  expect(width * map.scale[0]).toBeCloseTo(0.1, 1.7);
  const back = new Float64Array(2);
  straightener.bend(straight.subarray(20, 22), back);
  back.forEach((value, i) => expect(value).toBeCloseTo(points[20 + i], 12));
});

test.each([1, 2, 3])(
  'the density of a likeness in %d dimensions is normalised, and is that of its draws',
  (size) => {
    const random = new Random(size);
    const sample = (count: number) =>
      Float64Array.from({ length: count * size }, () => random.normal() + (random.uniform() < 0.3 ? 4 : 0));
    const proposer = new Proposer(fitLikeness(sample(1000), sample(500), size));
    // The mean of f/q over draws from q is the integral of f, here of a unit Gaussian.
    const point = new Float64Array(size);
    let sum = 0;
    for (let n = 0; n < 40_000; n++) {
      proposer.draw(random, point);
      sum += Math.exp(-(Math.hypot(...point) ** 2) / 2 - proposer.logDensity(point));
    }
    expect(sum / 40_000 / (2 * Math.PI) ** (size / 2)).toBeCloseTo(1, 1.4);
  },
);

test.each([
  [4, 20_000],
  [40, 3000],
])('%d walkers sample a curved ridge without bias, and soon forget', (walkers, steps) => {
  const kept = toyChain(RIDGE, walkers, steps).chi2.slice((steps / 10) * walkers, steps * walkers);
  const mean = kept.reduce((a, b) => a + b) / kept.length;
  const time = autocorrelationTime(kept, walkers)!;
  expect(Math.abs(mean - 2)).toBeLessThan(4 * Math.sqrt((4 * time) / kept.length));
  expect(time).toBeLessThan(3);
});

test('with no steps given, a chain ends when it has converged, as the start of a longer one', () => {
  const trace = toyChain(RIDGE, 32);
  const diagnosis = diagnose(trace, { soundFrom: 0 });
  expect([isConverged(trace.steps, diagnosis), trace.steps < 1000]).toEqual([true, true]);
  expect(((trace.steps - diagnosis.burn) * 32) / longest(diagnosis.times)).toBeGreaterThan(1000);
  const rows = trace.steps * 32;
  expect(toyChain(RIDGE, 32, trace.steps + 7).chi2.subarray(0, rows)).toEqual(trace.chi2.subarray(0, rows));
});

test('walkers that start in two wells come to share them by their mass', () => {
  const [heavy, light] = modesOf(WELLS.parameters, toyChain(WELLS, 32, 600), 100);
  expect(heavy.weight).toBeCloseTo(8 / 9, 1.3);
  expect([heavy, light].map(({ parameters }) => Math.round(parameters[0].median))).toEqual([5, -5]);
  expect(modesOf(RIDGE.parameters, toyChain(RIDGE, 32, 600), 100)).toEqual([]);
});

test('R̂ is near 1 for walkers that agree, and sees a shift, a drift and another width', () => {
  const rHat = (change: (value: number, walker: number, step: number) => number) => {
    const random = new Random(1);
    const series = Float64Array.from({ length: 4000 }, (_, i) => change(random.normal(), i % 4, i >> 2));
    return splitRHat(series, 4)!;
  };
  expect(rHat((value) => value)).toBeLessThan(1.003);
  expect(rHat((value, walker) => value + (walker === 0 ? 1 : 0))).toBeGreaterThan(1.08);
  expect(rHat((value, _, step) => value + step / 500)).toBeGreaterThan(1.08);
  expect(rHat((value, walker) => value * (walker === 0 ? 3 : 1))).toBeGreaterThan(1.08);
  expect(rHat(() => 1)).toBeNull();
});

test('R̂ is that of ArviZ', () => {
  // arviz.rhat(x, method="rank"), version 1.3.0, for x[walker, step]
  const series = Float64Array.from({ length: 400 }, (_, i) => Math.round(20 * Math.sin(i * i)) + 2 * (i % 4));
  expect(splitRHat(series, 4)).toBeCloseTo(1.02577, 4);
});
