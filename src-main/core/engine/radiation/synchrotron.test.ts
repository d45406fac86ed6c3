import { expect, test } from 'vitest';
import { C_CM_PER_S, E_ESU, M_E_G, SIGMA_T_CM2 } from '#core/base/constants.ts';
import { evaluate } from '../index.ts';
import { synchrotronKernel } from '../kernels/synchrotron.ts';
import { electrons, logGrid, oneZone, relativeError, slopeOf } from '../testing/models.ts';
import { MOST_ABSORPTION, PEAK_X } from './synchrotron.ts';

const [R, B] = [1e16, 0.1];
const VOLUME = (4 / 3) * Math.PI * R ** 3;
const zone = (parameters, Sync = 'on') =>
  oneZone({ parameters: { R, B }, emitters: [electrons(parameters)], components: { Sync } });

test('an electron radiates (4/3) σ_T c γ² U_B', () => {
  const { L_Sync } = evaluate(zone({ gmin: 1e4, gmax: 1.000001e4, N: 1 })).zones[0].energetics;
  expect(
    relativeError(L_Sync, (VOLUME * (4 / 3) * SIGMA_T_CM2 * C_CM_PER_S * 1e8 * B * B) / (8 * Math.PI)),
  ).toBeLessThan(2e-3);
});

test('the spectrum of one energy is the closed form of Aharonian, Kelner & Prosekin 2010', () => {
  const critical = (3 * E_ESU * B * 1e8) / (4 * Math.PI * M_E_G * C_CM_PER_S);
  const nu = logGrid(1e-5 * critical, 10 * critical, 3);
  const { Sync } = evaluate(zone({ gmin: 1e4, gmax: 1.000001e4, N: 1 }), { nu, frame: 'src' }).zones[0]
    .components;
  nu.forEach((frequency, i) => {
    const y = Math.cbrt(frequency / critical) ** 2;
    const kernel =
      (1.808 *
        Math.sqrt(y / (1 + 3.4 * y)) *
        (1 + y * (2.21 + 0.347 * y)) *
        Math.exp(-frequency / critical)) /
      (1 + y * (1.353 + 0.217 * y));
    const expected =
      (VOLUME * frequency * Math.sqrt(3) * E_ESU ** 3 * B * kernel) / (M_E_G * C_CM_PER_S ** 2);
    expect(relativeError(Sync[i], expected)).toBeLessThan(3e-3); // that form is good to 0.2%
  });
});

test.each([1.5, 2, 3.2])('a power law of index %f gives F_ν ∝ ν^−(p − 1)/2', (p) => {
  expect(slopeOf(zone({ gmin: 10, gmax: 1e8, p }), 'Sync', 1e12, 1e14)).toBeCloseTo((3 - p) / 2, 2);
});

test('below the lowest electrons F_ν ∝ ν^1/3, and ν² if they absorb', () => {
  expect(slopeOf(zone({ gmin: 1e4 }), 'Sync', 1e6, 1e8)).toBeCloseTo(4 / 3, 3);
  expect(slopeOf(zone({ gmin: 1e4, N: 1e9 }, 'self-abs'), 'Sync', 1e6, 1e8)).toBeCloseTo(3, 3);
});

test('a thick power law gives F_ν ∝ ν^5/2', () => {
  expect(slopeOf(zone({ gmin: 1, N: 1e12, p: 2.5 }, 'self-abs'), 'Sync', 1e8, 1e10)).toBeCloseTo(3.5, 2);
});

test('with no field there is no synchrotron light and no SSC', () => {
  const { sum, zones } = evaluate(oneZone({ parameters: { B: 0 }, emitters: [electrons({})] }));
  expect(Math.max(...sum)).toBe(0);
  expect(zones[0].energetics).toMatchObject({ L_Sync: 0, L_SSC: 0, U_B: 0 });
});

test('the constants of the bound are the peaks of the kernels', () => {
  const xs = Array.from(logGrid(1e-3, 50, 100));
  const emission = Math.max(...xs.map((x) => synchrotronKernel(x).emission));
  const absorption = Math.max(...xs.map((x) => Math.sqrt(x) * synchrotronKernel(x).absorption));
  expect(relativeError(synchrotronKernel(PEAK_X).emission, emission)).toBeLessThan(1e-4);
  expect(absorption).toBeLessThan(MOST_ABSORPTION);
  expect(absorption).toBeGreaterThan(0.9 * MOST_ABSORPTION);
});
