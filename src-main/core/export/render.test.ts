import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { evaluate } from '#core/engine/index.ts';
import { safeFileName } from './requests.ts';
import { applyAssignments } from '#core/model/assign.ts';
import { readModel } from '#core/model/read.ts';
import { HOSTILE, nebulaDocument } from '#core/model/testing/models.ts';
import { latexText } from './latex.ts';
import { renderExport } from './render.ts';
import { renderSheet, sheetWriter } from './sheet.ts';

const model = readModel({ ...nebulaDocument(), name: HOSTILE });
const result = evaluate(model);
const rowsOf = (csv) => Papa.parse(csv.trimEnd(), { delimiter: ',' }).data;

test('CSV holds each spectrum to the last digit', () => {
  const [names, ...rows] = rowsOf(renderExport({ kind: 'spectrum', format: 'csv', model, result }));
  expect(names).toEqual([
    'nu [Hz]',
    ...['sum', 'nebula.Sync', 'nebula.SSC', 'nebula.EC_CMB'].map((name) => `${name} [erg cm-2 s-1]`),
  ]);
  expect(rows.map((row) => Number(row[0]))).toEqual([...result.nu]);
  expect(rows.map((row) => Number(row[3]))).toEqual([...result.zones[0].components.SSC]);
});

test("ECSV's header is YAML with the frame's units and the model's name", () => {
  const lines = renderExport({
    kind: 'spectrum',
    format: 'ecsv',
    model,
    result: evaluate(model, { frame: 'src' }),
  }).split('\n');
  const header = parseYaml(
    lines
      .filter((line) => line.startsWith('# '))
      .slice(1)
      .map((line) => line.slice(2))
      .join('\n'),
    { version: '1.1' },
  );
  expect(header.datatype.slice(0, 2)).toEqual([
    { name: 'nu', unit: 'Hz', datatype: 'float64' },
    { name: 'sum', unit: 'erg s-1', datatype: 'float64' },
  ]);
  expect([header.meta.get('model'), header.meta.get('distance_cm')]).toEqual([HOSTILE, result.distanceCm]);
  expect(lines.filter((line) => /^\d/.test(line))).toHaveLength(500);
});

test('JSON has plain lists, and infinity as a model file spells it', () => {
  expect(JSON.parse(renderExport({ kind: 'spectrum', format: 'json', model, result })).sum).toEqual([
    ...result.sum,
  ]);
  const { start, row, end } = sheetWriter('json', { columns: [{ name: 'age', unit: 's' }] });
  expect(JSON.parse(start + row([Infinity]) + row(new Float64Array([2])) + end)).toEqual({
    units: { age: 's' },
    rows: [{ age: 'inf' }, { age: 2 }],
  });
});

test('no text in a CSV starts a formula, and numbers stay numbers', () => {
  const cells = [HOSTILE, '+1', '-x', '@SUM(A1)', '\t=1', 'a;=1', -1.5, null];
  const [, row] = rowsOf(
    renderSheet('csv', { columns: cells.map((_, i) => ({ name: `c${i}` })), rows: [cells] }),
  );
  expect(row).toEqual([`'${HOSTILE}`, "'+1", "'-x", "'@SUM(A1)", "'\t'=1", "a;'=1", '-1.5', '']);
});

test('LaTeX specials are text', () => {
  expect(latexText('50% \\input{a_b} & $x^2$ #1 ~ [γ⁻²]')).toBe(
    '50\\% \\textbackslash{}input\\{a\\_b\\} \\& \\$x\\textasciicircum{}2\\$ \\#1 \\textasciitilde{} {[}$\\gamma$$^{-2}${]}',
  );
  const table = renderExport({ kind: 'report', format: 'latex', model, result });
  expect(table).toContain('$U_{\\mathrm{B}}$ (Magnetic field) & erg cm$^{-3}$ & $3.979\\times10^{-10}$ \\\\');
  expect(table).not.toMatch(/\\input|[^\\]%/);
});

test.for([
  ['Königl, Ṗ, Łódź', "K{\\\"{o}}nigl, {\\.{P}}, Ł{\\'{o}}d{\\'{z}}"],
  ['Dąbrowski', 'Dabrowski'],
  ['within 5′\u200930″', "within 5$'$ 30$''$"],
  ['蟹 🦀 ＼input', '? ? \\textbackslash{}input'],
])('%s is written in signs that pdfLaTeX has', ([text, latex]) => expect(latexText(text)).toBe(latex));

test('a comparison lists what differs, for runs that share a name and not a zone', () => {
  const other = applyAssignments(
    readModel(JSON.parse(JSON.stringify(nebulaDocument()).replace('nebula', 'wind'))),
    [
      ['wind.B', 1e-3],
      ['wind.SSC', 'off'],
    ],
  );
  const runs = [model, other].map((each) => ({ name: 'run', model: each, result: evaluate(each) }));
  const [names, ...rows] = rowsOf(renderExport({ kind: 'comparison', format: 'csv', runs }));
  expect(names).toEqual(['table', 'name', 'unit', 'run', 'run (2)']);
  expect(rows.slice(0, 2).map((row) => [row[1], row[4]])).toEqual([
    ['zone.B', '0.001'],
    ['zone.SSC', 'off'],
  ]);
  expect(rows.map((row) => row[1])).toContain('zone.U_B');
  expect(rows.map((row) => row[1])).not.toContain('zone.U_e');
});

test('any name gives a safe file name', () => {
  expect(['../../a b', 'CON', '', '-rf', 'Crabe é'].map((name) => safeFileName(name, 'csv'))).toEqual([
    'a_b.csv',
    '_CON.csv',
    'model.csv',
    'rf.csv',
    'Crabe_é.csv',
  ]);
});
