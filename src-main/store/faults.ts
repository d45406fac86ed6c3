/** Sorts what SQLite and the file system throw by what we can do about it. */
export class DamagedDatabaseError extends Error {}

/** One entry does not parse. The rest of its library may be sound. */
export class DamagedEntryError extends Error {}

const codeOf = (error: unknown): string => String((error as { code?: unknown } | null)?.code ?? '');

export const isDamage = (error: unknown): boolean =>
  error instanceof DamagedDatabaseError || /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));

export const isBusy = (error: unknown): boolean => /^SQLITE_(BUSY|LOCKED)/.test(codeOf(error));

export const isLockFault = (error: unknown): boolean =>
  isBusy(error) || /^SQLITE_IOERR_\w*LOCK/.test(codeOf(error));

export const NO_LOCKS =
  'the folder has no file locks, as on some NFS and Lustre mounts. Start GalSED with --user-data-dir=FOLDER, ' +
  'for a folder on a local disk';

/** Why the disk would not take a write, in words, or undefined if the error is of another kind. */
export function diskRefusal(error: unknown): string | undefined {
  const code = codeOf(error);
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/.test(code)) return 'the disk is full';
  if (/^(SQLITE_(READONLY|CANTOPEN|PERM)|EROFS|EACCES|EPERM|ENOENT|ENOTDIR|EEXIST)/.test(code))
    return 'the folder is read-only or out of reach';
  if (/^SQLITE_IOERR_\w*LOCK/.test(code)) return NO_LOCKS;
  if (/^(SQLITE_IOERR|EIO)/.test(code)) return 'the disk is full or failing';
  return undefined;
}

export const causeOf = (error: unknown): string =>
  diskRefusal(error) ??
  (isBusy(error) ? 'another program has it locked' : error instanceof Error ? error.message : String(error));
