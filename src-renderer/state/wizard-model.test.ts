import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { freeAddresses } from '#core/inference/free-values.ts';
import { DISTRIBUTION_IDS } from '#core/model/catalogue/distributions.ts';
import { listParameters } from '#core/model/parameters.ts';
import { FIRST_ANSWERS, modelOf } from './wizard-model.ts';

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
