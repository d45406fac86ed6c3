import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { withValues } from '#core/model/edit.ts';
import { parseModel } from '#core/model/read.ts';
import { comparisonSheet } from './comparison-sheet.ts';

const [leptonic, hadronic] = ['', '-hadronic'].map((kind) =>
  parseModel(readFileSync(`resources/data/simulated-remnant${kind}.galsed`, 'utf8')),
);
const run = (model, result?) => ({
  name: model.name,
  model,
  result: evaluate(model, { nu: Float64Array.of(1e9) }),
  analysis: result && { result },
});

it('takes values that differ by rounding as the same', () => {
  const at = (gauss) => run(withValues(leptonic, { 'shell.B': gauss }));
  expect(comparisonSheet([at(5e-5), at(5e-5 * (1 + 4e-15))]).rows).toEqual([]);
  expect(comparisonSheet([at(5e-5), at(5.00001e-5)]).rows[0]).toEqual([
    'parameter',
    'shell.B',
    'G',
    5e-5,
    5.00001e-5,
  ]);
});

it('keeps the statistics, the errors, and protons that only one run has', () => {
  const fit = {
    kind: 'fit',
    chi2: 30,
    dof: 31,
    aic: 38,
    bic: 44,
    parameters: [{ address: 'shell.electrons.p', error: 0.1 }],
  };
  const parameters = [{ address: 'shell.electrons.p', median: 2, p16: 1.75, p84: 2.5 }];
  const { rows } = comparisonSheet([
    run(leptonic, fit),
    run(hadronic, { kind: 'posterior', fit: { ...fit, chi2: 36 }, parameters }),
  ]);
  expect(rows).toContainEqual(['statistic', 'chi2', '', 30, 36]);
  expect(rows).toContainEqual(['error_below', 'shell.electrons.p', '', 0.1, 0.25]);
  expect(rows).toContainEqual(['error_above', 'shell.electrons.p', '', 0.1, 0.5]);
  expect(rows).toContainEqual(['parameter', 'shell.protons.W', 'erg', null, expect.any(Number)]);
  expect(rows).toContainEqual(['choice', 'shell.protons.type', '', null, 'protons']);
});

it('lists what the runs share when asked', () => {
  const names = comparisonSheet([run(hadronic), run(hadronic)], true).rows.map((row) => row[1]);
  expect(names).toContain('shell.protons.W');
});
