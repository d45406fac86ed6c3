/** The outputs of a task at draws from a posterior's samples, and their intervals. */
import { type Interval, intervalOf } from '#core/base/statistics.ts';
import { copyOf, zeros } from '#core/base/zeros.ts';
import type { Chain, PosteriorParameter } from '../posterior-types.ts';
import { Random } from '../random.ts';
import { rowOf, type Task, type Workforce } from '../tasks.ts';
import { createEmulator, termCount } from './emulation.ts';
import { shuffle } from './nest.ts';
import { nextPiece } from './sampling.ts';

/** A polynomial needs this many computed draws for each of its terms, and has at most this many terms. */
const [DRAWS_FOR_TERM, MOST_TERMS] = [3, 100];
const BATCH = 200;

/** What draws are taken from. */
export interface Samples {
  readonly chain: Chain;
  readonly burn: number;
  readonly seed: number;
  readonly parameters: readonly Pick<PosteriorParameter, 'log' | 'nuisance'>[];
}

/** Rows of the chain, spread evenly over the steps after the burn-in, in no order. */
export function drawnRows({ chain, burn, seed }: Samples, count: number): number[] {
  const random = new Random(seed, -1);
  const [first, kept] = [burn * chain.walkers, (chain.steps - burn) * chain.walkers];
  return shuffle(
    Array.from({ length: count }, (_, i) => first + Math.floor(((i + random.uniform()) * kept) / count)),
    random,
  );
}

export interface DrawPlan {
  readonly task: Task;
  /** The most draws that are computed. Fewer are, if polynomials through them foretell every output that matters. */
  readonly computed: number;
  /** The draws over which such a polynomial is taken. Without it, there are no polynomials. */
  readonly foretold?: number;
  /** From the medians of all outputs. By default, all matter. */
  readonly mattering?: (medians: readonly number[]) => boolean[];
  /** The caller can mend this many outputs that no polynomial foretells, for less than more draws of all. */
  readonly mostUnsure?: number;
  readonly workforce: Workforce;
  readonly onProgress: (done: number, total: number) => void;
}

export interface Drawn {
  /** For each output, or undefined for one that no draw has. */
  readonly intervals: (Interval | undefined)[];
  /** For each output, the share of the computed draws that do not have it. */
  readonly missing: number[];
  /** The outputs that were left for the caller to mend. Their intervals are those of too few draws. */
  readonly unsure: number[];
  /** The rows of the chain that were computed, and a row of outputs for each. */
  readonly rows: number[];
  readonly outputs: Float64Array;
}

/** The task's inputs are the first of the chain's parameters. */
export function computeDraws(samples: Samples, plan: DrawPlan): Drawn {
  const { values, addresses } = samples.chain;
  const { kernel, run, threads } = plan.workforce(plan.task, BATCH);
  const [size, width] = [kernel.inputs, kernel.outputs];
  const rows = drawnRows(samples, Math.max(plan.computed, plan.foretold ?? 0));
  const [inputs, outputs] = [new Float64Array(BATCH * size), new Float64Array(plan.computed * width)];
  const coordinates = samples.parameters
    .slice(0, size)
    .map(({ log }, i) =>
      Float64Array.from(rows, (row) =>
        log ? Math.log(values[row * addresses.length + i]) : values[row * addresses.length + i],
      ),
    );

  let [done, piece] = [0, 4 * threads];
  function computeUpTo(end: number): Float64Array[] {
    while (done < end) {
      plan.onProgress(done, plan.computed);
      const [count, began] = [Math.min(piece, end - done), Date.now()];
      for (let i = 0; i < count; i++)
        inputs.set(rowOf(values, rows[done + i], addresses.length).subarray(0, size), i * size);
      run(inputs, count, outputs.subarray(done * width));
      done += count;
      piece = Math.max(4 * threads, nextPiece(piece, began, BATCH));
    }
    return Array.from({ length: width }, (_, k) => {
      const column = zeros(done);
      for (let n = 0; n < done; n++) column[n] = outputs[n * width + k];
      return column;
    });
  }

  const degrees = [2, 3].filter((degree) => {
    const terms = termCount(size, degree);
    return plan.foretold && size > 0 && terms <= MOST_TERMS && DRAWS_FOR_TERM * terms <= plan.computed;
  });
  const stages = degrees.map((degree) => ({
    degree,
    count: Math.max(16 * degree, DRAWS_FOR_TERM * termCount(size, degree)),
  }));
  const last = stages.at(-1);
  if (last && 3 * last.count < plan.computed) stages.push({ ...last, count: 2 * last.count });
  for (const { degree, count } of [...stages, { degree: degrees.at(-1), count: plan.computed }]) {
    const columns = computeUpTo(count);
    const known = columns.map((column) =>
      column.includes(NaN) ? column.filter((value) => !Number.isNaN(value)) : column,
    );
    const plain = known.map((column) => (column.length > 0 ? intervalOf(copyOf(column)) : undefined));
    const varies = known.map((column) => column.some((value) => value !== column[0]));
    const matters = plan.mattering?.(plain.map((interval) => interval?.median ?? 0));
    const emulate = degree ? createEmulator(coordinates, done, degree) : undefined;
    const foretold = known.map((column, k) =>
      varies[k] && column.length === done ? emulate?.(column) : undefined,
    );
    const unsure = foretold.flatMap((each, k) =>
      done < plan.computed && !each && varies[k] && matters?.[k] !== false ? k : [],
    );
    if (unsure.length > (degree === degrees.at(-1) ? (plan.mostUnsure ?? 0) : 0)) continue;
    return {
      unsure,
      intervals: plain.map((interval, k) => foretold[k]?.() ?? interval),
      missing: known.map(({ length }) => 1 - length / done),
      rows: rows.slice(0, done),
      outputs: outputs.subarray(0, done * width),
    };
  }
  throw new Error('The last stage of the draws gave nothing.');
}
