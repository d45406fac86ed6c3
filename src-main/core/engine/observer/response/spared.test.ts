import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { InputError } from '#core/base/errors.ts';
import { afresh } from '#core/base/memo.ts';
import { applyAssignments } from '#core/model/assign.ts';
import { parseModel } from '#core/model/read.ts';
import { resolveModel } from '#core/model/resolve.ts';
import { Evolution } from '../../evolution/evolve.ts';
import { SheetInjection } from '../../evolution/injection.ts';
import { createFluxModel } from '../../index.ts';
import { RESOLUTIONS } from '../../numerics/resolution.ts';
import { above, isEmpty, moment } from '../../particles/population.ts';
import { worstError } from '../../testing/compare.ts';
import { evolving, link, randomEvolving } from '../../testing/evolving-models.ts';
import { CMB, electrons, hertzOf, logGrid, oneZone, protons } from '../../testing/models.ts';
import { randomModel } from '../../testing/random-models.ts';
import { seeds, usedBy, varied } from '../../testing/responses.ts';
import { plannedIn, shine } from '../../zone/emission.ts';
import { familiesOf } from '../../zone/particles.ts';
import { settingOf } from '../../zone/setting.ts';
import { givenFrequencies } from '../frequencies.ts';
import { Absent } from './absent.ts';
import { extremesOf } from './extremes.ts';
import { LinearLight } from './linear-light.ts';
import { mostSecondaries } from './most-secondaries.ts';
import { STILL } from './motion.ts';
import { LN_GAMMA } from './secondary-nodes.ts';
import { mostAt } from './self-compton.ts';
import { ZoneResponse } from './zone-response.ts';

const TEV = logGrid(hertzOf(3e11), hertzOf(3e13), 5);
const ALL = logGrid(1e7, 1e30, 1);
const template = (name) => parseModel(readFileSync(`resources/templates/${name}.galsed`, 'utf8'));
const withChanges = (model, changes) => applyAssignments(model, Object.entries(changes));

afterEach(() => vi.restoreAllMocks());

/** The least ratio of a bound to what it bounds: the secondaries' number above each node, and their light at each energy. */
function leastSlack(model) {
  const { zones, distanceCm } = resolveModel(model);
  const setting = settingOf(zones[0], distanceCm, RESOLUTIONS.standard, afresh);
  const families = familiesOf(zones[0], setting, distanceCm, afresh);
  const secondaries = families.flatMap((family) => family.secondaries?.() ?? []);
  if (secondaries.every(({ population }) => isEmpty(population))) return Infinity;
  const most = mostSecondaries(families, setting);
  const counts = LN_GAMMA.map((x) =>
    secondaries.reduce((sum, { population }) => sum + moment(above(population, x, setting.resolution), 0), 0),
  );

  const { lnEnergy } = givenFrequencies(ALL);
  const inZone = lnEnergy.map((x) => x - Math.log(setting.beaming.delta));
  const absent = new Absent(most, setting);
  const planned = plannedIn(setting.part);
  const boundOf = (name) => {
    if (name === 'SSC') return inZone.map((x) => mostAt(extremesOf(setting), x, [absent.nodes]));
    const alone = planned.filter((each) => each.name === name);
    return absent.mostLight(alone, new LinearLight(setting, alone, STILL, lnEnergy), lnEnergy);
  };
  const lightOf = ({ terms }) =>
    inZone.map((x) => terms.reduce((sum, { spectrum }) => sum + spectrum.exactly(x), 0));
  const ofElectrons = ({ kind, process }) => kind === 'moving' && process !== 'pionDecay';
  const pairs = shine(setting, secondaries, afresh, ofElectrons).components.map((each) => [
    boundOf(each.name),
    lightOf(each),
  ]);
  const primaries = families.map((family) => family.primaries);
  const [without, together] = [primaries, [...primaries, ...secondaries]].map((particles) =>
    shine(setting, particles, afresh, ({ process }) => process === 'selfCompton'),
  );
  const [before, after] = [without, together].map(({ components }) => lightOf(components[0]));
  pairs.push([
    absent.mostScattered(without, inZone),
    after.map((light, i) => (light > 1.02 * before[i] + 1e-6 * Math.max(...after) ? light - before[i] : 0)),
  ]);
  // Far down a tail, the engine's own values are noise.
  return Math.min(
    ...[[most, counts], ...pairs].flatMap(([bound, actual]) =>
      Array.from(actual, (value, i) => (value > 1e-9 * Math.max(...actual) ? bound[i] / value : Infinity)),
    ),
  );
}

