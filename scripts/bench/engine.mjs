// Whole evaluations on one thread: 500 frequencies, every component, the report and the warnings.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editModel, evaluate, listParameters, parseModel, withValues } from '../../dist/library.js';

const ROOT = join(import.meta.dirname, '../..');
const FIXTURES = join(ROOT, 'src-main/engine/testing/fixtures');
const EXAMPLES = ['pwn', 'hadronic-unbeamed', 'hadronic-beamed'];
const example = (name) => join(ROOT, 'resources/examples', `${name}.galsed`);
const load = (path) => parseModel(readFileSync(path, 'utf8'));
const CHANGED = ['B', 'R', 'N', 'W', 'L_inj', 'gmax'];

/** The median time of a call in ms. No call has the same field, size or particles as another. */
function medianMs(model, calls = 1500) {
  const changed = listParameters(model).filter(({ name }) => CHANGED.includes(name));
  const models = Array.from({ length: calls }, (_, i) =>
    withValues(
      model,
      Object.fromEntries(changed.map(({ address, value }) => [address, value * (1 + (0.2 * i) / calls)])),
    ),
  );
  const times = models.map((each) => {
    const began = performance.now();
    evaluate(each);
    return performance.now() - began;
  });
  const warm = times.slice(calls / 3).sort((a, b) => a - b);
  return warm[warm.length >> 1];
}

const json = (program, ...words) =>
  JSON.parse(execFileSync(program, words, { encoding: 'utf8', stdio: 'pipe' }));
const here = (name) => join(import.meta.dirname, name);
const ratio = (peerMs, ms) => `${peerMs.toFixed(0)} ms, ${(peerMs / ms).toFixed(0)}×`;

export default async function ({ peerPython }) {
  const jetset = peerPython && json(peerPython, here('jetset_examples.py'));
  for (const name of EXAMPLES) {
    const ms = medianMs(load(example(name)));
    const { firstMs, megabytes, processMegabytes } = json(
      process.execPath,
      here('first-evaluation.mjs'),
      example(name),
    );
    console.log(`${name}: ${ms.toFixed(3)} ms`);
    if (jetset)
      console.log(
        `  JetSeT ${jetset.version}: ${ratio(jetset.default[name], ms)} at its defaults; ${ratio(jetset.oneThread[name], ms)} on one thread`,
      );
    console.log(
      `  first evaluation ${firstMs.toFixed(0)} ms; after 2000, memory has grown by ${megabytes.toFixed(0)} MB to ${processMegabytes.toFixed(0)} MB`,
    );
  }

  const naimaMs = peerPython && json(peerPython, here('naima_crab.py'));
  for (const file of readdirSync(FIXTURES).filter((name) => /^(core|source)-.*galsed$/.test(name))) {
    const ms = medianMs(load(join(FIXTURES, file)), 600);
    console.log(
      `${file}: ${ms.toFixed(3)} ms${naimaMs && file.includes('crab') ? `; Naima ${ratio(naimaMs, ms)}` : ''}`,
    );
  }

  const perZone = [1, 10, 100].map((count) => {
    const copies = (document) =>
      (document.zones = Array.from({ length: count }, (_, i) => ({ ...document.zones[0], name: `z${i}` })));
    return `${(medianMs(editModel(load(example('pwn')), copies), 30 + 600 / count) / count).toFixed(3)} ms with ${count}`;
  });
  console.log(`Time for each zone: ${perZone.join(', ')}`);
}
