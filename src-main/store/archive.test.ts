import Sqlite from 'better-sqlite3';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newDataSet } from '#core/tables/data-set.ts';
import { archiveOf, entriesIn, importArchive } from './archive.ts';
import { listDataSets, saveDataSet } from './data-sets.ts';
import { createJob, getCheckpoints, getRequest, getSweepRows } from './jobs.ts';
import { migrate } from './migrate.ts';
import { createModel, duplicateModel, getModel, listModels } from './models.ts';
import { readPreferences, setPreference } from './preferences.ts';
import { getRun, listRuns, saveRun } from './runs.ts';
import { fileUnder, listSources, renameSource } from './sources.ts';
import { pwn, sampleResult } from './testing/samples.ts';

const version1 = readFileSync(join(import.meta.dirname, 'fixtures/version-1.sqlite'));
function library(bytes) {
  const db = new Sqlite(bytes ?? ':memory:');
  migrate(db);
  return db;
}

/** A remnant with five runs of every kind and the set that it uses, beside a model and a set of no source. */
function home() {
  const db = library(version1);
  createModel(db, pwn);
  saveDataSet(db, null, newDataSet('of another', []));
  setPreference(db, 'dataSetsOfModel', { 1: [1], 3: [2] });
  fileUnder(db, 'Cas A', { models: [1], dataSets: [] });
  return db;
}

test('runs and copies follow their model into a source, and are found by it', () => {
  const db = home();
  saveRun(db, { modelId: 1, model: pwn, result: sampleResult(1, 3) });
  duplicateModel(db, 1);
  renameSource(db, 'Cas A', 'Tycho');
  expect(listSources(db)).toEqual(['Tycho']);
  expect(listRuns(db, { source: 'Tycho', offset: 0, limit: 10 }).total).toBe(6);
  expect(listModels(db, 'tycho').map(({ id }) => id)).toEqual([4, 1]);
  expect(entriesIn(db, { runId: 2 })).toEqual({ models: [1], runs: [2], data_sets: [1] });
});

test('a source comes whole into a library whose ids are taken, and only once', () => {
  const [from, to] = [home(), library()];
  createModel(to, pwn);
  saveDataSet(to, null, newDataSet('mine', []));
  createJob(to, { kind: 'fit', model: pwn, data: [] }, 1);
  saveRun(to, { modelId: 1, model: pwn, result: sampleResult(1, 3) });
  setPreference(to, 'dataSetsOfModel', { 1: [1] });

  const archive = archiveOf(from, entriesIn(from, { source: 'Cas A' }));
  expect(importArchive(to, archive)).toEqual({
    models: [2],
    data_sets: [2],
    runs: [2, 3, 4, 5, 6],
    added: 7,
  });
  expect(getModel(to, 2)).toEqual({ ...getModel(from, 1), id: 2 });
  expect(listDataSets(to)[1]).toEqual({ ...listDataSets(from)[0], id: 2 });
  expect(readPreferences(to)).toEqual({ dataSetsOfModel: { 1: [1], 2: [2] } });
  for (const id of [1, 2, 3, 4, 5]) {
    const { analysis, ...run } = getRun(from, id);
    const moved = analysis && { ...analysis, jobId: analysis.jobId + 1 };
    expect(getRun(to, id + 1)).toEqual({ ...run, id: id + 1, modelId: 2, analysis: moved });
    const ofJob = (db, { jobId }) => [
      getRequest(db, jobId),
      getCheckpoints(db, jobId),
      getSweepRows(db, jobId, 0, 99),
    ];
    if (analysis) expect(ofJob(to, moved)).toEqual(ofJob(from, analysis));
  }
  expect(importArchive(to, archive).added).toBe(0);
});

test('a whole library of version 1 is taken in, and a damaged or foreign file is not', () => {
  const to = library();
  const spoilt = Buffer.from(version1.toString('latin1').replaceAll('"zones"', '"zomes"'), 'latin1');
  expect(() => importArchive(to, spoilt)).toThrow(
    'nothing was imported: the model “Simulated remnant, leptonic”',
  );
  expect(() => importArchive(to, Buffer.from(version1).fill(0, 68, 72))).toThrow('not a GalSED library');
  expect(importArchive(to, version1).added).toBe(7);
});
