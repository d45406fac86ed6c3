/** What the tables' queries share. */
import type { Database } from 'better-sqlite3';
import { InputError } from '#core/base/errors.ts';
import { parseModel } from '#core/model/read.ts';
import type { Model } from '#core/model/types.ts';
import { toDocument } from '#core/model/write.ts';
import { DamagedEntryError } from './faults.ts';

/** A model is stored as the text of its file, so that whatever reads old files also reads old rows. */
export const documentOf = (model: Model): string => JSON.stringify(toDocument(model));

/** `owner` starts a sentence: The model “Crab”. */
export function storedModel(document: string, owner: string): Model {
  try {
    return parseModel(document);
  } catch (error) {
    throw new DamagedEntryError(`${owner} is damaged in the library (${(error as Error).message}).`);
  }
}

/** SQLite's own LIKE folds the case of ASCII letters only. */
export const searchText = (...texts: (string | undefined)[]): string =>
  texts.join('\n').normalize('NFKC').toLowerCase();

/** A condition, with its values, that holds where the `search` and `source` columns have every word. */
export function matching(search = ''): { sql: string; words: string[] } {
  const words = [...new Set(searchText(search).split(/\s+/))].filter(Boolean);
  return {
    sql: [
      'deleted_at IS NULL',
      ...words.map(() => "instr(search || char(10) || lower(ifnull(source, '')), ?)"),
    ].join(' AND '),
    words,
  };
}

export function found<T>(row: T | undefined, what: string): T {
  if (row === undefined) throw new InputError(`This ${what} is no longer in the library`);
  return row;
}

export type Deletable = 'models' | 'runs' | 'data_sets';

export function setDeleted(db: Database, table: Deletable, id: number, deleted: boolean): void {
  db.prepare(`UPDATE ${table} SET deleted_at = ? WHERE id = ?`).run(deleted ? Date.now() : null, id);
}

const KEEP_DELETED_MS = 30 * 86_400_000;

/** Removes for good what was deleted long ago, and old jobs that no run needs. */
export function purge(db: Database, now = Date.now()): void {
  for (const table of ['runs', 'models', 'data_sets'])
    db.prepare(`DELETE FROM ${table} WHERE deleted_at < ?`).run(now - KEEP_DELETED_MS);
  db.prepare(
    `DELETE FROM jobs WHERE state != 'running' AND created_at < ?
     AND NOT EXISTS (SELECT 1 FROM runs WHERE job_id = jobs.id)`,
  ).run(now - KEEP_DELETED_MS);
}

/** Nothing was ever put in, or all of it has been purged. */
export const isEmpty = (db: Database): boolean =>
  !db.prepare('SELECT 1 FROM models UNION ALL SELECT 1 FROM runs UNION ALL SELECT 1 FROM data_sets').get();
