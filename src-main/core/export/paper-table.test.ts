import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { fit } from '#core/inference/fit.ts';
import { samplePosterior } from '#core/inference/posterior.ts';
import { profile } from '#core/inference/profile.ts';
import { changed, CUT, FREE, P, REMNANT, simulate, START, TEV } from '#core/inference/testing/simulate.ts';
import { parseModel } from '#core/model/read.ts';
import { fitSheet, profileSheet } from './analysis-sheets.ts';
import { paperRuns } from './comparison-sheet.ts';
import { latexText } from './latex.ts';
import { linkNote } from './link-marks.ts';
import { parameterSheet } from './model-sheets.ts';
import { measuredMark, numberMark, unitMark } from './paper-marks.ts';
import { paperReport } from './paper-report.ts';
import { paperTable } from './paper-table.ts';
import { renderSheet } from './sheet.ts';

test.each([
  [8.234, 0.912, 1.149, '8.23 +1.15/−0.91', '$8.23^{+1.15}_{-0.91}$'],
  [2.5812, 0.0996, 0.0996, '2.58 ± 0.10', '$2.58 \\pm 0.10$'],
  [1.166e47, 1.08e46, 1.08e46, '(1.17 ± 0.11) × 10⁴⁷', '$(1.17 \\pm 0.11)\\times10^{47}$'],
  [8730, 412, 412, '8730 ± 410', '$8730 \\pm 410$'],
  [-30.204, 0.11, 0.11, '−30.20 ± 0.11', '$-30.20 \\pm 0.11$'],
  [3.906031, 1.7e-5, 1.7e-5, '3.906031 ± 0.000017', '$3.906031 \\pm 0.000017$'],
  [1.5e-5, 2e-7, 3e-7, '(1.500 +0.030/−0.020) × 10⁻⁵', '$1.500^{+0.030}_{-0.020}\\times10^{-5}$'],
  [1.823e49, 1.772e49, 2.16e50, '(1.82 +21.60/−1.77) × 10⁴⁹', '$1.82^{+21.60}_{-1.77}\\times10^{49}$'],
  [2, 1.9963, 50, '2.000 +50.000/−1.996', '$2.000^{+50.000}_{-1.996}$'],
  [2.61, 2.57, 1.9, '2.61 +1.90/−2.57', '$2.61^{+1.90}_{-2.57}$'],
  [2, 1.99, 1.99, '2.0 ± 2.0', '$2.0 \\pm 2.0$'],
])('%d −%d +%d is rounded to its error', (value, below, above, text, latex) => {
  expect(measuredMark(value, below, above)).toMatchObject({ text, latex });
});

test('limits and units are printed as in a paper', () => {
  expect(numberMark(1.234e49, 3, '<').text).toBe('< 1.23 × 10⁴⁹');
  expect(['erg/cm2/s', '1/cm3', 'uG', 'g cm2'].map((unit) => unitMark(unit).text)).toEqual([
    'erg cm⁻² s⁻¹',
    'cm⁻³',
    'µG',
    'g cm²',
  ]);
});

const data = [
  {
    ...simulate(REMNANT, TEV, 0.1, 1),
    name: '50% \\input{x} | <b>',
    fluxScale: 0.1,
    maskedPoints: [2, 3, 4],
  },
];
const best = fit({ model: START, data, free: FREE });
const limit = profile({ model: START, data, free: FREE, parameter: CUT, side: 'lower' });
const bound = fit({ model: changed(START, { [`${P}.max`]: 2.1 }), data, free: FREE });
const runs = [best, limit, bound].map((result, i) => ({
  name: `run_${i}`,
  model: result.kind === 'fit' ? result.model : result.fit.model,
  result,
}));

