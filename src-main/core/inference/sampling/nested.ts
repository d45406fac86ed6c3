/** Nested sampling. A new point is a copy of a live one, which walks within the limit until it has forgotten that. */
import { InputError } from '#core/base/errors.ts';
import { grouped } from '#core/base/text.ts';
import { ANALYSIS_LIMITS } from '../analysis.ts';
import type { JobProgress } from '../job-types.ts';
import { clamp, hasFixedAxis } from '../parameters.ts';
import { Random } from '../random.ts';
import { rowOf } from '../tasks.ts';
import { likenessOf } from './first-step.ts';
import { birthsOf, logSum, Nest, ROUNDS_TO_FILL } from './nest.ts';
import { copiesFor, lateOf, type NextRound, planRound } from './next-round.ts';
import { PriorDensity } from './prior-density.ts';
import { createPace, type Sampling } from './sampling.ts';
import { emptyTrace, makeRoom, type Trace } from './trace.ts';
import { ACCEPTED, EVALUATIONS, REACH } from './walk-kernel.ts';
import { createWalks, offerWalks, type Walk, type Walks } from './walks.ts';

/** It ends when the live points could add no more than this share to the evidence. */
const LAST_SHARE = 0.05;
/** If they have yet to come as low as the best fit, it goes on until the volume has shrunk by e to this power more. */
const SEARCH_ON = 12;
/** A walk is as long as this many accepted fresh draws take, on average. */
const wantedReach = (size: number): number => Math.max(2.5, 1.5 + Math.log(size) * 0.7);
const FRESH_SHARE = 0.75;
/** Random numbers of the leader, apart from those of the walkers. */
const [LEADER, PLANNER] = [-1, -2];

/** A row holds a point, and the counts of the walk that led to it. */
export const nestedTrace = (livePoints: number, size: number): Trace =>
  emptyTrace(birthsOf(livePoints), size + 1 + EVALUATIONS);

type Beginning = Pick<Sampling, 'parameters' | 'team' | 'start' | 'seed'>;

function firstPointsOf({ parameters, seed }: Beginning, { walkers }: Trace): Walk[] {
  const [prior, random] = [new PriorDensity(parameters), new Random(seed, 0)];
  return Array.from({ length: ROUNDS_TO_FILL * walkers }, () => ({
    point: Float64Array.from(parameters, (_, i) => prior.draw(random, i)),
  }));
}

/** Lets other threads score the first live points during the fit, unless that sets the size of an axis. */
export function offerFirstPoints(beginning: Beginning, trace: Trace): void {
  const { parameters, team, start, seed } = beginning;
  if (team.threads === 1 || trace.steps > 0 || !parameters.every(hasFixedAxis)) return;
  team.brief({ work: 'score', start, seed });
  offerWalks(team, firstPointsOf(beginning, trace), 0, 0);
}

function drawFromPrior(sampling: Sampling, trace: Trace, walks: Walks): void {
  const { parameters, team, start, seed } = sampling;
  const draws = firstPointsOf(sampling, trace);
  makeRoom(trace, ROUNDS_TO_FILL);
  team.brief({ work: 'score', start, seed });
  walks(draws, 0, ([chi2], row) => {
    trace.chi2[row] = chi2;
    trace.points.set(draws[row].point, row * trace.size);
    trace.points[row * trace.size + parameters.length + EVALUATIONS] = 1;
  });
  trace.steps = ROUNDS_TO_FILL;
}

/** ln of the evidence if each peak were Gaussian. It serves only to tell how far the run has come. */
function roughEvidence({ peaks, walker }: Sampling): { logEvidence: number; chi2: number } {
  const chi2s = peaks.map(({ point }) => walker.chi2At(point));
  const logEvidence = likenessOf(peaks).mixture.reduce(
    (sum, { mean, logPeak, weight }, i) =>
      logSum(sum, walker.prior.logDensity(mean) - chi2s[i] / 2 - logPeak + Math.log(weight)),
    -Infinity,
  );
  return { logEvidence, chi2: Math.min(...chi2s) };
}

export interface NestedRun {
  /** All of its points are dead. */
  readonly nest: Nest;
  readonly evaluations: number;
  readonly acceptance: number;
}

