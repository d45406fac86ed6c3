import { describe, expect, test } from 'vitest';
import { AU_CM, M_P_G, PC_CM, SUN_MASS_G, YEAR_S } from '#core/base/constants.ts';
import { applyAssignments } from './assign.ts';
import { withValues } from './edit.ts';
import { conjunctionsOf, eccentricAnomaly, semiMajorAxis } from './laws/orbit.ts';
import { listMeasured, listOutputs, listParameters } from './parameters.ts';
import { parseModel, readModel } from './read.ts';
import { compileModel, resolveModel } from './resolve.ts';
import { followsClock, stateAt, zoneAt } from './state.ts';
import { serializeModel } from './write.ts';

const modelOf = (zone, rest = {}) =>
  readModel({ format: 'galsed-model', version: 2, zones: [{ name: 'z', ...zone }], ...rest });
const zoneOf = (zone, rest) => resolveModel(modelOf(zone, rest)).zones[0];
const near = (actual, expected, tolerance = 1e-6) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);

const CRAB = {
  age: '960 yr',
  P_spin: '33.4 ms',
  P_dot: 4.21e-13,
  n_brake: 2.51,
  M_ej: '8 Msun',
  eta_B: 0.03,
};
const crab = { evolution: 'pulsar', parameters: CRAB };

describe('a pulsar', () => {
  const zone = zoneOf(crab);
  const { L_0, tau_0, P_0, L_sd, M_ej } = zone.values;
  const v0 = Math.sqrt(1e52 / 3 / M_ej);

  test("gives today's power, and the radius and field of the reference", () => {
    near(L_sd, (4 * Math.PI ** 2 * 1e45 * 4.21e-13) / 0.0334 ** 3);
    near(zone.values.R, 6.515826e18);
    near(zone.values.B, 8.625766e-5, 2e-6);
  });

  test('has given up the energy by which its spin has slowed', () =>
    near(
      2 * Math.PI ** 2 * 1e45 * (P_0 ** -2 - 0.0334 ** -2),
      (L_0 * tau_0 * 1.51 * (1 - (1 + (960 * YEAR_S) / tau_0) ** (-2 / 1.51))) / 2,
    ));

  test.for([1e-12, 1e-6])('follows the early power laws at %d of the spin-down time', (x) => {
    const { R, E_neb, v_exp, t } = zoneAt(zone, x * tau_0).values;
    near(R, ((125 * L_0 * v0 ** 3) / (99 * M_ej)) ** 0.2 * t ** 1.2, 1e-5);
    near(E_neb, (5 / 11) * L_0 * t, 1e-5);
    near(v_exp, (1.2 * R) / t, 1e-5);
  });

  test.for([0.03, 1, 50])("obeys the shell's equations at %d spin-down times", (x) => {
    const [before, now, after] = [0.99, 1, 1.01].map((factor) => zoneAt(zone, factor * x * tau_0).values);
    const rate = (name) => (after[name] - before[name]) / (after.t - before.t);
    const { R, v_exp: v, E_neb: E, t } = now;
    near(rate('R'), v, 1e-4);
    near(rate('E_neb') + (E * v) / R, now.L_sd, 1e-2);
    near(rate('v_exp') + (3 * (v - R / t) ** 2) / R, E / (R * M_ej * (R / (v0 * t)) ** 3), 1e-2);
  });

  test('refuses an impossible age, and gives the greatest', () =>
    expect(() => modelOf({ ...crab, parameters: { ...CRAB, age: '2 kyr' } })).toThrow(
      /^z\.age: 2000 yr is impossible .* 1664\.9 yr$/,
    ));
});

test('a remnant goes from free expansion to the Sedov solution', () => {
  const zone = zoneOf({ evolution: 'remnant', parameters: { M_ej: '3 Msun', n_ISM: 1 } });
  const [early, late] = [1e-3, 1e6].map((years) => zoneAt(zone, years * YEAR_S).values);
  near(early.v_exp, 2.01 * Math.sqrt(1e51 / (3 * SUN_MASS_G)));
  near(late.R, ((2.026 * 1e51 * late.t ** 2) / (1.4 * M_P_G)) ** 0.2, 2e-3);
  near(late.v_exp, (0.4 * late.R) / late.t, 3e-3);
  near(late.L_shock, 2 * Math.PI * late.R ** 2 * 1.4 * M_P_G * late.v_exp ** 3);
});

