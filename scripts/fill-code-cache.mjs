// A step of the build: runs the usual commands on the examples, and saves the bytecode that they needed.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** @param {string} path */
const at = (path) => join(import.meta.dirname, '..', path);
const [pwn, remnant, points] = [
  'examples/pwn.galsed',
  'data/simulated-remnant-hadronic.galsed',
  'data/simulated-remnant.ecsv',
].map((path) => at(`resources/${path}`));
const { requireCached, saveCaches } = await import(pathToFileURL(at('dist/code-cache.js')).href);
const { main } = requireCached(at('dist/cli/main.cjs'));

for (const words of [
  ['show', pwn],
  ['eval', pwn],
  ['eval', at('resources/templates/remnant-and-cloud.galsed'), '--json'],
  ['sweep', pwn, '--vary', 'nebula.B=10uG:1mG:3:log', '--jobs', '1'],
  ['fit', remnant, '--data', points, '--mcmc', '--steps', '100', '--jobs', '1', '--json'],
])
  await main(words);
saveCaches();
