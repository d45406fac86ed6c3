// `npm run test:package [PLAYWRIGHT ARGUMENTS]`: installs the deb, tests the installed app, and removes it.
// With no arguments it runs the tests that packaging could break. `npm run test:package e2e` runs all.
import { spawnSync } from 'node:child_process';
import { fail, isRoot, npm, ROOT, run } from '../setup/run.mjs';
import { ensureTools } from '../setup/system.mjs';
import { TEST_TOOLS } from '../setup/tools.mjs';
import { DEB } from './linux.mjs';

/** @param {string[]} words */
const apt = (...words) => {
  const [command, ...args] = [
    ...(isRoot ? [] : ['sudo']),
    'apt-get',
    '-qq',
    '-y',
    '-o',
    'DPkg::Lock::Timeout=300',
    ...words,
  ];
  run(command, args);
};

if (spawnSync('dpkg', ['--status', 'galsed']).status !== 1)
  fail('this test needs a Debian or Ubuntu on which GalSED is not installed.');
npm('run', 'package');
ensureTools({ ...TEST_TOOLS, 'desktop-file-validate': ['desktop-file-utils'], gio: ['libglib2.0-bin'] });
apt('install', '--no-install-recommends', DEB);
process.on('exit', () => apt('purge', 'galsed'));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ['e2e/shell', 'e2e/exchange'];
run('npm', ['run', 'test:e2e', '--', ...chosen], {
  cwd: ROOT,
  env: { ...process.env, GALSED_EXECUTABLE: '/opt/GalSED/galsed' },
});
