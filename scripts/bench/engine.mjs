// Whole evaluations on one thread: 500 frequencies, every component, the report and the warnings.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyAssignments, editModel, evaluate, listParameters, parseModel, withValues } from 'galsed';

const ROOT = join(import.meta.dirname, '../..');
const FIXTURES = join(ROOT, 'src-main/core/engine/testing/fixtures');
const EXAMPLES = ['pwn', 'hadronic-unbeamed', 'hadronic-beamed'];
const example = (name) => join(ROOT, 'resources/examples', `${name}.galsed`);
const load = (path) => parseModel(readFileSync(path, 'utf8'));
const CHANGED = ['B', 'R', 'N', 'W', 'L_inj', 'gmax'];
/** These change the whole history of a zone with a past. */
const CHANGED_PAST = ['age', 'eta_B', 'M_ej', 'B0', 'L0', 't_rs'];
const evolving = (name) => join(FIXTURES, `evolve-${name}.galsed`);
const withOwnLight = (model) => applyAssignments(model, [['z.losses.SSC', 'on']]);
/** Each with the ratio to JetSeT's steady nebula that it should reach. */
const PASTS = [
  { name: 'evolve-young-nebula', model: load(evolving('young-nebula')), target: 20 },
  { name: 'evolve-relic-nebula', model: load(evolving('relic-nebula')), target: 20 },
  {
    name: 'evolve-young-nebula with SSC losses',
    model: withOwnLight(load(evolving('young-nebula'))),
    target: 4,
  },
  {
    name: 'evolve-relic-nebula with SSC losses',
    model: withOwnLight(load(evolving('relic-nebula'))),
    target: 4,
  },
  { name: 'evolve-remnant-protons, with secondaries', model: load(evolving('remnant-protons')), target: 4 },
];

/** About as long as one call of JetSeT. */
const STRETCH_MS = 60;

/** Enough that the quickest example runs for as many stretches as JetSeT makes calls. */
const EXAMPLE_CALLS = 5000;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The mean time of a call in ms, in the median stretch. No call has the same field, size or particles as another. */
function callMs(model, calls, names = CHANGED) {
  const changed = listParameters(model).filter(({ name }) => names.includes(name));
  const models = Array.from({ length: calls }, (_, i) =>
    withValues(
      model,
      Object.fromEntries(changed.map(({ address, value }) => [address, value * (1 + (0.2 * i) / calls)])),
    ),
  );
  const stretches = [];
  let [began, count] = [performance.now(), 0];
  for (const each of models) {
    evaluate(each);
    count++;
    const spent = performance.now() - began;
    if (spent < STRETCH_MS) continue;
    stretches.push(spent / count);
    [began, count] = [performance.now(), 0];
  }
  return median(stretches);
}

const json = (program, ...words) =>
  JSON.parse(execFileSync(program, words, { encoding: 'utf8', stdio: 'pipe' }));
const here = (name) => join(import.meta.dirname, name);

const ROUNDS = 3;

/** Each figure's median over a few rounds. A shared machine's speed drifts, for the peers as for us. */
function medianOfRounds(measure) {
  const rounds = Array.from({ length: ROUNDS }, measure);
  return Object.fromEntries(
    Object.keys(rounds[0]).map((key) => [key, median(rounds.map((round) => round[key]))]),
  );
}

export default async function ({ peerPython }) {
  const references = readdirSync(FIXTURES).filter((name) => /^(core|source)-.*galsed$/.test(name));
  const ms = medianOfRounds(() => ({
    ...(peerPython && json(peerPython, here('jetset_examples.py'))),
    ...Object.fromEntries(EXAMPLES.map((name) => [name, callMs(load(example(name)), EXAMPLE_CALLS)])),
    ...Object.fromEntries(references.map((file) => [file, callMs(load(join(FIXTURES, file)), 900)])),
    ...Object.fromEntries(
      PASTS.map(({ name, model, target }) => [name, callMs(model, 25 * target, CHANGED_PAST)]),
    ),
    ...(peerPython && { Naima: json(peerPython, here('naima_crab.py')) }),
  }));
  const ratio = (peer, own) =>
    peerPython ? `; ${peer} ${ms[peer].toFixed(0)} ms, ${(ms[peer] / ms[own]).toFixed(0)}×` : '';

  for (const name of EXAMPLES) {
    const first = json(process.execPath, here('first-evaluation.mjs'), example(name));
    console.log(`${name}: ${ms[name].toFixed(3)} ms${ratio(`JetSeT ${name}`, name)}`);
    console.log(
      `  first evaluation ${first.firstMs.toFixed(0)} ms; after 2000, memory has grown by ` +
        `${first.megabytes.toFixed(0)} MB to ${first.processMegabytes.toFixed(0)} MB`,
    );
  }
  for (const file of references)
    console.log(`${file}: ${ms[file].toFixed(3)} ms${file.includes('crab') ? ratio('Naima', file) : ''}`);
  for (const { name, target } of PASTS)
    console.log(`${name}: ${ms[name].toFixed(2)} ms${ratio('JetSeT pwn', name)} (to reach: ${target}×)`);
  for (const name of ['young-nebula', 'relic-nebula', 'remnant-protons']) {
    const { megabytes } = json(process.execPath, here('evolving-memory.mjs'), evolving(name));
    console.log(`evolve-${name}: after 500 histories, memory has grown by ${megabytes.toFixed(0)} MB`);
  }

  const perZone = [1, 10, 100].map((count) => {
    const copies = (document) =>
      (document.zones = Array.from({ length: count }, (_, i) => ({ ...document.zones[0], name: `z${i}` })));
    return `${(callMs(editModel(load(example('pwn')), copies), Math.ceil(4000 / count)) / count).toFixed(3)} ms with ${count}`;
  });
  console.log(`Time for each zone: ${perZone.join(', ')}`);
}
