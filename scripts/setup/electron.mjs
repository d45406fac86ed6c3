import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { proxyAdvice, withProxy } from './proxy.mjs';
import { fail, hasCommand, ROOT } from './run.mjs';
import { ensureLibraries } from './system.mjs';

const require = createRequire(join(ROOT, 'package.json'));

/** @param {string[]} flags */
function condaRuntime(...flags) {
  if (process.platform !== 'linux' || process.arch !== 'x64') return '';
  const script = join(ROOT, 'scripts/setup/electron-runtime.sh');
  const { status, stdout } = spawnSync('bash', [script, ...flags], {
    stdio: ['ignore', 'pipe', 2],
    encoding: 'utf8',
  });
  return status === 0 ? stdout.trim() : '';
}

/** A folder to use in place of Electron's own download, or '' if we have that. */
function chooseRuntime() {
  const home = dirname(require.resolve('electron/package.json'));
  if (existsSync(join(home, 'path.txt'))) return '';
  const cached = condaRuntime('--if-cached'); // the download has failed here before
  if (cached) return cached;
  console.error('Downloading Electron');
  const env = withProxy(process.env);
  const download = spawnSync(process.execPath, [join(home, 'install.js')], {
    env,
    stdio: ['ignore', 2, 'pipe'],
    encoding: 'utf8',
  });
  if (download.status === 0) return '';
  console.error(`Electron's own download failed: ${download.stderr.split('\n')[0]}`);
  console.error(proxyAdvice(env));
  if (hasCommand('micromamba')) console.error("Taking conda-forge's Electron runtime");
  return (
    condaRuntime() ||
    fail(
      'no Electron. Check your connection, or set ELECTRON_MIRROR, or set ELECTRON_OVERRIDE_DIST_PATH to an unpacked one.',
    )
  );
}

/** The path of an Electron that runs here. The environment is set so that other tools find the same one. */
export function ensureElectron() {
  const { env } = process;
  const override = env.ELECTRON_OVERRIDE_DIST_PATH || chooseRuntime();
  if (override) env.ELECTRON_OVERRIDE_DIST_PATH = override;
  /** @type {string} */
  const executable = require('electron');
  env.ELECTRON_EXEC_PATH = executable; // electron-vite reads only this
  delete env.ELECTRON_RUN_AS_NODE; // the terminals of some editors set it
  ensureLibraries(executable);
  return executable;
}
