/** A posterior from its request to its summary, by a Markov chain or by nested sampling. */
import type { FitResult } from './analysis.ts';
import { ifValid } from './checks.ts';
import { costlyOf } from './cost.ts';
import { describeFit, prepareFit, searchFit } from './fit.ts';
import { createLikelihood, type Likelihood } from './likelihood.ts';
import { type Monitor, Stopped } from './monitor.ts';
import type { Chain, Checkpoint, PosteriorOptions, PosteriorResult } from './posterior-types.ts';
import { sampledAt, type SampledParameter } from './priors.ts';
import { bandsOf, noBands } from './sampling/bands.ts';
import { summariseChain, summariseParameters, type Summary } from './sampling/chain-summary.ts';
import { runChain } from './sampling/chain.ts';
import { createSaver, restoreCheckpoints } from './sampling/checkpoint.ts';
import { adoptOldSteps, checkAgainstEngine, minimaWarnings } from './sampling/cross-checks.ts';
import { checkDerivations, usualDerived, withDerived, workshopOf } from './sampling/derived.ts';
import { SAMPLE_MOVES, weigh } from './sampling/evidence.ts';
import { peaksFrom, posteriorResiduals } from './sampling/first-step.ts';
import { learnLeaps } from './sampling/learning.ts';
import { modesOf, modeWarnings } from './sampling/modes.ts';
import { nestedTrace, offerFirstPoints, runNested } from './sampling/nested.ts';
import { pullsOf, pullWarnings } from './sampling/pulls.ts';
import { ridgesFrom } from './sampling/ridges.ts';
import { firstRunKey, runKey } from './sampling/run-key.ts';
import type { Sampling } from './sampling/sampling.ts';
import { type Settings, settingsOf, stepLimits } from './sampling/settings.ts';
import { emptyTrace, type Trace } from './sampling/trace.ts';
import { Walker } from './sampling/walker.ts';
import { thisThread, walkKernel, type Workforce } from './tasks.ts';

/** The most steps that a walker takes in one batch, the most numbers in such a batch, and a batch of nested sampling. */
const [BLOCK, BLOCK_NUMBERS, NESTED_BATCH] = [128, 500_000, 512];

/** A chain that is told to stop while sampling gives its summary so far. Nested sampling throws Stopped. */
export interface PosteriorMonitor extends Monitor {
  /** With `false`, the result's credible bands are empty, which saves their time. All else stays the same. */
  readonly bands?: boolean;
  readonly resume?: readonly Checkpoint[];
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void;
}

interface Sampled extends Summary {
  readonly trace: Trace;
  readonly stopped?: boolean;
}

function byChain(
  sampling: Sampling,
  trace: Trace,
  settings: Settings & { method: 'mcmc' },
  oldSteps: number,
): Sampled {
  const { steps, burn } = settings;
  const { soundFrom, warnings } = adoptOldSteps(sampling, trace, oldSteps);
  const mostSteps = stepLimits(trace.walkers, trace.size).automatic;
  const ended = runChain(sampling, trace, { steps, burn, soundFrom, mostSteps });
  const summary = summariseChain(sampling.parameters, trace, { burn, soundFrom });
  warnings.push(...summary.warnings, ...minimaWarnings(sampling));
  return { trace, ...summary, warnings, ...(!ended && { stopped: true }) };
}

function byNesting(sampling: Sampling, trace: Trace, livePoints: number): Sampled {
  const run = runNested(sampling, trace, livePoints);
  const { samples, effectiveSamples, evidence, warnings } = weigh(sampling, trace, run, livePoints);
  const summary = summariseParameters(sampling.parameters, samples, 0, () => ({
    autocorrelationTime: null,
    effectiveSamples,
  }));
  const open = sampling.parameters.filter(
    ({ prior, openMin, openMax }) => prior.type !== 'normal' && (openMin || openMax),
  );
  if (open.length > 0)
    warnings.push(
      `The evidence depends on the width of every prior, and GalSED had to choose an end for ${open.map(({ address }) => address).join(', ')}. Give each a min and a max before you compare models.`,
    );
  const { parameters } = summary;
  return {
    trace: samples,
    burn: 0,
    acceptance: run.acceptance,
    parameters,
    evidence,
    warnings: [...warnings, ...summary.warnings],
  };
}

/** Turns the trace's coordinates into values in place, since a long chain leaves no room for a copy. */
function intoChain(
  { walkers, steps, points, chi2, size }: Trace,
  parameters: readonly SampledParameter[],
): Chain {
  const rows = steps * walkers;
  parameters.forEach(({ axis: { toValue } }, first) => {
    for (let i = first; i < rows * size; i += size) points[i] = toValue(points[i]);
  });
  const whole = rows === chi2.length;
  return {
    addresses: parameters.map(({ address }) => address),
    walkers,
    steps,
    values: whole ? points : points.slice(0, rows * size),
    chi2: whole ? chi2 : chi2.slice(0, rows),
  };
}

