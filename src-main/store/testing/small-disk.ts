import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * A folder whose disk can be filled, on Linux. It is a small tmpfs where we may mount one.
 * Elsewhere the kernel's limit on file size makes the writes of this process fail as on a full disk.
 */
export function smallDisk(folder: string, megabytes: number) {
  const mount = ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', folder];
  const mounted = process.platform === 'linux' && spawnSync('mount', mount).status === 0;
  const filler = join(folder, 'filler');
  const limit = (bytes: string) => execFileSync('prlimit', [`--pid=${process.pid}`, `--fsize=${bytes}:`]);
  return {
    mounted,
    fill() {
      if (!mounted) return void limit('1');
      try {
        writeFileSync(filler, Buffer.alloc(megabytes * 2 ** 20), { flag: 'a' });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
      }
    },
    free: () => void (mounted ? rmSync(filler, { force: true }) : limit('unlimited')),
    remove: () => void (mounted && execFileSync('umount', ['--lazy', folder])),
  };
}
