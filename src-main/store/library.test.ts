import Sqlite from 'better-sqlite3';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { newDataSet } from '#core/tables/data-set.ts';
import { backUpDaily, listBackups } from './backups.ts';
import { listDataSets, saveDataSet } from './data-sets.ts';
import type { LibraryEvent } from './events.ts';
import { Library } from './library.ts';
import { MIGRATIONS, versionOf } from './migrate.ts';
import { createModel, getModel, listModels, saveModel } from './models.ts';
import { readPreferences, setPreference } from './preferences.ts';
import { getRun, saveRun } from './runs.ts';
import { withoutLocks } from './testing/no-locks.ts';
import { pwn, sampleResult, scratchFolder } from './testing/samples.ts';
import { smallDisk } from './testing/small-disk.ts';

let folder: string, remove: () => void, path: string, events: LibraryEvent[], library: Library | undefined;

beforeEach(() => {
  [folder, remove] = scratchFolder();
  path = join(folder, 'galsed.sqlite');
});
afterEach(() => {
  library?.close();
  remove();
});

function open(migrations?: readonly string[]) {
  library?.close();
  events = [];
  return (library = new Library(folder, (event) => events.push(event), migrations));
}
const add = (name: string) => library!.write((db) => createModel(db, { ...pwn, name }));
const names = () => library!.read(listModels).map(({ name }) => name);
const backups = () => listBackups(folder).map(({ path }) => basename(path).replace(/^galsed-[\dT-]+/, ''));

/** A closed library with one model, one run and a backup. Gives its bytes. */
function usedLibrary() {
  open();
  add('Crab');
  library!.write((db) => saveRun(db, { modelId: 1, model: pwn, result: sampleResult(1, 5000) }));
  library!.maintain();
  library!.close();
  return readFileSync(path);
}

function withSqlite(file: string, sql: string) {
  const db = new Sqlite(file);
  db.exec(sql);
  db.close();
}

test.each([
  ['text in its place', () => Buffer.from('not a database, only some text '.repeat(50))],
  ['its second half cut off', (bytes: Buffer) => bytes.subarray(0, bytes.length / 2)],
  ['a page overwritten', (bytes: Buffer) => bytes.fill(0xab, 4096, 8192)],
  ['the tables of another program', (bytes: Buffer) => bytes.fill(0, 68, 72)],
])('a database with %s is set aside whole, and its backup restores it', (_, spoil) => {
  const spoilt = spoil(usedLibrary());
  writeFileSync(path, spoilt);
  open();
  const [event] = events as Extract<LibraryEvent, { type: 'damaged' }>[];
  expect(events.map(({ type }) => type)).toEqual(['damaged']);
  expect(readFileSync(event.movedTo).equals(spoilt)).toBe(true);
  expect([library!.onDisk, names()]).toEqual([true, []]);

  add('since then');
  library!.maintain(); // the new library's backup must not replace the old one's
  library!.restore(event.backup!.path);
  expect(names()).toEqual(['Crab']);
  expect(library!.read((db) => getRun(db, 1)).result).toEqual(sampleResult(1, 5000));
  expect(backups().sort()).toEqual(['before-loss.sqlite', 'before-restore.sqlite', 'daily.sqlite']);
});

test('a second damaged database does not overwrite the first', () => {
  for (const text of ['first', 'second']) {
    writeFileSync(path, text.repeat(100));
    open().close();
  }
  const kept = readdirSync(folder).filter((name) => name.includes('damaged'));
  expect(kept.map((name) => readFileSync(join(folder, name), 'utf8').slice(0, 5)).sort()).toEqual([
    'first',
    'secon',
  ]);
});

test('damage while the library is open is caught, and the save goes into a new one', () => {
  const bytes = usedLibrary();
  open();
  writeFileSync(path, bytes.fill(0xab, 24));
  library!.write((db) => saveModel(db, 1, { ...pwn, name: 'being edited' }));
  expect(events).toMatchObject([{ type: 'damaged', backup: {} }]);
  open();
  expect(names()).toEqual(['being edited']);
});

test.each([
  ['deleted', () => rmSync(path)],
  ['emptied', () => writeFileSync(path, '')],
])('when the database was %s, the latest sound backup is offered', (_, lose) => {
  usedLibrary();
  writeFileSync(join(folder, 'backups/galsed-2999-01-01-daily.sqlite'), 'a damaged backup'.repeat(100));
  lose();
  open();
  expect(events).toMatchObject([{ type: 'missing' }]);
  library!.restore((events[0] as Extract<LibraryEvent, { type: 'missing' }>).backup.path);
  expect(names()).toEqual(['Crab']);
});

