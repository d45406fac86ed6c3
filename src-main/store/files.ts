/** Whole database files: checking one, copying one, and setting one aside. */
import Sqlite, { type Database } from 'better-sqlite3';
import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DamagedDatabaseError } from './faults.ts';
import { APPLICATION_ID, MIGRATIONS, NewerDatabaseError, versionOf } from './migrate.ts';

/** Throws unless this is a library that we can read, or a blank file. `deep` reads every page. */
export function inspect(db: Database, deep: boolean, known = MIGRATIONS.length): void {
  const version = versionOf(db);
  if (version > known) throw new NewerDatabaseError(version, known);
  const blank = version === 0 && !db.prepare('SELECT 1 FROM sqlite_schema').get();
  if (!blank && (version < 1 || db.pragma('application_id', { simple: true }) !== APPLICATION_ID))
    throw new DamagedDatabaseError('it is not a GalSED library');
  if (deep && db.pragma('quick_check(1)', { simple: true }) !== 'ok')
    throw new DamagedDatabaseError('it fails its integrity check');
}

/** Runs `action` on a library file that has passed every check, and leaves the file untouched. */
export function withSoundFile(path: string, action: (db: Database) => void = () => {}): void {
  const db = new Sqlite(path, { readonly: true, fileMustExist: true });
  try {
    inspect(db, true);
    if (versionOf(db) === 0) throw new DamagedDatabaseError('it is empty');
    action(db);
  } finally {
    db.close();
  }
}

/** Writes a compact copy, whole or not at all. `beforeReplacing` is given its path once it is safe on disk. */
export function copyDatabase(db: Database, path: string, beforeReplacing?: (copy: string) => void): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    rmSync(partial, { force: true });
    db.prepare('VACUUM INTO ?').run(partial);
    const handle = openSync(partial, 'r+');
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    beforeReplacing?.(partial);
    renameSync(partial, path);
  } finally {
    if (existsSync(partial)) rmSync(partial);
  }
}

/** A name in `folder` that holds the time, and that no file has. */
export function datedPath(folder: string, label: string): string {
  const stem = join(folder, `galsed-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}-${label}`);
  let path = `${stem}.sqlite`;
  for (let n = 2; existsSync(path); n++) path = `${stem}-${n}.sqlite`;
  return path;
}

/** Moves a damaged database out of the way with its journals, which a repair would need. Gives its new path. */
export function setAside(path: string): string {
  const target = datedPath(dirname(path), 'damaged');
  for (const suffix of ['-journal', '-wal', '-shm', ''])
    if (existsSync(path + suffix)) renameSync(path + suffix, target + suffix);
  return target;
}
