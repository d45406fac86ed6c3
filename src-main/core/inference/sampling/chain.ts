/**
 * An adaptive Markov chain. It runs in rounds, each longer than the last, and the moves of a round follow a likeness
 * of the steps before it (Haario, Saksman & Tamminen 2001, Bernoulli 7, 223). So all that it needs is its own trace.
 */
import type { LiveTraces } from '../job-types.ts';
import { rowOf } from '../tasks.ts';
import { type BurnRule, forecast, nextCheck } from './convergence.ts';
import { outlineOf, takeFirstStep } from './first-step.ts';
import type { Leaps } from './leaps.ts';
import { fitLikeness, type Likeness, Proposer } from './likeness.ts';
import { createPace, nextPiece, type Sampling } from './sampling.ts';
import { makeRoom, movesOf, pointsAt, type Trace } from './trace.ts';
import { BRANCH, CHI2, MOVES, POINT, STREAM } from './walk-kernel.ts';
import type { Guide } from './walker.ts';

/** A round lengthens the chain by the first factor, or by the second if this share of the last one's moves was accepted. */
const [ROUND_GROWTH, SETTLED_GROWTH, SETTLED] = [1.5, 3, 0.65];
/** Leaps are learnt after the first round, and afresh whenever the chain has grown this much. */
const LESSON_GROWTH = 50;
const LATE_STEPS = 48;

export interface ChainPlan extends BurnRule {
  /** Without it, the chain runs until it has converged or has `mostSteps`. */
  readonly steps?: number;
  readonly mostSteps: number;
}

const firstRoundEnd = ({ walkers, size }: Trace): number =>
  Math.max(8, Math.ceil((100 + 60 * size) / walkers));

/** The step at which leaps were last learnt, or 0, and that at which they next are. */
function lessonOf(trace: Trace): [number, number] {
  let lesson: [number, number] = [0, firstRoundEnd(trace)];
  while (lesson[1] <= trace.steps) lesson = [lesson[1], LESSON_GROWTH * lesson[1]];
  return lesson;
}

/** The first step of the round that holds `step`, and that of the next. */
function roundOf(step: number, trace: Trace): [number, number] {
  const { walkers } = trace;
  let round: [number, number] = [1, firstRoundEnd(trace)];
  while (round[1] <= step) {
    const [first, end] = round;
    const moves = movesOf({ ...trace, steps: end }, first).reduce((sum, count) => sum + count, 0);
    const settled = first > 1 && moves > SETTLED * walkers * (end - first);
    round = [end, Math.ceil((settled ? SETTLED_GROWTH : ROUND_GROWTH) * end)];
  }
  return round;
}

/** Fresh draws are seldom accepted where the likeness is poor, which shows in the scatter of posterior over likeness. */
function freshShareOf(
  likeness: Likeness,
  { walker }: Sampling,
  trace: Trace,
  rows: readonly number[],
): number {
  const proposer = new Proposer(likeness);
  const stride = Math.ceil(rows.length / 300);
  const ratios = Float64Array.from({ length: Math.floor(rows.length / stride) }, (_, i) => {
    const point = rowOf(trace.points, rows[i * stride], trace.size);
    return walker.prior.logDensity(point) - trace.chi2[rows[i * stride]] / 2 - proposer.logDensity(point);
  }).sort();
  const scatter = (ratios[Math.floor(0.84 * ratios.length)] - ratios[Math.floor(0.16 * ratios.length)]) / 2;
  return scatter < 0.8 ? 0.9 : scatter < 2 ? 0.7 : 0.4;
}

/** The steps that the guide of a round may see. It is fitted while other threads take the few that are left. */
const knownBefore = (first: number): number => first - Math.min(LATE_STEPS, first >> 3);

/** From the last two thirds of the steps before `first`. Every third walker is kept back, to test the likeness. */
export function guideAt(first: number, sampling: Sampling, trace: Trace): Guide {
  const { walkers, size } = trace;
  const start = outlineOf([...sampling.peaks, ...sampling.ridges]);
  const minima = start.mixture.length > 1 ? start : undefined;
  if (first === 1) return { likeness: start, freshShare: 0.4 };
  const [from, to] = [Math.floor(first / 3) * walkers, first * walkers];
  const count = Math.min(to - from, 500 + 700 * Math.min(size, 12));
  const [fitted, unseen]: number[][] = [[], []];
  for (let n = 0; n < count; n++) {
    const step = Math.floor((from + (n * (to - from)) / count) / walkers);
    const walker = n % walkers;
    (walker % 3 === 1 ? unseen : fitted).push(step * walkers + walker);
  }
  const likeness = fitLikeness(pointsAt(trace, fitted), pointsAt(trace, unseen), size);
  return { likeness, freshShare: freshShareOf(likeness, sampling, trace, unseen), minima };
}

/** As much as a small plot shows. */
const LIVE = { parameters: 12, walkers: 6, steps: 60, everyMs: 700 };

