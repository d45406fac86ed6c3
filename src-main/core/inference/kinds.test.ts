import { describe, expect, test } from 'vitest';
import { bandFlux, createFluxModel } from '#core/engine/index.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { bowTieOutline } from '#core/tables/bow-tie.ts';
import { type BowTie, type DataSet, type FluxPoint, newDataSet } from '#core/tables/data-set.ts';
import { fit } from './fit.ts';
import { profileResidual } from './kinds/likelihood-profile.ts';
import { predictData } from './predict.ts';
import { changed, CUT, decades, P, REMNANT, simulate, TEV, W } from './testing/simulate.ts';

const set = (changes: Partial<DataSet>) => ({ ...newDataSet('a', []), ...changes });
const residuals = (model, changes: Partial<DataSet>) =>
  predictData({ model, data: [set(changes)] }).residuals;
const point = (changes: Partial<FluxPoint>) => ({
  nu_hz: 1e26,
  nufnu: 1e-11,
  err_lo: 1e-12,
  err_hi: 1e-12,
  upper_limit: false,
  ...changes,
});
const [FLUX] = createFluxModel([1e26])(resolveModel(REMNANT));

describe('a flux in a bin', () => {
  test.each([
    ['photons', 1e26, 2e26],
    ['energy', 1e25, 1e28],
    ['photons', 2.4e26, undefined],
    ['energy', 2.4e26, undefined],
  ] as const)("is the model's integral: %s from %d to %s", (of, nu_min_hz, nu_max_hz) => {
    const exact = bandFlux(resolveModel(REMNANT), nu_min_hz, nu_max_hz ?? 1e32);
    const value = of === 'photons' ? exact.photonFluxPerCm2S : exact.energyFluxErgPerCm2S;
    const points = [point({ nu_min_hz, nu_max_hz, integral: { of, value, to_nufnu: 3 } })];
    expect(residuals(REMNANT, { points })[0].model / (3 * value)).toBeCloseTo(1, 3);
  });

  test("is within the engine's tolerance where many bins share their frequencies", () => {
    const edges = decades(25, 28, 40);
    const points = edges
      .slice(1)
      .map((nu_max_hz, i) =>
        point({ nu_min_hz: edges[i], nu_max_hz, integral: { of: 'energy', value: 1, to_nufnu: 1 } }),
      );
    for (const { point: i, model } of residuals(REMNANT, { points }))
      expect(
        model / bandFlux(resolveModel(REMNANT), edges[i], edges[i + 1]).energyFluxErgPerCm2S,
      ).toBeCloseTo(1, 2);
  });
});

test('a lower limit costs z² on it, little far above it, and ever more below it', () => {
  const cost = (times: number) =>
    residuals(REMNANT, {
      points: [point({ nufnu: FLUX * times, err_lo: null, err_hi: null, lower_limit: true })],
    })[0].residual ** 2;
  expect(cost(1)).toBeCloseTo(2.7055, 3);
  expect(cost(0.1)).toBeCloseTo(0.027, 3);
  expect(cost(10)).toBeGreaterThan(25);
});

test("a row that its file masks is left out, and the file's systematic errors count when asked for", () => {
  const points = [
    point({ nufnu: FLUX + 5e-12, err_lo: 3e-12, sys_lo: 4e-12, sys_hi: 1 }),
    point({ masked: true }),
  ];
  expect(residuals(REMNANT, { points }).map(({ residual }) => residual)).toEqual([expect.closeTo(5 / 3, 9)]);
  expect(residuals(REMNANT, { points, fileSystematics: true })[0].residual).toBeCloseTo(1, 9);
});

describe('a likelihood profile', () => {
  const scanOf = (cost: (flux: number) => number, nufnu: number[]) => {
    const lowest = Math.min(...nufnu.map(cost));
    return { nufnu, delta_chi2: nufnu.map((flux) => cost(flux) - lowest) };
  };
  /** As Gammapy scans it: eleven fluxes from 0.2 to 5. */
  const COARSE = decades(Math.log10(0.2), Math.log10(5), 11);

  test('gives back a Gaussian that is far narrower than its steps, within and beyond them', () => {
    const residual = profileResidual(scanOf((flux) => ((flux - 1.13) / 0.02) ** 2, COARSE))!;
    for (const flux of [0, 0.5, 1.1, 1.13, 1.2, 9])
      expect(residual(flux)).toBeCloseTo((1.13 - flux) / 0.02, 4);
  });

  test.each([3, 30, 1000])('gives back the likelihood of %d counts to 0.03σ', (counts) => {
    const cost = (flux: number) => 2 * counts * (flux / 0.87 - 1 - Math.log(flux / 0.87));
    const residual = profileResidual(scanOf(cost, COARSE))!;
    for (const sigmas of [-1, 0, 1, 3]) {
      const flux = 0.87 * (1 + sigmas / Math.sqrt(counts));
      expect(Math.abs(Math.abs(residual(flux)) - Math.sqrt(cost(flux)))).toBeLessThan(0.03);
    }
  });

  test('of a source that was not seen rises from a flux of 0', () => {
    for (const cost of [(flux: number) => 3 * flux, (flux: number) => (flux + 1) ** 2 - 1]) {
      const residual = profileResidual(scanOf(cost, COARSE))!;
      for (const flux of [0, 0.1, 1.2, 8]) expect(residual(flux) ** 2).toBeCloseTo(cost(flux), 6);
    }
  });

  test('stands in for the errors or the limit, unless it is set aside', () => {
    const profile = scanOf(
      (flux) => (flux / FLUX - 3) ** 2,
      COARSE.map((each) => each * FLUX),
    );
    for (const upper_limit of [false, true]) {
      const points = [point({ nufnu: FLUX, profile, upper_limit })];
      expect(residuals(REMNANT, { points })[0].residual).toBeCloseTo(2, 4);
      expect(residuals(REMNANT, { points, ignoreProfiles: true })[0].residual).toBeCloseTo(
        upper_limit ? -1.645 : 0,
        3,
      );
    }
  });
});

