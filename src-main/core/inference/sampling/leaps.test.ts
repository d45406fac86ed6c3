import { expect, test } from 'vitest';
import { InputError } from '#core/base/errors.ts';
import { intervalOf } from '#core/base/statistics.ts';
import { progressText } from '../progress-text.ts';
import { Random } from '../random.ts';
import { runChain } from './chain.ts';
import { diagnose, isConverged } from './convergence.ts';
import { likenessOf } from './first-step.ts';
import { fitStandIn, predictorOf } from './stand-in.ts';
import { toyChain, toyParameter, toySampling } from './testing/toy.ts';
import { emptyTrace, seriesOf } from './trace.ts';

/** A toy whose χ² is that of a model's values against data, and which counts how often the model is computed. */
function costlyToy(parameters, model, data, errors, peaks, width) {
  const work = { calls: 0 };
  const predict = (values) => (work.calls++, Float64Array.from(model(values)));
  const chi2Of = (predicted) =>
    predicted.reduce((sum, value, k) => sum + ((value - data[k]) / errors[k]) ** 2, 0);
  const plain = { parameters, chi2: (values) => chi2Of(predict(values)), peaks, width };
  return { plain, toy: { ...plain, costly: { errors: Float64Array.from(errors), predict, chi2Of } }, work };
}

const WIDE = () => toyParameter(-30, 30);
/** x and (y − x²)/0.1 are independent unit Gaussians. */
const ridge = (model = ([x, y]) => [x + 50, y - x * x + 20]) =>
  costlyToy([WIDE(), WIDE()], model, [50, 20], [1, 0.1], [[0, 0]], 1);

function moments(values) {
  const mean = values.reduce((sum, each) => sum + each) / values.length;
  return { mean, variance: values.reduce((sum, each) => sum + (each - mean) ** 2, 0) / values.length };
}

test('a stand-in foretells a spectrum with a cut-off, near its known points however far the others lie', () => {
  const energies = Array.from({ length: 40 }, (_, k) => 1.2 ** k);
  const model = ([norm, index, cut]) =>
    Float64Array.from(energies, (E) => Math.exp(norm - index * Math.log(E) - E / Math.exp(cut)));
  const [best, random] = [Float64Array.of(0, 0.2, 6), new Random(1)];
  const errors = model(best).map((value) => 0.01 * value);
  const chi2Of = (values) => values.reduce((sum, value, k) => sum + (value / errors[k] - 100) ** 2, 0);
  const near = (scale) => best.map((u) => u + scale * random.normal());
  const points = [best, ...Array.from({ length: 150 }, (_, n) => near(n < 120 ? 0.01 : 1))];
  const predict = predictorOf(
    fitStandIn(
      points.map((point) => ({ point, predicted: model(point) })),
      { errors, chi2Of },
    ),
  );
  for (let n = 0; n < 30; n++) {
    const point = near(0.007);
    const [foretold, actual] = [predict(point), model(point)];
    expect(Math.hypot(...actual.map((value, k) => (foretold[k] - value) / errors[k]))).toBeLessThan(0.3);
  }
});

test('points in a plane make no stand-in', () => {
  const known = Array.from({ length: 9 }, (_, n) => ({
    point: Float64Array.of(n, 2),
    predicted: Float64Array.of(n),
  }));
  expect(
    fitStandIn(known, { errors: Float64Array.of(1), chi2Of: ([value]) => value * value }),
  ).toBeUndefined();
});

test('leaps keep the posterior, even on a stand-in that is wrong', () => {
  const { toy } = costlyToy([WIDE()], ([x]) => [x + 50], [50], [1], [[0]], 1);
  // Its posterior lies at x = 0.7, and is half as wide again.
  const known = [0, -4, -2, 2, 4].map((x) => ({
    point: Float64Array.of(x),
    predicted: Float64Array.of(50 + (x - 0.7) / 1.5),
  }));
  const sampling = toySampling(toy, 1, 16);
  const guide = { likeness: likenessOf(sampling.peaks), freshShare: 0.5 };
  const leaps = { standIn: fitStandIn(known, toy.costly), guide, moves: 8, share: 1 };
  const trace = emptyTrace(16, 1);
  runChain({ ...sampling, learn: () => leaps }, trace, { steps: 2000, soundFrom: 0, mostSteps: 2000 });
  const { mean, variance } = moments(seriesOf(trace, 0, 100));
  expect(Math.abs(mean)).toBeLessThan(0.03);
  expect(Math.abs(variance - 1)).toBeLessThan(0.05);
});