function liveTraces({ parameters }: Sampling, { points, walkers, steps, size }: Trace): LiveTraces {
  const count = Math.min(steps, LIVE.steps);
  const shown = Array.from({ length: count }, (_, i) => Math.round((i * (steps - 1)) / (count - 1 || 1)));
  const few = Math.min(walkers, LIVE.walkers);
  return {
    steps: shown,
    parameters: parameters.slice(0, LIVE.parameters).map(({ address, log, axis }, i) => ({
      address,
      log,
      walkers: Array.from({ length: few }, (_, n) =>
        shown.map((step) =>
          axis.toValue(points[(step * walkers + Math.floor((n * walkers) / few)) * size + i]),
        ),
      ),
    })),
  };
}

/** Lengthens the trace, which may be empty. Gives false if it was told to stop before its end. */
export function runChain(sampling: Sampling, trace: Trace, plan: ChainPlan): boolean {
  const { parameters, peaks, ridges, start, seed, team, walker, monitor, learn } = sampling;
  const { walkers, size } = trace;
  const { inputs: inputWidth, outputs: outputWidth } = team.kernel;
  const [inputs, outputs] = [inputWidth, outputWidth].map((width) => new Float64Array(walkers * width));

  function offer(moves: number): void {
    for (let w = 0; w < walkers; w++) {
      const [row, at] = [(trace.steps - 1) * walkers + w, w * inputWidth];
      inputs[at + STREAM] = trace.steps;
      inputs[at + BRANCH] = w;
      inputs[at + MOVES] = moves;
      inputs[at + CHI2] = trace.chi2[row];
      inputs.set(rowOf(trace.points, row, size), at + POINT);
    }
    team.offer(inputs, walkers);
  }

  let latest: { readonly first: number; readonly guide: Guide } | undefined;
  function guideOfRound(first: number): Guide {
    if (latest?.first !== first) latest = { first, guide: guideAt(knownBefore(first), sampling, trace) };
    return latest.guide;
  }

  /** Adds one move of the last walk to the trace, and counts the walkers that took it. */
  function keep(move: number): number {
    const { points, chi2 } = trace;
    let moved = 0;
    for (let w = 0, row = trace.steps++ * walkers; w < walkers; w++, row++) {
      const at = w * outputWidth + move * (size + 1);
      let same = true;
      chi2[row] = outputs[at];
      for (let i = 0; i < size; i++)
        if ((points[row * size + i] = outputs[at + 1 + i]) !== points[(row - walkers) * size + i])
          same = false;
      if (!same) moved++;
    }
    return moved;
  }

  if (trace.steps === 0) takeFirstStep(walker, parameters, [...peaks, ...ridges], trace, seed);
  let pace = createPace();
  let lesson: { readonly step: number; readonly leaps?: Leaps } = { step: 0 };
  const automatic = plan.steps === undefined;
  const last = plan.steps ?? plan.mostSteps;
  let accepted = movesOf(trace, 0).reduce((sum, count) => sum + count, 0);
  let [briefAt, nextRound, piece, drawnAt] = [0, 0, 1, -Infinity];
  let total = plan.steps ?? nextCheck(Math.max(trace.steps, 250));
  let traces: LiveTraces | undefined;
  while (trace.steps < last) {
    if (automatic && nextCheck(trace.steps - 1) === trace.steps) {
      total = Math.min(forecast(trace, plan), last);
      if (total === trace.steps) break;
    }
    if (monitor.shouldStop?.()) return false;
    if (trace.steps >= briefAt) {
      const [first, end] = roundOf(trace.steps, trace);
      const [step, nextLesson] = learn ? lessonOf(trace) : [0, Infinity];
      if (step > lesson.step) {
        monitor.onProgress?.({
          stage: 'sampling',
          done: trace.steps,
          total,
          estimated: automatic,
          learning: true,
          traces,
        });
        lesson = { step, leaps: learn?.(trace, step) };
        if (monitor.shouldStop?.()) return false;
        pace = createPace();
      }
      team.brief({ work: 'chain', start, seed, guide: guideOfRound(first), leaps: lesson.leaps });
      [briefAt, nextRound] = [Math.min(end, nextLesson), end];
    }
    const fitAt = nextRound < last ? knownBefore(nextRound) : Infinity;
    const stops = [
      briefAt,
      last,
      automatic ? nextCheck(trace.steps) : last,
      fitAt > trace.steps ? fitAt : last,
    ];
    const moves = Math.min(piece, Math.min(...stops) - trace.steps);
    const began = Date.now();
    offer(moves);
    if (trace.steps >= fitAt) guideOfRound(nextRound);
    team.run(inputs, walkers, outputs);
    if (moves === piece) piece = nextPiece(piece, began, Math.floor(outputWidth / (size + 1)));
    makeRoom(trace, trace.steps + moves);
    if (monitor.onProgress && began - drawnAt > LIVE.everyMs)
      [traces, drawnAt] = [liveTraces(sampling, trace), began];
    const secondsLeft = pace(trace.steps + moves, total);
    for (let move = 0; move < moves; move++) {
      if (move > 0 && monitor.shouldStop?.()) return false;
      accepted += keep(move);
      const acceptance = accepted / ((trace.steps - 1) * walkers);
      monitor.onProgress?.({
        stage: 'sampling',
        done: trace.steps,
        total,
        estimated: automatic,
        acceptance,
        secondsLeft,
        traces,
      });
    }
    sampling.onGrowth();
  }
  return true;
}