describe('a bow-tie', () => {
  /** Synchrotron light of a power law, with a photon index of (p + 1)/2. */
  const model = changed(REMNANT, { [CUT]: 1e13, [P]: 2.6, 'shell.electrons.gmin': 10 });
  const [low, high] = [1e12, 1e13];
  const band = bandFlux(resolveModel(model), low, high);
  const [middle] = createFluxModel([2e12])(resolveModel(model));
  const tie = (of, value: number): BowTie => ({
    nu_min_hz: low,
    nu_max_hz: high,
    nu_ref_hz: of === 'nufnu' ? 2e12 : undefined,
    flux: { of, value, error: value / 10 },
    index: { value: 1.8, error: 0.05 },
  });
  const TIES = [
    tie('energy', band.energyFluxErgPerCm2S),
    tie('photons', band.photonFluxPerCm2S),
    tie('nufnu', middle),
  ];

  test.each(TIES)('lies on the power law that it describes, given as $flux.of', (bowTie) => {
    const found = residuals(model, { bowTies: [bowTie] });
    expect(found.map(({ quantity }) => quantity)).toEqual(['flux', 'index']);
    for (const { residual } of found) expect(Math.abs(residual)).toBeLessThan(0.02);
    const { nu, mid } = bowTieOutline(bowTie);
    createFluxModel(nu)(resolveModel(model)).forEach((flux, i) => expect(mid[i] / flux).toBeCloseTo(1, 2));
  });

  test('fixes both the flux and the slope', () => {
    const { parameters, dof } = fit({
      model: changed(model, { [P]: 2, [W]: 1e45 }),
      data: [set({ bowTies: [TIES[0]] })],
      free: [W, P],
    });
    expect(parameters.find(({ address }) => address === P)).toMatchObject({
      value: expect.closeTo(2.6, 2),
      error: expect.closeTo(0.1, 2),
    });
    expect(dof).toBe(0);
  });

  test('has the curvature of the model, in natural logarithms', () => {
    const nu = [-0.4, 0, 0.4].map((x) => 1e27 * Math.exp(x));
    const [a, b, c] = Array.from(createFluxModel(nu)(resolveModel(REMNANT)), Math.log);
    const parabola = {
      ...tie('nufnu', 1),
      nu_min_hz: 6e26,
      nu_max_hz: 1.667e27,
      nu_ref_hz: 1e27,
      curvature: { value: 0, error: 1 },
    };
    const [flux, index, curvature] = residuals(REMNANT, { bowTies: [parabola] }).map((each) => each.model);
    expect([Math.log(flux), index, curvature]).toEqual(
      [b, 2 - (c - a) / 0.8, (2 * b - a - c) / 0.32].map((each) => expect.closeTo(each, 2)),
    );
  });

  test('is narrowest where its flux is best known', () => {
    const { mid, high: upper } = bowTieOutline(TIES[1], 201);
    expect(Math.min(...upper.map((each, i) => Math.log(each / mid[i])))).toBeCloseTo(0.1, 4);
  });

  test('that lacks its band is refused', () => {
    expect(() => residuals(model, { bowTies: [{ ...TIES[0], nu_min_hz: undefined }] })).toThrow(
      'bow-tie 1 needs the band',
    );
  });
});

test('the record of a fit names its errors and masks', () => {
  const data = [{ ...simulate(REMNANT, TEV, 0.1), systematic: 0.2, maskedPoints: [2, 3] }];
  expect(fit({ model: REMNANT, data, free: [] }).dataUsed).toMatchObject([
    { name: 'simulated', rows: 20, systematic: 0.2, leftOut: [2, 3] },
  ]);
});