function startsOf(likelihood: Likelihood, best: FitResult | null): number[][] {
  const start = likelihood.parameters.map((parameter, i) => best?.parameters[i].value ?? parameter.start);
  return [start, ...(best?.minima?.slice(1).map(({ values }) => Array.from(values)) ?? [])];
}

export function samplePosterior(
  options: PosteriorOptions,
  monitor: PosteriorMonitor = {},
  workforce: Workforce = thisThread,
): PosteriorResult {
  const { model, data, derive = [] } = options;
  const { resume = [], onCheckpoint, onProgress } = monitor;
  const likelihood = createLikelihood(options, { forChain: true });
  const free = likelihood.parameters.map(({ address }) => address);
  const settings = settingsOf(options, free.length);
  const { seed, thresholdErg } = settings;
  checkDerivations(model, free.slice(0, likelihood.modelCount), derive);

  const nested = settings.method === 'nested';
  const trace = nested
    ? nestedTrace(settings.livePoints, free.length)
    : emptyTrace(settings.walkers, free.length, settings.steps);
  const request = { ...options, ...settings, free };
  const key = runKey(request, likelihood.key);
  const keyOf = (format: number): string | undefined =>
    format === 2 ? key : format === 1 && !nested ? firstRunKey(request) : undefined;
  const oldSteps = restoreCheckpoints(trace, keyOf, resume, (!nested && settings.steps) || Infinity);

  const block = nested
    ? SAMPLE_MOVES
    : Math.max(1, Math.min(BLOCK, Math.floor(BLOCK_NUMBERS / trace.walkers / (free.length + 1))));
  const task = { kind: 'walk', options, block } as const;
  const team = workforce(task, nested ? NESTED_BATCH : trace.walkers, walkKernel(likelihood, block)); // threads start up during the fit
  const [own] = startsOf(likelihood, null);
  if (nested)
    offerFirstPoints({ parameters: sampledAt(likelihood.parameters, own), team, start: own, seed }, trace);
  const fitting = data.length > 0 ? prepareFit(options, monitor, likelihood) : null;
  const best = fitting && describeFit(fitting, searchFit(fitting));
  const starts = startsOf(likelihood, best);
  const parameters = sampledAt(likelihood.parameters, starts[0]);
  const save = createSaver(trace, key, resume.length, onCheckpoint);
  const [peaks, plain] = [
    peaksFrom(likelihood, parameters, starts),
    posteriorResiduals(likelihood, parameters),
  ];
  const residuals: typeof plain = (point) => {
    if (monitor.shouldStop?.()) throw new Stopped();
    return plain(point);
  };
  const costly = costlyOf(likelihood);
  const sampling: Sampling = {
    parameters,
    start: starts[0],
    peaks,
    ridges:
      nested || !best
        ? []
        : ridgesFrom(
            residuals,
            parameters.map(({ axis }) => axis),
            peaks,
          ),
    seed,
    team,
    walker: new Walker(parameters, likelihood.chiSquared),
    monitor,
    onGrowth: save.often,
    learn: costly && ((steps, count) => learnLeaps(sampling, costly, steps, count)),
  };
  let sampled: Sampled;
  try {
    sampled = nested
      ? byNesting(sampling, trace, settings.livePoints)
      : byChain(sampling, trace, settings, oldSteps);
  } catch (error) {
    if (error instanceof Stopped) save.now();
    throw error;
  }
  save.now();

  const { trace: kept, ...summary } = sampled;
  const modes = nested || peaks.length > 1 ? modesOf(parameters, kept, summary.burn) : [];
  const samples = { ...summary, model, seed, chain: intoChain(kept, parameters) };
  const { warnings, ...checked } = checkAgainstEngine(samples, createLikelihood(options));
  const pulls = pullsOf(samples, summary.parameters, likelihood);
  const medians = (modes[0] ?? summary).parameters.map(({ median }) => median);
  const workshop = workshopOf({ onProgress }, workforce);
  const result: PosteriorResult = {
    kind: 'posterior',
    fit: best,
    ...samples,
    derived: usualDerived(samples, thresholdErg, workshop),
    ...(monitor.bands === false ? noBands() : bandsOf(samples, likelihood.observations.nu, workshop)),
    ...(modes.length > 0 && { modes }),
    ...(pulls.length > 0 && { pulls }),
    ...checked,
    warnings: [...modeWarnings(parameters, modes), ...summary.warnings, ...pullWarnings(pulls), ...warnings],
  };
  return {
    ...withDerived(result, derive, { onProgress }, workforce),
    model: ifValid(() => likelihood.modelWith(medians)) ?? best?.model ?? model,
  };
}
