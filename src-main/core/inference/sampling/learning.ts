/**
 * Teaches a stand-in the model, where the posterior lies. In each pass a trial chain runs on the stand-in, the model is
 * computed at some of its samples, and those that were foretold badly join the known points.
 */
import { clamp } from '../parameters.ts';
import { alone, rowOf } from '../tasks.ts';
import { guideAt, runChain } from './chain.ts';
import { diagnose, longest } from './convergence.ts';
import { type Leaps, scoutedChi2 } from './leaps.ts';
import type { Sampling } from './sampling.ts';
import { type Costly, fitStandIn, type Known, predictorOf, type StandIn } from './stand-in.ts';
import { emptyTrace, pointsAt, type Trace } from './trace.ts';
import { createWalkKernel, POINT } from './walk-kernel.ts';
import { Walker } from './walker.ts';

/** Teaching ends with a long trial soon after either of these. */
const [MOST_PASSES, MOST_KNOWN] = [10, 600];
/** The most samples of a trial chain: while the stand-in is being taught, and for the scout's own likeness. */
const [BRIEF_TRIAL, LONG_TRIAL] = [30_000, 150_000];
/** A point joins if its values were missed by more than this, in errors. Teaching ends if no more than a tenth are. */
const [MISSED, FEW] = [0.3, 0.1];
/** Shares of a trial's samples that would count, if weighed by the model: enough to stop, to leap mostly, and to leap at all. */
const [LEARNT, GOOD, USABLE] = [0.75, 0.5, 0.2];
/** The shares of leaps that go with the last two. The other moves do not rest on the stand-in. */
const [MOSTLY, PARTLY] = [0.85, 0.5];
/** A scout walks for this many autocorrelation times, within these numbers of moves. */
const [SCOUTED_TIMES, FEWEST_MOVES, MOST_MOVES] = [2, 10, 200];

/** About this many distinct points of the steps from `from` to `to`, spread over them and over the walkers. */
function pick(trace: Trace, from: number, to: number, count: number): Float64Array[] {
  const { walkers, size } = trace;
  const rows = Array.from(
    { length: count },
    (_, n) => Math.floor(from + (n * (to - from)) / count) * walkers + (n % walkers),
  );
  const points = pointsAt(trace, rows);
  const all = rows.map((_, n) => rowOf(points, n, size));
  return [...new Map(all.map((point) => [point.join(), point])).values()];
}

/** The model at those of the points where it is valid. Undefined if the job is told to stop. */
function compute(
  sampling: Sampling,
  { errors }: Costly,
  points: readonly Float64Array[],
): Known[] | undefined {
  const { team, start, seed, monitor } = sampling;
  const { capacity, kernel } = team;
  const [inputs, outputs] = [kernel.inputs, kernel.outputs].map(
    (width) => new Float64Array(capacity * width),
  );
  const known: Known[] = [];
  team.brief({ work: 'predict', start, seed });
  for (let first = 0; first < points.length; first += capacity) {
    if (monitor.shouldStop?.()) return undefined;
    const batch = points.slice(first, first + capacity);
    batch.forEach((point, n) => inputs.set(point, n * kernel.inputs + POINT));
    team.run(inputs, batch.length, outputs);
    batch.forEach((point, n) => {
      const predicted = rowOf(outputs, n, kernel.outputs).slice(0, errors.length);
      if (predicted.every(Number.isFinite)) known.push({ point, predicted });
    });
  }
  return known;
}

/** A chain on a stand-in, and what it was given. */
interface Trial {
  readonly sampling: Sampling;
  readonly trace: Trace;
}

