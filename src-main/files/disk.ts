/** Reading and writing the user's files, with failures as messages that name the file and the cause. */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '#core/base/errors.ts';
import { tooLarge } from '#core/base/file-limits.ts';

const CAUSES: Readonly<Record<string, string>> = {
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links form a loop',
  EBUSY: 'another program is using it',
  EIO: 'the disk reported an error',
  ERR_INVALID_ARG_VALUE: 'that cannot be the name of a file',
};
const READ_CAUSES = {
  ...CAUSES,
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
};
const READ_ONLY = 'the folder or the file is read-only';
const WRITE_CAUSES = {
  ...CAUSES,
  ENOENT: 'the folder does not exist',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is full',
  EFBIG: 'the file would be larger than the system allows',
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
  EROFS: 'the disk is read-only',
};

function explained<T>(file: string, verb: 'read' | 'written', action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const cause = (verb === 'read' ? READ_CAUSES : WRITE_CAUSES)[code as 'ENOENT'] ?? message;
    throw new InputError(`cannot be ${verb}: ${cause}${verb === 'read' ? '' : '. No file was changed'}`, {
      file,
    });
  }
}

/** Runs a read or write again while a pipe that does not block is not ready. */
function whenReady(action: () => number): number {
  for (;;)
    try {
      return action();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
}

/** All of a file or a pipe, refused as soon as it passes the limit. `path` may be an open descriptor. */
export function readBytes(path: string | number, limitBytes: number, file = String(path)): Uint8Array {
  return explained(file, 'read', () => {
    const descriptor = typeof path === 'number' ? path : fs.openSync(path, 'r');
    try {
      if (fs.fstatSync(descriptor).size > limitBytes) throw tooLarge(limitBytes, file);
      const buffer = Buffer.allocUnsafe(1 << 16);
      const chunks: Uint8Array[] = [];
      for (let total = 0; total <= limitBytes;) {
        const count = whenReady(() => fs.readSync(descriptor, buffer));
        if (count === 0) return Buffer.concat(chunks);
        chunks.push(Buffer.from(buffer.subarray(0, count)));
        total += count;
      }
      throw tooLarge(limitBytes, file);
    } finally {
      if (descriptor !== path) fs.closeSync(descriptor);
    }
  });
}

/** A file that is being written. Nothing appears under its name until `commit`. */
export interface WholeFile {
  write(data: string | Uint8Array): void;
  commit(): void;
  /** Drops what was written. After `commit` it does nothing, so it belongs in a `finally`. */
  discard(): void;
}

/** Starts a file for results that stream. It is written beside its place, and renamed into it when complete. */
export function openWholeFile(path: string): WholeFile {
  return explained(path, 'written', () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    const direct = existing !== undefined && !existing.isFile(); // a device or a pipe cannot be replaced
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    const target = existing && !direct ? fs.realpathSync(path) : path;
    const draft = direct ? path : join(dirname(target), `.galsed-${randomBytes(6).toString('hex')}.tmp`);
    const descriptor = fs.openSync(draft, direct ? 'w' : 'wx', existing && existing.mode & 0o777);
    let open = true;

    const close = (): void => {
      if (!open) return;
      open = false;
      fs.closeSync(descriptor);
    };
    const discard = (): void => {
      process.off('exit', discard);
      if (!direct) fs.rmSync(draft, { force: true });
      close();
    };
    const orDiscard = (action: () => void): void => {
      try {
        explained(path, 'written', action);
      } catch (error) {
        discard();
        throw error;
      }
    };
    process.on('exit', discard);
    return {
      discard,
      write: (data) =>
        orDiscard(() => {
          const bytes = typeof data === 'string' ? Buffer.from(data) : data;
          for (let done = 0; done < bytes.length;)
            done += whenReady(() => fs.writeSync(descriptor, bytes, done));
        }),
      commit: () =>
        orDiscard(() => {
          if (!direct) fs.fsyncSync(descriptor);
          close();
          if (!direct) fs.renameSync(draft, target);
          process.off('exit', discard);
        }),
    };
  });
}

/** Writes a file whole or not at all: after a failure, one that was there is as it was. */
export function writeFileWhole(path: string, data: string | Uint8Array): void {
  const file = openWholeFile(path);
  file.write(data);
  file.commit();
}

/** Writes the files that `write` opens. None takes its place until all are written. */
export function writeFilesWhole(write: (open: (path: string) => WholeFile) => void): void {
  const files: WholeFile[] = [];
  try {
    write((path) => files[files.push(openWholeFile(path)) - 1]);
    for (const file of files) file.commit();
  } finally {
    for (const file of files) file.discard();
  }
}
