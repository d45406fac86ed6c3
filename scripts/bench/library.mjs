// The SQLite library with 10,000 runs. It runs itself again on Electron's Node, which can load SQLite.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

export default async function () {
  const words = [join(import.meta.dirname, '../with-electron.mjs'), '--as-node', import.meta.filename];
  if (spawnSync(process.execPath, words, { stdio: 'inherit' }).status !== 0)
    throw new Error('The library could not be measured.');
}

function time(label, action, repeats = 21) {
  const times = Array.from({ length: repeats }, (_, i) => {
    const start = performance.now();
    action(i);
    return performance.now() - start;
  });
  const median = times.sort((a, b) => a - b)[repeats >> 1];
  console.log(`  ${label.padEnd(28)}${median.toFixed(1).padStart(8)} ms`);
}

async function measure() {
  const { evaluate } = await import('#core/engine/index.ts');
  const { Library } = await import('../../src-main/store/library.ts');
  const { createModel, saveModel } = await import('../../src-main/store/models.ts');
  const { getRun, listRuns, saveRun } = await import('../../src-main/store/runs.ts');
  const { pwn: model, scratchFolder } = await import('../../src-main/store/testing/samples.ts');

  const [folder, remove] = scratchFolder();
  const library = new Library(folder);
  try {
    const result = evaluate(model);
    library.write((db) => {
      const modelId = createModel(db, model).id;
      for (let n = 0; n < 10_000; n++) saveRun(db, { modelId, model, result, note: `trial ${n}` });
    });
    console.log(`A library of 10,000 runs, ${Math.round(statSync(library.path).size / 1e6)} MB (medians)`);
    const page = (query) => () => library.read((db) => listRuns(db, { offset: 0, limit: 100, ...query }));
    time('open', () => new Library(folder).close());
    time('first page', page());
    time('last page', page({ offset: 9900 }));
    time('search', page({ search: 'trial 77' }));
    time('read a run', (i) => library.read((db) => getRun(db, 1 + 400 * i)));
    time('save an edit, synced', (i) => library.write((db) => saveModel(db, 1, { ...model, name: `${i}` })));
    time('back up', () => library.maintain(), 1);
  } finally {
    library.close();
    remove();
  }
}

if (process.argv[1] === import.meta.filename) await measure();
