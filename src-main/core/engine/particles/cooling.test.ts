import { expect, test } from 'vitest';
import { C_CM_PER_S, ELECTRON_REST_ERG, SIGMA_T_CM2 } from '#core/base/constants.ts';
import { evaluate } from '../index.ts';
import { referenceModel, referenceResult, worstError } from '../testing/compare.ts';
import { electrons, logGrid, oneZone, relativeError } from '../testing/models.ts';

const [R, B, L_inj] = [1e18, 1e-3, 1e36];
const VOLUME = (4 / 3) * Math.PI * R ** 3;
/** b = BRAKE γ². */
const BRAKE = (SIGMA_T_CM2 * C_CM_PER_S * B * B) / (6 * Math.PI * ELECTRON_REST_ERG);
const injected = (times, { field = B, fields = [] } = {}) =>
  oneZone({
    parameters: { R, B: field },
    emitters: [electrons({ gmin: 1e4, gmax: 1e8, p: 2, L_inj, ...times })],
    fields,
    components: { Sync: 'on' },
  });
const Q0 = L_inj / (VOLUME * ELECTRON_REST_ERG * Math.log(1e4));

test.each([1e2, 1e8, 1e10, 1e13, Infinity])("after %d s the spectrum is Kardashev's", (age) => {
  const [{ gamma, n }] = evaluate(injected({ age }), { details: true }).zones[0].details.particles;
  const expected = gamma.map(
    (g) => (Q0 * (1 / Math.max(g, 1e4) - Math.max(1e-8, 1 / g - BRAKE * age))) / (BRAKE * g * g),
  );
  const peak = Math.max(...expected.map((value, i) => value * gamma[i] ** 2));
  const bright = [...gamma.keys()].filter((i) => expected[i] * gamma[i] ** 2 > 0.01 * peak);
  expect(bright.length).toBeGreaterThan(30);
  for (const i of bright) expect(relativeError(n[i], expected[i])).toBeLessThan(3e-3);
});

test.each([1e-3, 1e5, 1e9, 1e12])(
  'radiated plus escaping power is the injected power, for T_esc = %d s',
  (T_esc) => {
    const fields = [{ name: 'Hot', type: 'greybody', parameters: { T: 5000, U: 4e-7 } }]; // deep in the Klein–Nishina limit
    const { L_Sync, L_EC_Hot, U_e } = evaluate(injected({ T_esc }, { fields })).zones[0].energetics;
    expect(relativeError(L_Sync + L_EC_Hot + (U_e * VOLUME) / T_esc, L_inj)).toBeLessThan(3e-3);
  },
);

test.each(['core-hadronic-unbeamed', 'core-hadronic-beamed'])(
  'the secondaries of %s radiate or carry out what is injected',
  (name) => {
    const { L_Sync, L_Sync_rf, U_e } = evaluate(referenceModel(name)).zones[0].energetics;
    const { L_secondaries } = referenceResult(name).zones[0].energetics;
    expect(
      relativeError((L_Sync ?? L_Sync_rf) + (U_e * VOLUME * C_CM_PER_S) / R, L_secondaries),
    ).toBeLessThan(3e-3);
  },
);

test('with no loss, the electrons hold what was injected and has not escaped', () => {
  const { U_e } = evaluate(injected({ age: 1e10, T_esc: 2e10 }, { field: 0 })).zones[0].energetics;
  expect(relativeError(U_e * VOLUME, L_inj * 2e10 * (1 - Math.exp(-0.5)))).toBeLessThan(1e-6);
});

test('with no loss, no escape and no age there is no steady state', () => {
  expect(() => evaluate(injected({}, { field: 0 }))).toThrow(/^z\.e\.T_esc: .*no steady state/);
});

test('a tabulated power law is the built-in one, with its own density unless given another', () => {
  const nu = logGrid(1e8, 1e28, 10);
  const table = [...logGrid(10, 1e6, 30)].map((gamma) => [gamma, 1.5e3 * gamma ** -2.5]);
  const own = evaluate(oneZone({ emitters: [{ ...electrons({}, 'table'), table }] }), { nu });
  const builtIn = evaluate(
    oneZone({ emitters: [electrons({ gmin: 10, gmax: 1e6, p: 2.5, N: 1e3 * 10 ** -1.5 })] }),
    { nu },
  );
  expect(worstError(nu, own.sum, builtIn.sum).used).toBeLessThan(0.01);
});
