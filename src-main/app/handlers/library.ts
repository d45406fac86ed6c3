import type { Database } from 'better-sqlite3';
import type { Events, Handlers } from '#core/contract/index.ts';
import type { libraryRoutes } from '#core/contract/library.ts';
import { getDataSet, listDataSets, saveDataSet } from '../../store/data-sets.ts';
import {
  createModel,
  duplicateModel,
  getModel,
  listModels,
  renameModel,
  saveModel,
} from '../../store/models.ts';
import { type Deletable, setDeleted } from '../../store/rows.ts';
import { annotateRun, getRun, listRuns, runSummary, saveRun } from '../../store/runs.ts';
import type { Context } from '../context.ts';

export function libraryHandlers({ library, engine, page }: Context): Handlers<keyof typeof libraryRoutes> {
  function change<T>(list: Events['changed'], action: (db: Database) => T): T {
    const result = library.write(action);
    page.emit('changed', list);
    return result;
  }
  const listOf = (table: Deletable): Events['changed'] => (table === 'data_sets' ? 'datasets' : table);
  const remove = (table: Deletable, id: number): undefined =>
    void change(listOf(table), (db) => setDeleted(db, table, id, true));
  const bringBack = <T>(table: Deletable, id: number, get: (db: Database, id: number) => T): T =>
    change(listOf(table), (db) => {
      setDeleted(db, table, id, false);
      return get(db, id);
    });

  return {
    'models.list': ({ search }) => library.read((db) => listModels(db, search)),
    'models.get': ({ id }) => library.read((db) => getModel(db, id)),
    'models.create': ({ model }) => change('models', (db) => createModel(db, model)),
    'models.save'({ id, model }) {
      page.holdsUnsavedEdits = true; // and it stays so if the save throws
      const summary = change('models', (db) => saveModel(db, id, model));
      page.holdsUnsavedEdits = false;
      return { ...summary, onDisk: library.onDisk };
    },
    'models.rename': ({ id, name }) => change('models', (db) => renameModel(db, id, name)),
    'models.duplicate': ({ id }) => change('models', (db) => duplicateModel(db, id)),
    'models.delete': ({ id }) => remove('models', id),
    'models.undelete': ({ id }) => bringBack('models', id, getModel),

    async 'runs.save'(run) {
      const result = await engine.call('engine.evaluate', { model: run.model });
      return change('runs', (db) => saveRun(db, { ...run, result }));
    },
    'runs.list': (query) => library.read((db) => listRuns(db, query)),
    'runs.get': ({ id }) => library.read((db) => getRun(db, id)),
    'runs.annotate': ({ id, ...text }) => change('runs', (db) => annotateRun(db, id, text)),
    'runs.delete': ({ id }) => remove('runs', id),
    'runs.undelete': ({ id }) => bringBack('runs', id, runSummary),

    'datasets.list': () => library.read(listDataSets),
    'datasets.create': ({ data }) => change('datasets', (db) => saveDataSet(db, null, data)),
    'datasets.save': ({ id, data }) => change('datasets', (db) => saveDataSet(db, id, data)),
    'datasets.delete': ({ id }) => remove('data_sets', id),
    'datasets.undelete': ({ id }) => bringBack('data_sets', id, getDataSet),
  };
}
