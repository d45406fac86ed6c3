import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '../../..');
export const GALSED = join(ROOT, 'dist/galsed.js');
export const example = (name) => join(ROOT, `resources/examples/${name}.galsed`);

/** Runs the built command line (`npm run build:lib`) on the user's own Node, and not on Electron's. */
export function galsed(args, options = {}) {
  const { status, stdout, stderr } = spawnSync('node', [GALSED, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}

/** What a command that must succeed prints with `--json`. */
export function galsedJson(args, options) {
  const { status, stdout, stderr } = galsed([...args, '--json'], options);
  if (status !== 0) throw new Error(`galsed ended with status ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'galsed-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