test('on a thin, curved ridge, leaps find the known moments', () => {
  const trace = toyChain(ridge().toy, 32, 400);
  const [x, y] = [0, 1].map((i) => moments(seriesOf(trace, i, 40)));
  expect(Math.abs(x.mean)).toBeLessThan(0.05);
  expect(Math.abs(x.variance - 1)).toBeLessThan(0.07);
  expect(Math.abs(y.mean - 1)).toBeLessThan(0.07);
  expect(Math.abs(moments(trace.chi2.subarray(40 * 32, 400 * 32)).mean - 2)).toBeLessThan(0.1);
});

test('where either of two components may give the light, leaps give the same answer from a third of the work', () => {
  const energies = [-1.5, -0.5, 0.5, 1.5];
  const sum = ([a, p, b, q]) => energies.map((x) => Math.exp(a - p * x) + Math.exp(b - q * x));
  const parameters = [toyParameter(-8, 2), toyParameter(-2, 2), toyParameter(-8, 2), toyParameter(-2, 2)];
  const peaks = [
    [0, 0, -6, 0],
    [-6, 0, 0, 0],
  ];
  const { plain, toy, work } = costlyToy(parameters, sum, [1, 1, 1, 1], [0.2, 0.2, 0.2, 0.2], peaks, 0.2);
  const [slow, quick] = [plain, toy].map((each) => {
    work.calls = 0;
    const trace = toyChain(each, 32);
    const diagnosis = diagnose(trace, { soundFrom: 0 });
    expect(isConverged(trace.steps, diagnosis)).toBe(true);
    return {
      calls: work.calls,
      intervals: [0, 2].map((i) => intervalOf(seriesOf(trace, i, diagnosis.burn))),
    };
  });
  expect(quick.calls).toBeLessThan(slow.calls / 3);
  // The two components are alike, so each has the same interval.
  for (const { p16, p84 } of [...quick.intervals, slow.intervals[1]]) {
    expect(Math.abs(p16 - slow.intervals[0].p16)).toBeLessThan(0.4);
    expect(Math.abs(p84 - slow.intervals[0].p84)).toBeLessThan(0.03);
  }
});

test('no leap ends where there is no valid model', () => {
  const { toy } = ridge(([x, y]) => {
    if (x > 0.5) throw new InputError('too large');
    return [x + 50, y - x * x + 20];
  });
  const series = seriesOf(toyChain(toy, 32, 400), 0, 40);
  expect(series.every((x) => x <= 0.5)).toBe(true);
  // The mean of a Gaussian that ends at 0.5 is −φ(0.5)/Φ(0.5).
  expect(Math.abs(moments(series).mean + 0.5092)).toBeLessThan(0.05);
});

test('a model that no stand-in can follow is sampled without leaps', () => {
  const rough = ([x, y]) => [x + 50, y + 20 + 6 * Math.sin(1e4 * x), 30 + 9 * Math.sin(1e5 * y)];
  const { plain, toy } = costlyToy([WIDE(), WIDE()], rough, [50, 20, 30], [1, 1, 1], [[0, 0]], 1);
  expect(toyChain(toy, 32, 40)).toEqual(toyChain(plain, 32, 40));
});

test('a chain says when it rests to learn', () => {
  const lines = [];
  const sampling = toySampling(ridge().toy, 1, 32, {
    onProgress: (progress) => lines.push(progressText(progress)),
  });
  runChain(sampling, emptyTrace(32, 2), { steps: 12, soundFrom: 0, mostSteps: 12 });
  expect(lines.filter((line) => line.includes('stand-in'))).toEqual([
    'Sampling: step 8 of 12 · making a stand-in for the model',
  ]);
});

test('a chain that is stopped at any time, learning too, goes on as if it had not been', () => {
  const whole = toyChain(ridge().toy, 32, 30);
  for (const patience of [5, 14, 20, 200, 1500]) {
    const [trace, plan] = [emptyTrace(32, 2), { steps: 30, soundFrom: 0, mostSteps: 30 }];
    let asked = 0;
    runChain(toySampling(ridge().toy, 1, 32, { shouldStop: () => ++asked > patience }), trace, plan);
    runChain(toySampling(ridge().toy, 1, 32), trace, plan);
    expect(seriesOf(trace, 1, 0)).toEqual(seriesOf(whole, 1, 0));
  }
  const [trace, planOf] = [emptyTrace(32, 2), (steps) => ({ steps, soundFrom: 0, mostSteps: steps })];
  for (const steps of [8, 19, 30]) runChain(toySampling(ridge().toy, 1, 32), trace, planOf(steps));
  expect(seriesOf(trace, 1, 0)).toEqual(seriesOf(whole, 1, 0));
});
