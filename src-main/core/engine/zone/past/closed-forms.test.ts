import { expect, test } from 'vitest';
import {
  C_CM_PER_S,
  ELECTRON_REST_ERG,
  PC_CM,
  PROTON_REST_ERG,
  SIGMA_T_CM2,
  TEV_ERG,
} from '#core/base/constants.ts';
import { withValues } from '#core/model/edit.ts';
import { evaluate } from '../../index.ts';
import { compareResults, referenceModel } from '../../testing/compare.ts';
import { evolving, link } from '../../testing/evolving-models.ts';
import {
  CMB,
  electrons,
  logGrid,
  oneZone,
  protons,
  relativeError,
  withAccuracy,
} from '../../testing/models.ts';

const [R, B, L_inj, age] = [1e18, 1e-3, 1e36, 1e10];
const VOLUME = (4 / 3) * Math.PI * R ** 3;
/** b = BRAKE γ², in a field B. */
const BRAKE = (SIGMA_T_CM2 * C_CM_PER_S * B * B) / (6 * Math.PI * ELECTRON_REST_ERG);
const Q0 = L_inj / (VOLUME * ELECTRON_REST_ERG * Math.log(1e4));
const given = (zone, emitter = {}, rest = {}) =>
  evolving('given', {
    losses: { gas: 'off' },
    parameters: { age, R, B: 0, ...zone },
    emitters: [electrons({ gmin: 1e4, gmax: 1e8, p: 2, L_inj, ...emitter })],
    ...rest,
  });
const particlesOf = (model, options = {}) =>
  evaluate(model, { nu: [1e9], details: true, ...options }).zones[0].details.particles;

/**
 * Each point of n meets the engine's tolerance, and a tenth of that at the high setting: wherever γ²n is above a
 * hundredth of its peak, and not at a jump of `form` itself.
 */
function expectSpectrum(model, form) {
  expectWithin(particlesOf(model)[0], form, 0.01);
  expectWithin(particlesOf(withAccuracy(model, 'high'))[0], form, 1e-3);
}

function expectWithin({ gamma, n }, form, tolerance) {
  const peak = Math.max(...gamma.map((g) => form(g) * g * g));
  const bright = [...gamma.keys()].filter(
    (i) =>
      form(gamma[i]) * gamma[i] ** 2 > 0.01 * peak &&
      relativeError(form(0.9999 * gamma[i]), form(1.0001 * gamma[i])) < 0.01,
  );
  expect(bright.length).toBeGreaterThan(20);
  expect(Math.max(...bright.map((i) => relativeError(n[i], form(gamma[i]))))).toBeLessThan(tolerance);
}

/** Electrons that were injected between `since` and `until` seconds ago. */
const kardashev =
  (since, until = 0) =>
  (g) =>
    (Q0 * Math.max(0, Math.min(1e-4, 1 / g - BRAKE * until) - Math.max(1e-8, 1 / g - BRAKE * since))) /
    (BRAKE * g * g);

// At the last age, the highest energies cool a million times faster.
test.each([1e2, 1e8, 1e10, 1e13])(
  "in a constant field, the spectrum after %d s is Kardashev's",
  (seconds) => {
    expectSpectrum(given({ age: seconds, B }), kardashev(seconds));
  },
);

test('injection that has stopped leaves an edge at 1/bt, with nothing above it', () => {
  const model = given({ B }, { L_inj: link(`${L_inj} * max(0, min(1, ${0.9 * age} - z.t))`) });
  const [found] = particlesOf(model);
  expectSpectrum(model, kardashev(age, 0.1 * age));
  expect(relativeError(found.gamma.at(-1), 1 / (1e-8 + 0.1 * age * BRAKE))).toBeLessThan(1e-3);
});

test('a flare of a millionth of the age is found, and its electrons pile up beneath their edge', () => {
  const [width, ago] = [1e-6 * age, 0.37 * age];
  const flare = link(`${L_inj} * exp(-((z.t - ${age - ago}) / ${width})^2)`);
  const [{ N, W }] = particlesOf(given({ B }, { L_inj: flare, p: 1 }));
  // With p = 1, Q = q/γ, and an electron ends at γ/(1 + btγ).
  const [q, reach] = [(L_inj * width * Math.sqrt(Math.PI)) / (1e8 - 1e4), BRAKE * ago];
  expect(relativeError(N * VOLUME * ELECTRON_REST_ERG, q * Math.log(1e4))).toBeLessThan(5e-3);
  expect(relativeError(W, (q / reach) * Math.log((1 + 1e8 * reach) / (1 + 1e4 * reach)))).toBeLessThan(5e-3);
});

