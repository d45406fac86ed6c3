// What Linux may lack. A desktop has all of it, and a server or a container none.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail, hasCommand, isRoot, run } from './run.mjs';

const linux = process.platform === 'linux';
const asRoot = isRoot ? [] : ['sudo'];

/** @param {string[]} packages */
export function aptInstall(packages) {
  if (!hasCommand('apt-get') || (!isRoot && !hasCommand('sudo')))
    fail(`please install ${packages.join(', ')}, or what your system calls them, and try again.`);
  console.error(`Installing ${packages.join(', ')}`);
  const [command, ...words] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { stdio: ['inherit', 2, 2] };
  spawnSync(command, [...words, 'update'], options); // one stale source need not stop the install
  // Since their move to 64-bit time, Debian and Ubuntu know some libraries only under a new name.
  const named = packages.map((name) =>
    spawnSync('apt-cache', ['show', `${name}t64`], { encoding: 'utf8' }).stdout ? `${name}t64` : name,
  );
  run(
    command,
    [...words, '-o', 'DPkg::Lock::Timeout=300', 'install', '-y', '--no-install-recommends', ...named],
    options,
  );
}

/**
 * `tools` maps each command to the Debian packages that give it.
 * @param {Record<string, string[]>} tools
 */
export function ensureTools(tools) {
  const missing = linux ? Object.keys(tools).filter((command) => !hasCommand(command)) : [];
  if (missing.length > 0) aptInstall(missing.flatMap((command) => tools[command]));
}

/** @param {string} executable */
export function ensureLibraries(executable) {
  if (linux && spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout?.includes('not found'))
    aptInstall(['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'fonts-dejavu-core']);
}

/** The words that give a command a display: none, if there is one. */
export function displayWrapper() {
  if (!linux || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return [];
  ensureTools({ 'xvfb-run': ['xvfb'], xauth: ['xauth'], 'fc-list': ['fontconfig', 'fonts-dejavu-core'] });
  return ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1200x24'];
}

/**
 * Chromium's sandbox refuses root, and needs user namespaces (which Ubuntu restricts) or a set-uid helper.
 * @param {string} executable
 */
export function sandboxWorks(executable) {
  if (!linux) return true;
  if (isRoot) return false;
  const helper = statSync(join(dirname(executable), 'chrome-sandbox'), { throwIfNoEntry: false });
  if (helper?.uid === 0 && helper.mode & 0o4000) return true;
  return !hasCommand('unshare') || spawnSync('unshare', ['--user', '--map-root-user', 'true']).status === 0;
}
