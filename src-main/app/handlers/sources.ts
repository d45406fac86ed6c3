import type { Database } from 'better-sqlite3';
import type { Handlers } from '#core/contract/index.ts';
import type { sourceRoutes } from '#core/contract/sources.ts';
import { writeFileWhole } from '../../files/disk.ts';
import { entriesIn } from '../../store/archive.ts';
import { fileUnder, listSources, renameSource } from '../../store/sources.ts';
import type { Context } from '../context.ts';
import { askToSave } from '../dialogs.ts';
import { exportFolder } from '../folders.ts';

export function sourceHandlers(context: Context): Handlers<keyof typeof sourceRoutes> {
  const { library, page } = context;
  function change(action: (db: Database) => void): undefined {
    library.write(action);
    for (const list of ['models', 'runs', 'datasets'] as const) page.emit('changed', list);
  }
  return {
    'sources.list': () => library.read(listSources),
    'sources.file': ({ source, ...entries }) => change((db) => fileUnder(db, source, entries)),
    'sources.rename': ({ from, to }) => change((db) => renameSource(db, from, to)),
    'sources.runs': ({ scope }) => library.read((db) => entriesIn(db, scope)).runs,
    'sources.export': (input) => exportFolder(context, input),
    async 'export.data'({ data }) {
      const path = await askToSave(context, data.name, { name: 'ECSV', extensions: ['ecsv'] });
      if (!path) return null;
      writeFileWhole(path, (await import('../../files/data-set-file.ts')).serializeDataSet(data));
      return { path };
    },
  };
}
