import type { Database } from 'better-sqlite3';
import type { Handlers } from '#core/contract/index.ts';
import type { sourceRoutes } from '#core/contract/sources.ts';
import { fileUnder, listSources, renameSource } from '../../store/sources.ts';
import type { Context } from '../context.ts';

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
  };
}
