import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readFluxPoints, readModelFile } from '../../files/index.ts';
import { fit } from '../../jobs/index.ts';
import { jobCommand } from '#core/export/analysis-command.ts';
import { newDataSet } from '#core/tables/data-set.ts';
import type { FluxPointsRead } from '#core/tables/flux-reading.ts';
import { galsed, GALSED, galsedJson, ROOT, scratchFolder } from '../testing/run.ts';

const [MODEL, DATA] = ['galsed', 'ecsv'].map((ending) =>
  join(ROOT, `resources/data/simulated-remnant.${ending}`),
);
const FIT = ['fit', MODEL, '--data', DATA];
const MCMC = [...FIT, '--mcmc', '--walkers', '12', '--seed', '3'];
const P = 'shell.electrons.p';
const lines = (path: string) => readFileSync(path, 'utf8').trimEnd().split('\n');

test("it recovers the values behind the tutorial's data, and writes a model that gives its χ²", () => {
  const [best, table, residuals] = ['best.galsed', 'table.csv', 'residuals.csv'].map((name) =>
    join(scratchFolder(), name),
  );
  const { chi2, dof, aic, parameters } = galsedJson([
    ...FIT,
    '--out',
    best,
    '--out',
    table,
    '--residuals',
    residuals,
  ]);
  expect([dof, aic]).toEqual([31, chi2 + 8]);
  for (const [address, truth] of Object.entries({ 'shell.B': 15e-6, 'shell.electrons.W': 2e48, [P]: 2.2 }))
    expect(Math.abs(parameters[address].value - truth)).toBeLessThan(2 * parameters[address].error);
  expect(galsedJson(['fit', best, '--data', DATA, '--free', '']).chi2).toBeCloseTo(chi2, 6);
  expect([lines(table).length, lines(residuals).length]).toEqual([5, 36]);
});

test('people see each value in the unit that was typed', () => {
  const { stdout } = galsed([...FIT, '--profile', 'shell.B', '--side', 'upper']);
  expect(stdout).toMatch(/shell\.B +15\.\d+ +0\.2\d+ +uG/);
  expect(stdout).toMatch(/shell\.B is below 15\.\d+ uG at 95% confidence/);
});

test('each file takes its own errors and masks, in any order', () => {
  const extra = join(scratchFolder(), 'extra.csv');
  writeFileSync(extra, 'energy [TeV],e2dnde [erg cm-2 s-1]\n1,2.4e-11\n2,2.3e-11\n4,2e-11\n');
  const flags = [
    '--assumed-error',
    'extra.csv=10%',
    '--mask-points',
    'extra.csv=2',
    '--mask',
    '1GHz:3GHz',
    '--systematic',
    `${DATA}=0.05`,
  ];
  const result = galsedJson(['fit', MODEL, '--data', DATA, extra, ...flags]);
  expect(galsedJson(['fit', MODEL, '--data', extra, '--data', DATA, ...flags])).toEqual(result);
  expect([result.points, result.left_out.length]).toEqual([36, 2]);
  const plain = galsedJson([...FIT, extra]);
  expect(plain.warnings.join()).toMatch(/3 points of .* left out/);
  expect(result.parameters[P].error).toBeGreaterThan(plain.parameters[P].error);
});

test('a chain that is cut off in a checkpoint resumes, on other threads, to the same posterior', () => {
  const [checkpoint, chain] = ['chain.checkpoint', 'chain.csv'].map((name) => join(scratchFolder(), name));
  const whole = galsedJson([...MCMC, '--steps', '120', '--jobs', '1']);
  expect(whole.parameters[P].p16).toBeLessThan(whole.parameters[P].median);
  expect(whole.posterior.derived['shell.electrons.W_above'].p84).toBeGreaterThan(0);
  galsedJson([...MCMC, '--steps', '40', '--checkpoint', checkpoint]);
  truncateSync(checkpoint, statSync(checkpoint).size - 100);
  expect(
    galsedJson([...MCMC, '--steps', '120', '--jobs', '2', '--checkpoint', checkpoint, '--chain', chain]),
  ).toEqual(whole);
  expect(lines(chain)).toHaveLength(1 + 120 * 12);
  expect(galsed([...MCMC, '--seed', '4', '--checkpoint', checkpoint]).stderr).toContain('cannot be resumed');
});

test("a file of the user's is never taken for a checkpoint", () => {
  const notes = join(scratchFolder(), 'notes.txt');
  writeFileSync(notes, 'my notes');
  expect(galsed([...MCMC, '--checkpoint', notes]).status).toBe(2);
  expect(lines(notes)).toEqual(['my notes']);
});

test('with no data, --mcmc samples the priors', () => {
  const { p16, p84 } = galsedJson(['fit', MODEL, '--free', P, '--mcmc']).parameters[P];
  expect([p16, p84]).toEqual([expect.closeTo(1.48, 1), expect.closeTo(3.52, 1)]);
});

test('the command that the app copies repeats its fit', () => {
  const { points } = readFluxPoints(readFileSync(DATA)) as FluxPointsRead;
  const set = {
    ...newDataSet("it's $HOME", points),
    systematic: 0.1,
    maskedPoints: [3],
    maskedRanges: [[1e17, 2e17] as const],
  };
  const request = { kind: 'fit', model: readModelFile(MODEL).model, data: [set] } as const;
  const script = `galsed() { node "$0" "$@"; }; ${jobCommand(request)} --json`;
  const { stdout } = spawnSync('sh', ['-c', script, GALSED], { encoding: 'utf8' });
  expect(JSON.parse(stdout).chi2).toBeCloseTo(fit(request).chi2, 6);
});

test.each([
  [['--free', 'shell.b'], 'did you mean "shell.B"'],
  [['--steps', '5'], '--steps needs --mcmc'],
  [['--mcmc', '--steps', '1e9'], 'from 1 to 1,000,000'],
  [['--systematic', 'other.ecsv=0.1'], 'is not among the data'],
  [['--systematic', '10'], 'write 10% or 0.1'],
  [['--mask', '1Hz:1e40'], '35 points masked'],
  [['--data', DATA], 'given twice'],
  [['--residuals', 'nowhere/residuals.csv'], 'the folder does not exist'],
])('%j is refused with one message and no output', (flags, cause) => {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = galsed([...FIT, '--out', 'best.galsed', ...flags], { cwd });
  expect([status, stdout, stderr.trimEnd().split('\n').length, readdirSync(cwd)]).toEqual([2, '', 1, []]);
  expect(stderr).toContain(cause);
});

test('a chain that is refused leaves no checkpoint', () => {
  const cwd = scratchFolder();
  const { status } = galsed([...MCMC, '--steps', '20', '--burn', '30', '--checkpoint', 'chain'], { cwd });
  expect([status, readdirSync(cwd)]).toEqual([2, []]);
});
