import Sqlite from 'better-sqlite3';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { getModel } from './models.ts';
import { getRun } from './runs.ts';
import { sampleResult, scratchFolder } from './testing/samples.ts';

/** Kills a saver at some moment after its first save, and gives the saves that it confirmed. */
async function saveAndKill(saver: string, folder: string, first: number, afterMs: number) {
  const child = spawn(process.execPath, [saver, folder, String(first)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let printed = '';
  child.stdout.on('data', (chunk) => (printed += chunk));
  child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), afterMs));
  const [, signal] = await once(child, 'close');
  expect(signal).toBe('SIGKILL');
  return printed.split('\n').slice(0, -1).map(Number);
}

test('100 kills in the middle of saving lose no confirmed save and never damage the database', async () => {
  const [folder, remove] = scratchFolder();
  onTestFinished(remove);
  // Bundled, it starts in a fraction of the time. It lies at the depth of its source, to find the same files.
  const outDir = join(import.meta.dirname, '../../node_modules/.cache/galsed-saver');
  await build({
    configFile: false,
    logLevel: 'silent',
    ssr: { noExternal: true, external: ['better-sqlite3'], resolve: { mainFields: ['module', 'main'] } },
    build: {
      ssr: join(import.meta.dirname, 'testing/saver.ts'),
      outDir,
      rolldownOptions: { output: { entryFileNames: 'saver.mjs' } },
    },
  });

  const path = join(folder, 'galsed.sqlite');
  const confirmed: number[] = [];
  let interruptedWrites = 0;
  for (let kill = 0; kill < 100; kill++) {
    confirmed.push(...(await saveAndKill(join(outDir, 'saver.mjs'), folder, kill * 1e6, Math.random() * 12)));
    if (existsSync(`${path}-journal`)) interruptedWrites++;
    if (kill % 2 === 0) continue; // half of the time, the next saver is the one to recover the file

    const db = new Sqlite(path);
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
    const runs = db.prepare<[], { id: number; name: string }>('SELECT id, name FROM runs ORDER BY id').all();
    const stored = new Set(runs.map(({ name }) => Number(name)));
    expect(confirmed.filter((n) => !stored.has(n))).toEqual([]);
    // The last save is whole: its model, its run and its numbers.
    const last = runs.at(-1)!;
    expect(getModel(db, 1).name).toBe(`save ${last.name}`);
    expect(getRun(db, last.id).result).toEqual(sampleResult(Number(last.name)));
    db.close();
  }
  expect(confirmed.length).toBeGreaterThanOrEqual(100);
  expect(interruptedWrites).toBeGreaterThan(0);
});
