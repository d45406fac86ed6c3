/** What has been released keeps working. Add to the fixtures of these tests, and never change or remove what they hold. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { evaluate, listParameters, parseModel, serializeModel } from './library.ts';
import { example, galsedJson, ROOT } from './testing/run.ts';
import { pathsIn, surfaceOf } from './testing/surface.ts';

const folder = join(import.meta.dirname, 'fixtures');
const read = (name) => readFileSync(join(folder, name), 'utf8');
const linesOf = (name) => read(name).trim().split('\n');

test("the library's exports and the command line's flags are those on record", async () => {
  const built = await import(/* @vite-ignore */ pathToFileURL(join(ROOT, 'dist/library.js')).href);
  const [now, recorded] = [surfaceOf(built), linesOf('surface.txt')];
  expect(
    recorded.filter((line) => !now.includes(line)),
    'released, and now gone',
  ).toEqual([]);
  expect(
    now.filter((line) => !recorded.includes(line)),
    'new: add them to fixtures/surface.txt',
  ).toEqual([]);
});

const remnant = join(ROOT, 'resources/data/simulated-remnant');
test.for([
  ['show', example('pwn')],
  ['eval', example('pwn')],
  ['data', `${remnant}.ecsv`],
  ['sweep', example('pwn'), '--vary', 'nebula.B=1e-5:1e-4:2'],
  ['fit', `${remnant}.galsed`, '--data', `${remnant}.ecsv`, '--mcmc', '--steps', '20'],
])('galsed %s --json has every key on record', (args) => {
  const recorded = JSON.parse(read('json-keys.json'))[args[0]];
  const now = pathsIn(galsedJson(args));
  expect(recorded.length).toBeGreaterThan(5);
  expect(recorded.filter((path) => !now.includes(path))).toEqual([]);
});

test.for(readdirSync(folder).filter((name) => name.endsWith('.galsed')))('%s means what it meant', (name) => {
  const model = parseModel(read(name));
  const values = Object.fromEntries(
    listParameters(model).map(({ address, value }) => [address, value.toPrecision(12)]),
  );
  expect(values).toEqual(JSON.parse(read(name.replace('.galsed', '.values.json'))));
  const saved = read(name.includes('defaults') ? name.replace('.galsed', '.saved.json') : name);
  const { version, ...content } = JSON.parse(saved);
  expect(JSON.parse(serializeModel(model))).toMatchObject(content);
  expect(Math.max(...evaluate(model).sum)).toBeGreaterThan(0);
});
