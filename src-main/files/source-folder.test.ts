import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluate } from '#core/engine/index.ts';
import { parseModel } from '#core/model/read.ts';
import { dataSetOf } from '#core/tables/data-set.ts';
import { GALSED, ROOT, scratchFolder } from '../cli/testing/run.ts';
import { fit, posterior } from '../jobs/index.ts';
import { readFluxPoints } from './flux-file.ts';
import { folderFiles } from './source-folder.ts';

const remnant = (type) => readFileSync(join(ROOT, `resources/data/simulated-remnant.${type}`), 'utf8');
/** An ECSV's cells, without the header. */
const cellsOf = (path) =>
  readFileSync(path, 'utf8')
    .replace(/^#.*\n/gm, '')
    .split(/\s+/);
/** The tests' Electron rounds a power otherwise than Node does. A fit stops within its tolerance of where the other did. */
const isSame = (a, b) => a === b || Math.abs(a / b - 1) < 1e-6;

test("a folder's script gives the numbers of its runs, whatever they are named", () => {
  const model = parseModel(remnant('galsed'));
  const name = `it's = "$(touch hacked)" \`touch hacked\`\ntouch hacked`;
  const set = dataSetOf(name, readFluxPoints(remnant('ecsv')));
  const data = [{ ...set, systematic: 0.05, fluxScale: 0.1, maskedPoints: [3], maskedRanges: [[1e9, 2e9]] }];
  const run = (id, kind, request, result) => {
    const best = result?.model ?? model;
    const analysis = result && { kind, jobId: id, status: 'done', request: { kind, ...request }, result };
    return { id, name, note: '', engineVersion: '0.1.0', model: best, result: evaluate(best), analysis };
  };
  const [fitting, sampling] = [
    { model, data },
    { model, data, walkers: 12, steps: 10, seed: 7 },
  ];
  const runs = [
    run(1),
    run(2, 'fit', fitting, fit(fitting)),
    run(3, 'posterior', sampling, posterior(sampling, { threads: 1 })),
  ];

  const [folder, bin] = [scratchFolder(), scratchFolder()];
  for (const [path, text] of folderFiles({
    title: name,
    models: [model, { ...model, description: 'a namesake' }],
    data: [set],
    runs,
  })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { flag: 'wx' });
  }
  symlinkSync(GALSED, join(bin, 'galsed'));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  execFileSync('sh', [join(folder, 'reproduce.sh')], { env, stdio: 'pipe' });

  const homes = readdirSync(join(folder, 'runs'));
  ['spectrum', 'fit', 'posterior'].forEach((table, i) => {
    const stored = cellsOf(join(folder, 'runs', homes[i], `${table}.ecsv`));
    const repeated = cellsOf(join(folder, 'reproduced', `${homes[i]}.ecsv`));
    expect(stored.length).toBeGreaterThan(20);
    expect(repeated.map((cell, k) => (isSame(cell, stored[k]) ? stored[k] : cell))).toEqual(stored);
  });
  // Below the caption, which names the run.
  const rowsOf = (...path) =>
    readFileSync(join(folder, ...path), 'utf8')
      .split('\n')
      .slice(1);
  expect(rowsOf('reproduced', `${homes[1]}.md`)).toEqual(rowsOf('runs', homes[1], 'table.md'));
  // The set as it is now, and as the runs used it.
  expect(['models', 'data'].map((part) => readdirSync(join(folder, part)).length)).toEqual([2, 2]);
  expect(existsSync(join(folder, 'hacked'))).toBe(false);
});