test.each([1.5, 2.5])(
  'with R ∝ t^1.2 alone, N = Qt/[1 + 1.2(p − 1)] for p = %d, and the edges stay sharp',
  (p) => {
    const model = given({ R: link(`${R} * (z.t / ${age})^1.2`) }, { p });
    const [found] = particlesOf(model);
    const Q = (L_inj * (2 - p)) / (VOLUME * ELECTRON_REST_ERG * (1e8 ** (2 - p) - 1e4 ** (2 - p)));
    const power = 1 / 1.2 + p - 1;
    const form = (g) =>
      (Q * age * g ** -p * (Math.min(1, g / 1e4) ** power - (g / 1e8) ** power)) / (1.2 * power);
    expectSpectrum(model, form);
    expect(relativeError(found.gamma.at(-1), 1e8)).toBeLessThan(1e-9);
  },
);

test.each([
  ['at once', `abs(z.t - ${age / 2}) / (z.t - ${age / 2})`],
  ['in a hundredth of the age', `max(-1, min(1, (z.t - ${0.6 * age}) / ${age / 200}))`],
])('a zone that is crushed threefold %s triples the energy of each particle', (_, side) => {
  const stopped = link(`${L_inj} * max(0, min(1, ${0.4 * age} - z.t))`);
  const model = given({ R: link(`${R} * 3^(0.5 - 0.5 * ${side})`) }, { L_inj: stopped });
  const [found] = particlesOf(model);
  expectSpectrum(model, (g) => (g > 3e4 && g < 3e8 ? (3 * Q0 * 0.4 * age) / (g * g) : 0));
  expect(relativeError(found.W, 3 * L_inj * 0.4 * age)).toBeLessThan(2e-3);
});

test('an edge that rises with the clock leaves each energy only its own part of the age', () => {
  const model = given({}, { p: 0, gmin: 1, gmax: link(`1e6 * z.t / ${age}`) });
  // Q = 2L/(mc² gmax²), from the time at which gmax passed γ
  expectSpectrum(model, (g) =>
    g > 100 ? ((2 * L_inj * age) / (VOLUME * ELECTRON_REST_ERG * 1e12)) * (1e6 / g - 1) : 0,
  );
});

test.each([1e-6, 0.3])(
  'particles that escape in %d of the age, or by diffusion, stay for T(1 − e^(−t/T))',
  (share) => {
    const [D_0, delta_D] = [1e27, 0.5];
    const stay = (g) =>
      1 / (1 / (share * age) + (6 * D_0 * ((g * ELECTRON_REST_ERG) / TEV_ERG) ** delta_D) / R ** 2);
    const form = (g) => ((Q0 * stay(g)) / (g * g)) * -Math.expm1(-age / stay(g));
    const times = { T_esc: share * age, D_0, delta_D };
    expectSpectrum(given({}, times), form);
    const steady = {
      parameters: { R, B: 0 },
      emitters: [electrons({ gmin: 1e4, gmax: 1e8, p: 2, L_inj, age, ...times })],
    };
    expectSpectrum(oneZone(steady, { version: 2 }), form);
  },
);

test.each([
  ['fields and gas', { gas: 'on' }, {}],
  ['diffusion', { gas: 'on' }, { D_0: 1e27, delta_D: 1, T_esc: 3e10 }],
  ['SSC that outshines the field', { gas: 'off', SSC: 'on' }, { L_inj: 1e43, gmin: 100, gmax: 1e6 }],
])('constant conditions give the steady result, with %s', (_, losses, emitter) => {
  const zone = (own, time) => ({
    losses,
    parameters: { R, B, NH_pp: 1e4, ...own },
    components: { Bremss_ep: 'on' },
    emitters: [electrons({ gmin: 10, gmax: 1e8, p: 2.2, L_inj, T_esc: 1e9, ...emitter, ...time })],
    fields: [CMB, { name: 'Hot', type: 'greybody', parameters: { T: 5000, U: 4e-7 } }],
  });
  const nu = logGrid(1e6, 1e29, 5);
  const steady = evaluate(oneZone(zone({}, { age: 3e10 }), { version: 2 }), { nu });
  expect(
    compareResults(evaluate(evolving('given', zone({ age: 3e10 }, {})), { nu }), steady)[0].used,
  ).toBeLessThan(0.5);
});

