import { expect, test } from 'vitest';
import { YEAR_S } from '#core/base/constants.ts';
import { applyAssignments } from '#core/model/assign.ts';
import { FATES, hasPast } from '#core/model/history.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import { bandFlux, evaluate } from '../index.ts';
import { referenceModel, referenceResult } from '../testing/compare.ts';
import { evolving, link } from '../testing/evolving-models.ts';
import { CMB, electrons, integrateOverLog, logGrid, protons, relativeError } from '../testing/models.ts';
import { history } from './history.ts';

const AGE = 1e4 * YEAR_S;
const crushed = (R) =>
  evolving('given', {
    parameters: { age: AGE, R: link(R), B: link('1e-5 * (1e19 / z.R)^2'), NH_pp: 1 },
    emitters: [
      electrons({ gmin: 1e3, gmax: 1e9, p: 2.2, L_inj: link('1e38 / (1 + z.t / 1e10)^2'), D_0: 1e25 }),
    ],
    fields: [CMB],
  });
const MODELS = {
  'a young nebula': referenceModel('evolve-young-nebula'),
  'a young nebula with SSC losses': applyAssignments(referenceModel('evolve-young-nebula'), [
    ['z.losses.SSC', 'on'],
  ]),
  'a nebula whose radius has a sharp break': referenceModel('evolve-relic-nebula'),
  'protons and their secondaries': referenceModel('evolve-remnant-protons'),
  'a compression': crushed('2e19 * min(z.t / 1e11, max((z.t / 1e11)^-5, 0.2))'),
  'a sudden compression': crushed('2e19 * (z.t / 1e11)^0.5 * 2^(-abs(z.t - 1e11) / (z.t - 1e11))'),
  'protons that collide ten thousand times': evolving('given', {
    parameters: { age: AGE, R: 1e18, B: 1e-4, NH_pp: 5e7 },
    emitters: [protons({ gmin: 2, gmax: 1e4, p: 2, L_inj: 1e36 })],
  }),
  'cooling a million times faster than the age': evolving('given', {
    parameters: { age: AGE, R: 1e18, B: 0.05 },
    emitters: [electrons({ gmin: 1, gmax: 1e6, p: 2.3, L_inj: 1e36 })],
  }),
};

test.each(Object.keys(MODELS))('the energy budget closes at every age, for %s', (name) => {
  const [{ budget }] = history(MODELS[name], { points: 8 }).zones;
  budget.injected.forEach((injected, i) => {
    expect(
      relativeError(
        FATES.reduce((sum, fate) => sum + budget[fate][i], 0),
        injected,
      ),
    ).toBeLessThan(0.01);
  });
});

test('its terms are those of the spectra: the energy held, the light given and the power injected', () => {
  const model = MODELS['a nebula whose radius has a sharp break'];
  const { timeS, zones, ageS } = history(model, { points: 5 });
  const [{ budget, R, B, L_inj }] = zones;
  const { today, energetics } = referenceResult('evolve-relic-nebula').zones[0];
  expect(timeS.at(-1)).toBe(ageS);
  expect(relativeError(R[4], today.R) + relativeError(B[4], today.B)).toBeLessThan(1e-6);
  expect(relativeError(budget.stored[4], (4 / 3) * Math.PI * today.R ** 3 * energetics.U_e)).toBeLessThan(
    2e-3,
  );
  const tau = 15778800000;
  timeS.forEach((t, i) => {
    expect(relativeError(L_inj[i], 2e39 / (1 + t / tau) ** 2)).toBeLessThan(1e-9);
    expect(relativeError(budget.injected[i], (2e39 * t) / (1 + t / tau))).toBeLessThan(1e-3);
  });
  const ages = logGrid(timeS[3], ageS, 20).map(
    (_, i, all) => timeS[3] * (ageS / timeS[3]) ** (i / (all.length - 1)),
  );
  const shone = ages.map((at) => {
    const rows = Object.entries(evaluate(model, { at, nu: [1e9] }).zones[0].energetics);
    return at * rows.reduce((sum, [row, value]) => sum + (/^L_(Sync|EC_)/.test(row) ? value : 0), 0);
  });
  expect(relativeError(budget.radiated[4] - budget.radiated[3], integrateOverLog(ages, shone))).toBeLessThan(
    5e-3,
  );
});

test('compression gives energy back', () => {
  const [{ budget }] = history(MODELS['a compression'], { fromS: 1e11, toS: 1.37e11, points: 2 }).zones;
  expect(budget.expansion[1]).toBeLessThan(budget.expansion[0] - budget.stored[0]);
});

test("a band's flux is that of the source at each age, today and the future too", () => {
  const model = MODELS['a young nebula'];
  const { timeS, ageS, bands, warnings } = history(model, {
    toS: 3e4 * YEAR_S,
    points: 3,
    bands: [[1e17, 1e18]],
  });
  expect([...timeS].indexOf(ageS)).toBe(2);
  timeS.forEach((at, i) =>
    expect(bands[0].energyFluxErgPerCm2S[i]).toBe(
      bandFlux(stateAt(model, { at }), 1e17, 1e18).energyFluxErgPerCm2S,
    ),
  );
  expect(warnings.join()).toMatch(/At the age 30000 yr: z: .*reverse shock/);
});

test('an age at which the model leaves its bounds has no flux, and a warning says why', () => {
  const model = evolving('given', {
    parameters: { age: AGE, R: 1e18, B: 1e-5 },
    emitters: [electrons({ gmin: 1e3, gmax: link(`1e5 * z.t / ${AGE}`), p: 2, L_inj: 1e36 })],
  });
  const { bands, zones, warnings } = history(model, { points: 3, bands: [[1e8, 1e9]] });
  expect([...bands[0].energyFluxErgPerCm2S].map(Number.isNaN)).toEqual([true, false, false]);
  expect(zones[0].L_inj[0]).toBe(0);
  expect(warnings.join()).toMatch(/1 of the 3 ages have no flux\. z\.e\.gmin: at the age/);
});

test('a model without a past, and ages in the wrong order, are refused', () => {
  const [steady, young] = [referenceModel('core-pwn'), MODELS['a young nebula']];
  expect([hasPast(steady), hasPast(young)]).toEqual([false, true]);
  expect(() => history(resolveModel(steady))).toThrow(/no past/);
  expect(() => history(young, { fromS: 1e12 })).toThrow(/^fromS: .*below the last, which is 960 yr/);
  expect(() => history(young, { points: 1 })).toThrow(/^points: /);
});
