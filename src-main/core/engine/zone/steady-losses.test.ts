import { expect, test } from 'vitest';
import {
  C_CM_PER_S,
  ELECTRON_REST_ERG,
  FINE_STRUCTURE,
  R_E_CM,
  SIGMA_T_CM2,
  TEV_ERG,
} from '#core/base/constants.ts';
import { applyAssignments } from '#core/model/assign.ts';
import { evaluate } from '../index.ts';
import { referenceModel } from '../testing/compare.ts';
import { electrons, integrateOverLog, oneZone, relativeError } from '../testing/models.ts';

const [R, B] = [1e16, 1e-2];
const VOLUME = (4 / 3) * Math.PI * R ** 3;
const zoneOf = (losses, emitter, parameters = {}) =>
  evaluate(
    oneZone(
      {
        losses,
        parameters: { R, B, ...parameters },
        components: { Sync: 'on' },
        emitters: [electrons({ gmin: 1e3, gmax: 1e6, p: 2, L_inj: 1e36, ...emitter })],
      },
      { version: 2 },
    ),
    { details: true },
  );

test.each([1e38, 1e41, 1e45])(
  'with SSC losses, the light of both kinds and the escape add up to L_inj = %d',
  (L_inj) => {
    const { zones, warnings } = zoneOf({ SSC: 'on' }, { L_inj, T_esc: 1e7 });
    const { L_Sync, L_SSC, U_e } = zones[0].energetics;
    expect(relativeError(L_Sync + L_SSC + (U_e * VOLUME) / 1e7, L_inj)).toBeLessThan(3e-3);
    expect(L_SSC / L_Sync).toBeGreaterThan(0.01 * (L_inj / 1e38) ** 0.3);
    expect(warnings.join()).not.toMatch(/SSC would cool/);
  },
);

test('without them, the same zone gives more light than it is given, and says so', () => {
  const { zones, warnings } = zoneOf({}, { L_inj: 1e41, T_esc: 1e7 });
  expect(zones[0].energetics.L_SSC).toBeGreaterThan(1e41);
  expect(warnings.join()).toMatch(/SSC would cool/);
});

test('beneath the injection, bn is the number injected, with b from the field, the gas and T_ad', () => {
  const [gas, T_ad] = [1e6, 1e9];
  const [{ gamma, n }] = zoneOf({ gas: 'on' }, { T_ad }, { NH_pp: gas }).zones[0].details.particles;
  const loss = (g) =>
    (SIGMA_T_CM2 * C_CM_PER_S * (B * g) ** 2) / (6 * Math.PI * ELECTRON_REST_ERG) +
    C_CM_PER_S *
      gas *
      (8 * FINE_STRUCTURE * R_E_CM ** 2 * g * (Math.log(2 * g) - 1 / 3) +
        0.75 * SIGMA_T_CM2 * (73.4 + Math.log(g / gas))) +
    g / T_ad;
  const injected = (1e36 * (1e-3 - 1e-6)) / (VOLUME * ELECTRON_REST_ERG * Math.log(1e3));
  const below = [...gamma.keys()].filter((i) => gamma[i] < 1e3);
  expect(below.length).toBeGreaterThan(50);
  for (const i of below) expect(relativeError(n[i] * loss(gamma[i]), injected)).toBeLessThan(2e-3);
});

test.each([1e22, 1e25, 1e29])('light and diffusion with D_0 = %d add up to the injected power', (D_0) => {
  const [{ energetics, details }] = zoneOf({}, { D_0, delta_D: 1, T_esc: 1e9 }).zones;
  const [{ gamma, n }] = details.particles;
  const leaving = n.map(
    (each, i) => each * gamma[i] ** 2 * (1e-9 + (6 * D_0 * gamma[i] * ELECTRON_REST_ERG) / TEV_ERG / R ** 2),
  );
  const escaped = VOLUME * ELECTRON_REST_ERG * integrateOverLog(gamma, leaving);
  expect(relativeError(energetics.L_Sync + escaped, 1e36)).toBeLessThan(3e-3);
});

const namesOf = (model) =>
  evaluate(model, { nu: [1e9], details: true }).zones[0].details.timeScales.map(({ seconds }) =>
    Object.keys(seconds),
  );

test('the time scales show every loss in use, and mark those that are not', () => {
  const model = referenceModel('evolve-remnant-protons');
  const [ofElectrons, ofProtons] = namesOf(model);
  expect(ofElectrons).toEqual(
    expect.arrayContaining([
      'Synchrotron',
      'Inverse Compton on CMB',
      'Expansion',
      'Bremsstrahlung',
      'Coulomb collisions',
      'SSC (left out)',
      'Diffusion of secondaries of protons',
    ]),
  );
  expect(ofProtons).toEqual([
    'Collisions of protons',
    'Expansion',
    'Diffusion of protons',
    'Age of protons',
    'Light crossing, R/c',
  ]);
  const without = applyAssignments(model, [['z.losses.adiabatic', 'off']]);
  expect(namesOf(without)[1]).toContain('Expansion (left out)');
  expect(evaluate(without).warnings.join()).toMatch(
    /matter to the protons of z\.protons.*Expansion would cool them/,
  );
  expect(evaluate(model).warnings.join()).not.toMatch(/left out would matter/);
});
