/** fixtures/version-N.sqlite was written by the app at library version N. Never replace one: add the next. */
import Sqlite, { type Database } from 'better-sqlite3';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listParameters } from '#core/model/parameters.ts';
import { MODEL_VERSION } from '#core/model/types.ts';
import { readCatalogue, readSource } from '#core/tables/catalogues/index.ts';
import { posterior } from '../jobs/index.ts';
import { catalogueContent, listCatalogues } from './catalogues.ts';
import { listDataSets } from './data-sets.ts';
import { getCheckpoints, getRequest, getSweepRows, listJobs } from './jobs.ts';
import { migrate, MIGRATIONS } from './migrate.ts';
import { getModel, importModel, listModels } from './models.ts';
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

test('every model in a version 1 library comes out as one of today, and opening its file again adds none', () => {
  const db = fixture(1);
  migrate(db);
  const [, posterior, profile, fit] = [5, 4, 3, 2].map((id) => getRun(db, id));
  const models = [
    getModel(db, 1).model,
    ...[posterior, fit].flatMap(({ model, analysis }) => [
      model,
      analysis.request.model,
      analysis.result.model,
    ]),
    profile.analysis.result.fit.model,
    ...listJobs(db).map(({ id }) => getRequest(db, id).model),
  ];
  for (const model of models) expect([model.version, Object.isFrozen(model)]).toEqual([MODEL_VERSION, true]);
  expect(importModel(db, models[0]).entry.id).toBe(1);
});

test('a chain that version 1 checkpointed goes on from where it was', async () => {
  const db = fixture(1);
  migrate(db);
  const { jobId, result } = getRun(db, 4).analysis;
  const request = { ...getRequest(db, jobId), steps: 22 };
  const { chain } = await posterior(request, { resume: getCheckpoints(db, jobId), threads: 1 });
  expect(chain.steps).toBe(22);
  expect(chain.chi2.subarray(0, result.chain.chi2.length)).toEqual(result.chain.chi2);
});

test('a stored version 1 model keeps names that are now built in', () => {
  const db = fixture(1);
  const zone = (name, fields) => ({
    name,
    parameters: { B: { value: 1, link: 'N_H * 2' } },
    emitters: [{}],
    fields,
  });
  const zones = [
    zone('orbit', [{ type: 'greybody', name: 'Dust' }]),
    zone('foreground', []),
    zone('light', []),
  ];
  const document = { format: 'galsed-model', version: 1, variables: { N_H: 3, phase: 1, L_sd: 2 }, zones };
  db.prepare('UPDATE models SET document = ?').run(JSON.stringify(document));
  migrate(db);
  const values = Object.fromEntries(
    listParameters(getModel(db, 1).model).map((row) => [row.address, row.value]),
  );
  expect(values).toMatchObject({ 'orbit.B': 6, 'foreground.B': 6, N_H: 3, phase: 1 });
  expect(Object.keys(values).filter((address) => address.startsWith('orbit.Dust.'))).not.toEqual([]);
});

test('a version 2 library keeps its sources, catalogues, measurements and evidence', () => {
  const db = fixture(2);
  migrate(db);
  expect(getModel(db, 2)).toMatchObject({
    source: 'Cas A',
    model: { foreground: { parameters: { N_H: { value: 1e20 } } } },
  });
  expect(listCatalogues(db)).toMatchObject([{ title: '4FGL-DR2', sourceCount: 6 }]);
  expect(readSource(readCatalogue(catalogueContent(db, 1)), 'Cas A').name).toBe('4FGL J2323.4+5849');
  const points = [{ integral: { of: 'photons', value: 2e-9 } }, { upper_limit: true }, { upper_limit: true }];
  expect(listDataSets(db)[1]).toMatchObject({
    source: 'Cas A',
    data: { points, energyScale: 0.15, bowTies: [{ index: { value: 2.2, error: 0.5 } }] },
  });
  expect([1, 2].map((id) => getRun(db, id))).toMatchObject([
    {
      source: 'Cas A',
      analysis: { request: { data: [{ fluxScale: 0.1 }] }, result: { chi2: 2285.3930077020314 } },
    },
    {
      analysis: { request: { method: 'nested' }, result: { evidence: { logEvidence: -1155.213248838164 } } },
    },
  ]);
});