test('a posterior gives a limit where it reaches one end of a range, wherever the best fit lies', () => {
  const endless = changed(REMNANT, { [CUT]: '900 TeV' });
  const model = changed(START, { 'shell.R.min': '1 pc', 'shell.R.max': '30 pc' });
  const result = samplePosterior(
    { model, data: [simulate(endless, TEV, 0.2, 2)], free: [...FREE, 'shell.R'], steps: 200 },
    { bands: false },
  );
  const table = paperTable([{ name: 'run', model: result.model, result }], 'text');
  const noteOf = (label: string, cell: string) => {
    const [, mark] = new RegExp(`^${label}\\b.*\t${cell} \\((\\w)\\)$`, 'm').exec(table);
    return new RegExp(`\\(${mark}\\) ([^(]*)`).exec(table.slice(table.lastIndexOf('\t')))[1];
  };
  expect(result.fit.parameters.find(({ address }) => address === CUT).onBound).toBeFalsy();
  expect(noteOf('E_cut', '> [\\d.]+')).toMatch(/^A limit that holds 97.5%/);
  expect(noteOf('R', '[\\d.]+ \\+.*')).toMatch(/^The data alone do not fix it/);
  expect(table).toMatch(/^p\b.*\t[\d.]+ [±+][^(]*$/m);
});

test('runs stand side by side, with the cut-off as an energy, a limit as a limit, and the statistics', () => {
  const rows = paperTable(runs, 'text')
    .split('\n')
    .map((line) => line.split('\t'));
  const row = (label: string) => rows.find(([first]) => first.startsWith(label))!.slice(1);
  expect(row('E_cut').slice(0, 3)).toEqual([
    'TeV',
    expect.stringMatching(/^\d\d\.\d ± \d\.\d$/),
    expect.stringMatching(/^> \d\d\.?\d? \(\w\)$/),
  ]);
  expect(row('p')[3]).toMatch(/^2\.1 \(\w\)$/);
  expect(row('χ²')[1]).toBe(best.chi2.toFixed(1));
  expect(rows.flat().join(' ')).toMatch(
    /Fixed\..*At the end of its allowed range.*left out 3–5; flux scale known to 10%/,
  );
});

test('a table for programs has the energy beside the Lorentz factor, and the record of the data', () => {
  const { rows, meta } = JSON.parse(renderSheet('json', fitSheet(best)));
  const { value, energy } = rows.find(({ parameter }) => parameter === CUT);
  expect(energy / value / 0.51099895e-6).toBeCloseTo(1, 6);
  expect(meta.data[0]).toContain('17 of 20 rows');
  const [[gamma, , tev]] = profileSheet(limit).rows;
  expect(tev / gamma / 0.51099895e-6).toBeCloseTo(1, 6);
  expect(
    parameterSheet(best.model)
      .rows.find(([address]) => address === CUT)
      .at(-1),
  ).toBeCloseTo(energy, 9);
  expect(renderSheet('csv', fitSheet(best))).toContain('17 of 20 rows');
});

test('a nebula’s table has the radius and the field that its law gives', () => {
  const model = parseModel(readFileSync('resources/data/simulated-nebula.galsed', 'utf8'));
  const text = paperTable([{ model }], 'text');
  expect(text).toMatch(/^R\tpc\t2\.3 /m);
  expect(text).toMatch(/^B\tµG\t40\.9 /m);
});

test('a report for people has symbols, the screen’s units and only the rows that apply', () => {
  const model = parseModel(readFileSync('resources/data/simulated-nebula.galsed', 'utf8'));
  const result = evaluate(model);
  const text = paperReport(model, result, 'text');
  expect(text).toMatch(/^R \(Radius\)\tpc\t2\.(3|29)\d*$/m);
  expect(text).toContain(
    `L_EC,CMB (IC on CMB)\terg s⁻¹\t${numberMark(result.zones[0].energetics.L_EC_CMB, 4).text}\n`,
  );
  expect(text).not.toMatch(/BLR|cold/);
});

test('a law’s output stands once, and in its unit, among runs that were not fitted', () => {
  const model = parseModel(readFileSync('resources/data/simulated-nebula.galsed', 'utf8'));
  const two = [model, changed(model, { 'nebula.eta_B': 0.2 })].map((each) => ({
    name: 'run',
    model: each,
    result: evaluate(each),
  }));
  const text = paperTable(paperRuns(two), 'text');
  expect(text.match(/^B\b.*?\t.*?\t/gm)).toEqual(['B\tµG\t']);
  expect(text).toMatch(/^L_Sync\terg s⁻¹\t/m);
});

const binary = parseModel(readFileSync('resources/templates/ls-5039.galsed', 'utf8'));

test('a binary’s links are printed as formulas, and its epoch as an MJD', () => {
  const text = paperTable([{ model: binary }], 'text');
  expect(text).toContain('Set to (G (M_star + M_co) (P_orb/(2 π))^2)^(1/3).');
  expect(text).toContain('Set to 4 π R_Star^2 σ_SB T_Star^4.');
  expect(text).toContain('Set to B_a a/d_sep, where d_sep is the separation at this phase.');
  expect(text).toMatch(/^T_0\tMJD\t/m);
});

test.for([
  ['B_a / f_R * t_a', 'B_a/f_R × t_a'],
  ['f_R / 2e10 * 3', 'f_R/(2 × 10¹⁰) × 3 in CGS units'],
  ['f_R * 5.867e-4 * sqrt(B_a)', 'f_R (q_e/m_e c²) √(B_a)'],
  ['0.15 au * cosd(orbit.incl) - f_R^-2', '0.15 au cosd(i) − f_R^−2'],
])('the link %s is printed as %s', ([link, printed]) => {
  expect(linkNote(binary, link).text).toBe(`Set to ${printed}.`);
});

test("a user's text stays text", () => {
  expect(paperTable(runs, 'latex')).not.toMatch(/\\input\{|[^\\]%/);
  expect(paperTable(runs, 'markdown')).toContain('\\| \\<b\\>');
});

const hadronic = parseModel(readFileSync('resources/data/simulated-remnant-hadronic.galsed', 'utf8'));
const sampled = samplePosterior({
  model: hadronic,
  data: [{ ...data[0], name: 'VERITAS' }],
  free: ['shell.protons.W', 'shell.protons.p'],
  walkers: 8,
  steps: 20,
  seed: 1,
});
const summary = [{ name: 'Cas A, with protons, posterior 2', model: sampled.model, result: sampled }];

test('an energy above a threshold has a symbol, its threshold and its particles', () => {
  const labels = paperTable(summary, 'text')
    .split('\n')
    .map((line) => line.split('\t')[0]);
  expect(labels.filter((label) => label.includes('>')).sort()).toEqual(
    ['electrons', 'protons', 'secondaries'].map((whose) => `W (> 1 TeV), ${whose}`),
  );
});

const hasTex = spawnSync('pdflatex', ['--version']).status === 0;
test.skipIf(!hasTex)('the LaTeX compiles, and stays within the page of a journal (needs pdflatex)', () => {
  const tables = [summary, runs, Array(6).fill(summary[0])].map((some) => paperTable(some, 'latex'));
  expect(tables.map((table) => table.split('\n')[0])).toEqual([
    '\\begin{table}',
    '\\begin{table*}',
    '\\begin{table*}',
  ]);
  const everyTemplate = readdirSync('resources/templates').map((file) => {
    const model = parseModel(readFileSync(join('resources/templates', file), 'utf8'));
    return paperTable([{ model }], 'latex') + paperReport(model, evaluate(model), 'latex');
  });
  const signs = Array.from({ length: 0x2700 / 16 }, (_, row) =>
    latexText(String.fromCodePoint(...Array.from({ length: 16 }, (_, i) => 16 * row + i))),
  );
  const cwd = mkdtempSync(join(tmpdir(), 'galsed-'));
  writeFileSync(
    join(cwd, 'page.tex'),
    `\\documentclass[twocolumn]{article}\\setlength{\\textwidth}{184mm}\\setlength{\\textheight}{245mm}\\begin{document}\n${tables.join('')}${everyTemplate.join('\\clearpage\n')}\\onecolumn ${signs.join('\\par\n')}\\end{document}\n`,
  );
  const { status, stdout } = spawnSync(
    'pdflatex',
    ['-halt-on-error', '-interaction=nonstopmode', 'page.tex'],
    { cwd, encoding: 'utf8' },
  );
  expect(status, stdout).toBe(0);
  expect(stdout).not.toMatch(/Overfull \\hbox|Float too large/);
});
