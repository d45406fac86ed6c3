import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../cli/testing/run.ts';
import { exampleModel, exampleText } from '#core/model/testing/models.ts';
import { openWholeFile, readBytes, writeFileWhole } from './disk.ts';
import { parseModelFile } from './model-file.ts';

test('a file that is being written leaves the old one as it was, until it is committed', () => {
  const folder = scratchFolder();
  const path = join(folder, 'out.csv');
  writeFileWhole(path, 'old');
  const [dropped, kept] = [openWholeFile(path), openWholeFile(path)];
  for (const file of [dropped, kept]) file.write('new');
  dropped.discard();
  expect(fs.readFileSync(path, 'utf8')).toBe('old');
  kept.commit();
  kept.discard();
  expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(folder)]).toEqual(['new', ['out.csv']]);
});

test.skipIf(process.platform === 'win32')('a link stays a link, and a private file private', () => {
  const folder = scratchFolder();
  const [path, link] = [join(folder, 'a'), join(folder, 'b')];
  fs.writeFileSync(path, 'old', { mode: 0o600 });
  fs.symlinkSync(path, link);
  writeFileWhole(link, 'new');
  expect([
    fs.readFileSync(path, 'utf8'),
    fs.statSync(path).mode & 0o777,
    fs.lstatSync(link).isSymbolicLink(),
  ]).toEqual(['new', 0o600, true]);
});

test.skipIf(!fs.existsSync('/dev/full'))('a full disk is named', () => {
  expect(() => writeFileWhole('/dev/full', 'text')).toThrow('/dev/full: cannot be written: the disk is full');
});

test('other failures name the file and the cause', () => {
  const folder = scratchFolder();
  expect(() => writeFileWhole(join(folder, 'no/out.csv'), '')).toThrow(
    /out\.csv: cannot be written: the folder does not exist/,
  );
  expect(() => writeFileWhole(folder, '')).toThrow(/it is a folder/);
  expect(() => readBytes(folder, 2 ** 20)).toThrow(/cannot be read: it is a folder/);
  expect(() => readBytes(join(folder, 'none'), 2 ** 20)).toThrow(
    /none: cannot be read: there is no such file/,
  );
});

test.skipIf(!fs.existsSync('/dev/zero'))('reading stops at the limit, even where there is no end', () => {
  expect(() => readBytes('/dev/zero', 2 ** 20)).toThrow(/larger than the limit of 1 MiB/);
});

test('a model is the same in each encoding', () => {
  const text = exampleText('pwn').replace('"pwn"', '"Crabe é µ"');
  const little = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    little,
    little.subarray(2),
    Buffer.from(little).swap16(),
    Buffer.from(text, 'latin1'),
  ])
    expect(parseModelFile(bytes).model).toEqual({ ...exampleModel('pwn'), name: 'Crabe é µ' });
});
