import { describe, expect, test } from 'vitest';
import {
  C_CM_PER_S as c,
  E_ESU as e,
  ELECTRON_REST_ERG,
  M_P_G,
  PROTON_REST_ERG,
  SIGMA_T_CM2,
} from '#core/base/constants.ts';
import { evaluate } from '#core/engine/index.ts';
import { EVOLUTIONS } from '#core/model/catalogue/evolution.ts';
import { LIGHT_TYPES } from '#core/model/catalogue/light.ts';
import { withValues } from '#core/model/edit.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import { ownersOf } from '#core/model/slots.ts';
import { FIRST_ANSWERS, modelOf } from '../state/wizard-model.ts';
import { choicesAt, choose } from './choices.ts';
import { addForeground, addLight, addOrbit, removeSection, setMeasured } from './sections.ts';
import { patchOne } from './structure-document.ts';
import { setCoordinates, setDistribution, setKind } from './structure-forms.ts';
import { addCounterJet, addField, copyPart, removePart, renamePart, renameVariable } from './structure.ts';
import { setEvolution, setGeometry } from './zone-forms.ts';

const made = (kind, more = {}) => modelOf({ ...FIRST_ANSWERS, kind, particles: 'both', ...more });
const valuesOf = (model) =>
  Object.fromEntries(
    [...listParameters(model), ...listOutputs(model)].map(({ address, value }) => [address, value]),
  );
const answerOf = (model, owner, id) =>
  choicesAt(model, owner).find(({ question }) => question.id === id).answer;
const evaluator = async (model) => evaluate(model, { details: true });
const [nebula, remnant, binary] = ['nebula', 'remnant', 'binary'].map((kind) => made(kind));
const jet = addOrbit(made('beamed', { beaming: 'angle' })).model;

test.each([nebula, remnant, binary, jet])(
  '$name: every answer can be given, is read back, and leaves no idle variable',
  (model) => {
    for (const { owner } of ownersOf(model))
      for (const { question, answers, answer: first } of choicesAt(model, owner))
        for (const { id } of answers) {
          const next = choose(model, owner, question.id, id).model;
          expect(answerOf(next, owner, question.id), `${owner} ${question.id}`).toBe(id);
          const back = choose(next, owner, question.id, first).model;
          expect(Object.keys(back.variables).sort()).toEqual(Object.keys(model.variables).sort());
        }
  },
);

describe('the links that choices write', () => {
  const ratio = (a, b) => expect(a / b).toBeCloseTo(1, 3);

  test('a shock accelerates for its age, or until electrons cool as fast', () => {
    const v = valuesOf(remnant);
    const [B, speed] = [v['remnant.B'], v['remnant.v_exp']];
    const accelerationS = (energyErg) => (20 * v.eta_acc * ((energyErg / (e * B)) * c)) / 3 / speed ** 2;
    ratio(accelerationS(v['remnant.protons.gamma_cut'] * PROTON_REST_ERG), v['remnant.age']);
    ratio(B ** 2 / (8 * Math.PI), v.xi_B * 1.4 * M_P_G * v['remnant.n_ISM'] * speed ** 2);
    const strong = valuesOf(withValues(remnant, { xi_B: 0.1 }));
    const gamma = strong['remnant.electrons.gamma_cut'];
    const coolingS = (6 * Math.PI * ELECTRON_REST_ERG) / (c * SIGMA_T_CM2 * strong['remnant.B'] ** 2 * gamma);
    ratio((accelerationS(gamma * ELECTRON_REST_ERG) * B) / strong['remnant.B'], coolingS);
  });

  test("the potential, the burn-off, Hillas's limit and Bohm's diffusion", () => {
    const top = (id) =>
      valuesOf(choose(nebula, 'nebula.electrons', 'highest', id).model)['nebula.electrons.gmax'];
    const v = valuesOf(nebula);
    ratio(
      top('potential') * ELECTRON_REST_ERG,
      v.f_pot * e * Math.sqrt((v['nebula.eta_B'] * v['nebula.L_sd']) / c),
    );
    ratio(top('burnoff') ** 2, (6 * Math.PI * e) / (SIGMA_T_CM2 * v['nebula.B'] * 10));
    ratio(top('size') * ELECTRON_REST_ERG, 0.01 * e * v['nebula.B'] * v['nebula.R']);
    ratio(v['nebula.electrons.D_0'], (1.602177 * c) / (3 * e * v['nebula.B']));
  });

  test.each([
    [nebula, 'nebula', 'age', 'birth', 'nebula.age'],
    [binary, 'orbit', 'size', 'value', 'orbit.a'],
    [binary, 'binary', 'field', 'value', 'binary.B'],
    [binary, 'binary', 'size', 'value', 'binary.R'],
    [binary, 'binary.electrons', 'power', 'orbit', 'binary.electrons.L_inj'],
    [binary, 'binary.Star', 'star', 'point', 'binary.Star.L_Star'],
    [remnant, 'remnant', 'field', 'value', 'remnant.B'],
  ])('%#: a value is kept, there and back', (model, owner, id, answer, address) => {
    const there = choose(model, owner, id, answer).model;
    ratio(valuesOf(there)[address], valuesOf(model)[address]);
    ratio(
      valuesOf(choose(there, owner, id, answerOf(model, owner, id)).model)[address],
      valuesOf(model)[address],
    );
  });

  test('a choice is known after renames, follows a change of shape, and ends with a typed value', () => {
    const renamed = renameVariable(renamePart(nebula, 'nebula', 'crab'), 'f_pot', 'f');
    expect(answerOf(renamed, 'crab.electrons', 'highest')).toBe('potential');
    let model = nebula;
    for (const shape of ['bknc', 'pl', 'plc', 'bkn', 'plc', 'lp']) {
      model = setDistribution(model, 'nebula.electrons', shape).model;
      expect(answerOf(model, 'nebula.electrons', 'highest'), shape).toBe('potential');
      expect(
        listParameters(model).filter(({ parameter }) => /\bf_pot\b/.test(parameter.link)),
        shape,
      ).toHaveLength(1);
    }
    const typed = patchOne(nebula, 'nebula.electrons.L_inj', { value: 1e38, link: undefined });
    expect(typed.variables).not.toHaveProperty('eta_e');
  });
});

