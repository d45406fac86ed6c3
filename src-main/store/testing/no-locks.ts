import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const source = (code) => `
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
enum { GETLK = 5, SETLK, SETLKW };
int fcntl64(int file, int command, void *argument) {
  if (command >= GETLK && command <= SETLKW) return errno = ${code}, -1;
  return ((int (*)(int, int, ...))dlsym(RTLD_NEXT, "fcntl64"))(file, command, argument);
}
int fcntl(int file, int command, void *argument) { return fcntl64(file, command, argument); }`;

/** A library for LD_PRELOAD that refuses every file lock: with ENOLCK as NFS does, or ENOSYS as Lustre does. */
export function withoutLocks(folder, code) {
  const path = join(folder, 'no-locks.so');
  const words = ['-shared', '-fPIC', '-x', 'c', '-', '-o', path, '-ldl'];
  return process.platform === 'linux' && spawnSync('cc', words, { input: source(code) }).status === 0
    ? path
    : undefined;
}
