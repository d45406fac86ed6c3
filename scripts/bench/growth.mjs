// Time and memory of the command line at a usual size and at ten times that, and of a refusal past a limit.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
const PWN = join(ROOT, 'resources/examples/pwn.galsed');
const REMNANT = join(ROOT, 'resources/data/simulated-remnant');
const REPEATS = 3;
/** Makes a process report its own processor time and peak memory, on a descriptor of its own. */
const REPORTER = `data:text/javascript,import fs from "fs"; import { isMainThread } from "worker_threads";
  if (isMainThread) process.on("exit", () => fs.writeSync(3, JSON.stringify(process.resourceUsage())));`;

function cost(cwd, args, expectedStatus = 0) {
  const runs = Array.from({ length: REPEATS }, () => {
    const words = ['--import', REPORTER, join(ROOT, 'dist/galsed.js'), ...args.map(String)];
    const { status, output } = spawnSync(process.execPath, words, {
      cwd,
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    });
    if (status !== expectedStatus) throw new Error(`galsed ${args.join(' ')}: ${output[2]}`);
    return JSON.parse(String(output[3]));
  });
  const least = (measure) => Math.min(...runs.map(measure));
  return {
    seconds: least((run) => run.userCPUTime + run.systemCPUTime) / 1e6,
    megabytes: least((run) => run.maxRSS) / 1024,
  };
}

const range = (count, entry) => Array.from({ length: count }, (_, i) => entry(i));
const pointsText = (count) =>
  ['nu [Hz],flux [Jy],err', ...range(count, (i) => `${1e9 + i},2.5,0.1`)].join('\n');

function nebulaWith(change) {
  const document = JSON.parse(readFileSync(PWN, 'utf8'));
  change(document);
  return JSON.stringify(document);
}
const zonesText = (count) =>
  nebulaWith((model) => (model.zones = range(count, (i) => ({ ...model.zones[0], name: `zone${i}` }))));
const tableText = (count) =>
  nebulaWith(({ zones }) => {
    const table = range(count, (i) => [1e3 * 1e5 ** (i / count), 1e-10 * 1e-11 ** (i / count)]);
    zones[0].emitters = [{ distribution: 'table', table }];
  });

export default async function () {
  const folder = mkdtempSync(join(tmpdir(), 'galsed-bench-'));
  const file = (text) => (writeFileSync(join(folder, 'input'), text, 'latin1'), 'input');
  const grid = (count) => [
    'sweep',
    PWN,
    '--vary',
    `nebula.B=1e-5:1e-3:${count}`,
    '--jobs',
    1,
    '--out',
    'out.csv',
  ];
  const chain = (count) => [
    'fit',
    `${REMNANT}.galsed`,
    '--data',
    `${REMNANT}.ecsv`,
    '--mcmc',
    '--steps',
    count,
    '--jobs',
    1,
  ];
  /** @type {[string, number, (count: number) => (string | number)[]][]} */
  const jobs = [
    ['zones', 10, (count) => ['eval', file(zonesText(count)), '--json']],
    ['frequencies', 5000, (count) => ['eval', PWN, '--points', count, '--out', 'out.csv']],
    ['rows of a particle table', 500, (count) => ['eval', file(tableText(count)), '--json']],
    ['flux points', 5000, (count) => ['data', file(pointsText(count)), '--json']],
    ['models in a sweep', 1000, grid],
    ['steps of a chain', 200, chain],
  ];
  /** @type {[string, () => (string | number)[]][]} */
  const refusals = [
    ['a file of 40 MB', () => ['eval', file(' '.repeat(40e6))]],
    ['16 million brackets', () => ['eval', file('['.repeat(16e6))]],
    ['16 million pickle instructions', () => ['eval', file(`\x80\x04${'}'.repeat(16e6)}`)]],
    ['10,000 zones', () => ['eval', file(zonesText(10_000))]],
    ['a million flux points', () => ['data', file(pointsText(1e6))]],
    ['10⁹ frequencies', () => ['eval', PWN, '--points', 1e9]],
    ['a sweep of 10⁹ models', () => grid(1e9)],
    ['a chain of 10⁹ steps', () => chain(1e9)],
  ];
  const text = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  try {
    console.log(
      `Processor time and peak memory of the whole process. One nebula: ${text(cost(folder, ['eval', PWN]))}`,
    );
    for (const [what, usual, argsFor] of jobs) {
      const [small, large] = [usual, 10 * usual].map((count) => cost(folder, argsFor(count)));
      const growth = ['seconds', 'megabytes']
        .map((key) => `×${(large[key] / small[key]).toFixed(1)}`)
        .join(', ');
      console.log(`${usual} ${what}: ${text(small)}; ten times as many: ${text(large)} (${growth})`);
    }
    for (const [what, argsFor] of refusals)
      console.log(`Refusing ${what}: ${text(cost(folder, argsFor(), 2))}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