/** Of the models that are valid, those for which `measure` gives something. */
const failuresAmong = (models, measure) =>
  models.flatMap((model, seed) => {
    try {
      const found = measure(model, seed);
      return found === undefined ? [] : { seed, found };
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });

const cone = (parameters) =>
  oneZone({
    kind: 'beamed',
    geometry: 'cone',
    parameters: {
      R_H: 1e12,
      R_H_end: 1e14,
      theta_open: 5,
      B: 0.1,
      NH_pp: 1e6,
      BulkFactor: 2,
      theta: 30,
      ...parameters,
    },
    emitters: [protons({ N: 1e4, p: 2, gmax: 1e6 })],
    fields: [CMB],
  });
const ZONE = {
  age: '3 kyr',
  R: link('3e19 * (z.t / 1e11)^0.5'),
  B: link('3e-5 * (z.t / 1e11)^-0.7'),
  NH_pp: 30,
};
const CLOUD = { r_source: '20 pc', D_0: 1e28, delta_D: 0.5, p: 2.1, gmax: 1e7 };
const evolvingWith = (parameters, zone = {}) =>
  evolving('given', { parameters: { ...ZONE, ...zone }, emitters: [protons(parameters)], fields: [CMB] });
const OTHER_KINDS = {
  'a cone': cone(),
  'a cone whose field and column grow': cone({ m_B: 0.5, m_N: 0 }),
  'given protons that were once more': evolvingWith({ W: link('1e49 * (z.t / 1e11)^-0.8'), p: 2, gmax: 1e6 }),
  'a given density in a zone that is crushed': evolvingWith(
    { N: 1e-7, p: 2, gmax: 1e6 },
    { R: link('1e19 / (1 + z.t / 1e10)') },
  ),
  'a brief gas cloud': evolvingWith(
    { L_inj: 1e38, p: 2, gmax: 1e6 },
    { NH_pp: link('1 + 1e5 * exp(-((z.t - 3e10) / 1e8)^2)') },
  ),
  'a burst from afar': evolvingWith({ ...CLOUD, W: 1e50 }),
  'a fading source afar': evolvingWith({ ...CLOUD, L_inj: link('1e39 / (1 + z.t / 1e9)') }),
};

describe('secondaries and their light lie below their bounds', () => {
  const breach = (model) => [leastSlack(model)].find((slack) => !(slack >= 1.25));

  test('in random steady zones', () => {
    expect(failuresAmong(seeds(80).map(randomModel), breach)).toEqual([]);
  });

  test('in random histories', () => {
    const models = seeds(25).map((seed) => randomEvolving(seed, { type: 'protons' }).model);
    expect(failuresAmong(models, breach)).toEqual([]);
  });

  test.each(Object.keys(OTHER_KINDS))('with %s, and not far below', (kind) => {
    const slack = leastSlack(OTHER_KINDS[kind]);
    expect(slack).toBeGreaterThan(1);
    expect(slack).toBeLessThan(100);
  });
});

test.each([
  ['TeV points', TEV],
  ['all energies', ALL],
])('at %s, random histories agree with evaluate, whatever was asked before', (_, nu) => {
  const models = seeds(16).map(
    (seed) => randomEvolving(seed, { type: seed % 4 ? 'protons' : 'electrons' }).model,
  );
  const failures = failuresAmong(models, (model, seed) => {
    const { flux, create, at } = varied(model, [seed % 2 ? 'z.age' : 'DL_cm'], nu);
    flux(at([]));
    const values = flux(at([0.93]));
    expect(values).toEqual(create()(at([0.93])));
    return [usedBy(values, at([0.93]), nu)].find((used) => !(used <= 1));
  });
  expect(failures).toEqual([]);
});

describe('a step on TeV points', () => {
  const remnant = (...names) => names.map((name) => `remnant.${name}`);
  const draws = (free, at) =>
    Array.from({ length: 4 }, (_, draw) =>
      at(free.map((address, i) => (address.endsWith('.p') ? 1.05 : 1.5) ** Math.sin(draw * 5 + i * i))),
    );

  test.each([
    ['evolving-remnant', ['xi_B', 'eta_acc', 'xi_e', 'xi_p', ...remnant('electrons.p', 'protons.p')]],
    ['evolving-remnant', remnant('age', 'n_ISM', 'FIR.T')],
    ['remnant-and-cloud', ['xi_p', 'remnant.protons.p', 'cloud.protons.W', 'cloud.protons.D_0']],
  ])('of %s with %j free follows no secondaries', (name, free) => {
    const { flux, at } = varied(template(name), free, TEV);
    const states = draws(free, at);
    const spy = vi.spyOn(SheetInjection.prototype, 'enter');
    const fluxes = states.map((state) => flux(state));
    expect(spy).not.toHaveBeenCalled();
    states.forEach((state, i) => expect(usedBy(fluxes[i], state, TEV)).toBeLessThan(0.5));
    expect(spy).toHaveBeenCalled();
  });

  const STEADY = { parameters: { R: '1 pc', B: '10 uG', NH_pp: 100 }, fields: [CMB] };
  const own = protons({ W: 1e48, p: 2, gmax: 1e7 });
  test.each([
    [
      'cooled electrons',
      { emitters: [own, electrons({ L_inj: 1e33, age: '1 kyr', gmax: 1e8 })] },
      'z.e.L_inj',
    ],
    [
      'free beaming',
      { emitters: [own], kind: 'beamed', parameters: { ...STEADY.parameters, beam_obj: 2 } },
      'z.beam_obj',
    ],
    ['a field of free shape', { emitters: [own], fields: [{ name: 'Dust', type: 'greybody' }] }, 'z.Dust.T'],
  ])('of a steady zone with protons and %s cools no secondaries', (_, zone, address) => {
    const { flux, at } = varied(oneZone({ ...STEADY, ...zone }), [address], TEV);
    const [bound, stored] = [
      vi.spyOn(Absent.prototype, 'mostLight'),
      vi.spyOn(ZoneResponse.prototype, 'servedLightOf'),
    ];
    expect(usedBy(flux(at([1.2])), at([1.2]), TEV)).toBeLessThan(0.5);
    expect(bound).toHaveBeenCalledOnce();
    // Light that is added with the secondaries would be asked for a second time.
    expect(
      stored.mock.calls.flatMap(([particles]) => particles).filter(({ secondary }) => secondary),
    ).toEqual([]);
    expect(stored.mock.calls.length).toBe(address === 'z.beam_obj' ? 0 : 1);
  });

  test('of a cloud needs nothing but its response', () => {
    const model = oneZone({ ...STEADY, emitters: [protons({ ...CLOUD, W: 1e50, age: '10 kyr' })] });
    const free = ['z.NH_pp', 'z.p.D_0', 'z.p.r_source', 'z.p.p'];
    const { flux, at } = varied(model, free, TEV);
    const spy = vi.spyOn(ZoneResponse.prototype, 'servedLightOf');
    for (const state of draws(free, at)) expect(usedBy(flux(state), state, TEV)).toBeLessThan(0.5);
    expect(spy).not.toHaveBeenCalled();
  });

  test('follows them where they are a good part of the light', () => {
    const model = evolvingWith(
      { L_inj: 1e38, p: 1.2, gmax: 1e8 },
      { age: '300 kyr', R: '30 pc', B: '1 uG', NH_pp: 1 },
    );
    const { flux, at } = varied(model, ['z.p.p'], TEV);
    const pions = createFluxModel(TEV, { only: ['z.PP_gamma'] })(at([]));
    expect(flux(at([]))[0]).toBeGreaterThan(1.1 * pions[0]);
    expect(usedBy(flux(at([])), at([]), TEV)).toBeLessThan(0.5);
  });

  test('follows only the emitter that has changed', () => {
    const { flux, at } = varied(template('evolving-remnant'), ['xi_e', 'xi_p'], TEV);
    const spy = vi.spyOn(Evolution.prototype, 'populationAt');
    const followed = [
      [1, 1],
      [1, 1.1],
      [1.1, 1.1],
      [1.2, 1.2],
    ].map((factors) => {
      spy.mockClear();
      flux(at(factors));
      return spy.mock.calls.length;
    });
    expect(followed).toEqual([2, 1, 1, 2]);
  });
});

test('neutrinos of an evolving zone need its protons alone', () => {
  const nu = logGrid(1e23, 1e28, 2);
  const model = withChanges(template('evolving-remnant'), { 'remnant.losses.SSC': 'on' });
  const { flux, at } = varied(model, ['xi_p'], nu, { neutrinos: 'mu' });
  const spy = vi.spyOn(Evolution.prototype, 'populationAt');
  const values = flux(at([2]));
  expect(spy).toHaveBeenCalledOnce();
  expect(worstError(nu, values, createFluxModel(nu, { neutrinos: 'mu' })(at([2]))).used).toBeLessThan(0.5);
});