test('protons that never change make the secondaries of a steady zone', () => {
  const zone = (own, time) => ({
    losses: { gas: 'on' },
    parameters: { R, B, NH_pp: 1e3, ...own },
    emitters: [protons({ gmin: 2, gmax: 1e6, p: 2.1, W: 1e49, T_esc: 1e11, ...time })],
    fields: [CMB],
  });
  const nu = logGrid(1e6, 1e29, 5);
  const steady = evaluate(oneZone(zone({}, { age }), { version: 2 }), { nu });
  expect(compareResults(evaluate(evolving('given', zone({ age }, {})), { nu }), steady)[0].used).toBeLessThan(
    0.5,
  );
});

const [r_source, D_0] = [30 * PC_CM, 1e28];
const diffusion = (g) => D_0 * Math.sqrt((g * PROTON_REST_ERG) / TEV_ERG);
const cloud = (scale) => [protons({ gmin: 10, gmax: 1e5, p: 2, r_source, D_0, delta_D: 0.5, ...scale })];
const steadyCloud = (scale) => oneZone({ parameters: { R, B }, emitters: cloud(scale) }, { version: 2 });
const evolvingCloud = (scale) =>
  evolving('given', { parameters: { R, B, age: 1e11 }, emitters: cloud(scale) });
const perErg = (g) => 1 / (PROTON_REST_ERG * Math.log(1e4) * g * g);
const green = (spread) => (4 * Math.PI * spread) ** -1.5 * Math.exp(-(r_source ** 2) / (4 * spread));
/** ∫ power(t) G(age − t) dt, by the midpoint rule in ln(age − t). */
const convolved = (power) => (g) =>
  Array.from({ length: 1500 }, (_, i) => 1e11 * Math.exp(-(i + 0.5) / 150)).reduce(
    (sum, ago) => sum + (perErg(g) * power(1e11 - ago) * green(diffusion(g) * ago) * ago) / 150,
    0,
  );

test("a burst reaches a cloud by the Green's function, after the emitter's age or the zone's", () => {
  const form = (g) => 1e50 * perErg(g) * green(diffusion(g) * 1e11);
  expectSpectrum(steadyCloud({ W: 1e50, age: 1e11 }), form);
  expectSpectrum(evolvingCloud({ W: 1e50 }), form);
  expectSpectrum(evolvingCloud({ W: 1e50, D_0: link(`${2 * D_0} * z.t / 1e11`) }), form);
});

test('steady injection reaches a cloud as the sum of bursts, and for ever as Q/4πDr', () => {
  expectSpectrum(
    steadyCloud({ L_inj, age: 1e11 }),
    convolved(() => L_inj),
  );
  expectSpectrum(
    steadyCloud({ L_inj }),
    (g) => (L_inj * perErg(g)) / (4 * Math.PI * diffusion(g) * r_source),
  );
});

test('an accelerator that fades reaches a cloud as the sum of its bursts', () => {
  const model = evolvingCloud({ L_inj: link(`${L_inj} / (1 + z.t / 3e10)^2`) });
  expectSpectrum(
    model,
    convolved((t) => L_inj / (1 + t / 3e10) ** 2),
  );
});

test('the past of a zone is the zone of that age', () => {
  const [model, nu] = [referenceModel('evolve-relic-nebula'), logGrid(1e6, 1e29, 2)];
  expect(evaluate(model, { nu, at: 1e11 }).sum).toEqual(
    evaluate(withValues(model, { 'z.age': 1e11 }), { nu }).sum,
  );
});

test.each([
  [{ B: link(`1e-4 * (z.t / ${age} - 0.5)`) }, {}, /^z\.B: at the time .*negative/],
  [{ B: link(`1e-4 / (z.t / ${age} - 0.37)^2`) }, {}, /^z\.B: at the time 117 yr, the link is infinite/],
  [
    {},
    { L_inj: link(`${L_inj} * (abs(z.t / ${age} - 0.37) - 1e-5)`) },
    /^z\.e\.L_inj: at the time 117 yr.*negative/,
  ],
  [{}, { L_inj: link(`${L_inj} * ${age} / z.t`) }, /^z\.e\.L_inj: at the time 0 s, the link is infinite/],
])('a link that fails at some time is refused, with its name and that time', (zone, emitter, message) => {
  expect(() => evaluate(given(zone, emitter))).toThrow(message);
});
