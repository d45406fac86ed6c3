/** A catalogue is kept as the file that came, so that a later GalSED can read more out of it. */
import type { Database } from 'better-sqlite3';
import type { CatalogueEntry } from '#core/contract/index.ts';
import { found } from './rows.ts';

const ENTRY = 'id, title, file_name AS fileName, source_count AS sourceCount';

export const listCatalogues = (db: Database): CatalogueEntry[] =>
  db.prepare<[], CatalogueEntry>(`SELECT ${ENTRY} FROM catalogues ORDER BY title`).all();

export const catalogueContent = (db: Database, id: number): Buffer =>
  found(
    db.prepare<[number], Buffer>('SELECT content FROM catalogues WHERE id = ?').pluck().get(id),
    'catalogue',
  );

/** It takes the place of one with the same title, under a new id. */
export const saveCatalogue = (
  db: Database,
  entry: Omit<CatalogueEntry, 'id'>,
  content: Uint8Array,
): CatalogueEntry =>
  db
    .prepare(
      `INSERT OR REPLACE INTO catalogues (title, file_name, source_count, content)
       VALUES (@title, @fileName, @sourceCount, @content) RETURNING ${ENTRY}`,
    )
    .get({ ...entry, content }) as CatalogueEntry;

export function forgetCatalogue(db: Database, id: number): void {
  db.prepare('DELETE FROM catalogues WHERE id = ?').run(id);
}
