/** The samplers on a χ² that is a formula, so that the answer is known. */
import type { ResolvedPrior } from '#core/model/parameters.ts';
import type { Monitor } from '../../monitor.ts';
import type { SampledParameter } from '../../priors.ts';
import { alone } from '../../tasks.ts';
import { runChain } from '../chain.ts';
import { weigh } from '../evidence.ts';
import { learnLeaps } from '../learning.ts';
import { nestedTrace, runNested } from '../nested.ts';
import type { Sampling } from '../sampling.ts';
import type { Costly } from '../stand-in.ts';
import { emptyTrace } from '../trace.ts';
import { createWalkKernel } from '../walk-kernel.ts';
import { Walker } from '../walker.ts';

const same = (x: number) => x;

export function toyParameter(
  min: number,
  max: number,
  prior: ResolvedPrior = { type: 'uniform' },
  log = false,
) {
  const [toCoordinate, toValue] = log ? [Math.log, Math.exp] : [same, same];
  const axis = {
    low: toCoordinate(min),
    high: toCoordinate(max),
    toCoordinate,
    toValue,
    slope: log ? Math.exp : () => 1,
  };
  return { address: 'x', min, max, log, prior, axis } as SampledParameter;
}

export interface Toy {
  readonly parameters: SampledParameter[];
  readonly chi2: (values: Float64Array) => number;
  /** Coordinates of the minima that a fit would give, and their width. */
  readonly peaks: number[][];
  readonly width?: number;
  /** With this, a chain learns to leap. */
  readonly costly?: Costly;
}

export function toySampling(toy: Toy, seed: number, capacity: number, monitor: Monitor = {}): Sampling {
  const { parameters, chi2: chiSquared, width = 1, costly } = toy;
  const kernel = createWalkKernel({
    size: parameters.length,
    block: 16,
    chiSquared,
    costly,
    parametersAt: () => parameters,
  });
  const walker = new Walker(parameters, chiSquared);
  const peaks = toy.peaks.map((peak) => ({
    point: Float64Array.from(peak),
    cost: walker.chi2At(Float64Array.from(peak)),
    covariance: peak.map((_, i) => peak.map((_, j) => (i === j ? width ** 2 : 0))),
  }));
  const sampling: Sampling = {
    parameters,
    start: [],
    peaks,
    ridges: [],
    seed,
    team: alone(kernel, capacity),
    walker,
    monitor,
    onGrowth: () => {},
    learn: costly && ((trace, steps) => learnLeaps(sampling, costly, trace, steps)),
  };
  return sampling;
}

export function toyChain(toy: Toy, walkers: number, steps?: number, seed = 1) {
  const trace = emptyTrace(walkers, toy.parameters.length);
  runChain(toySampling(toy, seed, walkers), trace, { steps, soundFrom: 0, mostSteps: 20_000 });
  return trace;
}

export function toyNesting(toy: Toy, livePoints: number, seed = 1) {
  const [sampling, trace] = [toySampling(toy, seed, 100), nestedTrace(livePoints, toy.parameters.length)];
  return weigh(sampling, trace, runNested(sampling, trace, livePoints), livePoints);
}

/** x and (y − x²)/0.1 are independent unit Gaussians, so χ² has the mean 2 and the variance 4. */
export const RIDGE: Toy = {
  parameters: [toyParameter(-50, 50), toyParameter(-50, 50)],
  chi2: ([x, y]) => x * x + ((y - x * x) / 0.1) ** 2,
  peaks: [[0, 0]],
};

/** Two equally deep wells in three dimensions, of which that at x = 5 holds 8/9 of the mass. */
export const WELLS: Toy = {
  parameters: [0, 1, 2].map(() => toyParameter(-10, 10)),
  chi2: ([x, y, z]) => ((Math.abs(x) - 5) ** 2 + y * y + z * z) / (x > 0 ? 0.2 : 0.1) ** 2,
  peaks: [
    [-5, 0, 0],
    [5, 0, 0],
  ],
  width: 0.15,
};
