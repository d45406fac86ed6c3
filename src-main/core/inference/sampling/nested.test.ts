import { describe, expect, test } from 'vitest';
import { InputError } from '#core/base/errors.ts';
import { modesOf } from './modes.ts';
import { RIDGE, type Toy, toyNesting, toyParameter, WELLS } from './testing/toy.ts';

const LN_ROOT_2PI = Math.log(2 * Math.PI) / 2;
const boxes = (size: number) => Array.from({ length: size }, () => toyParameter(-10, 10));
const gaussian = (size: number, width: number): Toy => ({
  parameters: boxes(size),
  chi2: (x) => x.reduce((sum, each) => sum + (each / width) ** 2, 0),
  peaks: [new Array<number>(size).fill(0)],
  width,
});
const gaussianEvidence = (size: number, width: number) => size * (LN_ROOT_2PI + Math.log(width / 20));

const CASES: [string, Toy, number][] = [
  ['a Gaussian in one dimension', gaussian(1, 0.01), gaussianEvidence(1, 0.01)],
  ['a Gaussian in eight dimensions', gaussian(8, 0.3), gaussianEvidence(8, 0.3)],
  ['a curved ridge', RIDGE, 2 * LN_ROOT_2PI + Math.log(0.1 / 100 ** 2)],
  ['two wells', WELLS, gaussianEvidence(3, 0.1) + Math.log(9)],
  ['no data', { ...gaussian(2, 1), chi2: () => 0 }, 0],
  [
    'a well in a plateau',
    { ...gaussian(2, 0.2), chi2: (x) => Math.min(gaussian(2, 0.2).chi2(x), 60) },
    gaussianEvidence(2, 0.2),
  ],
  [
    'a Gaussian of which half is no valid model',
    {
      ...gaussian(2, 1),
      chi2: ([x, y]) => {
        if (x > y) throw new InputError('x must be below y');
        return x * x + y * y;
      },
    },
    gaussianEvidence(2, 1) - Math.LN2,
  ],
  [
    'each kind of prior',
    {
      parameters: [
        toyParameter(1e-10, 1e10, { type: 'normal', mean: 10, sigma: 1 }, true),
        toyParameter(0, 50, { type: 'normal', mean: 0, sigma: 2 }),
        toyParameter(1, 101, { type: 'uniform' }, true),
        toyParameter(1, Math.exp(20), { type: 'log-uniform' }, true),
      ],
      chi2: ([a, b, c, d]) => (a - 12) ** 2 + b * b + (c - 30) ** 2 + (Math.log(d) - 9) ** 2,
      peaks: [[Math.log(11), 0.1, Math.log(30), 9]],
      width: 0.1,
    },
    -1 - Math.log(2) / 2 - Math.log(5) / 2 + 2 * LN_ROOT_2PI - Math.log(100 * 20),
  ],
];

test.each(CASES)('the evidence of %s is its closed form', (_, toy, exact) => {
  const { evidence, warnings } = toyNesting(toy, 200);
  for (const { logEvidence, error } of [evidence, evidence.nested])
    expect(Math.abs(logEvidence - exact)).toBeLessThan(3.5 * error + 1e-9);
  expect([evidence.error < 0.05, warnings]).toEqual([true, []]);
});

test('the errors are the scatter among seeds', () => {
  const runs = Array.from({ length: 40 }, (_, seed) => toyNesting(gaussian(3, 0.3), 60, seed).evidence);
  for (const measures of [runs.map(({ importance }) => importance!), runs.map(({ nested }) => nested)]) {
    const pulls = measures.map(({ logEvidence, error }) => (logEvidence - gaussianEvidence(3, 0.3)) / error);
    expect(Math.abs(pulls.reduce((a, b) => a + b) / 40)).toBeLessThan(0.5);
    expect(Math.abs(Math.hypot(...pulls) / Math.sqrt(40) - 1)).toBeLessThan(0.35);
  }
});

describe('two wells', () => {
  test.each([
    ['both', WELLS.peaks],
    ['only the lighter', WELLS.peaks.slice(0, 1)],
  ])('are weighed by their mass when the fit found %s', (_, peaks) => {
    const { samples } = toyNesting({ ...WELLS, peaks }, 300);
    expect(modesOf(WELLS.parameters, samples, 0).map(({ weight }) => weight)).toEqual([
      expect.closeTo(8 / 9, 1.2),
      expect.closeTo(1 / 9, 1.2),
    ]);
  });
});

test('a peak that only the fit found is not lost in silence', () => {
  const chi2 = ([x, y]: Float64Array) => Math.min(40 + x * x + y * y, ((x - 8) ** 2 + (y - 8) ** 2) / 1e-6);
  const { warnings } = toyNesting({ parameters: boxes(2), chi2, peaks: [[8, 8]], width: 1e-3 }, 100);
  expect(warnings.join()).toMatch(/may have been missed/);
});

test('priors with no valid model are refused', () => {
  expect(() => toyNesting({ ...gaussian(2, 1), chi2: () => NaN }, 60)).toThrow('no valid model');
});
