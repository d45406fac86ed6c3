import { expect, test } from 'vitest';
import { type DataSet, type FluxPoint, newDataSet } from '#core/tables/data-set.ts';
import { dataKeyOf, observationsOf, residualOf } from './observations.ts';
import { normalQuantile } from '#core/base/statistics.ts';

const point = (changes: Partial<FluxPoint> = {}) => ({
  nu_hz: 1e20,
  nufnu: 10,
  err_lo: 1,
  err_hi: 2,
  upper_limit: false,
  ...changes,
});
const limit = (changes: Partial<FluxPoint> = {}) =>
  point({ err_lo: null, err_hi: null, upper_limit: true, ...changes });
const set = (points: FluxPoint[], changes: Partial<DataSet> = {}) => ({
  ...newDataSet('a', points),
  ...changes,
});
const chi2 = (data: DataSet, model: number) => residualOf(observationsOf([data]).points[0], model) ** 2;

test('normal quantiles match the tables', () => {
  expect(normalQuantile(0.95)).toBeCloseTo(1.6448536269514722, 11);
  expect(normalQuantile(0.975)).toBeCloseTo(1.959963984540054, 11);
  expect(normalQuantile(0.9999997133484281)).toBeCloseTo(5, 7);
});

test("the error that counts is the one on the model's side", () => {
  expect(chi2(set([point()]), 14)).toBe(4);
  expect(chi2(set([point()]), 6)).toBe(16);
});

test('a model on a limit costs z², at the level of that limit', () => {
  expect(chi2(set([limit()]), 10)).toBeCloseTo(2.7055, 4);
  expect(chi2(set([limit({ confidence: 0.99 })]), 10)).toBeCloseTo(5.4119, 4);
  expect(chi2(set([limit()], { limitConfidence: 0.99 }), 5)).toBeCloseTo(5.4119 / 4, 4);
  expect(chi2(set([limit()]), 0)).toBe(0);
});

test('a systematic fraction adds in quadrature', () => {
  expect(chi2(set([point({ err_hi: 3 })], { systematic: 0.4 }), 15)).toBe(1);
});

test('points are left out, each with its reason', () => {
  const points = [
    point(),
    point({ err_lo: null, err_hi: null }),
    point({ err_lo: 0, err_hi: 0 }),
    limit({ nufnu: 0 }),
    point(),
    point({ nu_hz: 5 }),
  ];
  const masked = { maskedPoints: [4], maskedRanges: [[1, 10] as const] };
  const reasons = (changes: Partial<DataSet>) =>
    observationsOf([set(points, changes)]).leftOut.map(({ point, reason }) => `${point} ${reason}`);
  expect(reasons(masked)).toEqual([
    '1 no error',
    '2 no error',
    '3 limit not above zero',
    '4 masked',
    '5 masked',
  ]);
  expect(reasons({ assumedError: 0.1 })).toEqual(['3 limit not above zero']);
  expect(chi2(set([points[1]], { assumedError: 0.1 }), 12)).toBe(4);
});

test('the key follows the points that count, and not their files', () => {
  const [a, b] = [point(), point({ nufnu: 11 })];
  const key = (...data: DataSet[]) => dataKeyOf(observationsOf(data));
  expect(key(set([a, b]))).toBe(key(set([b]), set([a])));
  expect(key(set([a, b]))).not.toBe(key(set([a, b], { systematic: 0.1 })));
  expect(key(set([a]))).toBe(key(set([a, b], { maskedPoints: [1] })));
});

test.each([
  [set([point({ err_lo: null, err_hi: null })]), /no point is left.*assumed error/],
  [set([point()], { maskedPoints: [0] }), /1 point masked/],
  [set([limit({ confidence: 0.3 })]), /between 0.5 and 1/],
  [set([point({ nufnu: NaN })]), /point 1 needs/],
  [set([point()], { systematic: -1 }), /systematic/],
])('unusable data are refused (%#)', (data, message) => {
  expect(() => observationsOf([data])).toThrow(message);
});