/** Lengthens the trace, which may be empty, until the evidence is in. Throws Stopped if it is told to stop. */
export function runNested(sampling: Sampling, trace: Trace, livePoints: number): NestedRun {
  const { parameters, team, start, seed, peaks } = sampling;
  const [size, births] = [parameters.length, trace.walkers];
  const progress: JobProgress = { stage: 'nesting', done: 0, total: null, estimated: true };
  const [walks, pace, random] = [createWalks(sampling, progress), createPace(), new Random(seed)];
  const nest = new Nest(trace, livePoints);
  const rough = roughEvidence(sampling);
  const minima = peaks.length > 1 ? likenessOf(peaks) : undefined;
  const sumOf = (count: number, first: number, end: number): number => {
    let sum = 0;
    for (let row = first * births; row < end * births; row++)
      sum += trace.points[row * trace.size + size + count];
    return sum;
  };

  function plan(step: number, live: readonly number[]): NextRound {
    const lots = new Random(seed);
    lots.restart(seed, step, PLANNER);
    return planRound(trace, live, size, lots);
  }

  /** Gives the plan of the round after it. */
  function bear(step: number, moves: number, round: NextRound): NextRound {
    const { limit, tieShare } = nest;
    team.brief({
      work: 'nest',
      start,
      seed,
      limit,
      tieShare,
      guide: { likeness: round.likeness, freshShare: FRESH_SHARE, minima },
    });
    const copies = copiesFor(round, nest.live, births).map((row) => ({
      point: rowOf(trace.points, row, trace.size).subarray(0, size),
      chi2: trace.chi2[row],
      moves,
    }));
    makeRoom(trace, step + 1);
    const keep = (output: Float64Array, i: number): void => {
      trace.chi2[step * births + i] = output[0];
      trace.points.set(output.subarray(1, 1 + trace.size), (step * births + i) * trace.size);
    };
    const early = births - lateOf(births);
    walks(copies, step, keep, 0, early);
    const next = plan(step + 1, [...nest.live, ...copies.map((_, i) => step * births + i)]);
    walks(copies, step, keep, early);
    trace.steps++;
    sampling.onGrowth();
    return next;
  }

  /** How far ln of the volume must still fall, if the rest had this χ² and the evidence were this. */
  const shrinkingLeft = (chi2: number, logEvidence = nest.logEvidence): number =>
    nest.logVolume - chi2 / 2 - logEvidence - Math.log(LAST_SHARE);

  if (trace.steps === 0) drawFromPrior(sampling, trace, walks);
  let [moves, tried, searchEnd] = [4 + size, 0, -Infinity];
  /** Undefined while the rounds are those of a checkpoint. */
  let round: NextRound | undefined;
  for (let step = ROUNDS_TO_FILL; ; step++) {
    const lowest = nest.lowestChi2;
    const settled = lowest < Infinity ? shrinkingLeft(lowest) < 0 : step > ROUNDS_TO_FILL;
    searchEnd = !settled ? -Infinity : Math.max(searchEnd, nest.logVolume - SEARCH_ON);
    if (settled && (shrinkingLeft(rough.chi2) < 0 || nest.logVolume < searchEnd)) break;
    if (step * births * (trace.size + 1) > ANALYSIS_LIMITS.chainNumbers)
      throw new InputError(
        `nested sampling may hold ${grouped(ANALYSIS_LIMITS.chainNumbers)} numbers: take fewer live points, or narrow the priors`,
      );
    random.restart(seed, step, LEADER);
    if (step === trace.steps) {
      const left = shrinkingLeft(Math.min(lowest, rough.chi2), Math.max(nest.logEvidence, rough.logEvidence));
      const rounds = left / Math.log(livePoints / (livePoints - births));
      progress.done = nest.dead.length;
      progress.total = progress.done + births * (rounds > 1 && rounds < Infinity ? Math.ceil(rounds) : 1);
      progress.secondsLeft = pace(progress.done, progress.total);
      if (lowest < Infinity) progress.chi2 = lowest;
    }
    if (step === trace.steps) round ??= plan(step, nest.live);
    nest.kill(births, random);
    if (round) round = bear(step, moves, round);
    nest.admit(step);
    tried += moves * births;
    const wanted = (wantedReach(size) * moves * births) / sumOf(REACH, step, step + 1);
    moves = Math.round(clamp(wanted, Math.max(4, moves / 1.5), Math.min(2 * moves, 30 + 15 * size)));
  }
  if (nest.lowestChi2 === Infinity)
    throw new InputError('nested sampling met no valid model within the priors: narrow the ranges');
  random.restart(seed, trace.steps, LEADER);
  nest.kill(livePoints, random);
  const acceptance = sumOf(ACCEPTED, 0, trace.steps) / Math.max(1, tried);
  return { nest, evaluations: sumOf(EVALUATIONS, 0, trace.steps), acceptance };
}
