/** A part of the library as a small library of its own, which another can take in. */
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '#core/base/errors.ts';
import type { Scope } from '#core/contract/index.ts';
import { damagedEntries } from './damage.ts';
import { causeOf } from './faults.ts';
import { inspect } from './files.ts';
import { migrate } from './migrate.ts';
import { readPreferences } from './preferences.ts';
import { allEntries, type Chosen, copyEntries } from './transfer.ts';

export const isArchive = (bytes: Uint8Array): boolean =>
  Buffer.from(bytes.subarray(0, 16)).toString('latin1') === 'SQLite format 3\0';

/** A model brings the data sets that it uses, wherever they are filed. A run brings its model. */
export function entriesIn(db: Database, scope: Scope): Chosen {
  const ids = (table: string, condition: string, value: unknown): number[] =>
    db
      .prepare<[unknown], number>(
        `SELECT id FROM ${table} WHERE deleted_at IS NULL AND ${condition} ORDER BY id`,
      )
      .pluck()
      .all(value);
  const filed = (table: string): number[] =>
    'source' in scope ? ids(table, 'source = ?', scope.source) : [];
  const [models, runs] =
    'source' in scope
      ? [filed('models'), filed('runs')]
      : [
          ids('models', 'id = (SELECT model_id FROM runs WHERE id = ?)', scope.runId),
          ids('runs', 'id = ?', scope.runId),
        ];
  const used = (readPreferences(db).dataSetsOfModel ?? {}) as Record<number, number[] | undefined>;
  const sets = [...filed('data_sets'), ...models.flatMap((id) => used[id] ?? [])];
  return {
    models,
    runs,
    data_sets: ids('data_sets', 'id IN (SELECT value FROM json_each(?))', JSON.stringify(sets)),
  };
}

export function archiveOf(db: Database, chosen: Chosen): Buffer {
  const archive = new Sqlite(':memory:');
  try {
    migrate(archive);
    copyEntries(db, archive, chosen);
    return archive.serialize();
  } finally {
    archive.close();
  }
}

function opened(bytes: Uint8Array): Database {
  const archive = new Sqlite(Buffer.from(bytes));
  try {
    inspect(archive, true);
    migrate(archive);
    const damaged = damagedEntries(archive).at(0);
    if (damaged) throw new Error(`${damaged.label} in it is damaged`);
    archive.exec(`UPDATE jobs SET state = 'stopped' WHERE state = 'running'`); // nobody here has asked for them
    return archive;
  } catch (error) {
    archive.close();
    throw new InputError(`nothing was imported: ${causeOf(error)}`);
  }
}

/** Adds all that an archive or a whole exported library holds, but for what is already there. Nothing is changed. */
export function importArchive(db: Database, bytes: Uint8Array): Chosen & { added: number } {
  const count = (): number => Object.values(allEntries(db)).flat().length;
  const [archive, before] = [opened(bytes), count()];
  try {
    return { ...copyEntries(archive, db), added: count() - before };
  } finally {
    archive.close();
  }
}
