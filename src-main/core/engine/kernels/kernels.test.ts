import { describe, expect, test } from 'vitest';
import { C_CM_PER_S as c, ELECTRON_REST_ERG, SIGMA_T_CM2, TEV_ERG } from '#core/base/constants.ts';
import { RESOLUTIONS } from '../numerics/resolution.ts';
import { tabulate } from '../particles/population.ts';
import { LN_HZ_PER_ENERGY, lnThermalEnergy } from '../photons/planck.ts';
import { bremsstrahlung } from '../radiation/bremsstrahlung.ts';
import { compton } from '../radiation/compton.ts';
import { kafexhiu } from '../radiation/kafexhiu.ts';
import { kelner } from '../radiation/kelner.ts';
import { greyBodyDepth } from '../radiation/pairs.ts';
import { fieldSeed } from '../radiation/seed-table.ts';
import { Synchrotron } from '../radiation/synchrotron.ts';
import { planck } from '../testing/literal/fields.ts';
import { integral } from '../testing/literal/quadrature.ts';
import { relativeError } from '../testing/models.ts';
import { electronCrossSection, ionCrossSection } from './bremsstrahlung.ts';
import { beamKernel, COMPTON_RATE, isotropicKernel, leastSeed } from './compton.ts';
import { GENERATORS, photonCrossSection, PROTON } from './kafexhiu.ts';
import { electronsPerPion, inelasticCrossSection, productsPerCollision, PROTON_TEV } from './kelner.ts';
import { pairCrossSection } from './pairs.ts';
import { criticalFrequency, powerScale, synchrotronKernel } from './synchrotron.ts';

const expectClose = (actual, expected, tolerance = 2e-3) =>
  expect(relativeError(actual, expected)).toBeLessThan(tolerance);

describe('closed forms', () => {
  test('in the Thomson limit an electron scatters σ_T c n photons a second, to (4/3) γ² their energy', () => {
    const [gamma, seed] = [1e3, 1e-10];
    const moment = (power) =>
      (COMPTON_RATE / gamma ** 2 / seed) *
      integral((e) => e ** power * isotropicKernel(gamma, seed, e), seed, 4 * gamma ** 2 * seed, 0.05);
    expectClose(moment(0), SIGMA_T_CM2 * c, 1e-4);
    expectClose(moment(1) / moment(0), (4 / 3) * gamma ** 2 * seed, 1e-4);
  });

  test.each([10, 500, 990])(
    'beams from all directions add up to the isotropic kernel, at ε₁ = %f',
    (scattered) => {
      const least = (2 * leastSeed(1e3, scattered)) / 0.1;
      const mean = integral((versine) => beamKernel(1e3, 0.1, scattered, versine) / 2, least, 2, 0.02);
      expectClose(mean, isotropicKernel(1e3, 0.1, scattered), 1e-6);
    },
  );

  test('synchrotron light adds up to (4/3) σ_T c γ² U_B, and absorption follows from its slope', () => {
    const S = (x) => synchrotronKernel(x).emission;
    expectClose(
      powerScale(1) * criticalFrequency(1, 1) * integral(S, 1e-7, 50, 0.2),
      (SIGMA_T_CM2 * c) / (6 * Math.PI),
      1e-5,
    );
    for (const x of [1e-3, 0.3, 5])
      expectClose(synchrotronKernel(x).absorption, 2 * (S(x) - (S(1.0001 * x) - S(0.9999 * x)) / 2e-4), 1e-6);
  });

  test('bremsstrahlung on a proton costs 4 α r₀² γ (ln 2γ − 1/3), and as much on an electron', () => {
    const gamma = 1e6;
    for (const sigma of [ionCrossSection, electronCrossSection]) {
      const loss =
        integral((e) => e * sigma(gamma, e), 1e-3, gamma / 2, 0.1) +
        integral((left) => (gamma - left) * sigma(gamma, gamma - left), 1, gamma / 2, 0.1);
      expectClose(loss, 4 * 5.79467e-28 * gamma * (Math.log(2 * gamma) - 1 / 3));
    }
  });

  test('pair production starts as (3/8) σ_T β, and ends as (3/8s) σ_T (ln 4s − 1)', () => {
    expect(pairCrossSection(-0.1)).toBe(0);
    expectClose(pairCrossSection(1e-8), (3 / 8) * SIGMA_T_CM2 * 1e-4, 1e-6);
    expectClose(pairCrossSection(1e8), (3 / 8e8) * SIGMA_T_CM2 * (Math.log(4e8) - 1), 1e-6);
  });

  test('a pion makes one electron, and the two papers’ fits to SIBYLL give photons the same energy to 20%', () => {
    expectClose(integral(electronsPerPion, 1e-8, 1, 0.05, [0.573]), 1, 1e-4);
    const byKelner = integral((x) => x * productsPerCollision('photons', x, 10), 1e-6, 1, 0.05);
    const byKafexhiu = integral(
      (E) => E * photonCrossSection(1e4, E, GENERATORS['kafexhiu14-sibyll']),
      1e-2,
      1e4,
      0.05,
    );
    expectClose((1e-27 * byKafexhiu) / 1e4, byKelner * inelasticCrossSection(10 / PROTON_TEV), 0.2);
  });
});

