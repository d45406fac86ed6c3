import Sqlite, { type Database } from 'better-sqlite3';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { isLockFault } from './faults.ts';

/** False only where the system has refused a lock that SQLite needs. Any other fault is left for its caller to meet. */
export function canLock(path: string): boolean {
  let db: Database | undefined;
  try {
    db = new Sqlite(path, { timeout: 0 });
    db.exec('BEGIN EXCLUSIVE; ROLLBACK');
    return true;
  } catch (error) {
    return !isLockFault(error);
  } finally {
    db?.close();
  }
}

/** SQLite reports a folder with no locks as a busy file, or as a failing disk. Nobody else has a new file locked. */
export function hasFileLocks(folder: string): boolean {
  const probe = join(folder, `.lock-probe-${process.pid}`);
  try {
    return canLock(probe);
  } finally {
    rmSync(probe, { force: true });
  }
}
