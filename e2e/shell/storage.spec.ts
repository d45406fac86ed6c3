import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { smallDisk } from '../../src-main/store/testing/small-disk.ts';
import { type App, example, expect, test } from '../support/index.ts';
import {
  exportedField,
  field,
  holdLock,
  modelNames,
  notices,
  setField,
  storedField,
  usedLibrary,
  withPwn,
} from './helpers.ts';

/** A limit on file size would also break Chromium's shared memory, so only the store's own test falls back on one. */
function mountedDisk(app: App) {
  const disk = smallDisk(app.userData, 32);
  test.skip(!disk.mounted, 'needs the right to mount a tmpfs');
  return disk;
}

test('text still being typed is saved on quitting, and a saved edit outlives a kill', async ({ app }) => {
  await app.launch(withPwn);
  await field(app).fill('3 mG');
  await app.restart();
  expect(await storedField(app)).toBe('3 mG');
  await setField(app, '4 mG');
  await expect.poll(() => storedField(app)).toBe('4 mG');
  await app.kill();
  await app.launch();
  await expect(field(app)).toHaveValue(/^4\b/);
});

test('a damaged database is set aside, and its backup is offered and restored', async ({ app }) => {
  const damaged = (await usedLibrary(app)).fill(0x55, 4096, 20_000);
  writeFileSync(app.database, damaged);
  await app.launch();
  await expect(notices(app)).toContainText('The library was damaged, and has been set aside');
  await app.screenshot('library-damaged');
  await notices(app).getByRole('button', { name: 'Restore backup' }).click();
  await expect(notices(app)).toContainText('The library was restored');
  await expect(field(app)).toHaveValue(/^7\b/);
  const aside = readdirSync(app.userData).find((name) => name.endsWith('-damaged.sqlite'))!;
  expect(readFileSync(join(app.userData, aside)).equals(damaged)).toBe(true);
});

test('a model that no longer parses is named, and comes back from the backup', async ({ app }) => {
  const sound = (await usedLibrary(app)).toString('latin1');
  writeFileSync(app.database, sound.replaceAll('"zones"', '"zomes"'), 'latin1');
  await app.launch();
  await expect(notices(app)).toContainText('Damaged in the library: the model “pwn” (backed up');
  await app.screenshot('model-damaged');
  await notices(app).getByRole('button', { name: 'Restore backup' }).click();
  await expect(field(app)).toHaveValue(/^7\b/);
});

test('a library that is locked at launch opens once it is free, with what was done meanwhile', async ({
  app,
}) => {
  await usedLibrary(app);
  const holder = await holdLock(app.database);
  try {
    await app.launch({ args: [example('hadronic-beamed')] });
    await expect(notices(app)).toContainText('Another program has the library');
    await expect.poll(() => modelNames(app)).toEqual(['gal_hadronic_beamed']);
  } finally {
    holder.kill();
  }
  await expect(notices(app)).toContainText('Your library is saved on disk again');
  expect(await app.query('SELECT name FROM models')).toEqual([
    { name: 'pwn' },
    { name: 'gal_hadronic_beamed' },
  ]);
  await expect(app.page.getByRole('textbox', { name: 'blob.B', exact: true })).toBeVisible();
});

test('a newer database and a newer model are refused untouched, and quitting asks about the work in memory', async ({
  app,
}) => {
  const newer = await usedLibrary(app);
  newer.writeUInt32BE(99, 60); // where SQLite keeps user_version
  writeFileSync(app.database, newer);
  const future = JSON.stringify({ format: 'galsed-model', version: 99 });
  writeFileSync(app.path('future.galsed'), future);
  await app.launch({ args: [...withPwn.args, 'future.galsed'] });
  await expect(notices(app)).toContainText('is untouched: it was written by a newer GalSED');
  await expect(notices(app)).toContainText('future.galsed: version: this is version 99, from a newer GalSED');
  await setField(app, '9 mG');

  await app.electron.evaluate(({ app }) => void setImmediate(() => app.quit()));
  await expect.poll(() => app.dialogs()).toMatchObject([{ message: 'Your latest work is only in memory.' }]);
  expect(await storedField(app)).toBe('9 mG'); // cancelled, so it still runs
  await app.willPress('Export library…');
  const rescued = await app.willSave('rescued.sqlite');
  await app.quit();
  expect(readFileSync(rescued).includes('"9 mG"')).toBe(true);
  expect(readFileSync(app.database).equals(newer)).toBe(true);
  expect(readFileSync(app.path('future.galsed'), 'utf8')).toBe(future);
});