describe('each fast path gives its kernel, for particles of one energy', () => {
  const { standard } = RESOLUTIONS;
  const line = (gamma) =>
    tabulate({ lnDensity: () => 0, from: Math.log(gamma), to: Math.log(gamma) + 1e-7, kinks: [] }, standard, {
      power: 0,
      total: 1,
    });
  const light = planck(3e4, 1);
  const glow = { lnTheta: lnThermalEnergy(3e4), amount: 1 };

  test.each([undefined, 0.3, 2])('inverse Compton, with 1 − cos θ = %s', (versine) => {
    const beams = versine && [{ ...glow, haversine: versine / 2 }];
    const seed = fieldSeed(
      { energy: { from: glow.lnTheta - 4 }, glows: [glow], beams, densityErgPerCm3: 1 },
      standard,
    );
    for (const [gamma, e] of [
      [30, 1e-4],
      [1e3, 5],
      [1e6, 1e3],
      [1e6, 8e5],
    ]) {
      const kernel = (e0) => (versine ? beamKernel(gamma, e0, e, versine) : isotropicKernel(gamma, e0, e));
      const lowest = (leastSeed(gamma, e) * 2) / (versine ?? 2);
      const rate =
        (COMPTON_RATE / gamma ** 2) *
        integral((e0) => (light.n(e0) * kernel(e0)) / e0, lowest, light.high, 0.05);
      expectClose(compton(line(gamma), seed, standard).at(Math.log(e)), ELECTRON_REST_ERG * e * e * rate);
    }
  });

  test.each([1e-5, 0.009, 0.011, 1, 20])('synchrotron light at x = %f', (x) => {
    const [process, nu] = [new Synchrotron([line(1e4)], 2), x * criticalFrequency(1e4, 2)];
    const { emission, absorption } = synchrotronKernel(x);
    process.compute(Math.log(nu) - LN_HZ_PER_ENERGY);
    expectClose(process.emissivity, nu * powerScale(2) * emission);
    expectClose(
      process.absorptionPerCm,
      (powerScale(2) * absorption * c * c) / (1e4 * 8 * Math.PI * ELECTRON_REST_ERG * nu * nu),
    );
  });

  test.each([1e-4, 0.3, 0.7, 50, 990])('bremsstrahlung at ε = %f', (e) => {
    for (const [target, sigma] of [
      ['ions', ionCrossSection],
      ['electrons', electronCrossSection],
    ])
      expectClose(
        bremsstrahlung(line(1e3), target, 1, standard).at(Math.log(e)),
        ELECTRON_REST_ERG * c * e * e * sigma(1e3, e),
      );
  });

  const lnEnergyOf = (teV) => Math.log((teV * TEV_ERG) / ELECTRON_REST_ERG);

  test.each(['photons', 'pionNeutrinos', 'electrons'])('Kelner’s %s', (product) => {
    for (const E of [0.2, 3, 30])
      expectClose(
        kelner(line(100 / PROTON_TEV), product, 1).at(lnEnergyOf(E)),
        (c *
          TEV_ERG *
          E *
          E *
          inelasticCrossSection(100 / PROTON_TEV) *
          productsPerCollision(product, E / 100, 100)) /
          100,
        1e-5,
      );
  });

  test.each(Object.keys(GENERATORS))('%s', (model) => {
    for (const T of [0.7, 3, 10, 30, 1e4])
      for (const E of [0.07, 0.2 * T])
        expectClose(
          kafexhiu(line(1 + T / PROTON), model, 1, standard).at(lnEnergyOf(E / 1e3)),
          1e-30 * c * TEV_ERG * E * E * photonCrossSection(T, E, GENERATORS[model]),
          1e-5,
        );
  });

  test.each([3e4, 2e5, 1e8])('the pair depth of a grey body at ε = %f', (e) => {
    const opacity = (versine) =>
      versine *
      integral(
        (e0) => light.n(e0) * pairCrossSection((e * e0 * versine) / 2 - 1),
        2 / (e * versine),
        light.high,
        0.03,
      );
    expectClose(greyBodyDepth(glow, 1)(Math.log(e)), integral(opacity, 1e-4, 2, 0.1) / 2);
  });
});
