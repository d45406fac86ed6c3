import { describe, expect, test } from 'vitest';
import type { FitResult } from './analysis.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import { editModel } from '#core/model/edit.ts';
import { fit } from './fit.ts';
import {
  changed,
  CUT,
  decades,
  fixture,
  FREE,
  P,
  REMNANT,
  simulate,
  START,
  TEV,
  TRUTH,
  W,
} from './testing/simulate.ts';

const data = [simulate(REMNANT, TEV, 0.1, 1)];
const reference = fit({ model: START, data, free: FREE });
const at = (result: FitResult, address: string) =>
  result.parameters.find((each) => each.address === address)!;
const OPEN = Object.fromEntries(
  FREE.flatMap((address) => ['min', 'max'].map((end) => [`${address}.${end}`, ''])),
);

test('exact data give back the truth', () => {
  const result = fit({ model: START, data: [simulate(REMNANT, TEV, 0.1)], free: FREE });
  expect(result.chi2).toBeLessThan(1e-6);
  for (const { address, value } of result.parameters) expect(value / TRUTH[address]).toBeCloseTo(1, 3);
});

test('the statistics, the residuals and the model agree with each other', () => {
  const { chi2, dof, aic, bic, residuals, model, converged } = reference;
  expect([dof, aic, bic, converged]).toEqual([17, chi2 + 6, chi2 + 3 * Math.log(20), true]);
  expect(residuals.reduce((sum, { residual }) => sum + residual ** 2, 0)).toBeCloseTo(chi2, 9);
  const { points } = simulate(model, TEV, 0.1);
  residuals.forEach((each, i) => expect(each.model / points[i].nufnu).toBeCloseTo(1, 6));
  expect(model.zones[0].emitters[0].parameters.gamma_cut.value).toMatch(/ TeV$/);
});

test('the error of a normalisation is that of a weighted mean, on either scale', () => {
  for (const log of [true, false]) {
    const model = changed(REMNANT, { [W]: 1e44, [`${W}.log`]: log });
    const [{ value, error }] = fit({ model, data: [simulate(REMNANT, TEV, 0.1)], free: [W] }).parameters;
    expect(error! / value).toBeCloseTo(0.1 / Math.sqrt(20), 5);
  }
});

test('68% intervals hold the truth about 68% of the time', () => {
  const trials = 150;
  const covered = [0, 0, 0];
  for (let seed = 0; seed < trials; seed++)
    fit({ model: START, data: [simulate(REMNANT, TEV, 0.05, seed)], free: FREE }).parameters.forEach(
      ({ address, value, error }, i) => (covered[i] += Number(Math.abs(value - TRUTH[address]) < error!)),
    );
  for (const count of covered)
    expect(Math.abs(count / trials - 0.683)).toBeLessThan(3 * Math.sqrt((0.683 * 0.317) / trials));
});

describe('from far off', () => {
  test.each([
    ['at the corner of the ranges', { [W]: 1e50, [P]: -1, [CUT]: '1 PeV' }],
    ['at the other corner', { [W]: 1e44, [P]: 5, [CUT]: '1 TeV' }],
    ['with no ranges, and too faint', { ...OPEN, [W]: 1e30, [P]: 9 }],
    ['with no ranges, and too bright', { ...OPEN, [W]: 1e65, [P]: -8 }],
    ['with the cut-off on a plateau', { ...OPEN, [CUT]: 1e15 }],
    ['where the model is zero at the data', { ...OPEN, [CUT]: 10 }],
    ['from a normalisation of zero', { ...OPEN, [W]: 0 }],
    ['on linear scales', { ...OPEN, [W]: 1e55, [CUT]: 1e12, [`${W}.log`]: false, [`${CUT}.log`]: false }],
  ])('%s', (_, changes) => {
    const result = fit({ model: changed(START, changes), data, free: FREE });
    expect(result.chi2).toBeCloseTo(reference.chi2, 2);
    expect(at(result, P).error! / at(reference, P).error!).toBeCloseTo(1, 1);
  });

  test('past models in which gmin is above gmax', () => {
    const [gmin, gmax] = ['shell.electrons.gmin', 'shell.electrons.gmax'];
    const truth = changed(REMNANT, { [gmin]: 2e7, [gmax]: 1e8, [CUT]: '1 PeV' });
    const model = changed(truth, { [gmin]: 100, [gmax]: 101, [W]: 1e44 });
    const result = fit({
      model,
      data: [simulate(truth, decades(25, 27.9, 20), 0.05)],
      free: [gmin, gmax, W],
    });
    expect(result.chi2).toBeLessThan(1e-3);
  });

  test('through a variable', () => {
    const model = editModel(REMNANT, (document) => {
      Object.assign(document.variables, { energy: 1e41 });
      document.zones[0].emitters[0].parameters.W.link = '2 * energy';
    });
    const result = fit({ model, data, free: ['energy', P, CUT] });
    expect(result.chi2).toBeCloseTo(reference.chi2, 2);
    expect((2 * at(result, 'energy').error!) / at(reference, W).error!).toBeCloseTo(1, 1);
  });

  test('on a nebula from radio to TeV, with six free parameters', () => {
    const truth = fixture('source-crab');
    const start = {
      B: 1e-2,
      'electrons.W': 1e44,
      'electrons.p': 2,
      'electrons.p_1': 2.5,
      'electrons.gamma_break': 1e4,
      'electrons.gamma_cut': 1e7,
    };
    const changes = Object.fromEntries(
      Object.entries(start).map(([name, value]) => [`nebula.${name}`, value]),
    );
    const result = fit({
      model: changed(truth, changes),
      data: [simulate(truth, decades(8, 28, 40), 0.1)],
      free: Object.keys(changes),
    });
    expect(result.chi2).toBeLessThan(1e-3);
    expect(at(result, 'nebula.B').value / 125e-6).toBeCloseTo(1, 2);
  });
});

