import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(fileURLToPath(import.meta.url), '../../..');

export const isRoot = process.getuid?.() === 0;

/** @param {string} name */
export const hasCommand = (name) => spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`GalSED set-up: ${message}`);
  process.exit(1);
}

/**
 * Runs a command in view, and ends this process too if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', ...options });
  if (error) fail(`could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * On Windows, npm is a batch file, which only a shell can start.
 * @param {string[]} args
 */
export const npm = (...args) => run('npm', args, { cwd: ROOT, shell: process.platform === 'win32' });
