import { expect, test } from 'vitest';
import { PC_CM } from '#core/base/constants.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { fit } from './fit.ts';
import { profile } from './profile.ts';
import { emptySweep, sweepBatches } from './sweep.ts';
import { changed, decades, fixture, simulate } from './testing/simulate.ts';

const NEBULA = fixture('evolve-young-nebula');
const data = [simulate(NEBULA, decades(9, 28, 12), 0.1)];
const radiusPc = (model) => resolveModel(model).zones[0].values.R / PC_CM;

test("a fit finds a nebula's ejecta and its share of field", () => {
  const start = { 'z.M_ej': '20 Msun', 'z.eta_B': 0.003 };
  const { chi2, model } = fit({ model: changed(NEBULA, start), data, free: Object.keys(start) });
  expect(chi2).toBeLessThan(1e-3);
  expect(radiusPc(model) / radiusPc(NEBULA)).toBeCloseTo(1, 2);
});

const measured = changed(NEBULA, { 'z.R.measured': '2pc:0.002pc' });

test('a measured radius counts in the fit and in the profile', () => {
  const { fit: best, lower, upper } = profile({ model: measured, data, free: [], parameter: 'z.M_ej' });
  expect(radiusPc(best.model)).toBeCloseTo(2, 2);
  expect([best.dof, best.pulls![0].address]).toEqual([12, 'z.R']);
  // R ∝ M_ej^(−1/2)
  expect(Math.log(upper! / lower!) / 4).toBeCloseTo(0.001, 4);
});

test('a sweep over the age has the outputs of the law, and χ² with the measured radius', () => {
  const age = resolveModel(NEBULA).zones[0].values.age;
  const axes = [{ address: 'z.age', from: age / 2, to: age, count: 2, log: false }];
  const [early, today] = [...sweepBatches({ model: measured, axes, data }, emptySweep())]
    .flat()
    .map(({ outputs }) => outputs);
  expect(early['z.R']).toBeLessThan(today['z.R']);
  expect(today.chi2 / ((radiusPc(NEBULA) - 2) / 0.002) ** 2).toBeCloseTo(1, 6);
});
