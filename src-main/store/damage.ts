/** Entries that no longer parse, in a file that SQLite itself finds sound. */
import Sqlite, { type Database } from 'better-sqlite3';
import { dataSetSchema } from '#core/contract/job-schemas.ts';
import { parseModel } from '#core/model/read.ts';

const READERS = {
  models: parseModel,
  data_sets: (document: string): unknown => dataSetSchema.parse(JSON.parse(document)),
};

export interface DamagedEntry {
  readonly table: keyof typeof READERS;
  readonly id: number;
  /** With `id`, it tells this entry from one of another library. */
  readonly createdAt: number;
  /** As a sentence names it: the model “Crab”. */
  readonly label: string;
}

export function isSound(table: DamagedEntry['table'], document: string): boolean {
  try {
    READERS[table](document);
    return true;
  } catch {
    return false;
  }
}

export function damagedEntries(db: Database): DamagedEntry[] {
  return (['models', 'data_sets'] as const).flatMap((table) =>
    db
      .prepare<[], { id: number; created_at: number; name?: string; document: string }>(
        `SELECT * FROM ${table} WHERE deleted_at IS NULL`,
      )
      .all()
      .filter(({ document }) => !isSound(table, document))
      .map(
        ({ id, created_at, document, name = /"name":"([^"]*)"/.exec(document)?.[1] ?? `number ${id}` }) => ({
          table,
          id,
          createdAt: created_at,
          label: `the ${table === 'models' ? 'model' : 'data set'} “${name}”`,
        }),
      ),
  );
}

/** The entry's document in a backup, if it is there and sound. */
export function soundCopy(backupPath: string, { table, id, createdAt }: DamagedEntry): string | undefined {
  let db: Database | undefined;
  try {
    db = new Sqlite(backupPath, { readonly: true, fileMustExist: true });
    const document = db
      .prepare<[number, number], string>(`SELECT document FROM ${table} WHERE id = ? AND created_at = ?`)
      .pluck()
      .get(id, createdAt);
    return document !== undefined && isSound(table, document) ? document : undefined;
  } catch {
    return undefined; // the backup is damaged too
  } finally {
    db?.close();
  }
}

/** With no document, the entry is removed. */
export function replaceEntry(db: Database, { table, id }: DamagedEntry, document: string | undefined): void {
  if (document === undefined) db.prepare(`DELETE FROM ${table} WHERE id = ?`).run(id);
  else db.prepare(`UPDATE ${table} SET document = ? WHERE id = ?`).run(document, id);
}
