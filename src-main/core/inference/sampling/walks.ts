/** Takes many walks through a team of threads, in pieces between which a job can stop. */
import type { JobProgress } from '../job-types.ts';
import { report } from '../monitor.ts';
import { rowOf, type Team } from '../tasks.ts';
import { nextPiece, type Sampling } from './sampling.ts';
import { BRANCH, CHI2, MOVES, POINT, STREAM } from './walk-kernel.ts';

export interface Walk {
  readonly point: Float64Array;
  readonly chi2?: number;
  readonly moves?: number;
}

/**
 * Hands each walk's output to `take`. Throws Stopped if told to. After an
 * early `end` the other threads go on, and the next call must take the rest.
 */
export type Walks = (
  walks: readonly Walk[],
  stream: number,
  take: (output: Float64Array, index: number) => void,
  from?: number,
  end?: number,
) => void;

/** Gives the team as many walks as it takes, from `first` on, and returns their rows. */
export function offerWalks(team: Team, walks: readonly Walk[], stream: number, first: number): Float64Array {
  const [count, width] = [Math.min(team.capacity, walks.length - first), team.kernel.inputs];
  const inputs = new Float64Array(count * width);
  for (let i = 0, at = 0; i < count; i++, at += width) {
    const { point, chi2 = 0, moves = 0 } = walks[first + i];
    inputs[at + STREAM] = stream;
    inputs[at + BRANCH] = first + i;
    inputs[at + MOVES] = moves;
    inputs[at + CHI2] = chi2;
    inputs.set(point, at + POINT);
  }
  team.offer(inputs, count);
  return inputs;
}

/** The other threads have all the walks, so none waits at the end of a piece. */
export function createWalks({ team, monitor }: Sampling, progress: JobProgress): Walks {
  const { kernel, capacity } = team;
  const outputs = new Float64Array(capacity * kernel.outputs);
  const least = Math.min(capacity, 8 * team.threads);
  let piece = least;
  return (walks, stream, take, from = 0, end = walks.length) => {
    for (let first = from; first < end;) {
      report(monitor, { ...progress });
      const [count, began] = [Math.min(piece, end - first), Date.now()];
      team.run(offerWalks(team, walks, stream, first), count, outputs);
      for (let i = 0; i < count; i++) take(rowOf(outputs, i, kernel.outputs), first++);
      if (count === piece) piece = Math.max(least, nextPiece(piece, began, capacity));
    }
  };
}
