import { expect, test } from 'vitest';
import { fit } from './fit.ts';
import { profile } from './profile.ts';
import { changed, CUT, FREE, P, REMNANT, simulate, START, TEV, W } from './testing/simulate.ts';

test('for a normalisation, where χ² is a parabola, the ends are z errors away', () => {
  const request = { model: REMNANT, data: [simulate(REMNANT, TEV, 0.1)], free: [], parameter: W };
  const pull = (end: number | null) => (end! / 1.2e47 - 1) / (0.1 / Math.sqrt(20));
  const interval = profile(request);
  expect([pull(interval.lower), pull(interval.upper)]).toEqual([expect.closeTo(-1, 2), expect.closeTo(1, 2)]);
  const limit = profile({ ...request, side: 'upper' });
  expect([limit.lower, pull(limit.upper)]).toEqual([null, expect.closeTo(1.645, 2)]);
});

test('a fit with the parameter held at either end is worse by the threshold', () => {
  const data = [simulate(REMNANT, TEV, 0.1, 4)];
  const {
    lower,
    upper,
    threshold,
    curve,
    fit: best,
  } = profile({ model: START, data, free: FREE, parameter: CUT, confidence: 0.9 });
  expect(threshold).toBeCloseTo(2.7055, 4);
  for (const end of [lower!, upper!])
    expect(fit({ model: changed(START, { [CUT]: end }), data, free: [W, P] }).chi2 - best.chi2).toBeCloseTo(
      threshold,
      1,
    );
  const values = curve.map(({ value }) => value);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect([values[0] < lower!, values.at(-1)! > upper!]).toEqual([true, true]);
});

test('a cut-off beyond the data has a lower limit, and no upper one', () => {
  const model = changed(START, { [`${CUT}.max`]: '' });
  const data = [simulate(changed(REMNANT, { [CUT]: 1e14 }), TEV, 0.15)];
  const { lower, upper, warnings } = profile({ model, data, free: FREE, parameter: CUT, confidence: 0.9 });
  expect(upper).toBeNull();
  expect(warnings.join()).toContain('no upper limit');
  expect(fit({ model: changed(model, { [CUT]: lower! }), data, free: [W, P] }).chi2).toBeCloseTo(2.7055, 1);
});

test('upper limits alone bound a normalisation from above', () => {
  const exact = simulate(REMNANT, [1e26], 0.1);
  const data = [{ ...exact, points: [{ ...exact.points[0], upper_limit: true }] }];
  const model = changed(REMNANT, { [`${W}.min`]: '' });
  expect(profile({ model, data, free: [], parameter: W, side: 'upper' }).upper! / 1.2e47).toBeCloseTo(1, 2);
});
