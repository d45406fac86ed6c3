import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * A folder whose disk can be filled, on Linux. It is a small tmpfs where we may mount one.
 * Elsewhere the kernel's limit on file size makes the writes of one process fail as on a full disk.
 */
export function smallDisk(folder: string, megabytes: number) {
  const mount = ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', folder];
  const mounted = !process.env.GALSED_NO_MOUNT && spawnSync('mount', mount).status === 0;
  const filler = join(folder, 'filler');
  const limit = (pid: number, bytes: string) =>
    execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);
  return {
    /** If not, a full disk stops the process from writing anywhere. */
    mounted,
    fill(pid: number) {
      if (!mounted) return void limit(pid, '1');
      try {
        writeFileSync(filler, Buffer.alloc(megabytes * 2 ** 20), { flag: 'a' });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
      }
    },
    free: (pid: number) => void (mounted ? rmSync(filler, { force: true }) : limit(pid, 'unlimited')),
    remove: () => void (mounted && execFileSync('umount', ['--lazy', folder])),
  };
}
