import { withCgsValues } from './free-values.ts';
import {
  ANALYSIS_LIMITS,
  type Chain,
  type Checkpoint,
  POSTERIOR_DEFAULTS,
  type PosteriorOptions,
  type PosteriorResult,
} from './analysis.ts';
import { TEV_ERG } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { counted, grouped } from '#core/base/text.ts';
import { VERSION } from '#core/base/version.ts';
import { movesOf, summariseChain } from './chain-summary.ts';
import { restoreCheckpoints, writeCheckpoint } from './checkpoint.ts';
import { ifValid, wholeNumber } from './checks.ts';
import { summariseDraws } from './derived.ts';
import { takeFirstStep } from './first-step.ts';
import { fit } from './fit.ts';
import { createLikelihood, type Likelihood } from './likelihood.ts';
import type { Monitor } from './monitor.ts';
import { dataKeyOf } from './observations.ts';
import { type SampledParameter, sampledParameter } from './priors.ts';
import { createStepper, type Trace } from './sampler.ts';
import { fingerprint } from '#core/base/statistics.ts';
import { thisThread, type Workforce } from './tasks.ts';

const CHECKPOINT_MS = 1000;

/** When it is told to stop while sampling, it gives the summary of the chain so far. */
export interface PosteriorMonitor extends Monitor {
  readonly resume?: readonly Checkpoint[];
  readonly onCheckpoint?: (checkpoint: Checkpoint) => void;
}

function settingsOf(
  options: PosteriorOptions,
  size: number,
): Record<'walkers' | 'steps' | 'seed' | 'thresholdErg', number> {
  if (size === 0) throw new InputError('a posterior needs a free parameter');
  const {
    walkers = Math.max(POSTERIOR_DEFAULTS.walkers, 8 * size),
    steps = POSTERIOR_DEFAULTS.steps,
    seed = POSTERIOR_DEFAULTS.seed,
    thresholdErg = TEV_ERG,
    burn = 0,
  } = options;
  wholeNumber(
    walkers,
    `walkers, with ${counted(size, 'free parameter')}`,
    Math.max(4, 2 * size),
    ANALYSIS_LIMITS.walkers,
  );
  wholeNumber(steps, 'steps', 1, ANALYSIS_LIMITS.steps);
  wholeNumber(seed, 'seed', 0, 2 ** 32 - 1);
  wholeNumber(burn, 'burn', 0, steps - 1);
  if (!(thresholdErg >= 0 && thresholdErg < Infinity))
    throw new InputError('must be a finite energy from 0 upward', { address: 'threshold' });
  const mostSteps = Math.floor(ANALYSIS_LIMITS.chainNumbers / (walkers * (size + 1)));
  if (steps > mostSteps)
    throw new InputError(
      `a chain may hold ${grouped(ANALYSIS_LIMITS.chainNumbers)} numbers, which with ${grouped(walkers)} walkers and ${counted(size, 'free parameter')} is ${grouped(mostSteps)} steps, not ${grouped(steps)}`,
      { address: 'steps' },
    );
  return { walkers, steps, seed, thresholdErg };
}

/** Turns the trace's coordinates into values in place, since a long chain leaves no room for a copy. */
function intoChain({ walkers, steps, points, chi2 }: Trace, parameters: readonly SampledParameter[]): Chain {
  const [rows, size] = [steps * walkers, parameters.length];
  for (let i = 0; i < rows * size; i++) points[i] = parameters[i % size].axis.toValue(points[i]);
  const whole = rows === chi2.length;
  return {
    addresses: parameters.map(({ address }) => address),
    walkers,
    steps,
    values: whole ? points : points.slice(0, rows * size),
    chi2: whole ? chi2 : chi2.slice(0, rows),
  };
}

/** All that decides a chain, but for its length. */
function chainKey(
  { model }: PosteriorOptions,
  { parameters, observations }: Likelihood,
  ...settings: number[]
): string {
  const {
    zones,
    variables,
    parameters: own,
    settings: { accuracy },
  } = model;
  const free = parameters.map(({ address }) => address);
  return fingerprint([VERSION, zones, variables, own, accuracy, free, dataKeyOf(observations), settings]);
}

export function samplePosterior(
  options: PosteriorOptions,
  monitor: PosteriorMonitor = {},
  workforce: Workforce = thisThread,
): PosteriorResult {
  const { model, data, free } = options;
  const { resume = [], onCheckpoint, onProgress, shouldStop } = monitor;
  const likelihood = createLikelihood(options, { forChain: true });
  const size = likelihood.parameters.length;
  const { walkers, steps, seed, thresholdErg } = settingsOf(options, size);
  const trace: Trace = {
    walkers,
    steps: 0,
    points: new Float64Array(steps * walkers * size),
    chi2: new Float64Array(steps * walkers),
  };
  const key = chainKey(options, likelihood, walkers, seed);
  restoreCheckpoints(trace, key, resume);

  const { run } = workforce({ kind: 'chi2', options: { model, data, free } }, walkers); // threads start up during the fit
  const best = data.length > 0 ? fit(options, monitor) : null;
  const start = likelihood.parameters.map((parameter, i) => best?.parameters[i].value ?? parameter.start);
  const parameters = likelihood.parameters.map((parameter, i) => sampledParameter(parameter, start[i]));

  let [saved, sequence, savedAt] = [trace.steps, resume.length, -Infinity];
  const save = (): void => {
    if (trace.steps > saved) onCheckpoint?.(writeCheckpoint(trace, key, saved, sequence++));
    [saved, savedAt] = [trace.steps, Date.now()];
  };
  if (trace.steps === 0) takeFirstStep(likelihood, parameters, start, trace, seed);
  const step = createStepper(parameters, trace, seed, run);
  let accepted = movesOf(trace, size, 0).reduce((sum, count) => sum + count, 0);
  while (trace.steps < steps && !shouldStop?.()) {
    accepted += step();
    if (Date.now() - savedAt >= CHECKPOINT_MS) save();
    const acceptance = accepted / ((trace.steps - 1) * walkers);
    onProgress?.({ stage: 'sampling', done: trace.steps, total: steps, acceptance });
  }
  save();

  const summary = summariseChain(parameters, trace, options.burn);
  const chain = intoChain(trace, parameters);
  const summarising = (done: number, total: number): void =>
    onProgress?.({ stage: 'summarising', done, total });
  const draws = { model, chain, burn: summary.burn, seed, workforce, onProgress: summarising };
  const medians = summary.parameters.map(({ median }) => median);
  return {
    kind: 'posterior',
    fit: best,
    model: ifValid(() => withCgsValues(model, chain.addresses, medians)) ?? best?.model ?? model,
    seed,
    ...summary,
    ...summariseDraws(draws, likelihood.observations.nu, thresholdErg),
    chain,
  };
}
