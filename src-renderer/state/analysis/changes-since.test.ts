import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { withCgsValues } from '#core/inference/free-values.ts';
import { editModel, patchParameters, withValues } from '#core/model/edit.ts';
import { parseModel } from '#core/model/read.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import { dataChanges, modelChanges } from './changes-since.ts';

const model = parseModel(readFileSync('resources/data/simulated-remnant.galsed', 'utf8'));
const best = {
  parameters: [{ address: 'shell.B', value: 1.51234567e-5 }],
  minima: [{ values: [1.51234567e-5] }, { values: [7e-5] }],
};
const fit = { kind: 'fit', request: { model, data: [] }, result: best };
const posterior = {
  kind: 'posterior',
  request: { model, data: [] },
  result: {
    fit: best,
    parameters: [{ address: 'shell.B', median: 1.6e-5 }],
    chain: { addresses: ['shell.B'], values: Float64Array.of(1e-5, 2e-5), chi2: Float64Array.of(9, 3) },
  },
};
const sweep = { kind: 'sweep', request: { model, axes: [{ address: 'shell.B' }] }, result: {} };
const withB = (gauss) => withCgsValues(model, ['shell.B'], [gauss]);

describe('changes of the model since a run', () => {
  it('ignores names, units and the plotted frequencies', () => {
    const next = editModel(withValues(model, { 'shell.B': '0.05 mG' }), (document) => {
      Object.assign(document, { name: 'Other', description: 'Words' });
      document.settings.points = 77;
    });
    expect(modelChanges(fit, next)).toEqual([]);
  });

  it('stays current when the run’s own values are applied', () => {
    for (const gauss of [1.51234567e-5, 7e-5]) expect(modelChanges(fit, withB(gauss))).toEqual([]);
    for (const gauss of [1.6e-5, 2e-5]) expect(modelChanges(posterior, withB(gauss))).toEqual([]);
    expect(modelChanges(posterior, withB(1e-5))).toEqual(['shell.B went from 50 µG to 10 µG']);
    expect(modelChanges(sweep, withB(1e-5))).toEqual([]);
  });

  it('names freedom, ranges, priors and links, where they bear on the run', () => {
    const changed = (run, patch) => modelChanges(run, patchParameters(model, { 'shell.electrons.p': patch }));
    expect(changed(fit, { frozen: true })).toEqual(['shell.electrons.p is now frozen']);
    expect(changed(fit, { max: 2.7 })).toEqual(['the range of shell.electrons.p changed']);
    expect(changed(fit, { link: '1 + 1' })).toEqual(['shell.electrons.p has a new link']);
    expect(changed(sweep, { frozen: true, max: 2.7 })).toEqual([]);
    expect(changed(fit, { log: true })).toEqual([]);
    expect(changed(posterior, { log: true })).toEqual(['the prior of shell.electrons.p changed']);
  });

  it('counts a normal prior in a fit only where it is switched on, and a measured value always', () => {
    const held = patchParameters(model, {
      'shell.electrons.p': { prior: { type: 'normal', mean: 2, sigma: 0.1 } },
    });
    expect(modelChanges(fit, held, true)).toEqual(['the prior of shell.electrons.p changed']);
    expect(modelChanges(fit, held, false)).toEqual([]);
    const measured = editModel(
      model,
      (document) => (document.measured = { 'shell.B': { mean: 1, sigma: 1 } }),
    );
    expect(modelChanges(fit, measured)).toEqual(['the measured values changed']);
  });

  it('names a part once, and not each thing that it holds', () => {
    const next = editModel(model, ({ zones: [zone], settings }) => {
      zone.fields.push({ name: 'IR', type: 'cmb' });
      zone.components.Sync = 'off';
      settings.accuracy = 'high';
    });
    expect(modelChanges(fit, next).filter((text) => !text.includes('EC_IR'))).toEqual([
      expect.stringMatching(/^shell.Sync went from \S+ to off$/),
      'accuracy went from standard to high',
      'shell.IR was added',
    ]);
  });
});

describe('changes of the data since a run', () => {
  const point = (nu_hz) => ({ nu_hz, nufnu: 1, err_lo: 0.1, err_hi: 0.1, upper_limit: false });
  const [a, b] = [newDataSet('a', [point(1), point(2)]), newDataSet('b', [point(3)])];

  it('ignores names and order', () => {
    const masked = (...maskedPoints) => ({ ...a, maskedPoints });
    expect(dataChanges([masked(0, 1), b], [{ ...b, name: 'c' }, masked(1, 0)])).toEqual([]);
  });

  it('says which set changed, and in what', () => {
    expect(dataChanges([a, b], [{ ...a, name: 'A', systematic: 0.1, maskedPoints: [1] }, b])).toEqual([
      'the errors and masks of “A” changed',
    ]);
    expect(dataChanges([a], [{ ...a, points: [point(1)] }])).toEqual(['the points of “a” changed']);
    expect(dataChanges([a], [b])).toEqual(['“b” is now in use', '“a” is no longer in use']);
  });
});
