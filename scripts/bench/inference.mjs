// Posteriors, a fit and a sweep, each as a whole process of the built command line.
// GALSED_RELEASED names a built checkout of version 0.1.0, to compare with.
import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { casesIn, fixture, ROOT } from './inference-cases.mjs';

const [WALKERS, STEPS] = [128, 600];
/** A posterior of an evolving model may take as long as this many evaluations of JetSeT's nebula. */
const JETSET_EVALUATIONS = 2000;
/** A process tells its own peak memory as it ends. */
const TELL_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function run(words, root = ROOT) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', TELL_PEAK, join(root, 'dist/galsed.js'), ...words.map(String)],
    { encoding: 'utf8', maxBuffer: 2 ** 28 },
  );
  if (status !== 0) throw new Error(stderr);
  const megabytes = Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) / 1024;
  return {
    seconds: (performance.now() - began) / 1000,
    megabytes,
    json: words.includes('--json') ? JSON.parse(stdout) : {},
  };
}

const middleOf = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** The median run of each. They take turns, since a shared machine's speed drifts. */
function inTurns(rounds, ...measures) {
  const all = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, i) => middleOf(all.map((round) => round[i])));
}

const medianRun = (words) => inTurns(3, () => run(words))[0];

const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;

/** The fewest of any parameter. One whose chain is too short to measure them does not count, which flatters it. */
const samplesOf = ({ json }) =>
  Math.min(...Object.values(json.parameters).map((each) => each.effective_samples ?? Infinity));

const lengthOf = (result) => {
  const { steps, converged } = result.json.posterior;
  return `${steps} steps${converged === false ? ', NOT converged' : ''}, ${samplesOf(result).toFixed(0)} effective samples`;
};

const peer = (python, script, ...words) =>
  JSON.parse(
    execFileSync(python, [join(import.meta.dirname, script), ...words], { encoding: 'utf8', stdio: 'pipe' }),
  );

function againstNaima(cases, peerPython) {
  const frequencies = run(['data', cases.remnantPoints, '--json']).json.points.map(({ nu_hz }) =>
    String(nu_hz),
  );
  for (const particles of ['electrons', 'protons']) {
    const [naima, own] = inTurns(
      9,
      () => (peerPython ? peer(peerPython, 'naima_rxj1713.py', particles, ...frequencies) : {}),
      () => run([...cases[particles], '--mcmc', '--walkers', WALKERS, '--steps', STEPS, '--jobs', 1]),
    );
    // A posterior pays for every slow moment of the machine, and so do as many evaluations at Naima's mean.
    const against = (seconds) =>
      `${(1000 * seconds).toFixed(2)} ms, ${times((seconds * WALKERS * STEPS) / own.seconds)}`;
    const ratio = peerPython
      ? `; Naima's mean evaluation ${against(naima.seconds)}; its median one ${against(naima.median)}`
      : '';
    console.log(`RX J1713, ${particles}, ${WALKERS} walkers: ${lengthOf(own)}: ${cost(own)}${ratio}`);
  }
}

function againstRelease(cases, released) {
  const words = [...cases.hadronic, '--mcmc', '--jobs', 1];
  const rate = (result) => samplesOf(result) / result.seconds;
  const own = medianRun(words);
  console.log(
    `Simulated remnant, 7 parameters: ${lengthOf(own)}: ${cost(own)}; ${rate(own).toFixed(0)} a second`,
  );
  if (!released)
    return console.log('  For a ratio, set GALSED_RELEASED to a built checkout of version 0.1.0.');
  const old = run(words, released);
  console.log(
    `  Version 0.1.0: ${lengthOf(old)}: ${cost(old)}; ${rate(old).toFixed(1)} a second; ${times(rate(own) / rate(old))}`,
  );
}

function costlyModels(cases, peerPython) {
  const fit = medianRun(cases.steadyCrab);
  console.log(
    `Steady Crab fit, ${fit.json.points} points, 7 parameters: ${cost(fit)}; χ² = ${fit.json.chi2.toFixed(1)}`,
  );
  const jetsetMs = peerPython && peer(peerPython, 'jetset_examples.py')['JetSeT pwn'];
  for (const [name, words] of [
    ['Evolving Crab, 6 parameters', cases.evolvingCrab],
    ['Remnant and cloud on W28, 3 parameters', cases.evolvingProtons],
  ]) {
    const own = medianRun([...words, '--mcmc', '--jobs', 1]);
    const ratio = jetsetMs
      ? `; as long as ${((1000 * own.seconds) / jetsetMs).toFixed(0)} JetSeT evaluations of ${jetsetMs.toFixed(0)} ms, against ${JETSET_EVALUATIONS}`
      : '';
    console.log(`${name}: ${lengthOf(own)}: ${cost(own)}${ratio}`);
  }
}

/** Each thread starts and compiles the engine for itself, so longer jobs gain more. */
async function twoThreads(cases, out) {
  const axes = ['--vary', 'nebula.B=10uG:1mG:500:log', '--vary', 'nebula.electrons.p=2:3.5:200'];
  const jobs = {
    'Chain of the simulated remnant, 7 parameters, 8000 steps': [
      ...cases.hadronic,
      '--mcmc',
      '--steps',
      8000,
    ],
    'Nested sampling of the same': [...cases.hadronic, '--nested'],
    'Sweep of 100,000 nebula models': ['sweep', fixture('core-pwn'), ...axes, '--out', out],
  };
  let [alone, last] = [0, ['']];
  for (const [name, words] of Object.entries(jobs)) {
    const [one, two] = inTurns(5, ...[1, 2].map((threads) => () => run([...words, '--jobs', threads])));
    console.log(`${name}: one thread ${cost(one)}; two ${cost(two)}; ${times(one.seconds / two.seconds)}`);
    [alone, last] = [one.seconds, words.map(String)];
  }
  // Two threads of one core cannot do twice the work. Two processes that share nothing show what this machine can.
  const began = performance.now();
  const copy = (name) => [
    join(ROOT, 'dist/galsed.js'),
    ...last.with(-1, `${out}.${name}.csv`),
    '--jobs',
    '1',
  ];
  await Promise.all(['a', 'b'].map((name) => promisify(execFile)(process.execPath, copy(name))));
  console.log(
    `  Two such sweeps at once, as separate processes: ${times((2000 * alone) / (performance.now() - began))}`,
  );
}

export default async function ({ peerPython }) {
  const folder = process.env.GALSED_FLUX_POINTS;
  const scratch = mkdtempSync(join(tmpdir(), 'galsed-bench-'));
  try {
    console.log(
      folder
        ? 'On the public flux points.'
        : 'On simulated points. Set GALSED_FLUX_POINTS for the public ones.',
    );
    const cases = casesIn(scratch, folder);
    againstNaima(cases, peerPython);
    againstRelease(cases, process.env.GALSED_RELEASED);
    costlyModels(cases, peerPython);
    await twoThreads(cases, join(scratch, 'sweep.csv'));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