test('a newer database is refused, and nothing touches it', () => {
  usedLibrary();
  withSqlite(path, `PRAGMA user_version = ${MIGRATIONS.length + 1}`);
  const before = readFileSync(path);
  open();
  expect(events).toMatchObject([{ type: 'refused', newer: true }]);
  add('meanwhile');
  expect([library!.hasUnsavedWork, names()]).toEqual([true, ['meanwhile']]);
  expect(() => library!.retry()).toThrow('left as it is');
  expect(() => library!.restore(listBackups(folder)[0].path)).toThrow('Nothing was restored');
  expect(() => library!.exportTo(path)).toThrow('the library itself');
  library!.maintain();
  library!.close();
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a library that was out of reach at the start is not replaced by the one in memory', () => {
  const before = usedLibrary();
  renameSync(folder, `${folder}-away`);
  writeFileSync(folder, 'a file where the folder was');
  open();
  add('meanwhile');
  rmSync(folder);
  renameSync(`${folder}-away`, folder);
  expect(events).toMatchObject([{ type: 'in-memory' }]);
  expect(() => library!.retry()).toThrow('left as it is');
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a migration is preceded by a backup at the old version', () => {
  usedLibrary();
  open([...MIGRATIONS, 'ALTER TABLE models ADD COLUMN colour TEXT']);
  expect([library!.read(versionOf), names(), events]).toEqual([MIGRATIONS.length + 1, ['Crab'], []]);
  const backup = new Sqlite(listBackups(folder).find(({ path }) => path.includes('before-version'))!.path);
  expect([versionOf(backup), backup.prepare('SELECT * FROM models').all().length]).toEqual([
    MIGRATIONS.length,
    1,
  ]);
  backup.close();
});

