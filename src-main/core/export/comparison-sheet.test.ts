import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { fit } from '#core/inference/fit.ts';
import { newDataSet } from '#core/tables/data-set.ts';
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

it('keeps the statistics, the errors, the scales, and protons that only one run has', () => {
  const nu = Float64Array.of(1e9, 1e10, 1e11);
  const points = Array.from(evaluate(leptonic, { nu }).sum, (nufnu, i) => ({
    nu_hz: nu[i],
    nufnu,
    err_lo: nufnu / 10,
    err_hi: nufnu / 10,
    upper_limit: false,
  }));
  const data = [{ ...newDataSet('radio', points), fluxScale: 0.2 }];
  const fits = [leptonic, hadronic].map((model) => fit({ model, data, free: ['shell.B'] }));
  const { rows, printed } = comparisonSheet(fits.map((each) => run(each.model, each)));
  expect(rows).toContainEqual(['statistic', 'chi2', '', ...fits.map(({ chi2 }) => chi2)]);
  expect(rows).toContainEqual([
    'error_below',
    'shell.B',
    'G',
    ...fits.map(({ parameters }) => parameters[0].error),
  ]);
  expect(rows).toContainEqual([
    'error_above',
    'flux_scale@radio',
    '',
    expect.closeTo(0.2),
    expect.closeTo(0.2),
  ]);
  expect(printed.latex).toContain('\\chi');
  expect(rows).toContainEqual(['parameter', 'shell.protons.W', 'erg', null, expect.any(Number)]);
  expect(rows).toContainEqual(['choice', 'shell.protons.type', '', null, 'protons']);
});

it('lists what the runs share when asked', () => {
  const names = comparisonSheet([run(hadronic), run(hadronic)], true).rows.map((row) => row[1]);
  expect(names).toContain('shell.protons.W');
});
