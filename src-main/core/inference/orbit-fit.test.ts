import { describe, expect, test } from 'vitest';
import { DAY_S } from '#core/base/constants.ts';
import { evaluate } from '#core/engine/index.ts';
import { type DataSet, newDataSet } from '#core/tables/data-set.ts';
import { fit } from './fit.ts';
import { createLikelihood } from './likelihood.ts';
import { predictData } from './predict.ts';
import { Random } from './random.ts';
import { BINARY, meanOver, PERIOD_DAYS, T0 } from './testing/binary.ts';
import { changed, REMNANT } from './testing/simulate.ts';

const NU = [1e18, 2.4e23, 7e25, 2.4e26];
const point = (nu_hz: number, nufnu: number, keys = {}) => ({
  nu_hz,
  nufnu,
  err_lo: nufnu / 20,
  err_hi: nufnu / 20,
  upper_limit: false,
  ...keys,
});
const dated = (turns: number, length = 0) => ({
  mjd_min: T0 + turns * PERIOD_DAYS,
  mjd_max: T0 + (turns + length) * PERIOD_DAYS,
});

/** Rows at random dates, with errors of 5% of the mean flux. */
function lightCurve(model, nu: number[], rows: number): DataSet {
  const [random, means] = [new Random(3), meanOver(model, nu, 0, 1, 20)];
  const points = Array.from({ length: rows }, () => 100 * random.uniform()).flatMap((turns) =>
    meanOver(model, nu, turns).map((nufnu, i) => ({ ...point(nu[i], means[i], dated(turns)), nufnu })),
  );
  return { ...newDataSet('curve', points), lightCurve: true };
}

describe.each([
  ['an orbit like that of LS 5039', {}],
  ['an eclipse', { 'orbit.incl': 85 }],
  [
    'an eccentricity of 0.95',
    { 'orbit.e': 0.95, 'orbit.a': '3 au', 'orbit.incl': 70, 'orbit.phase_peri': 0.3 },
  ],
])('with %s', (_, changes) => {
  const model = changed(BINARY, changes);

  test('a long light curve is read off a few phases, to 1%', () => {
    const data = [lightCurve(model, NU, 150)];
    const { predict, work, observations } = createLikelihood({ model, data, free: [] });
    predict(new Float64Array()).forEach((flux, i) => {
      const { flux: exact, sigmaAbove } = observations.points[i];
      expect(Math.abs(flux - exact)).toBeLessThan(0.01 * Math.max(exact, sigmaAbove));
    });
    expect(work.fluxes / NU.length).toBeLessThan(model.orbit!.parameters.e.value === 0.95 ? 90 : 50);
  });

  test('a spectrum is the mean over its phases or its dates', () => {
    const spans = [
      [{ phases: [0.9, 0.45] }, 0.9, 0.55],
      [{ dates: [T0 + 7.5 * PERIOD_DAYS, T0 + 9.2 * PERIOD_DAYS] }, 0.5, 1.7],
    ] as const;
    for (const [when, from, length] of spans) {
      const mean = (a: number, b: number) =>
        evaluate(model, { nu: Float64Array.from(NU), phases: [a, b] }).sum;
      const [whole, turns] = [mean(0, 1), Math.floor(length)];
      const exact = mean(from, (from + length) % 1).map(
        (part, i) => (part * (length - turns) + whole[i] * turns) / length,
      );
      const data = [
        {
          ...newDataSet(
            'mean',
            NU.map((nu, i) => point(nu, exact[i])),
          ),
          ...when,
        },
      ];
      predictData({ model, data }).residuals.forEach((each, i) =>
        expect(Math.abs(each.model / exact[i] - 1)).toBeLessThan(0.01),
      );
    }
  });
});

test("a bin holds the weighted mean of its rows, and of the model at each row's time", () => {
  const data = [{ ...lightCurve(BINARY, [NU[3]], 60), phaseBins: 5 }];
  const { residuals, chi2 } = predictData({ model: BINARY, data });
  expect(residuals.map(({ phase }) => Math.floor(5 * phase!)).sort()).toEqual([0, 1, 2, 3, 4]);
  for (const { rows, err_lo } of residuals)
    expect((err_lo! * Math.sqrt(rows!.length)) / data[0].points[0].err_lo!).toBeCloseTo(1, 9);
  expect(chi2).toBeLessThan(0.1);
});

test('a fit finds the period, the inclination and the electrons', () => {
  const data = [lightCurve(BINARY, [NU[0], NU[3]], 30)];
  const start = { 'orbit.P_orb': PERIOD_DAYS * DAY_S * 1.002, 'orbit.incl': 30, 'z.e.W': 1e37 };
  const { parameters, chi2 } = fit({ model: changed(BINARY, start), data, free: Object.keys(start) });
  const [period, inclination] = ['orbit.P_orb', 'orbit.incl'].map((name) =>
    parameters.find(({ address }) => address === name)!,
  );
  expect(chi2).toBeLessThan(0.1);
  expect(Math.abs(period.value - PERIOD_DAYS * DAY_S)).toBeLessThan(period.error! / 3);
  expect(period.error! / period.value).toBeLessThan(1e-4);
  expect(inclination.value).toBeCloseTo(45, 0);
});

test("a plot gets each phase's spectrum and the folded light curve", () => {
  const exact = meanOver(BINARY, NU, 0.45, 0.45);
  const spectrum = {
    ...newDataSet(
      'high',
      NU.map((nu, i) => point(nu, exact[i])),
    ),
    phases: [0.45, 0.9] as const,
  };
  const { spectra, lightCurves } = predictData({
    model: BINARY,
    data: [spectrum, lightCurve(BINARY, [NU[3]], 3)],
    nu: Float64Array.from(NU),
  });
  expect(spectra).toMatchObject([{ set: 0, phases: [0.45, 0.9] }]);
  exact.forEach((flux, i) => expect(spectra[0].nufnu[i] / flux).toBeCloseTo(1, 2));
  const [{ phase, nufnu, rows }] = lightCurves;
  expect(rows).toEqual([0, 1, 2]);
  expect(nufnu[280] / meanOver(BINARY, [NU[3]], phase[280])[0]).toBeCloseTo(1, 2);
});

test('without an orbit, a light curve is refused, and the dates and phases of a spectrum are passed over', () => {
  const set = newDataSet('rows', [point(1e26, 1e-11, { ...dated(1), phase_min: 0.2, phase_max: 0.4 })]);
  expect(() => fit({ model: REMNANT, data: [{ ...set, lightCurve: true }] })).toThrow(
    /"rows".*light curve.*no orbit/,
  );
  expect(() => fit({ model: REMNANT, data: [{ ...set, phases: [0, 1] }] })).toThrow('no orbit');
  expect(fit({ model: REMNANT, data: [set], free: [] }).pointCount).toBe(1);
});
