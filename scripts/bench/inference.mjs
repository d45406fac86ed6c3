// A posterior, a fit and a sweep, each as a whole process of the built command line.
// It takes the public points from the folder that GALSED_FLUX_POINTS names, and otherwise simulates as many.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { applyAssignments, evaluate, parseModel } from '../../dist/library.js';

const ROOT = join(import.meta.dirname, '../..');
const fixture = (name) => join(ROOT, 'src-main/core/engine/testing/fixtures', `${name}.galsed`);
const [WALKERS, STEPS, REPEATS] = [128, 600, 3];
const THREADS = [...new Set([1, Math.min(16, availableParallelism())])];

const galsed = (...words) =>
  execFileSync(process.execPath, [join(ROOT, 'dist/galsed.js'), ...words.map(String)], {
    encoding: 'utf8',
    stdio: 'pipe',
  });

/** The median of a few runs, in seconds, with the output of the last. */
function timed(...words) {
  let output;
  const times = Array.from({ length: REPEATS }, () => {
    const began = performance.now();
    output = galsed(...words);
    return (performance.now() - began) / 1000;
  });
  return { seconds: times.sort((a, b) => a - b)[REPEATS >> 1], output };
}

/** Points with errors of 10%, scattered about a model by a fixed pattern. */
function simulated(path, name, changes, [from, to], count) {
  const model = applyAssignments(parseModel(readFileSync(fixture(name), 'utf8')), Object.entries(changes));
  const nu = Float64Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));
  const rows = Array.from(
    evaluate(model, { nu }).sum,
    (flux, i) => `${nu[i]},${flux * (1 + 0.14 * Math.sin(i * i))},${flux / 10}`,
  );
  writeFileSync(path, ['nu [Hz],nufnu [erg cm-2 s-1],err [erg cm-2 s-1]', ...rows].join('\n'));
  return path;
}

function naimaSeconds(peerPython, data) {
  if (!peerPython) return undefined;
  const frequencies = JSON.parse(galsed('data', data, '--json')).points.map(({ nu_hz }) => String(nu_hz));
  const script = join(import.meta.dirname, 'naima_rxj1713.py');
  return Number(execFileSync(peerPython, [script, ...frequencies], { encoding: 'utf8' }));
}

function timePosterior(data, peerPython) {
  const free = ['W', 'p', 'gamma_cut'].map((name) => `shell.electrons.${name}`).join();
  const naima = naimaSeconds(peerPython, data);
  const peer = naima * WALKERS * STEPS;
  if (naima)
    console.log(
      `Naima: ${(1000 * naima).toFixed(2)} ms an evaluation, so ${peer.toFixed(0)} s for ${WALKERS * STEPS}`,
    );
  for (const jobs of THREADS) {
    const chain = ['--mcmc', '--walkers', WALKERS, '--steps', STEPS, '--jobs', jobs];
    const { seconds, output } = timed(
      'fit',
      fixture('fit-rxj1713'),
      '--data',
      data,
      '--free',
      free,
      ...chain,
      '--json',
    );
    const samples = Math.min(
      ...Object.values(JSON.parse(output).parameters).map((each) => each.effective_samples),
    );
    const ratio = naima ? `, ${(peer / seconds).toFixed(0)} times Naima` : '';
    console.log(
      `RX J1713 posterior, ${WALKERS} × ${STEPS}, --jobs ${jobs}: ${seconds.toFixed(2)} s${ratio}; ${samples.toFixed(0)} effective samples`,
    );
  }
}

function timeFit(data) {
  const free = [
    'B',
    ...['W', 'p', 'p_1', 'gamma_break', 'gamma_cut', 'beta'].map((name) => `electrons.${name}`),
  ];
  const addresses = free.map((name) => `nebula.${name}`).join();
  const { seconds, output } = timed(
    'fit',
    fixture('source-crab'),
    '--data',
    data,
    '--free',
    addresses,
    '--json',
  );
  const { points, chi2 } = JSON.parse(output);
  console.log(
    `Crab fit, ${points} points, ${free.length} parameters: ${seconds.toFixed(2)} s; χ² = ${chi2.toFixed(1)}`,
  );
}

function timeSweep(out) {
  const axes = ['--vary', 'nebula.B=10uG:1mG:100:log', '--vary', 'nebula.electrons.p=2:3.5:100'];
  for (const jobs of THREADS) {
    const { seconds } = timed('sweep', fixture('core-pwn'), ...axes, '--jobs', jobs, '--out', out);
    console.log(`Sweep of 10,000 nebula models, --jobs ${jobs}: ${seconds.toFixed(2)} s`);
  }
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
    const best = {
      'shell.electrons.W': 1.166e47,
      'shell.electrons.p': 2.58,
      'shell.electrons.gamma_cut': '50 TeV',
    };
    const remnant = folder
      ? join(folder, 'rxj1713_hess_ipac.dat')
      : simulated(join(scratch, 'remnant.csv'), 'fit-rxj1713', best, [8e25, 2e28], 28);
    const crab = folder
      ? join(folder, 'crab_mwl_naima.ecsv')
      : simulated(join(scratch, 'crab.csv'), 'source-crab', { 'nebula.B': '100 uG' }, [1e8, 2e28], 261);
    timePosterior(remnant, peerPython);
    timeFit(crab);
    timeSweep(join(scratch, 'sweep.csv'));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
