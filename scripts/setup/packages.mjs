import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, ROOT } from './run.mjs';

const lockedIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

/** Runs `npm ci`, unless node_modules already holds what the lock file names. */
export function ensurePackages() {
  const installed = lockedIn(join(ROOT, 'node_modules/.package-lock.json'));
  const upToDate = Object.entries(lockedIn(join(ROOT, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
  // No dependency needs its install script, and ours would build what the caller is about to.
  if (!upToDate) npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
}