test('the order of the files and of the free parameters changes nothing', () => {
  const sets = [simulate(REMNANT, TEV, 0.1, 1), simulate(REMNANT, TEV.slice(3, 9), 0.2, 2)];
  const numbers = ({ residuals, shares, ...rest }: FitResult) => rest;
  expect(numbers(fit({ model: START, data: sets.toReversed(), free: FREE.toReversed() }))).toEqual(
    numbers(fit({ model: START, data: sets, free: FREE })),
  );
});

describe('it says when', () => {
  test('a parameter ends on a bound', () => {
    const result = fit({ model: changed(START, { [`${P}.max`]: 2.1 }), data, free: FREE });
    expect(at(result, P)).toMatchObject({ value: 2.1, onBound: 'max' });
    expect(result.warnings.join()).toContain(`${P} ends on its upper bound`);
  });

  test('a parameter is unconstrained, and leaves it and the other errors alone', () => {
    const result = fit({ model: START, data, free: [...FREE, 'shell.B'] });
    expect(at(result, 'shell.B')).toMatchObject({
      value: expect.closeTo(1e-5, 12),
      error: null,
      unconstrained: true,
    });
    expect(at(result, P).error).toBeCloseTo(at(reference, P).error!, 3);
    expect(result.warnings.join()).toContain('shell.B is unconstrained');
  });

  test('two parameters are degenerate', () => {
    const result = fit({ model: START, data, free: [...FREE, 'DL_cm'] });
    expect(at(result, W)).toMatchObject({ error: null, degenerateWith: ['DL_cm'] });
    expect(at(result, P).error).toBeCloseTo(at(reference, P).error!, 3);
    expect(result.warnings.join()).toContain(`DL_cm is degenerate with ${W}`);
  });

  test('several share one constraint, and keeps them as near their start as the data allow', () => {
    const truth = changed(REMNANT, { 'shell.electrons.N': 1e-8 });
    const group = ['DL_cm', 'shell.R', 'shell.electrons.N'];
    const model = changed(truth, { [P]: 4, [CUT]: '2 TeV' });
    const result = fit({ model, data: [simulate(truth, TEV, 0.1)], free: [...group, P, CUT] });
    expect(at(result, 'DL_cm').degenerateWith).toEqual(group.slice(1));
    for (const { value, start } of result.parameters.slice(0, 3)) expect(value / start).toBeCloseTo(1, 1);
    expect(result.warnings.filter((warning) => warning.includes('degenerate'))).toHaveLength(1);
  });

  test('the distance and the radius are both lost, and brings both back', () => {
    const truth = changed(REMNANT, {
      'shell.SSC': 'on',
      'shell.Sync': 'self-abs',
      'shell.B': '20 uG',
      'shell.R': '3 pc',
    });
    const nu = [...decades(8.5, 11, 6), ...decades(17, 19, 8), ...TEV];
    const free = ['DL_cm', 'shell.R', 'shell.B', 'shell.electrons.gmin', 'shell.electrons.gmax', ...FREE];
    for (const seed of [6, 9]) {
      const model = changed(truth, { 'shell.electrons.gmin': 10, ...OPEN });
      const { parameters } = fit({ model, data: [simulate(model, nu, 0.08, seed)], free });
      const [distance, radius] = parameters.map(({ value, start }) => Math.abs(Math.log10(value / start)));
      expect(distance).toBeLessThan(1);
      expect(radius).toBeLessThan(0.1);
    }
  });

  test('the model cannot reach the data', () => {
    const result = fit({
      model: changed(START, { 'shell.electrons.gmax': '1.1 TeV' }),
      data: [simulate(REMNANT, TEV.slice(10), 0.1)],
      free: [W],
    });
    expect(result.converged).toBe(false);
    expect(result.warnings.join()).toMatch(/did not converge.*no flux at 10 measured points/);
  });

  test('a start is outside its range, or points are left out', () => {
    const bare = newDataSet('bare', [
      { nu_hz: 1e26, nufnu: 1, err_lo: null, err_hi: null, upper_limit: false },
    ]);
    const result = fit({ model: changed(START, { [P]: 7 }), data: [bare, ...data], free: FREE });
    expect(result.leftOut).toEqual([{ set: 0, point: 0, reason: 'no error' }]);
    expect(result.warnings.join()).toMatch(/starts from 5, since 7 is outside.*1 point of "bare" left out/);
  });
});

test('the frozen flags decide when nothing is named, and with nothing free it gives χ²', () => {
  const frozen = ['DL_cm', 'shell.R', 'shell.B', 'shell.electrons.gmin', 'shell.electrons.gmax'];
  const model = changed(START, Object.fromEntries(frozen.map((address) => [`${address}.frozen`, true])));
  expect(fit({ model, data }).parameters).toEqual(reference.parameters);
  expect(fit({ model: reference.model, data, free: [] })).toMatchObject({
    chi2: expect.closeTo(reference.chi2, 6),
    dof: 20,
    converged: true,
  });
});

test('a bad request names its cause', () => {
  expect(() => fit({ model: START, data, free: ['shell.b'] })).toThrow('did you mean "shell.B"');
  expect(() => fit({ model: START, data: [] })).toThrow('needs data');
  expect(() => fit({ model: changed(START, { [P]: -0.5, [`${P}.log`]: true }), data, free: [P] })).toThrow(
    `${P}: a logarithmic scale`,
  );
});