test('the whole library is exported, and restored on another machine', async ({ app }) => {
  await app.launch(withPwn);
  await setField(app, '5 mG');
  await app.menu('save-run');
  await expect.poll(async () => (await app.call('runs.list', {})).total).toBe(1);
  const run = await app.call('runs.get', { id: 1 });
  await app.saved('all.sqlite', () => app.menu('export-library'));
  await app.quit();

  app.userData = app.path('other-machine');
  await app.launch();
  expect(await modelNames(app)).not.toContain('pwn');
  await app.willOpen(app.path('all.sqlite'));
  await app.willPress('Restore');
  await app.menu('restore-library');
  await expect(notices(app)).toContainText('The library was restored from all.sqlite');
  await expect(field(app)).toHaveValue(/^5\b/);
  expect(await app.call('runs.get', { id: 1 })).toEqual(run);
});

test('on a full disk the work stays in memory, is exported elsewhere, and is saved once there is room', async ({
  app,
}) => {
  const disk = mountedDisk(app);
  try {
    await usedLibrary(app);
    const earlier = join(app.userData, 'earlier.galsed');
    writeFileSync(earlier, 'an earlier export');
    await app.launch();
    await expect(field(app)).toHaveValue(/^7\b/);
    disk.fill();
    await setField(app, '8 mG');
    await expect(notices(app)).toContainText(/cannot save to .*the disk is full.*kept in memory/);
    await app.screenshot('disk-full');

    await app.willSave(earlier);
    await app.menu('export-model');
    await expect(notices(app)).toContainText(/earlier\.galsed: cannot be written/);
    expect(readFileSync(earlier, 'utf8')).toBe('an earlier export');
    expect(await exportedField(app, 'elsewhere.galsed')).toBe('8 mG');

    disk.free();
    await notices(app).getByRole('button', { name: 'Try again' }).click();
    await expect(notices(app)).toContainText('saved on disk again');
    await app.kill();
    await app.launch();
    expect(await storedField(app)).toBe('8 mG');
    await app.quit();
  } finally {
    disk.remove();
  }
});

test('the app starts on a disk that is already full', async ({ app }) => {
  const disk = mountedDisk(app);
  try {
    const before = await usedLibrary(app);
    disk.fill();
    await app.launch();
    await setField(app, '8 mG');
    await expect(notices(app)).toContainText('the disk is full');
    expect(readFileSync(app.database).equals(before)).toBe(true);
    disk.free();
    await app.restart(); // quitting tries the disk again
    expect(await storedField(app)).toBe('8 mG');
    await app.quit();
  } finally {
    disk.remove();
  }
});

test('while another program locks the library, a save fails aloud and quitting asks first', async ({
  app,
}) => {
  await usedLibrary(app);
  await app.launch();
  await expect(field(app)).toHaveValue(/^7\b/);
  const other = await app.electron.evaluateHandle(async ({ app }, path) => {
    await new Promise(setImmediate); // not in the middle of the app's own transaction
    const Database = process.getBuiltinModule('module').createRequire(`${app.getAppPath()}/`)(
      'better-sqlite3',
    );
    return new Database(path).exec('BEGIN IMMEDIATE');
  }, app.database);
  await setField(app, '8 mG');
  await expect(notices(app)).toContainText('another program has it locked');
  await app.electron.evaluate(({ app }) => void setImmediate(() => app.quit()));
  await expect
    .poll(() => app.dialogs())
    .toMatchObject([{ message: 'Your latest edits could not be saved.' }]);
  await other.evaluate((db) => void db.close());
  await app.restart();
  expect(await storedField(app)).toBe('8 mG');
});

test('in a read-only folder the app starts, shows the library and keeps new work in memory', async ({
  app,
}) => {
  test.skip(process.platform === 'win32', 'needs POSIX permissions');
  const before = await usedLibrary(app);
  const locked = app.path('locked');
  mkdirSync(locked, { mode: 0o555 });
  chmodSync(app.userData, 0o555);
  try {
    await app.launch({ obeyPermissions: true });
    await expect(field(app)).toHaveValue(/^7\b/);
    await setField(app, '6 mG');
    await expect(notices(app)).toContainText(/cannot save to .*read-only.*kept in memory/);
    await app.willSave(join(locked, 'pwn.galsed'));
    await app.menu('export-model');
    await expect(notices(app)).toContainText(/pwn\.galsed: cannot be written: .*read-only/);
    expect(await exportedField(app, 'elsewhere.galsed')).toBe('6 mG');
    await app.willPress('Quit without saving');
    await app.quit();
    expect(readFileSync(app.database).equals(before)).toBe(true);
  } finally {
    chmodSync(app.userData, 0o755);
  }
});

test('a request to end the process saves the edits first', async ({ app }) => {
  test.skip(process.platform === 'win32', 'needs signals');
  await app.launch(withPwn);
  await field(app).fill('2 mG');
  process.kill(app.pid, 'SIGTERM');
  await once(app.electron.process(), 'exit');
  await app.launch();
  expect(await storedField(app)).toBe('2 mG');
});
