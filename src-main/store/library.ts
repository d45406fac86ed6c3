/** The open database, and what happens when the disk or the file lets us down. */
import Sqlite, { type Database } from 'better-sqlite3';
import { existsSync, mkdirSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AppError } from '#core/contract/failure.ts';
import { InputError } from '#core/base/errors.ts';
import { backUp, backUpDaily, keepLatestBackup, listBackups, lookUpInBackups, type Loss } from './backups.ts';
import { damagedEntries, replaceEntry } from './damage.ts';
import type { LibraryEvent } from './events.ts';
import {
  causeOf,
  DamagedEntryError,
  diskRefusal,
  isBusy,
  isDamage,
  isLockFault,
  NO_LOCKS,
} from './faults.ts';
import { copyDatabase, inspect, setAside, withSoundFile } from './files.ts';
import { canLock, hasFileLocks } from './locks.ts';
import { migrate, MIGRATIONS, NewerDatabaseError, versionOf } from './migrate.ts';
import { isEmpty, purge } from './rows.ts';
import { copyAllWork } from './transfer.ts';

/** A larger library would slow the start with a check of every page, and the quit with a backup. */
const SMALL_BYTES = 64 * 2 ** 20;
const DAY_MS = 86_400_000;
/** The app stands still while it waits for another program's lock. */
const LOCK_PATIENCE_MS = 1000;

export class Library {
  readonly folder: string;
  readonly path: string;
  readonly #report: (event: LibraryEvent) => void;
  readonly #migrations: readonly string[];
  #db!: Database;
  #onDisk = true;
  /** Since the last backup on disk, or since the last export in memory. */
  #changed = false;
  /** The library in memory began as a copy of the file, and so may replace it. */
  #copiedFromFile = false;
  #locked = false;
  #hasLocks = true;
  #lossesTold = '';

