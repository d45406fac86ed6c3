import type { Database } from 'better-sqlite3';

const TABLES = ['models', 'runs', 'data_sets'] as const;

export const listSources = (db: Database): string[] =>
  db
    .prepare<[], string>(
      TABLES.map(
        (table) => `SELECT source FROM ${table} WHERE deleted_at IS NULL AND source IS NOT NULL`,
      ).join(' UNION '),
    )
    .pluck()
    .all();

export function fileUnder(
  db: Database,
  source: string | null,
  { models, dataSets }: Readonly<Record<'models' | 'dataSets', readonly number[]>>,
): void {
  for (const id of models) {
    db.prepare('UPDATE models SET source = ? WHERE id = ?').run(source, id);
    db.prepare('UPDATE runs SET source = ? WHERE model_id = ?').run(source, id);
  }
  for (const id of dataSets) db.prepare('UPDATE data_sets SET source = ? WHERE id = ?').run(source, id);
}

export function renameSource(db: Database, from: string, to: string): void {
  for (const table of TABLES) db.prepare(`UPDATE ${table} SET source = ? WHERE source = ?`).run(to, from);
}