test('a migration that fails leaves the database as it was', () => {
  const before = usedLibrary();
  open([...MIGRATIONS, 'DELETE FROM runs; ALTER TABLE nothing ADD COLUMN colour TEXT']);
  expect(events).toMatchObject([{ type: 'refused', newer: false }]);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('an exported library restores, and a file that is no sound library changes nothing', () => {
  open();
  add('Crab');
  const [exported, newer, text] = ['all', 'newer', 'text'].map((name) => join(folder, `${name}.sqlite`));
  library!.exportTo(exported);
  library!.exportTo(newer);
  withSqlite(newer, 'PRAGMA user_version = 99');
  writeFileSync(text, 'some text '.repeat(100));
  add('Vela');
  expect(() => library!.restore(newer)).toThrow('newer GalSED');
  expect(() => library!.restore(text)).toThrow('not a database');
  expect(names()).toEqual(['Vela', 'Crab']);
  library!.restore(exported);
  open();
  expect(names()).toEqual(['Crab']);
  expect(existsSync(exported)).toBe(true);
});

test('a model that no longer parses is named, is kept out of the backup, and comes back alone', () => {
  usedLibrary();
  open();
  add('Never backed up');
  library!.close();
  withSqlite(path, `UPDATE models SET document = replace(document, '"zones"', '"zomes"')`);
  open();
  add('Vela');
  expect(() => library!.read((db) => getModel(db, 1))).toThrow('The model “Crab” is damaged');
  expect(events).toMatchObject([
    {
      type: 'losses',
      losses: [{ label: 'the model “Crab”', backup: {} }, { label: 'the model “Never backed up”' }],
    },
  ]);

  library!.maintain();
  const backup = new Sqlite(readFileSync(listBackups(folder)[0].path));
  expect(listModels(backup).map(({ id }) => getModel(backup, id).name)).toEqual(['Vela', 'Crab']);

  library!.mendLosses();
  expect(library!.read((db) => getModel(db, 1)).model).toEqual({ ...pwn, name: 'Crab' });
  expect(names()).toEqual(['Vela', 'Never backed up', 'Crab']);
  expect(events.at(-1)).toMatchObject({ losses: [{ id: 2 }] });
});

test('a damaged data set is named, and the others still open', () => {
  open();
  for (const name of ['Radio', 'X-rays']) library!.write((db) => saveDataSet(db, null, newDataSet(name, [])));
  library!.write((db) => db.exec('UPDATE data_sets SET document = substr(document, 1, 30) WHERE id = 1'));
  expect(library!.read(listDataSets).map(({ data }) => data.name)).toEqual(['X-rays']);
  expect(library!.findLosses().map(({ label }) => label)).toEqual(['the data set “Radio”']);
});

test('a library that is locked at the start opens once it is free, and gains what was done meanwhile', () => {
  usedLibrary();
  const other = new Sqlite(path);
  other.exec('BEGIN EXCLUSIVE');
  open();
  expect([events, names()]).toEqual([[{ type: 'locked' }], []]);
  library!.write((db) => {
    const { id } = createModel(db, { ...pwn, name: 'meanwhile' });
    saveRun(db, { modelId: id, model: pwn, result: sampleResult(7) });
    setPreference(db, 'dataSetsOfModel', { [id]: [saveDataSet(db, null, newDataSet('Radio', [])).id] });
  });
  expect(() => library!.retry()).toThrow('another program has it locked');

  other.close();
  expect([library!.unlock(), library!.hasUnsavedWork]).toEqual([true, false]);
  open();
  expect(names()).toEqual(['meanwhile', 'Crab']);
  expect(library!.read((db) => getRun(db, 2))).toMatchObject({ modelId: 2, result: sampleResult(7) });
  expect(library!.read(readPreferences).dataSetsOfModel).toEqual({ 2: [1] });
});

test('work done beside a locked library is not called saved if that library turns out to be newer', () => {
  usedLibrary();
  const other = new Sqlite(path);
  other.exec(`BEGIN EXCLUSIVE; PRAGMA user_version = 99`);
  open();
  add('meanwhile');
  other.exec('COMMIT').close();
  expect(() => library!.retry()).toThrow('left as it is');
  expect([library!.hasUnsavedWork, names()]).toEqual([true, ['meanwhile']]);
});

test.for(['ENOLCK', 'ENOSYS'])(
  'a folder whose locks fail with %s is named as that, and is still read',
  (code, { skip }) => {
    const shim = withoutLocks(folder, code);
    if (!shim) skip('needs Linux and a C compiler');
    const before = usedLibrary();
    const program = `
    import { Library } from ${JSON.stringify(join(import.meta.dirname, 'library.ts'))};
    const library = new Library(${JSON.stringify(folder)}, (event) => console.log(event.cause));
    console.log(library.read((db) => db.prepare('SELECT name FROM models').pluck().get()));
    library.exportTo(${JSON.stringify(join(folder, 'copy.sqlite'))});
    try { library.retry(); } catch (error) { console.log(error.message); }`;
    const env = { ...process.env, LD_PRELOAD: shim };
    const said = execFileSync(process.execPath, ['--input-type=module', '-e', program], {
      env,
      encoding: 'utf8',
    });
    const cause = expect.stringMatching(/no file locks.*--user-data-dir/);
    expect(said.trim().split('\n')).toEqual([cause, 'Crab', cause]);
    expect(readFileSync(path).equals(before)).toBe(true);
    open().restore(join(folder, 'copy.sqlite'));
    expect(names()).toEqual(['Crab']);
  },
);

test('five daily backups are kept', () => {
  open();
  for (let day = 1; day <= 8; day++)
    library!.read((db) => backUpDaily(db, folder, new Date(Date.UTC(2030, 0, day))));
  expect(listBackups(folder).map(({ path }) => basename(path).slice(15, 17))).toEqual([
    '08',
    '07',
    '06',
    '05',
    '04',
  ]);
});

test.runIf(process.platform === 'linux')(
  'on a full disk the work goes on in memory, and is saved once there is room',
  () => {
    const disk = smallDisk(folder, 4);
    try {
      const before = usedLibrary();
      open();
      disk.fill();
      add('Vela');
      expect(events).toMatchObject([
        { type: 'in-memory', cause: expect.stringContaining('the disk is full') },
      ]);
      expect(() => library!.retry()).toThrow('the disk is full');
      expect([library!.hasUnsavedWork, names()]).toEqual([true, ['Vela', 'Crab']]);
      expect(readFileSync(path).equals(before)).toBe(true);

      disk.free();
      library!.retry();
      expect([library!.onDisk, events.at(-1)]).toEqual([true, { type: 'on-disk' }]);
      open();
      expect(names()).toEqual(['Vela', 'Crab']);
    } finally {
      disk.free();
      disk.remove();
    }
  },
);
