import { describe, expect, test } from 'vitest';
import { C_CM_PER_S as c, E_ESU as e, M_E_G as m, PC_CM } from '#core/base/constants.ts';
import { readModel } from '#core/model/read.ts';
import { evaluate } from '../index.ts';
import { synchrotronKernel } from '../kernels/synchrotron.ts';
import { compareResults, worstError } from '../testing/compare.ts';
import { integral } from '../testing/literal/quadrature.ts';
import {
  CMB,
  componentOf,
  electrons,
  logGrid,
  protons,
  relativeError,
  slopeOf,
  withAccuracy,
} from '../testing/models.ts';
import { lnEscape, lnMeanPath } from './cylinder.ts';

const JET = { R_H: 1e9, R_H_end: 1e17, theta_open: 2, B: 1e4, BulkFactor: 2, theta: 40 };
const PARTICLES = { gmin: 1, gmax: 1e6, p: 2, N: 1e14 };
const modelOf = (zone) =>
  readModel({
    format: 'galsed-model',
    version: 2,
    parameters: { DL_cm: '1 kpc' },
    zones: [{ name: 'z', kind: 'beamed', emitters: [electrons(PARTICLES)], ...zone }],
  });
const cone = (parameters = {}, rest = {}) =>
  modelOf({ geometry: 'cone', parameters: { ...JET, ...parameters }, ...rest });
const dopplerOf = ({ BulkFactor, theta }) =>
  1 / (BulkFactor - Math.sqrt(BulkFactor ** 2 - 1) * Math.cos((theta * Math.PI) / 180));
const nu = logGrid(1e6, 1e28, 10);
const TANGENT = Math.tan((2 * Math.PI) / 180);

test('a cylinder has the limits of its closed forms', () => {
  expect(Math.exp(lnEscape()(-Infinity))).toBeCloseTo(1, 4);
  expect(1e8 * Math.exp(lnEscape()(Math.log(1e8)))).toBeCloseTo(4 / Math.PI, 4);
  expect(Math.exp(lnMeanPath()(-Infinity))).toBeCloseTo(2 / 3, 3);
  expect(1e8 * Math.exp(lnMeanPath()(Math.log(1e8)))).toBeCloseTo(1, 4);
});

describe('Blandford & Königl’s jet', () => {
  /** Γ(x), by its integral. */
  const gammaFunction = (x) => integral((t) => t ** (x - 1) * Math.exp(-t), 1e-30, 60, 0.1);

  /**
   * F_ν of an endless jet with p = 2. At the base j = j₁ν^(−1/2) and α = α₁ν⁻³, and the depth across the jet is
   * τ = (h₁/h)³. Then ∫ (j/α) 2r ⟨1 − e^(−τ)⟩ dh gives Γ(1/6), and the mean over chords gives Γ(23/12)/Γ(29/12).
   */
  function flatFlux(values) {
    const { R_H, B, theta } = values;
    const [delta, sine] = [dopplerOf(values), Math.sin((theta * Math.PI) / 180)];
    const [power, critical] = [
      (Math.sqrt(3) * e ** 3 * B) / (m * c * c),
      (3 * e * B) / (4 * Math.PI * m * c),
    ];
    const moment = (index) => integral((x) => x ** index * synchrotronKernel(x).emission, 1e-9, 50, 0.3) / 2;
    const j = (PARTICLES.N * power * Math.sqrt(critical) * moment(-0.5)) / (4 * Math.PI);
    const alpha = (4 * PARTICLES.N * power * critical * moment(0)) / (8 * Math.PI * m);
    const diameter = 2 * R_H * TANGENT;
    const overChords = (Math.sqrt(Math.PI) * gammaFunction(17 / 12)) / (2 * gammaFunction(23 / 12));
    const overHeights = ((alpha * diameter) / (delta * sine)) ** (5 / 6) * (2 / 5) * gammaFunction(1 / 6);
    return (delta ** 3 * sine * (j / alpha) * diameter * R_H * overChords * overHeights) / (1e3 * PC_CM) ** 2;
  }

  test.each([{}, { BulkFactor: 5, theta: 8 }, { theta: 130, B: 3e3 }])(
    'is flat at the level of the closed form, for %j',
    (values) => {
      const middle = [1e9, 1e10];
      componentOf(
        cone({ ...values, R_H_end: 1e22 }, { emitters: [electrons({ ...PARTICLES, gmax: 1e9 })] }),
        'Sync',
        middle,
      ).forEach((flux, i) =>
        expect(relativeError(flux / middle[i], flatFlux({ ...JET, ...values }))).toBeLessThan(5e-3),
      );
    },
  );

  test('is thick below the turnover of its end, and thin above that of its base', () => {
    const short = cone({ R_H_end: 1e12 });
    expect(slopeOf(short, 'Sync', 1e9, 3e9)).toBeCloseTo(3.5, 1);
    expect(slopeOf(short, 'Sync', 1e15, 1e16)).toBeCloseTo(0.5, 2);
  });
});

