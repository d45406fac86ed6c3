import { describe, expect, test } from 'vitest';
import { createFluxModel, evaluate } from '#core/engine/index.ts';
import { editModel } from '#core/model/edit.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { type DataSet, newDataSet } from '#core/tables/data-set.ts';
import type { FitOptions, FitResult } from './analysis.ts';
import { describeFit, fit, prepareFit } from './fit.ts';
import { minimise } from './least-squares.ts';
import { objectiveOn } from './likelihood.ts';
import { pointAt } from './parameters.ts';
import { CLOSE } from './search.ts';
import { samplePosterior } from './posterior.ts';
import { predictData } from './predict.ts';
import { profile } from './profile.ts';
import { Random } from './random.ts';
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

const at = (result: FitResult, address: string) =>
  result.parameters.find((each) => each.address === address)!;
const exact = simulate(REMNANT, TEV, 0.1);
/** What an instrument reports whose fluxes are `flux` times too high, and whose energies must be multiplied by `energy`. */
const miscalibrated = (set: DataSet, flux: number, energy = 1): DataSet => ({
  ...set,
  points: set.points.map((point) => {
    const [nufnu, err_lo, err_hi] = [point.nufnu, point.err_lo!, point.err_hi!].map(
      (each) => (each * flux) / energy,
    );
    return { ...point, nu_hz: point.nu_hz / energy, nufnu, err_lo, err_hi };
  }),
});

describe('a flux scale', () => {
  test('is the weighted mean of the data and its prior, whose pull counts in χ²', () => {
    const result = fit({
      model: REMNANT,
      data: [{ ...miscalibrated(exact, 1.3), fluxScale: 0.15 }],
      free: [],
    });
    const [ofData, ofPrior] = [20 / 0.13 ** 2, 1 / 0.15 ** 2];
    const scale = (1.3 * ofData + ofPrior) / (ofData + ofPrior);
    expect(result.parameters).toMatchObject([
      {
        address: 'flux_scale@simulated',
        value: expect.closeTo(scale, 6),
        error: expect.closeTo((ofData + ofPrior) ** -0.5, 6),
      },
    ]);
    expect(result.chi2).toBeCloseTo(0.3 ** 2 / (1 / ofData + 1 / ofPrior), 6);
    expect([result.dof, result.pulls![0].pull]).toEqual([20, expect.closeTo((scale - 1) / 0.15, 4)]);
  });

  test('widens the error and the profile of a normalisation, and keeps the data key', () => {
    const options = { model: REMNANT, data: [{ ...exact, fluxScale: 0.15 }], free: [W] };
    const { fit: best, lower, upper } = profile({ ...options, parameter: W });
    expect(at(best, W).error! / TRUTH[W]).toBeCloseTo(Math.hypot(0.15, 0.1 / Math.sqrt(20)), 3);
    expect([lower! / TRUTH[W], upper! / TRUTH[W]]).toEqual([
      expect.closeTo(1 / 1.15, 2),
      expect.closeTo(1 / 0.85, 2),
    ]);
    expect(best.dataKey).toBe(fit({ ...options, data: [exact] }).dataKey);
  });
});

test('an energy scale moves the energies and keeps the photons', () => {
  const data = [{ ...miscalibrated(simulate(REMNANT, TEV, 1e-3), 1, 1.2), energyScale: 0.15 }];
  const result = fit({ model: REMNANT, data, free: [] });
  expect(result.parameters[0].value).toBeCloseTo(1.2, 3);
  expect(result.shares![0].chi2).toBeLessThan(1);
});

test('68% intervals hold the truth 68% of the time, with a miscalibrated instrument', () => {
  const trials = 150;
  /** One descent from the truth, since the search for other minima would take ten times as long. */
  const descend = (options: FitOptions) => {
    const fitting = prepareFit(options, {});
    const { likelihood, axes } = fitting;
    const start = pointAt(
      axes,
      likelihood.parameters.map((each) => each.start),
    );
    return describeFit(fitting, [minimise(objectiveOn(likelihood, axes), axes, start, CLOSE)]);
  };
  const [covered, naive] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  const count = (into: number[], { parameters }: FitResult) =>
    parameters
      .slice(0, 3)
      .forEach(
        ({ address, value, error }, i) => (into[i] += Number(Math.abs(value - TRUTH[address]) < error!)),
      );
  for (let seed = 0; seed < trials; seed++) {
    const random = new Random(seed, 7);
    const good = simulate(REMNANT, decades(24, 25.5, 5), 0.1, 1000 + seed);
    const off = miscalibrated(
      simulate(REMNANT, decades(25.9, 28.2, 12), 0.03, seed),
      1 + 0.1 * random.normal(),
      1 + 0.08 * random.normal(),
    );
    count(
      covered,
      descend({ model: REMNANT, data: [good, { ...off, fluxScale: 0.1, energyScale: 0.08 }], free: FREE }),
    );
    if (seed < 30) count(naive, descend({ model: REMNANT, data: [good, off], free: FREE }));
  }
  for (const hits of covered)
    expect(Math.abs(hits / trials - 0.683)).toBeLessThan(3 * Math.sqrt((0.683 * 0.317) / trials));
  expect(Math.min(...naive) / 30).toBeLessThan(0.45);
});