describe('laws and shapes', () => {
  test('every law turns into every other, and what a law computed becomes a value', async () => {
    for (const start of [
      nebula,
      remnant,
      made('unbeamed', { geometry: 'shell', normalisations: { electrons: 'L_inj' } }),
    ])
      for (const to of EVOLUTIONS) {
        const { name } = start.zones[0];
        const { model } = await setEvolution(start, name, to, evaluator);
        expect(model.zones[0].evolution ?? 'steady').toBe(to);
        if (to === 'steady' || to === 'given')
          for (const key of ['R', 'B'])
            expect(valuesOf(model)[`${name}.${key}`] / valuesOf(start)[`${name}.${key}`]).toBeCloseTo(1, 4);
      }
  });

  test('a blob becomes the base of a cone, and comes back', async () => {
    const blob = made('beamed');
    const cone = (await setGeometry(blob, 'jet', 'cone', evaluator)).model;
    expect(valuesOf(cone)['jet.R'] / 1e13).toBeCloseTo(1, 4);
    expect(() => setKind(cone, 'jet', 'unbeamed')).toThrow('make it a sphere first');
    const shell = (await setGeometry(cone, 'jet', 'shell', evaluator)).model;
    expect(valuesOf(shell)['jet.R_in'] / 5e12).toBeCloseTo(1, 4);
    expect(
      (await setGeometry(shell, 'jet', 'sphere', evaluator)).model.zones[0].parameters,
    ).not.toHaveProperty('R_in');
  });

  test('links to outputs, and measurements, follow a rename, a copy and a removal', () => {
    const measured = setMeasured(copyPart(nebula, 'nebula'), 'nebula.R', { mean: '2 pc', sigma: '0.2 pc' });
    expect(measured.zones[1].emitters[0].parameters.L_inj.link).toBe(
      'eta_e * (1 - nebula2.eta_B) * nebula2.L_sd',
    );
    const linked = renamePart(
      patchOne(measured, 'nebula2.NH_pp', { link: 'nebula.R / 1e19' }),
      'nebula',
      'crab',
    );
    expect([Object.keys(linked.measured), linked.zones[1].parameters.NH_pp.link]).toEqual([
      ['crab.R'],
      'crab.R / 1e19',
    ]);
    const { model, notes } = removePart(linked, 'crab');
    expect(valuesOf(model)['nebula2.NH_pp']).toBeCloseTo(valuesOf(linked)['nebula2.NH_pp'], 10);
    expect([model.measured, notes.length]).toEqual([undefined, 2]);
  });
});

describe('outside the zones', () => {
  test('an orbit takes the star along, a counter-jet stands on its other side, and both outlast the orbit', () => {
    const pair = addCounterJet(choose(jet, 'jet.Star', 'place', 'jet').model, 'jet').model;
    const v = valuesOf(pair);
    expect(v['jet.Star.d_Star'] / Math.hypot(v['orbit.separation'], v['jet.R_H'])).toBeCloseTo(1, 10);
    expect(v['jet.Star.theta_Star'] + v['counter_jet.Star.theta_Star']).toBeCloseTo(180, 8); // at quadrature
    expect(v['jet.Star.theta_Star']).toBeLessThan(80);
    expect(valuesOf(removeSection(pair, 'orbit').model)['jet.Star.theta_Star']).toBeCloseTo(
      v['jet.Star.theta_Star'],
      8,
    );
    expect(Object.keys(removeSection(binary, 'orbit').model.variables)).toEqual([]);
  });

  test('a star that two zones share is renamed in both', () => {
    const { zones } = renamePart(copyPart(binary, 'binary'), 'binary2.Star', 'Donor');
    expect(zones.map(({ fields }) => fields[0].name)).toEqual(['Donor', 'Donor']);
  });

  test.each(LIGHT_TYPES)('other light of type %s is added, copied, renamed and removed', (type) => {
    const table =
      type === 'table'
        ? [
            [1e9, 1e-12],
            [1e12, 1e-11],
          ]
        : undefined;
    const added = addLight(addForeground(nebula), type, table);
    const twice = renamePart(copyPart(added, added.light[0].name), added.light[0].name, 'pulsar');
    expect(() => renamePart(twice, 'pulsar', 'nebula')).toThrow('already in use');
    const none = twice.light.reduce((model, { name }) => removePart(model, name).model, twice);
    expect(removeSection(none, 'foreground').model).toEqual(nebula);
  });

  test('the Crab keeps its place in either coordinates', () => {
    const placed = addField(nebula, 'nebula', { type: 'galaxy', parameters: { RA: 83.6331, Dec: 22.0145 } });
    const galactic = setCoordinates(placed, 'nebula.Galaxy', 'galactic').model;
    expect(valuesOf(galactic)['nebula.Galaxy.l']).toBeCloseTo(184.5575, 3);
    expect(
      valuesOf(setCoordinates(galactic, 'nebula.Galaxy', 'equatorial').model)['nebula.Galaxy.Dec'],
    ).toBeCloseTo(22.0145, 4);
    expect(
      valuesOf(setCoordinates(galactic, 'nebula.Galaxy', 'equatorial').model)['nebula.Galaxy.RA'],
    ).toBeCloseTo(83.6331, 4);
  });
});
