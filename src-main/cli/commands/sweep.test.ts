import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example, galsed, GALSED, galsedJson, scratchFolder } from '../testing/run.ts';

const PWN = example('pwn');
const SWEEP = [
  'sweep',
  PWN,
  '--vary',
  'nebula.B=10uG:1mG:3:log',
  '--vary',
  'nebula.electrons.gmax=1e5:1e9:3:log',
];

test('a row holds its values and the report that `eval` gives, or the reason that it has none', () => {
  const { rows, warnings } = galsedJson([...SWEEP, '--band', '2keV:10keV']);
  const { energetics } = galsedJson([
    'eval',
    PWN,
    '--set',
    'nebula.B=1e-4',
    '--set',
    'nebula.electrons.gmax=1e9',
  ]).zones[0];
  expect(rows[5]).toMatchObject({
    'nebula.B': 1e-4,
    'nebula.electrons.gmax': 1e9,
    'nebula.L_Sync': energetics.L_Sync,
  });
  expect(rows[5].band_flux).toBeGreaterThan(0);
  expect(rows[3]).toEqual({
    'nebula.B': 1e-4,
    'nebula.electrons.gmax': 1e5,
    error: expect.stringContaining('gmin'),
  });
  expect(warnings[0]).toContain('No valid model in 3 cells');
});

test('the files of the shards, joined, are the file of the whole', () => {
  const folder = scratchFolder();
  const written = (...flags: string[]) => {
    galsed([...SWEEP, '--out', join(folder, 'rows.csv'), ...flags]);
    return readFileSync(join(folder, 'rows.csv'), 'utf8').trimEnd().split('\n');
  };
  const [head, ...rows] = written('--jobs', '2');
  const shards = [1, 2].map((index) => written('--shard', `${index}/2`));
  expect(rows).toHaveLength(9);
  expect(shards).toEqual([
    [head, ...rows.slice(0, 4)],
    [head, ...rows.slice(4)],
  ]);
});

test('--outputs chooses the columns, and --flux-at adds some', () => {
  const { stdout } = galsed([...SWEEP, '--flux-at', '1GHz', '--outputs', 'nebula.U_B,nufnu_1.00000e9_Hz']);
  expect(stdout.split('\n')[0].trim().split(/ +/)).toEqual([
    'nebula.B',
    'nebula.electrons.gmax',
    'nebula.U_B',
    'nufnu_1.00000e9_Hz',
  ]);
});

test('rows come long before a huge sweep ends, and ending it leaves no file', async () => {
  const cwd = scratchFolder();
  const child = spawn(
    'node',
    [GALSED, 'sweep', PWN, '--vary', 'nebula.B=1e-5:1e-3:1e8', '--json', '--out', 'rows.csv'],
    { cwd },
  );
  let text = '';
  child.stdout.on('data', (chunk) => {
    text += chunk;
    if (text.includes('nebula.L_Sync') && !child.killed) child.kill('SIGTERM');
  });
  expect(await once(child, 'exit')).toEqual([143, null]);
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  [['--vary', 'nebula.R=1:2'], 'ADDRESS=FROM:TO:COUNT'],
  [['--vary', 'nebula.R=1G:2G:3'], 'nebula.R: the unit "G"'],
  [['--vary', 'nebula.R=1pc:2pc:1e8'], 'at most 100,000,000 cells'],
  [['--shard', '0/4'], 'from 1 to 4'],
  [['--jobs', '0'], 'number of threads'],
  [['--outputs', 'nebula.L_sync'], 'did you mean "nebula.L_Sync"'],
])('%j is refused with one message and no output', (flags, cause) => {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = galsed([...SWEEP, '--json', '--out', 'rows.csv', ...flags], { cwd });
  expect([status, stdout, stderr.trimEnd().split('\n').length, readdirSync(cwd)]).toEqual([2, '', 1, []]);
  expect(stderr).toContain(cause);
});
