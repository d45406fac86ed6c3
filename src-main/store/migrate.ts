import type { Database } from 'better-sqlite3';

/** "GSED". It tells our files from other SQLite databases. */
export const APPLICATION_ID = 0x47534544;

/** What is large stands apart from what is listed, so that a list never reads a spectrum. */
const createLibrary = `
  PRAGMA application_id = ${APPLICATION_ID};

  CREATE TABLE models (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    search TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    updated_at INTEGER NOT NULL,
    deleted_at INTEGER,
    document TEXT NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    model_id INTEGER REFERENCES models ON DELETE SET NULL,
    model_name TEXT NOT NULL,
    job_id INTEGER REFERENCES jobs,
    name TEXT NOT NULL,
    note TEXT NOT NULL,
    search TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    engine_version TEXT NOT NULL,
    deleted_at INTEGER
  ) STRICT;
  CREATE INDEX runs_by_model ON runs (model_id, deleted_at);
  CREATE INDEX runs_by_job ON runs (job_id);

  CREATE TABLE run_contents (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    document TEXT NOT NULL,
    result BLOB NOT NULL,
    analysis BLOB
  ) STRICT;
  CREATE TRIGGER runs_are_immutable BEFORE UPDATE OF kind, model_name, job_id, created_at, engine_version ON runs
    BEGIN SELECT RAISE(ABORT, 'a run cannot be changed'); END;
  CREATE TRIGGER run_contents_are_immutable BEFORE UPDATE ON run_contents
    BEGIN SELECT RAISE(ABORT, 'a run cannot be changed'); END;

  CREATE TABLE data_sets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    created_at INTEGER NOT NULL,
    deleted_at INTEGER,
    document TEXT NOT NULL
  ) STRICT;

  CREATE TABLE jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    model_id INTEGER REFERENCES models ON DELETE SET NULL,
    model_name TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    state TEXT NOT NULL,
    progress TEXT,
    failure TEXT,
    request BLOB NOT NULL
  ) STRICT;

  CREATE TABLE checkpoints (
    job_id INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    sequence INTEGER NOT NULL,
    steps INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (job_id, sequence)
  ) STRICT;

  CREATE TABLE sweep_batches (
    job_id INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
    first_row INTEGER NOT NULL,
    row_count INTEGER NOT NULL,
    batch BLOB NOT NULL,
    PRIMARY KEY (job_id, first_row)
  ) STRICT;

  CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
`;

/** No document is rewritten: all that version 2 adds to a model, a point or a data set is optional. */
const addSourcesAndCatalogues = `
  ALTER TABLE models ADD COLUMN source TEXT;
  ALTER TABLE runs ADD COLUMN source TEXT;
  ALTER TABLE data_sets ADD COLUMN source TEXT;

  CREATE TABLE catalogues (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL UNIQUE,
    file_name TEXT NOT NULL,
    source_count INTEGER NOT NULL,
    content BLOB NOT NULL
  ) STRICT;
`;

/** Append to this list, and never edit an entry: users' files have been through them. */
export const MIGRATIONS: readonly string[] = [createLibrary, addSourcesAndCatalogues];

export class NewerDatabaseError extends Error {
  constructor(version: number, known: number) {
    super(`it was written by a newer GalSED (library version ${version}; this one reads up to ${known})`);
  }
}

export const versionOf = (db: Database): number => db.pragma('user_version', { simple: true }) as number;

export function migrate(db: Database, migrations = MIGRATIONS): void {
  if (versionOf(db) === migrations.length) return;
  db.transaction(() => {
    const version = versionOf(db);
    if (version > migrations.length) throw new NewerDatabaseError(version, migrations.length);
    for (const sql of migrations.slice(version)) db.exec(sql);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate(); // lock before reading the version
}
