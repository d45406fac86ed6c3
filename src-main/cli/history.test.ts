import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example, galsed, galsedJson, ROOT, scratchFolder } from './testing/run.ts';

const NEBULA = join(ROOT, 'src-main/core/engine/testing/fixtures/evolve-young-nebula.galsed');

test('history writes a row for each age, with today among them', () => {
  const out = join(scratchFolder(), 'history.csv');
  const words = [
    '--since',
    '100yr',
    '--until',
    '2kyr',
    '--points',
    '3',
    '--band',
    '2keV:10keV',
    '--out',
    out,
  ];
  expect(galsed(['history', NEBULA, ...words]).stdout).toBe(`Wrote 4 rows to ${out}\n`);
  const [head, ...rows] = readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const today = Object.fromEntries(head.map((name, i) => [name, Number(rows[2][i])]));
  expect(today['age [yr]']).toBe(960);
  expect(today['z.R [pc]']).toBeCloseTo(2.112, 2);
  expect(today['z.B [uG]']).toBeCloseTo(86.26, 1);
  expect(today['flux_2keV_10keV [erg cm-2 s-1]']).toBeGreaterThan(1e-9);
});

test('--ages gives the spectra that eval gives at each', () => {
  const { ages } = galsedJson(['history', NEBULA, '--ages', '100yr,500yr']);
  expect(ages[1].sum).toEqual(galsedJson(['eval', NEBULA, '--at', '500yr']).sum);
});

test.each([
  [[example('pwn')], /has no past/],
  [[NEBULA, '--since', '2kyr'], /--since: must be an age above 0, and below the last, which is 960 yr/],
])('a history that cannot be is refused with its cause', (words, message) => {
  const { status, stderr } = galsed(['history', ...words]);
  expect([status > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
});