describe('a normal prior', () => {
  const prior = { [`${P}.prior`]: 'normal:2.2:0.02' };
  const options = { model: changed(START, prior), data: [exact], free: FREE };
  const plain = fit(options);

  test('counts in the best fit only when asked for', () => {
    expect(at(plain, P).value).toBeCloseTo(2.5, 3);
    const result = fit({ ...options, priors: true });
    const [ofData, ofPrior] = [at(plain, P).error! ** -2, 0.02 ** -2];
    expect(at(result, P).value).toBeCloseTo((2.5 * ofData + 2.2 * ofPrior) / (ofData + ofPrior), 2);
    expect(result.dof).toBe(plain.dof + 1);
  });

  test('on a linked value always counts, as a measurement', () => {
    const linked = editModel(START, (document) => {
      Object.assign(document.variables, { slope: 1 });
      document.zones[0].emitters[0].parameters.p.link = '2 * slope';
    });
    const result = fit({
      model: changed(linked, { [`${P}.measured`]: '2.2:0.02' }),
      data: [exact],
      free: ['slope', W, CUT],
    });
    expect(result.chi2).toBeCloseTo(fit({ ...options, priors: true }).chi2, 3);
    expect(result.pulls).toMatchObject([{ kind: 'measured', address: P }]);
  });
});

describe('a state', () => {
  const flare = changed(REMNANT, { [W]: 3 * TRUTH[W] });
  const [early, late] = [TEV.slice(0, 10), TEV.slice(10)].map((nu, i) => ({
    ...simulate(flare, nu, 0.1),
    name: `flare ${i}`,
    state: 'flare',
  }));

  test('has one value for all of its sets, and shares the rest of the model', () => {
    const result = fit({
      model: START,
      data: [exact, { ...early, own: [{ address: W }] }, late],
      free: FREE,
    });
    expect(result.chi2).toBeLessThan(1e-4);
    expect(at(result, `${W}@flare`)).toMatchObject({ nuisance: { kind: 'own', sets: [1, 2], of: W } });
    expect(at(result, `${W}@flare`).value / at(result, W).value).toBeCloseTo(3, 3);
  });

  test('is sampled with the model, and so is a scale', () => {
    const data = [
      { ...exact, fluxScale: 0.05 },
      { ...late, own: [{ address: W }] },
    ];
    const { parameters } = samplePosterior({ model: REMNANT, data, free: [W], steps: 100 });
    expect(parameters.map(({ address }) => address)).toEqual([W, 'flux_scale@simulated', `${W}@flare`]);
    expect(parameters[2].median / TRUTH[W]).toBeCloseTo(3, 1);
    expect((parameters[1].p84 - parameters[1].p16) / 0.1).toBeCloseTo(1, 0);
  });

  test('may have a fixed value, which must be of a parameter', () => {
    const own = [{ address: W, value: '3.6e47 erg', frozen: true }];
    expect(fit({ model: REMNANT, data: [exact, { ...late, own }], free: [] }).chi2).toBeLessThan(1e-9);
    expect(() => fit({ model: REMNANT, data: [{ ...late, own: [{ address: 'shell.b' }] }] })).toThrow(
      'did you mean "shell.B"',
    );
  });
});

describe('a data set sees', () => {
  const seen = (model, nu: number[], changes: Partial<DataSet>) =>
    predictData({ model, data: [{ ...simulate(model, nu, 0.1), ...changes }] }).residuals.map(
      (each) => each.model,
    );
  const expectSame = (found: number[], expected: ArrayLike<number>) =>
    found.forEach((each, i) => expect(each / expected[i]).toBeCloseTo(1, 2));

  test('only the zones or components in its aperture', () => {
    const [model, nu] = [fixture('source-cooled-two-zone'), [1e10, 1e17]];
    const { name, sum, components } = evaluate(model, { nu: Float64Array.from(nu) }).zones[1];
    expectSame(seen(model, nu, { sees: [name] }), sum);
    expectSame(seen(model, nu, { sees: [`${name}.SSC`] }), components.SSC);
    expect(() => seen(model, nu, { sees: ['lobe'] })).toThrow('it sees "lobe"');
  });

  test('neutrinos, if it holds them', () => {
    const [model, nu] = [fixture('core-hadronic-unbeamed'), [1e24, 1e25]];
    const { components } = evaluate(model, { nu: Float64Array.from(nu) }).zones[0];
    expectSame(seen(model, nu, { neutrinos: 'all' }), components.PP_neutrino_tot);
    expect(() => seen(REMNANT, nu, { neutrinos: 'mu' })).toThrow('has protons');
  });

  test('the foreground, unless it is corrected for it', () => {
    const [model, nu] = [changed(REMNANT, { 'foreground.N_H': 1e22, 'foreground.E_BV': 0.5 }), [5e14, 2e17]];
    expectSame(seen(model, nu, {}), evaluate(model, { nu: Float64Array.from(nu) }).sum);
    expectSame(seen(model, nu, { corrected: true }), createFluxModel(nu)(resolveModel(REMNANT)));
    const warnings = (changes) =>
      fit({ model, data: [{ ...simulate(model, nu, 0.1), ...changes }], free: [] }).warnings.join();
    expect(warnings({})).toContain('does not say whether');
    expect(warnings({ corrected: false })).not.toContain('does not say whether');
  });

  test("the foreground's edges within a band", () => {
    const [model, nu] = [changed(REMNANT, { 'foreground.N_H': 3e21 }), decades(16.9, 17.7, 2001)];
    const exactly =
      createFluxModel(nu)(resolveModel(model)).reduce(
        (sum, each, i) => sum + each * (i % 2000 ? 1 : 0.5),
        0,
      ) * Math.log(nu[1] / nu[0]);
    const point = {
      ...exact.points[0],
      nu_min_hz: nu[0],
      nu_max_hz: nu[2000],
      integral: { of: 'energy', value: 1, to_nufnu: 1 },
    } as const;
    expectSame([predictData({ model, data: [newDataSet('band', [point])] }).residuals[0].model], [exactly]);
  });
});
