import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ELECTRON_REST_ERG, EV_ERG, H_ERG_S, K_B_ERG_PER_K, PC_CM } from '#core/base/constants.ts';
import { LN_HZ_PER_ENERGY } from '../photons/planck.ts';
import { integral } from '../testing/literal/quadrature.ts';
import { relativeError } from '../testing/models.ts';
import { foregroundDepth } from './depth.ts';
import { otherLight } from './other-light.ts';

const keV = (energy) => Math.log((energy * 1e3 * EV_ERG) / ELECTRON_REST_ERG);
const hertz = (nu) => Math.log(nu) - LN_HZ_PER_ENERGY;
const micron = (wavelength) => hertz(2.99792458e14 / wavelength);
const expectClose = (actual, expected, tolerance = 1e-9) =>
  expect(relativeError(actual, expected)).toBeLessThan(tolerance);

describe('dust', () => {
  // A_λ/A_V, computed with the dust_extinction package
  const [heading, ...rows] = readFileSync(new URL('fixtures/dust-check.csv', import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(','));

  test.each(heading.slice(1))('%s is within 0.5%% of dust_extinction', (name) => {
    const [dust, R_V] = name.toLowerCase().split('_rv');
    const depth = foregroundDepth({ dust }, { E_BV: 0.7, R_V: Number(R_V) });
    for (const row of rows)
      expectClose(
        -2.5 * Math.log10(Math.exp(-depth(micron(row[0])))),
        0.7 * R_V * row[heading.indexOf(name)],
        5e-3,
      );
  });

  test.each(['f99', 'ccm89'])('%s fades toward the radio, and leaves X-rays to the gas', (dust) => {
    const depth = foregroundDepth({ dust }, { E_BV: 1 });
    expect(depth(hertz(1e10))).toBeLessThan(1e-4);
    expect(depth(micron(0.092))).toBeGreaterThan(depth(micron(0.1)));
    expect(depth(keV(0.014))).toBe(0);
  });
});

describe('gas', () => {
  test('each model has its own cross-section at 1 keV', () => {
    expectClose(foregroundDepth({}, { N_H: 1e22 })(keV(1)), 1.73832);
    expectClose(foregroundDepth({ photoelectric: 'wabs' }, { N_H: 1e22 })(keV(1)), 2.422);
  });

  test.each([
    ['tbabs', 0.1, 20],
    ['wabs', 0.03, 10],
  ])('%s goes on as a power law beyond its ends, down to 13.6 eV', (photoelectric, low, high) => {
    const depth = foregroundDepth({ photoelectric }, { N_H: 1e22 });
    const slope = (a, b) => Math.log(depth(keV(b)) / depth(keV(a))) / Math.log(b / a);
    expectClose(slope(0.0137, low), slope(low, 1.0001 * low), 1e-3);
    expectClose(slope(high, 1e6), slope(0.9999 * high, high), 1e-3);
    expect(depth(keV(0.0135))).toBe(0);
  });

  test('ionised gas agrees with the power law of Mezger & Henderson 1967', () => {
    for (const [nu9, T_e] of [
      [0.3, 8e3],
      [1, 1e4],
      [5, 7e3],
    ])
      expectClose(
        foregroundDepth({}, { EM: 1e6 * PC_CM, T_e })(hertz(1e9 * nu9)),
        0.08235e6 * T_e ** -1.35 * nu9 ** -2.1,
        0.03,
      );
  });

  test('no foreground has no depth, and an absurd one a finite depth', () => {
    const absurd = foregroundDepth({}, { N_H: 1e300, E_BV: 100, EM: 1e300, T_e: 1e-300 });
    for (let x = -300; x < 300; x += 7) {
      expect(foregroundDepth({}, {})(x)).toBe(0);
      expect(absurd(x) >= 0 && absurd(x) < Infinity).toBe(true);
    }
  });
});

describe('other light', () => {
  const distanceCm = 1 / Math.sqrt(4 * Math.PI);
  const light = (type, values, table) => otherLight(type, values, table, distanceCm);
  const total = (flux) => integral((nu) => flux(hertz(nu)) / nu, 1e6, 1e26, 0.3);
  const pivot = { F_0: 3e-11, E_0: 1e3 * EV_ERG, index: 1.5, E_min: 10 * EV_ERG };

  test('a power law and a log-parabola follow their formulas', () => {
    const powerLaw = light('powerlaw', { ...pivot, E_cut: 25e3 * EV_ERG, beta: 0.5 });
    expectClose(powerLaw(keV(100)), 3e-10 * Math.exp(-2));
    expect(powerLaw(keV(0.009))).toBe(0);
    expectClose(light('powerlaw', { ...pivot, E_min: 0, E_cut: Infinity, beta: 1 })(keV(1e-4)), 3e-13);
    expectClose(light('logparabola', { ...pivot, curvature: 0.2 })(keV(Math.E ** 2)), 3e-11 * Math.exp(0.2));
  });

  test('a black body has its luminosity', () => {
    expectClose(total(light('blackbody', { T: 3e4, L: 1e36 })), 1e36, 1e-5);
  });

  test('very hot gas has the power of Born’s approximation, whose mean Gaunt factor is 2√3/π', () => {
    expectClose(
      total(light('bremsstrahlung', { T: 1e13, EM: 1 })),
      (1.4256e-27 * Math.sqrt(1e13) * 2 * Math.sqrt(3)) / Math.PI,
      3e-3,
    );
  });

  test.each([1e4, 1e5, 1e6, 1e7, 1e8])('gas at %f K has a mean Gaunt factor from 1.1 to 1.5', (T) => {
    const mean = total(light('bremsstrahlung', { T, EM: 1 })) / (1.4256e-27 * Math.sqrt(T));
    expect(mean).toBeGreaterThan(1.1);
    expect(mean).toBeLessThan(1.5);
  });

  test('warm gas emits in the radio as it absorbs, by Kirchhoff’s law', () => {
    const [nu, T] = [1e9, 1e4];
    const planck =
      (2 * H_ERG_S * nu ** 3) / 2.99792458e10 ** 2 / Math.expm1((H_ERG_S * nu) / (K_B_ERG_PER_K * T));
    expectClose(
      light('bremsstrahlung', { T, EM: 1 })(hertz(nu)),
      4 * Math.PI * nu * planck * foregroundDepth({}, { EM: 1, T_e: T })(hertz(nu)),
      1e-3,
    );
  });

  test('a table is joined by power laws, holds its end rows, and is zero outside', () => {
    const flux = light('table', { scale: 2 }, [
      [1e10, 1e-12],
      [1e12, 1e-10],
    ]);
    [
      [1e10, 2e-12],
      [1e11, 2e-11],
      [1e12, 2e-10],
    ].forEach(([nu, value]) => expectClose(flux(hertz(nu)), value));
    expect([9e9, 1.1e12].map((nu) => flux(hertz(nu)))).toEqual([0, 0]);
  });
});
