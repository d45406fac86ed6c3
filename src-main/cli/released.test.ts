/** What has been released keeps working. Add to the fixtures of these tests at each release, and never remove what they hold. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { evaluate, listParameters, parseModel, serializeModel } from './library.ts';
import { example, galsedJson, ROOT } from './testing/run.ts';
import { covers, pathsIn, surfaceOf } from './testing/surface.ts';

const folder = join(import.meta.dirname, 'fixtures');
const read = (name) => readFileSync(join(folder, name), 'utf8');
const linesOf = (name) => read(name).trim().split('\n');

test("the library's exports and the command line's flags include all those on record", async () => {
  const built = await import(/* @vite-ignore */ pathToFileURL(join(ROOT, 'dist/library.js')).href);
  const [now, recorded] = [surfaceOf(built), linesOf('surface.txt')];
  expect(recorded.length).toBeGreaterThan(100);
  expect(recorded.filter((line) => !now.some((offered) => covers(offered, line)))).toEqual([]);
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
  expect(values).toMatchObject(JSON.parse(read(name.replace('.galsed', '.values.json'))));
  const saved = read(name.includes('defaults') ? name.replace('.galsed', '.saved.json') : name);
  const { version, ...content } = JSON.parse(saved);
  expect(JSON.parse(serializeModel(model))).toMatchObject(content);
});

/** νF_ν at every power of ten from 10⁸ to 10³⁰ Hz, by model and curve, as version 0.1.0 computed it. */
const spectra = JSON.parse(read('version-1-spectra.json'));

test.for(Object.keys(spectra))('%s gives the spectra that it gave', (name) => {
  const path = name.startsWith('version-') ? join(folder, `${name}.galsed`) : example(name);
  const nu = Float64Array.from({ length: 23 }, (_, i) => 10 ** (8 + i));
  const { sum, zones } = evaluate(parseModel(readFileSync(path, 'utf8')), { nu });
  const curves = { sum };
  for (const { name, components, thermal } of zones) {
    for (const [id, curve] of Object.entries(components)) curves[`${name}.${id}`] = curve;
    for (const [id, curve] of Object.entries(thermal)) curves[`${name}.thermal.${id}`] = curve;
  }
  const changed = Object.entries(spectra[name]).flatMap(([id, text]) => {
    const recorded = text.split(' ').map(Number);
    const floor = 1e-9 * Math.max(...recorded); // far down a cut-off, the engine promises no digits
    return recorded
      .map((was, i) => ({ id, nu: nu[i], was, now: curves[id]?.[i] }))
      .filter(({ was, now }) => !(Math.abs(now - was) <= 1e-3 * was + floor));
  });
  expect(changed).toEqual([]);
});
