import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { freeAddresses } from '#core/inference/free-values.ts';
import { DISTRIBUTION_IDS } from '#core/model/catalogue/distributions.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import { FIRST_ANSWERS, modelOf } from './wizard-model.ts';
import { SOURCES } from './wizard-sources.ts';

const cases = ['unbeamed', 'beamed'].flatMap((kind) =>
  ['electrons', 'protons', 'both'].map((particles) => [kind, particles]),
);

test.each(cases)('%s %s start as a source that a telescope could see, in every shape', (kind, particles) => {
  for (const shape of DISTRIBUTION_IDS.filter((id) => id !== 'table'))
    for (const norm of ['W', 'L_inj']) {
      const shapes = { electrons: shape, protons: shape };
      const model = modelOf({
        ...FIRST_ANSWERS,
        kind,
        particles,
        shapes,
        normalisations: { electrons: norm, protons: 'W' },
      });
      const peak = Math.max(...evaluate(model).sum);
      expect(peak > 1e-14 && peak < 1e-7, `${shape}, ${norm}: ${peak}`).toBe(true);
      expect(freeAddresses(model).filter((address) => /DL_cm|\.(R|gmin|NH_\w+)$/.test(address))).toEqual([]);
    }
});

test('what was typed outlasts a change of kind, and a cavity follows the radius', () => {
  const patches = { R: { value: 1000 }, 'electrons.p': { value: 1.7 } };
  const rows = listParameters(modelOf({ ...FIRST_ANSWERS, kind: 'beamed', geometry: 'shell', patches }));
  expect(Object.fromEntries(rows.map(({ address, value }) => [address, value]))).toMatchObject({
    'jet.R': 1000,
    'jet.R_in': 800,
    'jet.electrons.p': 1.7,
  });
});

const SHAPES = DISTRIBUTION_IDS.filter((id) => id !== 'table');

test('every free parameter starts inside a range of its own, for every kind of source', () => {
  for (const kind of Object.keys(SOURCES))
    for (const shape of SHAPES) {
      const model = modelOf({
        ...FIRST_ANSWERS,
        kind,
        particles: 'both',
        shapes: { electrons: shape, protons: shape },
      });
      const free = freeAddresses(model);
      for (const { address, value, fitMin, fitMax } of listParameters(model))
        if (free.includes(address))
          expect(fitMin <= value && value <= fitMax, `${kind}, ${shape}: ${address}`).toBe(true);
      expect(model.zones[0].emitters[1].pp_model).toBe('kafexhiu14-pythia8');
    }
  const fieldRange = (patches) =>
    listParameters(modelOf({ ...FIRST_ANSWERS, patches })).find(({ name }) => name === 'B');
  expect(fieldRange({}).fitMax).toBe(0.01);
  expect(fieldRange({ B: { value: '3 G' } })).toMatchObject({ fitMin: 0.01, fitMax: 1000 });
});

test('an age that was not typed stays possible for the pulsar, and one that was is refused', () => {
  const young = {
    ...FIRST_ANSWERS,
    kind: 'nebula',
    patches: { P_spin: { value: '326 ms' }, P_dot: { value: 7.1e-12 } },
  };
  expect(modelOf(young).zones[0].parameters.age.value).toBe('550 yr');
  expect(() => modelOf({ ...young, patches: { ...young.patches, age: { value: '1 kyr' } } })).toThrow(
    'greatest age',
  );
  const born = modelOf({ ...young, choices: { ' age': 'birth' } });
  expect(listOutputs(born).find(({ name }) => name === 'P_0').value).toBeCloseTo(0.163, 9);
});

test('a binary has its size from its masses, and its star from a radius and a temperature', () => {
  const patches = Object.fromEntries(
    Object.entries({
      'orbit.P_orb': '1 yr',
      M_star: '7 Msun',
      M_co: '1 Msun',
      'Star.R_Star': '1 Rsun',
      'Star.T_Star': 5772,
    }).map(([key, value]) => [key, { value }]),
  );
  const values = Object.fromEntries(
    listParameters(modelOf({ ...FIRST_ANSWERS, kind: 'binary', patches })).map((row) => [
      row.name,
      row.value,
    ]),
  );
  expect(values.a / 1.495978707e13).toBeCloseTo(2, 3);
  expect(values.L_Star / 3.828e33).toBeCloseTo(1, 3);
});
