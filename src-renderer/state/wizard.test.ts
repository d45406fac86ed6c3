import { afterEach, expect, test } from 'vitest';
import { choicesAt } from '../editing/choices.ts';
import { wizard } from './wizard.svelte.ts';
import { workspace } from './workspace.svelte.ts';

const valueOf = (name) => [...wizard.parameters, ...wizard.outputs].find((row) => row.name === name).value;
const decide = (owner, id, answer) =>
  wizard.decide(
    choicesAt(wizard.model, owner).find(({ question }) => question.id === id),
    answer,
  );
afterEach(() => wizard.reset());

test('a pulsar from a catalogue opens as a nebula at its own place', () => {
  const vela = {
    name: 'J0835-4510',
    periodS: 0.08937,
    periodDerivative: 1.223e-13,
    distanceKpc: 0.28,
    raDeg: 128.836,
    decDeg: -45.176,
  };
  wizard.openWithPulsar(vela);
  expect([workspace.dialog, wizard.step, wizard.model.name]).toEqual(['wizard', 1, 'Nebula of J0835-4510']);
  expect(valueOf('L_sd') / 6.764e36).toBeCloseTo(1, 3);
  expect(wizard.model.zones[0].fields.map(({ type }) => type)).toEqual(['cmb', 'galaxy']);
  wizard.place('galactic');
  expect([valueOf('l'), valueOf('b')]).toEqual([expect.closeTo(263.55, 1), expect.closeTo(-2.79, 1)]);
  const age = valueOf('age');
  decide('nebula', 'age', 'value');
  expect(valueOf('age') / age).toBeCloseTo(1, 5);
  expect(() => wizard.openWithPulsar({ ...vela, periodDerivative: -1e-20 })).toThrow('P_dot');
});

test.each(['nebula', 'remnant', 'binary'])('every choice of a %s can be made, in turn', (kind) => {
  wizard.choose({ kind, particles: 'both' });
  const { name, emitters, fields } = wizard.model.zones[0];
  for (const owner of ['orbit', name, ...[...emitters, ...fields].map((part) => `${name}.${part.name}`)])
    for (const { question, answers } of choicesAt(wizard.model, owner).filter(
      ({ sets }) => sets !== 'r_source',
    ))
      for (const { id } of answers) {
        decide(owner, question.id, id);
        const now = choicesAt(wizard.model, owner).find((each) => each.question === question).answer;
        expect([wizard.problem, now], `${owner} ${question.id}`).toEqual([undefined, id]);
      }
});
