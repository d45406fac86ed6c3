import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { automaticLimits, subRange } from './limits.ts';
import { withErrors } from './quantities.ts';
import { clipCurve, simplified } from './shapes.ts';
import { math, numberText, plainText, unitText } from './text.ts';
import { ticksOf, toScale } from './ticks.ts';

const labels = (range, scale, room = 0.08) =>
  ticksOf(range, scale, () => room).flatMap(({ label }) => (label ? [plainText(label)] : []));
const axis = (id, scale = 'log') => ({ id, name: id, scale, label: [] });
const figureOf = (marks, focus?) => ({
  title: '',
  panels: [{ row: 0, column: 0, x: axis('x'), y: axis('y'), marks, focus }],
});

describe('ticks', () => {
  test('a wide logarithmic axis has whole decades at even steps', () => {
    expect(labels([1e6, 1e30], 'log', 0.16)).toEqual(['10^8', '10^12', '10^16', '10^20', '10^24', '10^28']);
    expect(labels([1e-13, 1e-10], 'log')).toEqual(['10^−13', '10^−12', '10^−11', '10^−10']);
  });

  test('within a decade, they are round numbers', () => {
    expect(labels([0.4, 2.5], 'log')).toEqual(['0.5', '1', '2']);
    expect(labels([2.0e26, 2.3e26], 'log', 0.2)).toEqual(['2×10^26', '2.1×10^26', '2.2×10^26', '2.3×10^26']);
    expect(labels([-0.31, 0.31], 'linear', 0.2)).toEqual(['−0.2', '0', '0.2']);
  });

  test('any range has a few distinct labels, all inside it', () => {
    const ranges = fc.tuple(fc.integer({ min: -2000, max: 1500 }), fc.integer({ min: -80, max: 20 }));
    const property = fc.property(ranges, fc.constantFrom('log', 'linear'), ([start, width], scale) => {
      const range = [10 ** (start / 10), 10 ** (start / 10 + 10 ** (width / 10))];
      const major = ticksOf(range, scale, () => 0.1).filter(({ label }) => label);
      expect(major.length).toBeGreaterThan(0);
      expect(major.length).toBeLessThan(13);
      expect(new Set(major.map(({ label }) => plainText(label))).size).toBe(major.length);
      const [low, high] = range.map((end) => toScale(end, scale));
      for (const { value } of major)
        expect(Math.abs((toScale(value, scale) - low) / (high - low) - 0.5)).toBeLessThan(0.50001);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('limits', () => {
  const x = Array.from({ length: 201 }, (_, i) => 10 ** (i / 10));
  const line = { kind: 'line', key: '', colour: 0, x, y: x.map((at) => (at / 1e10) * Math.exp(-at / 1e10)) };

  test('they frame the peak of a curve that falls without end', () => {
    expect(automaticLimits(figureOf([line], { power: 0, decades: 5 }))).toEqual({
      x: [1e4, 1e12],
      y: [1e-6, 1],
    });
  });

  test('every data point is inside them, however faint', () => {
    const points = { kind: 'points', key: '', colour: 0, symbol: 0, points: [{ x: 0.99e-3, y: 0.99e-12 }] };
    const limits = automaticLimits(figureOf([line, points], { power: 0, decades: 5 }));
    expect(limits.x[0]).toBeLessThan(0.99e-3);
    expect(limits.y[0]).toBeLessThan(0.99e-12);
  });

  test('a spectrum of zeros still has axes', () => {
    const { y } = automaticLimits(figureOf([{ ...line, y: x.map(() => 0) }], { power: 0, decades: 5 }));
    expect(y[0] > 0 && y[1] > y[0] && y[1] < Infinity).toBe(true);
  });

  test('zooming stops where numbers end', () => {
    expect(subRange([1, 1e4], axis('x'), 0.25, 0.5)).toEqual([10, 100]);
    expect(subRange([1e-200, 1e200], axis('x'), -1, 2)).toEqual([1e-200, 1e200]);
    expect(subRange([1, 1 + 1e-9], axis('x'), 0.5, 0.501)).toEqual([1, 1 + 1e-9]);
  });
});

test('a curve is cut at the box, and broken where it has no value', () => {
  const box = { left: 0, top: 0, width: 10, height: 10 };
  expect(clipCurve([-10, 5, 5, 6, 7, 8, 9], [5, 5, 25, Infinity, 1, 2, 3], box)).toEqual([
    [
      [0, 5],
      [5, 5],
      [5, 10],
    ],
    [
      [7, 1],
      [8, 2],
      [9, 3],
    ],
  ]);
});

test('a simplified curve has far fewer vertices, and stays within a tenth of a pixel', () => {
  const exact = Array.from({ length: 2000 }, (_, i) => [
    i / 4,
    100 * Math.sin(i / 300) + (i === 777 ? 3 : 0),
  ]);
  const kept = simplified(exact);
  expect(kept.length).toBeLessThan(100);
  for (const [x, y] of exact.slice(1)) {
    const next = kept.findIndex(([at]) => at >= x);
    const [[x0, y0], [x1, y1]] = kept.slice(next - 1);
    expect(Math.abs(y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) - y)).toBeLessThan(0.1);
  }
  const steps = [
    [0, 0],
    [0, 5],
    [2, 5],
    [2, 1],
    [1, 1],
  ];
  expect(simplified(steps)).toEqual(steps);
});

test('numbers and units are set with true superscripts', () => {
  expect(numberText(3.086e18)).toEqual([{ text: '3.09×10' }, { text: '18', shift: 'up' }]);
  expect(unitText('erg/cm2/s')).toEqual(math('erg cm^{-2} s^{-1}'));
  expect(plainText(unitText('uG'))).toBe('µG');
  expect(unitText('Msun')).toEqual(math('M_{☉}'));
});

test('a value is rounded to its errors', () => {
  expect(withErrors(2.93456, 0.0213)).toEqual(math('2.935 ± 0.021'));
  expect(withErrors(1.4512e47, 1.04e46, 1.21e46)).toEqual(math('(1.45^{+0.12}_{-0.10})×10^{47}'));
  expect(plainText(withErrors(2, 3e8))).toBe('2 ± 3×10^8');
  expect(withErrors(0.48006709, 0.48, 3.3e7)).toEqual(math('0.48007^{+3.3e7}_{-0.48\u2007}'));
  expect(withErrors(1.823e49, 1.772e49, 2.16e50)).toEqual(math('(1.82^{+21.60}_{-1.77\u2007})×10^{49}'));
  expect(withErrors(7.67e47, 7.5e47, 2.6e49)).toEqual(math('(7.67^{+260}_{-7.5})×10^{47}'));
  expect(plainText(withErrors(2.5, 0))).toBe('2.5');
});
