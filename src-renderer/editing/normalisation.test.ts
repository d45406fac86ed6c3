import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { patchParameters } from '#core/model/edit.ts';
import { parseModel } from '#core/model/read.ts';
import { renormalise } from './normalisation.ts';
import { rowsOf } from './structure-document.ts';

const template = (name) => parseModel(readFileSync(`resources/templates/${name}.galsed`, 'utf8'));
const switched = (model, address, to) =>
  renormalise(model, address, to, async (each) => evaluate(each, { details: true }));
const light = (model) => evaluate(model).sum.reduce((sum, flux) => sum + flux, 0);
const peak = (model) => Math.max(...evaluate(model).sum);

test.each([
  ['gamma-ray-binary', 'shock.electrons'],
  ['leptonic-remnant', 'shell.electrons'],
  ['microquasar-jet', 'jet.electrons'],
  ['crab-like-nebula', 'nebula.wind'],
])('%s stays as bright with an injection, and without it again', async (name, address) => {
  const model = template(name);
  const cooled = (await switched(model, address, 'L_inj')).model;
  expect(Math.abs(Math.log(light(cooled) / light(model)))).toBeLessThan(0.05);
  expect(Math.abs(Math.log10(peak(cooled) / peak(model)))).toBeLessThan(0.6);
  const back = (await switched((await switched(cooled, address, 'N')).model, address, 'W')).model;
  expect(rowsOf(back, address).W.value / rowsOf(model, address).W.value).toBeCloseTo(1, 1);
  expect(Object.keys(rowsOf(back, address))).toEqual(Object.keys(rowsOf(model, address)));
});

test('the range and the prior of W do not pass to what replaces it', async () => {
  const prior = { type: 'normal', mean: 1e38, sigma: 1e37 };
  const model = patchParameters(template('gamma-ray-binary'), {
    'shock.electrons.W': { min: 9e37, max: 2e38, prior },
  });
  for (const to of ['N', 'L_inj']) {
    const { model: next, notes } = await switched(model, 'shock.electrons', to);
    const row = rowsOf(next, 'shock.electrons')[to];
    expect(row.prior).toBeUndefined();
    expect(Math.min(row.value / row.fitMin, row.fitMax / row.value)).toBeGreaterThanOrEqual(1000);
    expect(notes.join()).toContain('prior');
  }
});