describe('the clock', () => {
  const given = {
    evolution: 'given',
    parameters: { age: '1 kyr', R: { link: '2 pc * x^0.4' }, B: { link: '1e-4 * (2 - x)' } },
    emitters: [{ parameters: { L_inj: 1e36 } }],
  };
  const rest = { variables: { x: { link: 'z.t / z.age' } } };

  test('runs through other links, and gives the speed of a given radius', () => {
    const zone = zoneOf(given, rest);
    const { R, v_exp, t, age } = zoneAt(zone, 250 * YEAR_S).values;
    near(R, 2 * PC_CM * 0.25 ** 0.4);
    near(v_exp, (0.4 * R) / t);
    expect([zone.values.R, age]).toEqual([2 * PC_CM, 1000 * YEAR_S]);
    expect(['z.B', 'z.NH_pp', 'z.electrons'].map((address) => followsClock(zone, address))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('names the parameter and the time at which a link leaves its bounds', () => {
    expect(() => zoneAt(zoneOf(given, rest), 3000 * YEAR_S)).toThrow(
      /^z\.B: at the time 3000 yr, .* negative/,
    );
    expect(() => stateAt(modelOf(given, rest), { at: 3000 * YEAR_S })).toThrow(
      /^z\.B: at the age 3000 yr, .* negative/,
    );
  });

  test("cannot move a law's input, and is absent from a steady zone", () => {
    expect(() => modelOf({ evolution: 'remnant', parameters: { n_ISM: { link: '1e10 / z.t' } } })).toThrow(
      /^z\.n_ISM: is a constant of the law/,
    );
    expect(() => modelOf({ parameters: { B: { link: 'z.t' } } })).toThrow(/"z\.t", which is not a parameter/);
  });

  test('at another age, the source keeps its birth, and every other age moves by as much', () => {
    const emitters = (age) => [{ name: 'e', parameters: { L_inj: 1e36, age } }];
    const zones = [
      { name: 'z', ...crab },
      { name: 'typed', emitters: emitters('500 yr') },
      { name: 'linked', emitters: emitters({ link: 'z.t' }) },
    ];
    const today = resolveModel(modelOf({}, { zones }));
    const later = stateAt(stateAt(today, { at: 5000 * YEAR_S }), { at: 2000 * YEAR_S });
    expect(later.zones[0].values).toEqual(zoneAt(today.zones[0], 2000 * YEAR_S).values);
    expect(later.zones[0].values.L_0).toBe(today.zones[0].values.L_0);
    near(later.zones[1].emitters[0].values.age, 1540 * YEAR_S);
    near(later.zones[2].emitters[0].values.age, 2000 * YEAR_S);
    expect(() => stateAt(today, { at: 100 * YEAR_S })).toThrow(
      /^typed\.e\.age: at the age 100 yr, it has not begun/,
    );
    expect(() => stateAt(modelOf({}), { at: 1 })).toThrow(/has no age/);
  });
});

test('nothing can set an output, but a measurement can bear on one', () => {
  const model = modelOf(crab);
  for (const set of [
    () => withValues(model, { 'z.R': 1 }),
    () => applyAssignments(model, [['z.L_sd', 1]]),
    () => applyAssignments(model, [['z.B', 1]]),
    () => compileModel(model, ['z.v_exp']),
  ])
    expect(set).toThrow(/is an output/);
  const resolved = resolveModel(
    parseModel(serializeModel(applyAssignments(model, [['z.R.measured', '2 pc:0.1 pc']]))),
  );
  const [{ index, mean, sigma }] = listMeasured(resolved);
  expect([resolved.numbers[index], mean, sigma]).toEqual([
    resolved.zones[0].values.R,
    2 * PC_CM,
    0.1 * PC_CM,
  ]);
});

test('a change of law keeps what the old one computed', () => {
  const given = applyAssignments(modelOf(crab), [['z.evolution', 'given']]);
  const values = Object.fromEntries(listParameters(given).map(({ name, value }) => [name, value]));
  expect(values).toMatchObject({ R: zoneOf(crab).values.R, age: 960 * YEAR_S });
  expect(values).not.toHaveProperty('P_spin');
});

describe('an orbit', () => {
  const parameters = { P_orb: '3.90603 d', a: '0.145 au', e: 0.35, omega: 225.8, incl: 60 };
  const model = modelOf({ parameters: { R_H: '0.145 au' } }, { orbit: { parameters } });
  const outputsAt = (phase) =>
    Object.fromEntries(listOutputs(stateAt(model, { phase })).map((row) => [row.address, row.value]));

  test('puts LS 5039 behind its star at phase 0.058, and in front at 0.717', () => {
    const { superior, inferior } = conjunctionsOf(resolveModel(model).orbit);
    // The published 0.716 is within what the rounding of e allows.
    expect([superior.toFixed(3), inferior.toFixed(3)]).toEqual(['0.058', '0.717']);
    near(outputsAt(superior)['orbit.theta'], 150);
    near(outputsAt(inferior)['orbit.theta'], 30);
    near(outputsAt(0.5)['orbit.separation'], 1.35 * 0.145 * AU_CM);
    expect(stateAt(model, { phase: 0.3 }).numbers).toEqual(
      resolveModel(withValues(model, { 'orbit.phase': 0.3 })).numbers,
    );
  });

  test('places a zone in the jet and in the counter-jet', () => {
    const { superior } = conjunctionsOf(resolveModel(model).orbit);
    const outputs = outputsAt(superior);
    const rise = (Math.atan((0.145 * AU_CM) / outputs['orbit.separation']) * 180) / Math.PI;
    near(outputs['z.jet_theta'], 150 - rise);
    near(outputs['z.counterjet_theta'], 360 - (150 + rise));
    near(outputs['z.jet_separation'], Math.hypot(outputs['orbit.separation'], 0.145 * AU_CM));
  });

  test("solves Kepler's equation and his third law", () => {
    for (const e of [0, 0.5, 0.95, 0.999])
      for (const turns of [-1.3, 1e-9, 1e-4, 0.25, 0.5, 0.999, 7.6]) {
        const anomaly = eccentricAnomaly(turns, e);
        near(anomaly - e * Math.sin(anomaly), 2 * Math.PI * turns, 1e-9);
      }
    near(semiMajorAxis(YEAR_S, SUN_MASS_G), AU_CM, 1e-4);
  });
});

test.for([
  [
    { parameters: { age: 1 } },
    /^z\.age: is for a zone whose "evolution" is "given" or "pulsar" or "remnant"/,
  ],
  [
    { ...crab, emitters: [{ parameters: { L_inj: 1, age: 1 } }] },
    /^z\.electrons\.age: is the zone's own age/,
  ],
  [
    { emitters: [{ type: 'protons', parameters: { L_inj: 1 } }] },
    /^z\.protons\.L_inj: is for electrons, and for/,
  ],
  [{ emitters: [{ type: 'protons', parameters: { r_source: 1 } }] }, /^z\.protons\.r_source: .* given by W/],
  [
    { emitters: [{ type: 'protons', parameters: { r_source: 1, W: 1, age: 1 } }] },
    /^z\.protons\.D_0: must be above 0/,
  ],
  [{ emitters: [{ parameters: { D_0: 1 } }] }, /^z\.electrons\.D_0: is for electrons given by L_inj/],
  [{ losses: { gass: 'on' } }, /^z\.losses\.gass: .*did you mean "gas"/],
  [{ geometry: 'cone' }, /^z\.geometry: a cone is a steady jet/],
  [{ fields: [{ type: 'star', parameters: { R_Star: '2 au' } }] }, /^z\.Star\.R_Star: 2 au must be below/],
  [{ fields: [{ type: 'galaxy', parameters: { l: 1, Dec: 2 } }] }, /^z\.Galaxy\.l: give either/],
])('what does not apply is refused with its cause: %#', ([zone, message]) =>
  expect(() => modelOf(zone)).toThrow(message),
);
