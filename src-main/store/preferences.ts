import type { Database } from 'better-sqlite3';

export function readPreferences(db: Database): Record<string, unknown> {
  const rows = db.prepare<[], { key: string; value: string }>('SELECT key, value FROM preferences').all();
  return Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value)]));
}

export function setPreference(db: Database, key: string, value: unknown): void {
  db.prepare(
    `INSERT INTO preferences VALUES (?, ?)
     ON CONFLICT DO UPDATE SET value = excluded.value WHERE value != excluded.value`,
  ).run(key, JSON.stringify(value));
}
