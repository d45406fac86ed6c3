/** What only the installed deb has. `npm run test:package` runs it. */
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { example, expect, ROOT, test } from '../support/index.ts';
import { modelNames } from './helpers.ts';

const EXECUTABLE = '/opt/GalSED/galsed';
const output = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: 'utf8' });

test('the system knows the menu entry, the icon and the file type', () => {
  expect(output('desktop-file-validate', '/usr/share/applications/galsed.desktop')).not.toContain('error');
  expect(existsSync('/usr/share/icons/hicolor/256x256/apps/galsed.png')).toBe(true);
  expect(output('gio', 'info', '-a', 'standard::content-type', example('pwn'))).toContain(
    'application/x-galsed',
  );
  expect(output('gio', 'mime', 'application/x-galsed')).toMatch(/^Default.*galsed\.desktop/);
});

test('the sandbox helper is set-uid root, and the fuses are set', async () => {
  const { uid, mode } = statSync('/opt/GalSED/chrome-sandbox');
  expect([uid, mode & 0o7777]).toEqual([0, 0o4755]);
  const [off, on] = ['0', '1'].map((digit) => digit.charCodeAt(0));
  expect(await getCurrentFuseWire(EXECUTABLE)).toMatchObject({
    [FuseV1Options.RunAsNode]: off,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: off,
    [FuseV1Options.OnlyLoadAppFromAsar]: on,
  });
});

test('a double click opens the model in the running window', async ({ app }) => {
  const env = { ...process.env, XDG_CONFIG_HOME: app.folder };
  app.userData = app.path('GalSED');
  await app.launch();
  expect(await app.electron.evaluate(({ app }) => app.getAppPath())).toBe('/opt/GalSED/resources/app.asar');
  copyFileSync(example('pwn'), app.path('my nebula.galsed'));
  execFileSync('gio', ['open', app.path('my nebula.galsed')], { env, stdio: 'ignore' }); // as a file manager does
  await expect.poll(() => modelNames(app)).toEqual(['pwn']);
});

test('the command line works without Node or a display', () => {
  const galsed = (...args: string[]) =>
    spawnSync('/usr/bin/galsed', args, { env: {}, encoding: 'utf8', maxBuffer: 2 ** 26 });
  const large = galsed('eval', example('pwn'), '--points', '20000', '--json');
  expect([large.status, large.stderr, JSON.parse(large.stdout).sum.length]).toEqual([0, '', 20_000]);

  const remnant = join(ROOT, 'resources/data/simulated-remnant');
  const posterior = galsed(
    'fit',
    `${remnant}.galsed`,
    '--data',
    `${remnant}.ecsv`,
    '--mcmc',
    '--steps',
    '20',
    '--json',
  );
  const { chi2, dof } = JSON.parse(posterior.stdout);
  expect(chi2 / dof).toBeLessThan(2);

  expect(galsed('show', 'absent.galsed')).toMatchObject({ status: 2, stdout: '' });
  expect(galsed('--help').stdout).toContain('Usage: galsed');
});

test('the Python package installs from the app, and computes with it', ({ app }) => {
  const python = process.env.GALSED_PYTHON;
  test.skip(!python, 'GALSED_PYTHON names no Python');
  const target = app.path('site');
  output(
    python!,
    '-m',
    'pip',
    'install',
    '-q',
    '--no-index',
    '--no-deps',
    '--target',
    target,
    '/opt/GalSED/resources/python',
  );
  const program = `import sys, astropy.units as u, galsed
print(galsed.load(sys.argv[1]).evaluate([1, 10] * u.TeV).report["nebula.U_B"].cgs.value)`;
  const printed = execFileSync(python!, ['-c', program, example('pwn')], {
    env: { PYTHONPATH: target },
    encoding: 'utf8',
  });
  expect(Number(printed) / (1e-4 ** 2 / (8 * Math.PI))).toBeCloseTo(1, 9);
});
