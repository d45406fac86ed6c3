import type { Database } from 'better-sqlite3';
import type { DataSetEntry } from '#core/contract/index.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { isSound } from './damage.ts';
import { found } from './rows.ts';

interface Row {
  id: number;
  created_at: number;
  document: string;
  source: string | null;
}

const toEntry = (row: Row): DataSetEntry => ({
  id: row.id,
  createdAt: row.created_at,
  source: row.source,
  data: JSON.parse(row.document) as DataSet,
});

/** One that is damaged is left out, so that the others still open. The library's check names it. */
export const listDataSets = (db: Database): DataSetEntry[] =>
  db
    .prepare<[], Row>('SELECT * FROM data_sets WHERE deleted_at IS NULL ORDER BY id')
    .all()
    .filter(({ document }) => isSound('data_sets', document))
    .map(toEntry);

export const getDataSet = (db: Database, id: number): DataSetEntry =>
  toEntry(found(db.prepare<[number], Row>('SELECT * FROM data_sets WHERE id = ?').get(id), 'data set'));

/** With no id, it makes a new one. */
export function saveDataSet(db: Database, id: number | null, data: DataSet): DataSetEntry {
  const saved = db
    .prepare(
      `INSERT INTO data_sets (id, created_at, document) VALUES (?, ?, ?)
       ON CONFLICT DO UPDATE SET document = excluded.document RETURNING id, source, created_at AS createdAt`,
    )
    .get(id, Date.now(), JSON.stringify(data)) as Omit<DataSetEntry, 'data'>;
  return { ...saved, data };
}