/** It sets out from the points of all walkers, and runs until it has converged or has `mostSamples`. */
function tryOut(
  given: Sampling,
  chiSquared: (values: Float64Array) => number,
  start: Float64Array,
  mostSamples: number,
): Trial {
  const { parameters, monitor } = given;
  const size = parameters.length;
  const walkers = start.length / size;
  const walker = new Walker(parameters, chiSquared);
  const sampling: Sampling = {
    ...given,
    team: alone(createWalkKernel({ size, block: 32, chiSquared, parametersAt: () => parameters }), walkers),
    walker,
    monitor: { shouldStop: monitor.shouldStop },
    onGrowth: () => {},
    learn: undefined,
  };
  const trace = { ...emptyTrace(walkers, size, 1), steps: 1 };
  trace.points.set(start);
  for (let w = 0; w < walkers; w++) trace.chi2[w] = walker.chi2At(rowOf(start, w, size));
  runChain(sampling, trace, { soundFrom: 0, mostSteps: Math.max(100, Math.ceil(mostSamples / walkers)) });
  return { sampling, trace };
}

/** Kish's effective share of `count` samples with these ln weights. Those that are missing weigh nothing. */
function effectiveShare(lnWeights: readonly number[], count: number): number {
  const highest = Math.max(...lnWeights);
  const weights = lnWeights.map((lnWeight) => Math.exp(lnWeight - highest));
  const [sum, squares] = [1, 2].map((power) => weights.reduce((total, weight) => total + weight ** power, 0));
  return (sum * sum) / squares / count || 0;
}

/** Those that a stand-in misses, the worst first. */
function missedBy(standIn: StandIn, errors: Float64Array, found: readonly Known[]): Known[] {
  const predict = predictorOf(standIn);
  const missOf = ({ point, predicted }: Known): number =>
    Math.hypot(...predict(point).map((value, k) => (value - predicted[k]) / errors[k]));
  return found
    .map((known) => ({ known, miss: missOf(known) }))
    .filter(({ miss }) => miss > MISSED)
    .sort((a, b) => b.miss - a.miss || 0)
    .map(({ known }) => known);
}

function leapsOf(standIn: StandIn, { sampling, trace }: Trial, share: number): Leaps {
  const time = longest(diagnose(trace, { soundFrom: 0 }).times);
  return {
    standIn,
    guide: guideAt(trace.steps, sampling, trace),
    moves: clamp(Math.ceil(SCOUTED_TIMES * time), FEWEST_MOVES, MOST_MOVES),
    share,
  };
}

/** From the first `steps` of the trace alone. Undefined if no stand-in helps, or if the job is told to stop. */
export function learnLeaps(
  sampling: Sampling,
  costly: Costly,
  trace: Trace,
  steps: number,
): Leaps | undefined {
  const { parameters, peaks, ridges, monitor } = sampling;
  const { walkers, size } = trace;
  const batch = 40 + 15 * size;
  const start = rowOf(trace.points, steps - 1, walkers * size);
  const places = [...peaks, ...ridges].slice(0, batch).map(({ point }) => point);
  const known = compute(sampling, costly, [...places, ...pick(trace, steps >> 2, steps, batch)]);
  if (!known || known.length < 2 * size + 2) return undefined;
  for (let pass = 1, long = false; ; pass++) {
    const standIn = fitStandIn(known, costly);
    if (!standIn) return undefined;
    const mostSamples = long ? LONG_TRIAL : BRIEF_TRIAL;
    const trial = tryOut(sampling, scoutedChi2(standIn, parameters, costly), start, mostSamples);
    if (monitor.shouldStop?.()) return undefined;
    const points = pick(trial.trace, trial.trace.steps >> 2, trial.trace.steps, batch);
    const found = compute(sampling, costly, points);
    if (!found) return undefined;
    const worth = effectiveShare(
      found.map(
        ({ point, predicted }) =>
          (trial.sampling.walker.chi2At(point) - costly.chi2Of(predicted.slice())) / 2,
      ),
      points.length,
    );
    const missed = missedBy(standIn, costly.errors, found);
    const taught =
      worth >= LEARNT || missed.length <= FEW * batch || known.length >= MOST_KNOWN || pass >= MOST_PASSES;
    known.push(...missed);
    if (taught && (long || trial.trace.steps * walkers < mostSamples))
      return worth < USABLE
        ? undefined
        : leapsOf(fitStandIn(known, costly) ?? standIn, trial, worth < GOOD ? PARTLY : MOSTLY);
    long ||= taught;
  }
}
