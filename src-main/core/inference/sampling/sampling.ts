/** What a chain and nested sampling are both given. */
import type { Monitor } from '../monitor.ts';
import type { SampledParameter } from '../priors.ts';
import type { Team } from '../tasks.ts';
import type { Peak } from './first-step.ts';
import type { Leaps } from './leaps.ts';
import type { Trace } from './trace.ts';
import type { Walker } from './walker.ts';

export interface Sampling {
  readonly parameters: readonly SampledParameter[];
  /** The CGS values that gave their axes a size. */
  readonly start: readonly number[];
  readonly peaks: readonly Peak[];
  /** Further places that a chain must visit. */
  readonly ridges: readonly Peak[];
  readonly seed: number;
  /** It computes rows of the walk kernel, and `walker` single points on this thread. */
  readonly team: Team;
  readonly walker: Walker;
  readonly monitor: Monitor;
  /** Called whenever the trace has grown, for its checkpoints. */
  readonly onGrowth: () => void;
  /** For a chain of a costly model: the leaps that the first steps of a trace teach, if any. */
  readonly learn?: (trace: Trace, steps: number) => Leaps | undefined;
}

/** Work is handed out in pieces of about this length, so that a job stops promptly. No result depends on it. */
const PIECE_MS = 150;

/** The size of the next piece, from that of one that began at this time. */
export const nextPiece = (size: number, beganMs: number, most: number): number =>
  Math.max(1, Math.min(most, 4 * size, Math.round((size * PIECE_MS) / (Date.now() - beganMs + 1))));

/** Gives the seconds that the rest of some work will take, at the pace since `done` was first given. */
export function createPace(): (done: number, total: number) => number | undefined {
  let first: { done: number; ms: number } | undefined;
  return (done, total) => {
    const ms = Date.now();
    first ??= { done, ms };
    if (ms - first.ms < 500 || done <= first.done) return undefined;
    return ((total - done) * (ms - first.ms)) / 1000 / (done - first.done);
  };
}
