/**
 * An ensemble sampler. Each half of the walkers moves by the places of the other (Foreman-Mackey et al. 2013,
 * PASP 125, 306), so a half can be evaluated in any order and on any thread. All random numbers are drawn here.
 */
import { shapeOf } from './ensemble-shape.ts';
import { logPrior, type SampledParameter } from './priors.ts';
import { Random } from './random.ts';

/** The share of moves that are fresh draws, which forget the past in one step if the posterior is near a Gaussian. */
const FRESH_SHARE = 0.5;
/** Of the others, the share that are stretches, which find a new scale. The rest are differential evolution. */
const STRETCH_SHARE = 0.2;

/** Steps as they are made. Walker w of step s is row s × walkers + w. */
export interface Trace {
  readonly walkers: number;
  /** Rows of coordinates, with room for every step. */
  readonly points: Float64Array;
  readonly chi2: Float64Array;
  steps: number;
}

/** Fills `chi2` for the first `count` rows of CGS values, with infinity where there is no valid model. */
export type ChiSquaredBatch = (values: Float64Array, count: number, chi2: Float64Array) => void;

/** Gives a function that adds one step to the trace, which must hold a first one, and counts the moves accepted. */
export function createStepper(
  parameters: readonly SampledParameter[],
  trace: Trace,
  seed: number,
  evaluate: ChiSquaredBatch,
): () => number {
  const { walkers, points, chi2 } = trace;
  const size = parameters.length;
  const [proposals, values] = [0, 1].map(() => new Float64Array(walkers * size));
  const [proposedChi2, allowance] = [0, 1].map(() => new Float64Array(walkers));
  const movers = new Int32Array(walkers);
  const jump = 2.38 / Math.sqrt(2 * size);

  /** Writes a proposal for `row` from the `count` rows at `others`, and gives ln of its Hastings factor. */
  function propose(random: Random, row: number, others: number, count: number, target: number): number {
    const pick = random.below(count);
    const own = row * size;
    const first = (others + pick) * size;
    if (random.uniform() < STRETCH_SHARE) {
      // Goodman & Weare 2010, CAMCoS 5, 65, with a = 2
      const z = (1 + random.uniform()) ** 2 / 2;
      for (let i = 0; i < size; i++)
        proposals[target + i] = points[first + i] + z * (points[own + i] - points[first + i]);
      return (size - 1) * Math.log(z);
    }
    // ter Braak 2006, Stat. Comput. 16, 239. A whole difference can carry a walker to another mode,
    // and a short one along a curved ridge.
    const second = (others + ((pick + 1 + random.below(count - 1)) % count)) * size;
    const kind = random.uniform();
    const scale = (kind < 0.05 ? 1 : kind < 0.25 ? jump / 4 : jump) * (0.9 + 0.2 * random.uniform());
    for (let i = 0; i < size; i++)
      proposals[target + i] = points[own + i] + scale * (points[first + i] - points[second + i]);
    return 0;
  }

  function moveHalf(random: Random, first: number, count: number, others: number): number {
    const shape = shapeOf(points.subarray(others * size, (others + walkers - count) * size), size);
    let proposed = 0;
    for (let row = first; row < first + count; row++) {
      const target = proposed * size;
      const fresh = shape && random.uniform() < FRESH_SHARE;
      if (fresh) shape.draw(random, proposals, target);
      const hastings = fresh
        ? shape.logDensity(points, row * size) - shape.logDensity(proposals, target)
        : propose(random, row, others, walkers - count, target);
      const odds =
        hastings + logPrior(parameters, proposals, target) - logPrior(parameters, points, row * size);
      // The move is accepted if χ² stays below this. Where that is negative, the model need not be computed.
      allowance[proposed] = chi2[row] + 2 * (odds - Math.log(random.uniform()));
      if (!(allowance[proposed] > 0)) continue;
      for (let i = 0; i < size; i++) values[target + i] = parameters[i].axis.toValue(proposals[target + i]);
      movers[proposed++] = row;
    }
    evaluate(values, proposed, proposedChi2);
    let accepted = 0;
    for (let k = 0; k < proposed; k++) {
      if (!(proposedChi2[k] < allowance[k])) continue;
      for (let i = 0; i < size; i++) points[movers[k] * size + i] = proposals[k * size + i];
      chi2[movers[k]] = proposedChi2[k];
      accepted++;
    }
    return accepted;
  }

  return () => {
    const random = new Random(seed, trace.steps);
    const [first, half] = [trace.steps * walkers, walkers >> 1];
    points.copyWithin(first * size, (first - walkers) * size, first * size);
    chi2.copyWithin(first, first - walkers, first);
    const accepted =
      moveHalf(random, first, half, first + half) + moveHalf(random, first + half, walkers - half, first);
    trace.steps++;
    return accepted;
  };
}
