import Sqlite, { type Database } from 'better-sqlite3';
import { beforeEach, expect, test } from 'vitest';
import { newDataSet } from '#core/tables/data-set.ts';
import { withValues } from '#core/model/edit.ts';
import { VERSION } from '#core/base/version.ts';
import { listDataSets, saveDataSet } from './data-sets.ts';
import { addSweepRows, createJob, getSweepRows, listJobs, setJobState } from './jobs.ts';
import { migrate } from './migrate.ts';
import {
  createModel,
  duplicateModel,
  getModel,
  importModel,
  listModels,
  renameModel,
  saveModel,
} from './models.ts';
import { purge, setDeleted } from './rows.ts';
import { annotateRun, getRun, listRuns, saveRun } from './runs.ts';
import { pwn, sampleResult } from './testing/samples.ts';

let db: Database;
beforeEach(() => migrate((db = new Sqlite(':memory:'))));

const names = (list: { name: string }[]) => list.map(({ name }) => name);
const page = (query = {}) => listRuns(db, { offset: 0, limit: 100, ...query });
const stronger = withValues(pwn, { 'nebula.B': '1 mG' });

test('a model is saved, renamed, duplicated, deleted and brought back', () => {
  const { id } = createModel(db, pwn);
  saveModel(db, id, stronger);
  renameModel(db, id, 'Crab');
  duplicateModel(db, duplicateModel(db, id).id);
  expect(names(listModels(db))).toEqual(['Crab copy 2', 'Crab copy', 'Crab']);
  setDeleted(db, 'models', id, true);
  expect(() => getModel(db, id)).toThrow('no longer in the library');
  setDeleted(db, 'models', id, false);
  expect(getModel(db, id).model).toEqual({ ...stronger, name: 'Crab' });
});

test('a search takes words in any order and case, and no character is special', () => {
  for (const name of ['Éta Car', '100%_sure', "Tycho's SNR"])
    createModel(db, { ...pwn, name, description: 'old' });
  expect(names(listModels(db, 'OLD éTA'))).toEqual(['Éta Car']);
  expect(names(listModels(db, '%'))).toEqual(['100%_sure']);
  expect(names(listModels(db, "'"))).toEqual(["Tycho's SNR"]);
  expect(listModels(db, 'x '.repeat(500))).toEqual([]);
});

test('an import opens an equal model, and never changes one that differs', () => {
  const { id } = createModel(db, pwn);
  expect(importModel(db, pwn)).toMatchObject({ entry: { id }, nameTaken: false });
  expect(importModel(db, stronger)).toMatchObject({
    entry: { id: id + 1, model: stronger },
    nameTaken: true,
  });
  expect(getModel(db, id).model).toEqual(pwn);
});

test('a run keeps its model and result whatever happens to the model, and only its name and note can change', () => {
  const modelId = createModel(db, pwn).id;
  const { id } = saveRun(db, { modelId, model: pwn, result: sampleResult(1) });
  saveModel(db, modelId, stronger);
  setDeleted(db, 'models', modelId, true);
  purge(db, Date.now() + 31 * 86_400_000);
  annotateRun(db, id, { note: 'for the paper' });
  expect(getRun(db, id)).toMatchObject({
    modelId: null,
    name: 'pwn, run 1',
    note: 'for the paper',
    engineVersion: VERSION,
    model: pwn,
    result: sampleResult(1),
  });
  expect(() => db.exec("UPDATE run_contents SET document = '{}'")).toThrow('cannot be changed');
  expect(() => db.exec('UPDATE runs SET created_at = 0')).toThrow('cannot be changed');
});

test('10,000 runs are paged, searched and filtered', () => {
  const modelId = createModel(db, pwn).id;
  const result = sampleResult(0, 2);
  for (let n = 1; n <= 10_000; n++)
    saveRun(db, {
      modelId: n % 2 ? modelId : null,
      model: pwn,
      result,
      name: `n${n}`,
      note: n % 1000 ? '' : 'Keep',
    });
  expect(page({ offset: 9998 })).toMatchObject({ total: 10_000, runs: [{ name: 'n2' }, { name: 'n1' }] });
  expect(page({ search: 'keep PWN', limit: 1 })).toMatchObject({ total: 10, runs: [{ name: 'n10000' }] });
  expect([page({ modelId }).total, page({ kind: 'fit' }).total]).toEqual([5000, 0]);
  setDeleted(db, 'runs', 1, true);
  expect([page().total, listModels(db)[0].runCount]).toEqual([9999, 4999]);
});

test('a purge takes only what was deleted over 30 days ago, and old jobs that no run needs', () => {
  const data = newDataSet('points', []);
  setDeleted(db, 'data_sets', saveDataSet(db, null, data).id, true);
  const request = { kind: 'sweep', model: pwn, axes: [] } as const;
  const [used, unused, running] = [1, 2, 3].map(() => createJob(db, request, null));
  for (const job of [used, unused]) setJobState(db, job.id, { ...job, state: 'done' });
  const result = { kind: 'sweep' as const, rowCount: 0, failedCount: 0, warnings: [] };
  const analysis = { kind: 'sweep', jobId: used.id, status: 'done', request, result } as const;
  saveRun(db, { modelId: null, model: pwn, result: sampleResult(1), analysis });

  purge(db, Date.now() + 29 * 86_400_000);
  setDeleted(db, 'data_sets', 1, false);
  expect(listDataSets(db)).toMatchObject([{ data }]);
  purge(db, Date.now() + 31 * 86_400_000);
  expect(listJobs(db)).toMatchObject([{ id: running.id }, { id: used.id, runId: 1 }]);
  expect(listDataSets(db)).toHaveLength(1);
});

test('any page of a sweep is cut from its batches', () => {
  const { id } = createJob(db, { kind: 'sweep', model: pwn, axes: [] }, null);
  const rows = Array.from({ length: 10 }, (_, index) => ({ index, values: [index], outputs: {} }));
  for (const [from, to] of [
    [0, 3],
    [3, 3],
    [3, 4],
    [4, 10],
  ])
    addSweepRows(db, id, rows.slice(from, to));
  for (let offset = 0; offset <= 11; offset++)
    for (const limit of [1, 3, 20])
      expect(getSweepRows(db, id, offset, limit)).toEqual(rows.slice(offset, offset + limit));
});
