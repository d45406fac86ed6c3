/**
 * What follows nested sampling. Its weighted points become samples of equal weight, each of which takes a few steps of
 * a chain. Draws from a likeness of those then measure the evidence again, by importance, and far more closely.
 */
import type { Evidence } from '../posterior-types.ts';
import type { JobProgress } from '../job-types.ts';
import { Random } from '../random.ts';
import { rowOf } from '../tasks.ts';
import { likenessOf } from './first-step.ts';
import { fitLikeness, type Likeness, Proposer } from './likeness.ts';
import { logSum, shuffle } from './nest.ts';
import type { NestedRun } from './nested.ts';
import type { Sampling } from './sampling.ts';
import { emptyTrace, type Trace } from './trace.ts';
import { createWalks, type Walks } from './walks.ts';

/** Samples and draws for each live point, and the steps that a sample takes. */
const [SAMPLES, DRAWS] = [6, 8];
export const SAMPLE_MOVES = 4;
/** The share of the draws that come from the fit's minima, in case the live points lost one. */
const MINIMA_SHARE = 0.1;
/** The draws count if they are worth this many of equal weight. */
const LEAST_WORTH = 100;
/** Two measures disagree if they differ by this many standard deviations. */
const DISAGREEMENT = 4;
/** Added to the error, for the model's own tolerance and for tails that no draw reached. */
const LEAST_ERROR = 0.02;
/** Streams of random numbers that no round reaches. */
const [SAMPLE_STREAM, DRAW_STREAM] = [2 ** 30, 2 ** 30 - 1];

interface Measure {
  readonly logEvidence: number;
  readonly error: number;
}

const isEven = ({ logEvidence, error }: Measure): boolean =>
  Number.isFinite(logEvidence) && error < LEAST_WORTH ** -0.5;

/** Copies of a point stand side by side, so blocks of samples are kept back, and not single ones. */
function likenessOfSamples(points: readonly Float64Array[]): Likeness {
  const [fitted, unseen] = [false, true].map((kept) =>
    Float64Array.from(points.flatMap((point, i) => (((i >> 4) % 3 === 1) === kept ? Array.from(point) : []))),
  );
  return fitLikeness(fitted, unseen, points[0].length);
}

function byImportance(sampling: Sampling, likeness: Likeness, count: number, walks: Walks): Measure {
  const { walker, peaks, team, start, seed, parameters } = sampling;
  const [own, minima] = [likeness, likenessOf(peaks)].map((each) => new Proposer(each));
  const random = new Random(seed, DRAW_STREAM);
  const draws = Array.from({ length: count }, (_, i) => {
    const point = new Float64Array(parameters.length);
    (i < MINIMA_SHARE * count ? minima : own).draw(random, point);
    const logDrawn = logSum(
      Math.log(1 - MINIMA_SHARE) + own.logDensity(point),
      Math.log(MINIMA_SHARE) + minima.logDensity(point),
    );
    return { point, logWeight: walker.prior.logDensity(point) - logDrawn };
  }).filter(({ logWeight }) => logWeight > -Infinity);
  team.brief({ work: 'score', start, seed });
  walks(draws, DRAW_STREAM, (output, i) => (draws[i].logWeight -= output[0] / 2));
  const logTotal = draws.reduce((sum, { logWeight }) => logSum(sum, logWeight), -Infinity);
  const squares = draws.reduce((sum, { logWeight }) => sum + Math.exp(2 * (logWeight - logTotal)), 0);
  return {
    logEvidence: logTotal - Math.log(count),
    error: Math.sqrt(Math.max(squares - 1 / count, 1 / count ** 2)),
  };
}

function combine(nested: Measure, drawn: Measure): Measure & { warnings: string[] } {
  const [gap, variance] = [drawn.logEvidence - nested.logEvidence, nested.error ** 2 + drawn.error ** 2];
  // Uneven weights give too little far more often than too much.
  if (!isEven(drawn) && !(gap > DISAGREEMENT * Math.sqrt(variance))) return { ...nested, warnings: [] };
  if (Math.abs(gap) < DISAGREEMENT * Math.sqrt(variance))
    return {
      logEvidence: nested.logEvidence + (gap * nested.error ** 2) / variance,
      error: (nested.error * drawn.error) / Math.sqrt(variance),
      warnings: [],
    };
  const text = ({ logEvidence, error }: Measure): string => `${logEvidence.toFixed(2)} ± ${error.toFixed(2)}`;
  return {
    logEvidence: nested.logEvidence + gap / 2,
    error: Math.abs(gap) / 2,
    warnings: [
      `Nested sampling gives ln Z = ${text(nested)}, but its check by importance sampling ${text(drawn)}. The error spans both. A part of the posterior may have been missed: run again with more live points.`,
    ],
  };
}

export interface Weighed {
  /** One walker, whose steps are the samples in no order. */
  readonly samples: Trace;
  readonly effectiveSamples: number;
  readonly evidence: Evidence;
  readonly warnings: string[];
}

export function weigh(sampling: Sampling, trace: Trace, run: NestedRun, livePoints: number): Weighed {
  const { parameters, peaks, team, start, seed } = sampling;
  const [{ nest }, size, random] = [run, parameters.length, new Random(seed, SAMPLE_STREAM - 2)];
  const starts = nest.resample(SAMPLES * livePoints, random).map((row) => ({
    point: trace.points.slice(row * trace.size, row * trace.size + size),
    chi2: trace.chi2[row],
    moves: SAMPLE_MOVES,
  }));
  const progress: JobProgress = { stage: 'weighing', done: 0, total: starts.length };
  const walks = createWalks(sampling, progress);
  const likeness = likenessOfSamples(starts.map(({ point }) => point));
  const minima = peaks.length > 1 ? likenessOf(peaks) : undefined;
  team.brief({ work: 'chain', start, seed, guide: { likeness, freshShare: 0.75, minima } });
  const samples = { ...emptyTrace(1, size, starts.length), steps: starts.length };
  const places = shuffle([...starts.keys()], random);
  walks(starts, SAMPLE_STREAM, (output, i) => {
    const last = rowOf(output, SAMPLE_MOVES - 1, size + 1);
    samples.chi2[places[i]] = last[0];
    samples.points.set(last.subarray(1), places[i] * size);
    progress.done++;
  });

  const moved = likenessOfSamples(places.map((place) => rowOf(samples.points, place, size)));
  const nested = { logEvidence: nest.logEvidence, error: nest.error };
  const drawn = byImportance(sampling, moved, DRAWS * livePoints, walks);
  const { logEvidence, error, warnings } = combine(nested, drawn);
  const worth = 1 / nest.weights.reduce((sum, weight) => sum + weight * weight, 0);
  return {
    samples,
    effectiveSamples: Math.min(worth, starts.length),
    evidence: {
      logEvidence,
      error: Math.hypot(error, LEAST_ERROR),
      nested,
      importance: isEven(drawn) ? drawn : null,
      information: nest.information,
      livePoints,
      evaluations: run.evaluations,
    },
    warnings,
  };
}