describe('a thin cone is the sum of its slices, each a blob with one power of δ less', () => {
  const form = { R_H: 1e11, R_H_end: 3e13, B: 10, m_B: -1.2, m_N: -1.7 };
  const particles = { gmin: 100, gmax: 1e6, p: 2.3, N: 1e3 };
  const star = { T_Star: 3e4, L_Star: 1e38, R_Star: 6e11, d_Star: 2e12, theta_Star: 110 };
  const fieldsAt = (height) => {
    const d_Star = Math.sqrt(2e12 ** 2 + height ** 2 - 1e11 ** 2);
    const cosine =
      (2e12 * Math.cos((110 * Math.PI) / 180) + (height - 1e11) * Math.cos((40 * Math.PI) / 180)) / d_Star;
    return [
      CMB,
      {
        name: 'Star',
        type: 'star',
        parameters: { ...star, d_Star, theta_Star: (Math.acos(cosine) * 180) / Math.PI },
      },
      {
        name: 'Disk',
        type: 'disk',
        parameters: { L_Disk: 1e38, T_Disk: 1e6, R_Disk_in: 1e8, R_Disk_out: 1e11 },
      },
    ];
  };
  const components = { Sync: 'on', Bremss_ep: 'on' };
  const sums = {};
  const [count, span] = [80, Math.log(300)];
  for (let i = 0.5; i < count; i++) {
    const x = Math.exp((span * i) / count);
    const R = 1e11 * x * TANGENT;
    const blob = modelOf({
      parameters: { R, R_H: 1e11 * x, B: 10 * x ** -1.2, BulkFactor: 2, theta: 40 },
      emitters: [electrons({ ...particles, N: 1e3 * x ** -1.7 })],
      fields: fieldsAt(1e11 * x),
      components,
    });
    const share = (Math.PI * R * R * 1e11 * x * span) / count / ((4 / 3) * Math.PI * R ** 3) / dopplerOf(JET);
    for (const [name, values] of Object.entries(evaluate(blob, { nu }).zones[0].components))
      // A photon's mean path is 4r/3 in a cylinder, and 3R/4 in a sphere.
      sums[name] = values.map(
        (value, k) => (sums[name]?.[k] ?? 0) + share * value * (name === 'SSC' ? 16 / 9 : 1),
      );
  }
  const whole = cone(form, { emitters: [electrons(particles)], fields: fieldsAt(1e11), components });

  test.each(Object.keys(sums))('%s', (name) => {
    expect(worstError(nu, componentOf(whole, name, nu), sums[name]).used).toBeLessThan(0.5);
  });
});

test.each([
  {},
  { m_B: -2, m_N: -2.5 },
  { m_B: -0.5, m_N: -1, R_H_end: 1e13 },
  { m_B: 0, m_N: 0, R_H_end: 1e11 },
  { m_B: 1, m_N: -5, R_H_end: 1e12 },
  { R_H_end: 1.01e9 },
])('a cone with %j has converged in its slices', (values) => {
  const model = cone(values, {
    emitters: [electrons({ ...PARTICLES, gmin: 5, gamma_cut: 3e3 }, 'plc'), protons({ N: 1e10 })],
    fields: [
      { name: 'Star', type: 'star', parameters: { d_Star: 3e12, R_Star: 1e12 } },
      { name: 'Disk', type: 'disk', parameters: { R_Disk_in: 1e7, R_Disk_out: 1e10 } },
      { name: 'BLR', type: 'blr', parameters: { R_BLR: 5e10 } },
    ],
  });
  const [worst] = compareResults(evaluate(model, { nu }), evaluate(withAccuracy(model, 'high'), { nu }));
  expect(worst).toMatchObject({ used: expect.toSatisfy((used) => used < 1) });
});

test('the report does not depend on where a thin cone is seen from, and has the energy of its whole field', () => {
  const [near, far] = [10, 120].map(
    (theta) => evaluate(cone({ theta }, { components: { Sync: 'on' } })).zones[0].energetics,
  );
  expect(relativeError(near.L_Sync_rf, far.L_Sync_rf)).toBeLessThan(1e-9);
  expect(relativeError(near.W_B, ((2 * 1e8) / 8) * (1e9 * TANGENT) ** 2 * (1e17 - 1e9))).toBeLessThan(1e-9);
});
