import Sqlite, { type Database } from 'better-sqlite3';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type DamagedEntry, replaceEntry, soundCopy } from './damage.ts';
import { copyDatabase, datedPath, withSoundFile } from './files.ts';

const DAILY = /-daily\.sqlite$/;
const DAILY_KEPT = 5;

export interface Backup {
  readonly path: string;
  readonly time: number;
}

export const backupFolder = (folder: string): string => join(folder, 'backups');

/** Newest first. */
export function listBackups(folder: string): Backup[] {
  const home = backupFolder(folder);
  return (existsSync(home) ? readdirSync(home) : [])
    .filter((name) => /^galsed-.*\.sqlite$/.test(name))
    .map((name) => ({ path: join(home, name), time: statSync(join(home, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time || b.path.localeCompare(a.path));
}

/** A backup that is never removed. */
export function backUp(db: Database, folder: string, label: string): void {
  mkdirSync(backupFolder(folder), { recursive: true });
  copyDatabase(db, datedPath(backupFolder(folder), label));
}

/** A damaged entry, with the newest backup in which it is sound and its document there. */
export interface Loss extends DamagedEntry {
  readonly backup?: Backup;
  readonly document?: string;
}

export function lookUpInBackups(folder: string, entry: DamagedEntry): Loss {
  for (const backup of listBackups(folder)) {
    const document = soundCopy(backup.path, entry);
    if (document !== undefined) return { ...entry, backup, document };
  }
  return entry;
}

function mend(path: string, losses: readonly Loss[]): void {
  const db = new Sqlite(path);
  try {
    for (const loss of losses) replaceEntry(db, loss, loss.document);
  } finally {
    db.close();
  }
}

/**
 * Renews today's backup. Copying reads every row, so a damaged library fails here and displaces nothing.
 * In place of each of `losses`, the backup has its last sound copy, or nothing.
 */
export function backUpDaily(
  db: Database,
  folder: string,
  now = new Date(),
  losses: readonly Loss[] = [],
): void {
  mkdirSync(backupFolder(folder), { recursive: true });
  copyDatabase(
    db,
    join(backupFolder(folder), `galsed-${now.toISOString().slice(0, 10)}-daily.sqlite`),
    (copy) => mend(copy, losses),
  );
  const daily = listBackups(folder).filter(({ path }) => DAILY.test(path));
  for (const { path } of daily.slice(DAILY_KEPT)) rmSync(path);
  // What a process left when it was killed in the middle of a copy.
  for (const name of readdirSync(backupFolder(folder)))
    if (name.endsWith('.partial')) rmSync(join(backupFolder(folder), name));
}

function isSound({ path }: Backup): boolean {
  try {
    withSoundFile(path);
    return true;
  } catch {
    return false;
  }
}

/** The newest backup that passes its checks. It leaves the daily round, so that no later one replaces it. */
export function keepLatestBackup(folder: string): Backup | undefined {
  const backup = listBackups(folder).find(isSound);
  if (!backup || !DAILY.test(backup.path)) return backup;
  const path = datedPath(backupFolder(folder), 'before-loss');
  try {
    renameSync(backup.path, path);
    return { ...backup, path };
  } catch {
    return backup; // where it cannot be renamed, it cannot be replaced either
  }
}
