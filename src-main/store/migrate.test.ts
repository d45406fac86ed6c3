/** fixtures/version-N.sqlite was written by the app at library version N. Never replace one: add the next. */
import Sqlite, { type Database } from 'better-sqlite3';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listDataSets } from './data-sets.ts';
import { getCheckpoints, getRequest, getSweepRows, listJobs } from './jobs.ts';
import { migrate, MIGRATIONS } from './migrate.ts';
import { getModel, listModels } from './models.ts';
import { readPreferences } from './preferences.ts';
import { getRun, listRuns } from './runs.ts';

const fixture = (version: number) =>
  new Sqlite(readFileSync(join(import.meta.dirname, `fixtures/version-${version}.sqlite`)));
const schemaOf = (db: Database) => db.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();

test.each(MIGRATIONS.map((_, i) => i + 1))(
  'migration %i still makes the tables that it made when it was released',
  (version) => {
    const db = new Sqlite(':memory:');
    migrate(db, MIGRATIONS.slice(0, version));
    expect(schemaOf(db)).toEqual(schemaOf(fixture(version)));
  },
);

test('a version 1 library keeps its model, runs, data, jobs and preferences', () => {
  const db = fixture(1);
  migrate(db);
  expect(listModels(db, 'REMNANT')).toMatchObject([
    { id: 1, name: 'Simulated remnant, leptonic', runCount: 5 },
  ]);
  expect(getModel(db, 1).model.settings.points).toBe(20);
  expect(readPreferences(db)['app.theme']).toBe('dark');

  const [{ data }] = listDataSets(db);
  expect([data.points.length, data.systematic, data.maskedPoints]).toEqual([35, 0.05, [3]]);

  const { runs } = listRuns(db, { offset: 0, limit: 10 });
  expect(runs.map(({ kind }) => kind)).toEqual(['sweep', 'posterior', 'profile', 'fit', 'spectrum']);
  const [sweep, posterior, , fit, spectrum] = runs.map(({ id }) => getRun(db, id));
  expect(spectrum).toMatchObject({
    name: 'Start',
    note: 'Before the fit: B ≈ 10 µG?',
    engineVersion: '0.1.0',
  });
  expect(fit.result.sum[10]).toBe(3.1585148429001064e-11);
  expect(fit.analysis).toMatchObject({ request: { data: [data] }, result: { chi2: 21.670068243577536 } });
  expect(posterior.analysis).toMatchObject({
    request: { seed: 42 },
    result: { chain: { walkers: 12, steps: 20 } },
  });

  expect(listJobs(db).map(({ state, runId }) => [state, runId])).toEqual(
    [5, 4, 3, 2].map((id) => ['done', id]),
  );
  expect(getCheckpoints(db, posterior.analysis!.jobId).at(-1)!.steps).toBe(20);
  expect(getRequest(db, sweep.analysis!.jobId)).toMatchObject({ nu: Float64Array.of(1e9, 1e26) });
  expect(getSweepRows(db, sweep.analysis!.jobId, 2, 5)).toMatchObject([{ index: 2, values: [1e22] }]);
});
