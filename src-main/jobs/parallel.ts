/** The jobs that use several threads. The calling thread leads, and is busy until they end. */
import { type PosteriorMonitor, samplePosterior } from '#core/inference/posterior.ts';
import type { Monitor } from '#core/inference/monitor.ts';
import { type Derivable, withDerived } from '#core/inference/sampling/derived.ts';
import { emptySweep, sweepBatches, sweepRange } from '#core/inference/sweep.ts';
import {
  type Derivation,
  type Evidence,
  POSTERIOR_DEFAULTS,
  type PosteriorOptions,
  type PosteriorResult,
  type SweepOptions,
  type SweepResult,
  type SweepRow,
} from '#core/inference/analysis.ts';
import { createPool, defaultThreads } from './pool.ts';

export interface Threaded {
  /** The default is one for each core, up to 16. The numbers do not depend on it. */
  readonly threads?: number;
}

export interface PosteriorControls extends PosteriorMonitor, Threaded {}

/** Fits the model, and samples its posterior from there. */
export function posterior(options: PosteriorOptions, controls: PosteriorControls = {}): PosteriorResult {
  // A thread needs two walkers of each batch to be worth its wait.
  const pool = createPool(
    controls.threads ?? defaultThreads(),
    Math.floor((options.walkers ?? POSTERIOR_DEFAULTS.walkers) / 2),
  );
  try {
    return samplePosterior(options, controls, pool.workforce);
  } finally {
    pool.close();
  }
}

/** The posterior by nested sampling, with its evidence. It throws Stopped if it is told to stop. */
export const nested = (
  options: Omit<PosteriorOptions, 'method' | 'walkers' | 'steps' | 'burn'>,
  controls?: PosteriorControls,
): PosteriorResult & { evidence: Evidence } =>
  posterior({ ...options, method: 'nested' }, controls) as PosteriorResult & { evidence: Evidence };

/** The same posterior with more derived quantities, which are computed from its samples. */
export function derive<Result extends Derivable>(
  result: Result,
  derivations: readonly Derivation[],
  controls: Monitor & Threaded = {},
): Result {
  const pool = createPool(controls.threads ?? defaultThreads());
  try {
    return withDerived(result, derivations, controls, pool.workforce);
  } finally {
    pool.close();
  }
}

/** A sweep's rows in batches. `summary` follows the rows that have been yielded. */
export function* sweepInBatches(
  options: SweepOptions,
  summary: SweepResult,
  threads = defaultThreads(),
): Generator<SweepRow[], void> {
  const [first, end] = sweepRange(options);
  const pool = createPool(threads, Math.floor((end - first) / 8));
  try {
    yield* sweepBatches(options, summary, pool.workforce);
  } finally {
    pool.close();
  }
}

/** Yields a sweep's rows in order, as they are asked for, and returns its counts and warnings. */
export function* sweep(options: SweepOptions, { threads }: Threaded = {}): Generator<SweepRow, SweepResult> {
  const summary = emptySweep();
  for (const rows of sweepInBatches(options, summary, threads)) yield* rows;
  return summary;
}
