import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, npm, ROOT } from './run.mjs';

/** @type {(path: string) => Record<string, { version: string, optional?: boolean }>} */
const lockedIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

/** Runs `npm ci`, unless node_modules already holds what the lock file names. */
export function ensurePackages() {
  if (!process.features.require_module)
    fail(`Vite and Electron's download need Node 20.19, or 22.12 or newer. This is ${process.version}.`);
  const installed = lockedIn(join(ROOT, 'node_modules/.package-lock.json'));
  const upToDate = Object.entries(lockedIn(join(ROOT, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
  // No dependency needs its install script, and ours would build what the caller is about to.
  if (!upToDate) npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
}
