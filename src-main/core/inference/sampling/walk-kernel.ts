/** The samplers' work as rows that threads can share: one row is one walker, for some steps. */
import type { SampledParameter } from '../priors.ts';
import type { Kernel } from '../tasks.ts';
import { createLeap, type Leaps } from './leaps.ts';
import type { Costly } from './stand-in.ts';
import { type Guide, Walker } from './walker.ts';

/** What holds for all rows until the next briefing. */
export type Briefing = {
  /** The CGS values that give the axes their sizes. */
  readonly start: readonly number[];
  readonly seed: number;
} & (
  | { readonly work: 'score' | 'predict' }
  | { readonly work: 'chain'; readonly guide: Guide; readonly leaps?: Leaps }
  | { readonly work: 'nest'; readonly guide: Guide; readonly limit: number; readonly tieShare: number }
);

/** An input row: these, and then the point. The stream and the branch choose its random numbers. */
export const [STREAM, BRANCH, MOVES, CHI2, POINT] = [0, 1, 2, 3, 4];

/**
 * An output row is made of records: χ², and then the point. A score has only the χ², and a chain one record for each
 * move. Nested sampling has the last record, followed by these. A prediction has no record, but the model's values.
 */
export const [REACH, ACCEPTED, EVALUATIONS] = [0, 1, 2];

export interface WalkProblem {
  readonly size: number;
  /** The most moves of a chain in one row. */
  readonly block: number;
  readonly parametersAt: (start: readonly number[]) => readonly SampledParameter[];
  readonly chiSquared: (values: Float64Array) => number;
  readonly costly?: Costly;
}

function record({ chi2, point }: Walker, output: Float64Array, at: number): void {
  output[at] = chi2;
  for (let i = 0; i < point.length; i++) output[at + 1 + i] = point[i];
}

function walkChain(
  walker: Walker,
  leap: ((walker: Walker) => boolean) | undefined,
  seed: number,
  input: Float64Array,
  output: Float64Array,
): void {
  for (let move = 0; move < input[MOVES]; move++) {
    walker.random.restart(seed, input[STREAM] + move, input[BRANCH]);
    if (!leap?.(walker)) walker.move();
    record(walker, output, move * (walker.point.length + 1));
  }
}

function walkWithin(
  walker: Walker,
  { seed, limit, tieShare }: Briefing & { work: 'nest' },
  input: Float64Array,
  output: Float64Array,
): void {
  const counts = output.subarray(walker.point.length + 1).fill(0);
  walker.evaluations = 0;
  walker.random.restart(seed, input[STREAM], input[BRANCH]);
  for (let move = 0; move < input[MOVES]; move++) {
    if (!walker.moveWithin(limit, tieShare)) continue;
    counts[REACH] += walker.reach;
    counts[ACCEPTED]++;
  }
  counts[EVALUATIONS] = walker.evaluations;
  record(walker, output, 0);
}

export function createWalkKernel({ size, block, parametersAt, chiSquared, costly }: WalkProblem): Kernel {
  let walker: Walker;
  let parameters: readonly SampledParameter[];
  let leap: ReturnType<typeof createLeap> | undefined;
  let briefing: Briefing;
  return {
    inputs: POINT + size,
    outputs: Math.max(block * (size + 1), size + 2 + EVALUATIONS, costly?.errors.length ?? 0),
    brief: (next) => {
      briefing = next;
      parameters ??= parametersAt(next.start);
      walker ??= new Walker(parameters, chiSquared);
      if ('guide' in next) walker.follow(next.guide);
      leap =
        next.work === 'chain' && next.leaps && costly
          ? createLeap(next.leaps, parameters, costly)
          : undefined;
    },
    compute: (input, output) => {
      walker.place(input, POINT, input[CHI2]);
      if (briefing.work === 'chain') walkChain(walker, leap, briefing.seed, input, output);
      else if (briefing.work === 'nest') walkWithin(walker, briefing, input, output);
      else if (briefing.work === 'predict' && costly)
        output.set(costly.predict(walker.point.map((u, i) => parameters[i].axis.toValue(u))));
      else output[0] = walker.chi2At(walker.point);
    },
  };
}
