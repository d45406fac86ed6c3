// `npm run test:package [PLAYWRIGHT ARGUMENTS]`: installs the deb, tests the installed app, and removes it.
import { spawnSync } from 'node:child_process';
import { fail, isRoot, npm, ROOT, run } from '../setup/run.mjs';
import { ensureTools } from '../setup/system.mjs';
import { TEST_TOOLS } from '../setup/tools.mjs';
import { DEB } from './linux.mjs';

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
run('npm', ['run', 'test:e2e', '--', ...process.argv.slice(2)], {
  cwd: ROOT,
  env: { ...process.env, GALSED_EXECUTABLE: '/opt/GalSED/galsed' },
});
