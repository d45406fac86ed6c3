import { expect, test } from 'vitest';
import { nebulaDocument } from './testing/models.ts';
import { applyAssignments, parseAssignment } from './assign.ts';
import { listParameters } from './parameters.ts';
import { readModel } from './read.ts';

const nebula = readModel(nebulaDocument());
const set = (model, ...texts) => applyAssignments(model, texts.map(parseAssignment));
const valuesOf = (model) => Object.fromEntries(listParameters(model).map(({ name, value }) => [name, value]));

test('only the end state must be valid', () => {
  expect(valuesOf(set(nebula, 'nebula.electrons.gmin=1e9', 'nebula.electrons.gmax=1e10'))).toMatchObject({
    gmin: 1e9,
    gmax: 1e10,
  });
  expect(() => set(nebula, 'nebula.electrons.gmin=1e9')).toThrow(/gmin: 1e9 must be below/);
});

test('one normalisation replaces another, and two together are an error', () => {
  const cooled = set(nebula, 'nebula.electrons.age=1 kyr', 'nebula.electrons.L_inj=1e36');
  expect(valuesOf(cooled)).toMatchObject({ L_inj: 1e36, age: 3.15576e10 });
  expect(Object.keys(set(cooled, 'nebula.electrons.W=1e48').zones[0].emitters[0].parameters)).toEqual([
    'gmin',
    'gmax',
    'W',
    'p',
    'gamma_cut',
  ]);
  expect(() => set(nebula, 'nebula.electrons.N=1', 'nebula.electrons.W=1')).toThrow(/only one of/);
});

test('beaming changes its form, and the Lorentz factor that is not set is kept', () => {
  expect(() => set(nebula, 'nebula.beam_obj=4')).toThrow(/unbeamed/);
  const angled = set(set(nebula, 'nebula.beam_obj=4', 'nebula.kind=beamed'), 'nebula.theta=30');
  expect(valuesOf(angled)).toMatchObject({ BulkFactor: 4, theta: 30 });
  expect(valuesOf(set(angled, 'nebula.beam_obj=2'))).not.toHaveProperty('theta');
  expect(valuesOf(set(angled, 'nebula.kind=unbeamed'))).not.toHaveProperty('BulkFactor');
});

test('a new distribution takes its own parameters', () => {
  const values = valuesOf(set(nebula, 'nebula.electrons.p_1=4', 'nebula.electrons.distribution=bkn'));
  expect([values.p, values.p_1, values.gamma_cut]).toEqual([2, 4, undefined]);
});

test('components, choices, settings and attributes have addresses', () => {
  const model = set(
    nebula,
    'nebula.SSC=off',
    'nebula.components.Sync=on',
    'nebula.CMB.absorbs=true',
    'settings.points=20',
    'settings.nu_max=1 keV',
    'nebula.B.max=1 mG',
    'nebula.B.frozen=yes',
    'nebula.B.prior=normal:1e-4:10uG',
  );
  expect(model.zones[0]).toMatchObject({
    components: { SSC: 'off', Sync: 'on' },
    fields: [{ absorbs: true }],
    parameters: {
      B: { value: '100 uG', max: '1 mG', frozen: true, prior: { type: 'normal', mean: 1e-4, sigma: '10uG' } },
    },
  });
  expect([model.settings.points, model.settings.nu_max.toPrecision(4)]).toEqual([20, '2.418e+17']);
});

test('a link can be set, and a value replaces it', () => {
  const linked = set(nebula, 'nebula.R.link=DL_cm / 2');
  expect(valuesOf(linked).R).toBe(valuesOf(linked).DL_cm / 2);
  expect(valuesOf(set(linked, 'nebula.R=1e18')).R).toBe(1e18);
});

test.for([
  ['B=1', /^B: no such parameter; did you mean "nebula.B"/],
  ['nebula.electrons.gamma_break=1', /no such parameter/],
  ['__proto__.x=1', /no such parameter/],
  ['nebula.B', /must be ADDRESS=VALUE/],
  ['nebula.B=', /nebula\.B: "" is not a number/],
  ['nebula.SSC=maybe', /nebula\.SSC: "maybe" is not a choice/],
  ['nebula.electrons.distribution=toString', /distribution: "toString" is not a choice/],
])('%s is refused', ([text, message]) => expect(() => set(nebula, text)).toThrow(message));