  constructor(folder: string, report: (event: LibraryEvent) => void = () => {}, migrations = MIGRATIONS) {
    this.folder = folder;
    this.path = join(folder, 'galsed.sqlite');
    this.#report = report;
    this.#migrations = migrations;
    if (!this.#open() || !this.read(isEmpty)) return;
    const backup = keepLatestBackup(folder);
    if (backup) report({ type: 'missing', backup });
  }

  get onDisk(): boolean {
    return this.#onDisk;
  }

  /** Another program had the file locked when it was to be opened, and it has not been opened since. */
  get locked(): boolean {
    return this.#locked;
  }

  /** Quitting now would lose something. */
  get hasUnsavedWork(): boolean {
    return !this.onDisk && this.#changed;
  }

  read<T>(query: (db: Database) => T): T {
    try {
      return query(this.#db);
    } catch (error) {
      if (isDamage(error) && this.onDisk) this.#replaceDamaged();
      else if (diskRefusal(error) || isBusy(error)) throw this.#failure('read', error);
      else throw this.#explained(error);
      return query(this.#db);
    }
  }

  /** One transaction. When it returns and `onDisk` holds, the change has been synced to the disk. */
  write<T>(change: (db: Database) => T, { isWork = true } = {}): T {
    const commit = (): T => {
      const changes = this.#db.prepare('SELECT total_changes()').pluck();
      const before = changes.get();
      const result = this.#db.transaction(change).immediate(this.#db);
      this.#changed ||= isWork && changes.get() !== before;
      return result;
    };
    try {
      return commit();
    } catch (error) {
      if (isDamage(error) && this.onDisk) this.#replaceDamaged();
      else if (diskRefusal(error) && this.onDisk) this.#moveToMemory(error);
      else if (diskRefusal(error) || isBusy(error)) throw this.#failure('save to', error);
      else throw this.#explained(error);
      return commit();
    }
  }

  /** Puts a library that is in memory back on the disk. */
  retry(): void {
    this.unlock();
    if (this.onDisk) return;
    if (this.#locked || !this.#hasLocks)
      throw this.#failure('save to', new Error(this.#locked ? 'another program has it locked' : NO_LOCKS));
    if (this.#fileIsUnread())
      throw new AppError(
        'storage',
        `${this.path} was not opened, and is left as it is. Export your work instead.`,
      );
    try {
      mkdirSync(this.folder, { recursive: true });
      this.#replaceFile(this.#db);
    } catch (error) {
      throw this.#failure('save to', error);
    }
    this.#changed = true;
  }

  /** Opens a locked library if it is free now, and adds what was done meanwhile, under new ids. True if it did. */
  unlock(): boolean {
    if (!this.#locked || !canLock(this.path)) return false;
    const meanwhile = new Sqlite(this.#db.serialize());
    try {
      this.#db.close();
      this.#open();
      if (this.onDisk) this.#report({ type: 'on-disk' });
      this.write((db) => copyAllWork(meanwhile, db));
    } catch (error) {
      this.#useMemory(meanwhile.serialize());
      [this.#locked, this.#copiedFromFile, this.#changed] = [true, false, true];
      this.#report({ type: 'locked' });
      if (!(error instanceof AppError)) throw error;
    } finally {
      meanwhile.close();
    }
    return !this.#locked;
  }

  /** Reads every model and data set, and tells of those that are damaged. */
  findLosses(): Loss[] {
    const losses = this.read(damagedEntries).map((entry) => lookUpInBackups(this.folder, entry));
    const told = losses.map(({ table, id }) => table + id).join();
    if (told !== this.#lossesTold) this.#report({ type: 'losses', losses });
    this.#lossesTold = told;
    return losses;
  }

  /** Takes each damaged entry from the newest backup in which it is sound. Nothing else changes. */
  mendLosses(): void {
    const mendable = this.findLosses().filter(({ document }) => document !== undefined);
    this.write((db) => mendable.forEach((loss) => replaceEntry(db, loss, loss.document)));
    this.findLosses();
  }

  exportTo(path: string): void {
    if (existsSync(path) && existsSync(this.path) && realpathSync(path) === realpathSync(this.path))
      throw new InputError('this is the library itself; choose another name', { file: path });
    try {
      if (this.#hasLocks) copyDatabase(this.#db, path);
      else writeFileSync(path, this.#db.serialize(), { flush: true }); // the target may well have no locks either
    } catch (error) {
      throw new AppError('storage', `Could not export the library to ${path}: ${causeOf(error)}.`);
    }
    if (!this.onDisk) this.#changed = false;
  }

  /** Replaces the library by an exported one or a backup. What it held goes into the backups first. */
  restore(path: string): void {
    if (this.#fileIsUnread())
      throw new AppError('storage', `Nothing was restored, since that would replace ${this.path}.`);
    try {
      withSoundFile(path, (source) => {
        if (!isEmpty(this.#db)) backUp(this.#db, this.folder, 'before-restore');
        this.#replaceFile(source);
      });
    } catch (error) {
      throw new InputError(`the library was not restored: ${causeOf(error)}`, { file: path });
    }
  }

  /** Purges what was deleted long ago, and renews the backup if it is due. */
  maintain(): void {
    if (!this.onDisk || !this.#changed) return;
    this.write(purge);
    if (!this.onDisk || this.read(isEmpty)) return;
    const latest = listBackups(this.folder).at(0)?.time ?? 0;
    if (statSync(this.path).size > SMALL_BYTES && Date.now() - latest < DAY_MS) return;
    try {
      backUpDaily(this.#db, this.folder, new Date(), this.findLosses());
      this.#changed = false;
    } catch (error) {
      if (isDamage(error)) this.#replaceDamaged();
      else throw new AppError('storage', `Could not back up the library: ${causeOf(error)}.`);
    }
  }

  close(): void {
    this.#db.close();
  }

  /** True if the file opened as it was. */
  #open(): boolean {
    [this.#onDisk, this.#locked] = [true, false];
    try {
      mkdirSync(this.folder, { recursive: true });
      this.#db = new Sqlite(this.path, { timeout: LOCK_PATIENCE_MS });
      inspect(this.#db, statSync(this.path).size <= SMALL_BYTES, this.#migrations.length);
      // A rollback journal keeps the library one file, which can be copied, and read in a read-only folder.
      this.#db.pragma('synchronous = EXTRA');
      const version = versionOf(this.#db);
      if (version > 0 && version < this.#migrations.length)
        backUp(this.#db, this.folder, `before-version-${version + 1}`);
      migrate(this.#db, this.#migrations);
      return true;
    } catch (error) {
      try {
        if (isDamage(error)) this.#replaceDamaged();
        else if (isLockFault(error)) this.#doWithoutLock();
        else if (diskRefusal(error)) this.#moveToMemory(error);
        else this.#refuse(error);
      } catch {
        this.#refuse(error);
      }
      return false;
    }
  }

  #replaceDamaged(): void {
    this.#db.close();
    let movedTo: string;
    try {
      movedTo = setAside(this.path);
    } catch (error) {
      return this.#refuse(new Error(`it is damaged, and cannot be set aside because ${causeOf(error)}`));
    }
    this.#open();
    this.#report({ type: 'damaged', movedTo, backup: keepLatestBackup(this.folder) });
  }

  #moveToMemory(error: unknown): void {
    let image: Buffer | undefined;
    try {
      if (this.#fileHoldsData()) image = this.#db.serialize();
      this.#useMemory(image);
    } catch {
      throw this.#failure('save to', error);
    }
    this.#report({ type: 'in-memory', cause: causeOf(error) });
  }

  #doWithoutLock(): void {
    this.#hasLocks = hasFileLocks(this.folder);
    if (this.#hasLocks) {
      this.#useMemory(undefined);
      this.#locked = true;
      return this.#report({ type: 'locked' });
    }
    // No SQLite can be writing there, so the file is whole unless one was stopped before the locks were lost.
    if (existsSync(`${this.path}-journal`)) return this.#refuse(new Error(NO_LOCKS));
    this.#useMemory(this.#fileHoldsData() ? readFileSync(this.path) : undefined);
    this.#report({ type: 'in-memory', cause: NO_LOCKS });
  }

  #explained(error: unknown): unknown {
    if (!(error instanceof DamagedEntryError)) return error;
    this.#lossesTold = ''; // the user may have dismissed the notice
    this.findLosses();
    return new AppError('storage', error.message);
  }

  #refuse(error: unknown): void {
    this.#useMemory(undefined, MIGRATIONS);
    this.#report({ type: 'refused', cause: causeOf(error), newer: error instanceof NewerDatabaseError });
  }

  #useMemory(image: Buffer | undefined, migrations = this.#migrations): void {
    const db = new Sqlite(image ?? ':memory:');
    migrate(db, migrations);
    this.#db?.close();
    this.#db = db;
    this.#onDisk = false;
    this.#copiedFromFile = image !== undefined;
    this.#changed = false;
  }

  #replaceFile(source: Database): void {
    const wasOnDisk = this.onDisk;
    try {
      copyDatabase(source, this.path, () => wasOnDisk && this.#db.close()); // Windows cannot replace an open file
      this.#db.close();
    } finally {
      if (!this.#db.open && this.#open() && !wasOnDisk) this.#report({ type: 'on-disk' });
    }
  }

  #fileHoldsData(): boolean {
    return existsSync(this.path) && statSync(this.path).size > 0;
  }

  /** It holds what we have no copy of, so nothing may replace it. */
  #fileIsUnread(): boolean {
    return !this.onDisk && !this.#copiedFromFile && this.#fileHoldsData();
  }

  #failure(verb: string, error: unknown): AppError {
    return new AppError('storage', `Could not ${verb} the library in ${this.folder}: ${causeOf(error)}.`);
  }
}
