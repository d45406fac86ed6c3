/** A Gaussian likeness of the posterior at each of the fit's minima. Walkers start there, so little is burn-in. */
import { InputError } from '#core/base/errors.ts';
import { type Box, minimise, type Residuals, withTerms } from '../least-squares.ts';
import { type Likelihood, residualsOn } from '../likelihood.ts';
import { pointAt, valuesAt } from '../parameters.ts';
import { priorResidual, type SampledParameter } from '../priors.ts';
import { Random } from '../random.ts';
import { CLOSE } from '../search.ts';
import { covarianceOf, jacobianAt } from '../uncertainty.ts';
import type { Likeness } from './likeness.ts';
import { gaussianOf, squaredDistance } from './mixture.ts';
import { noStraightening } from './straightening.ts';
import { makeRoom, type Trace } from './trace.ts';
import type { Walker } from './walker.ts';

/** A minimum this far above the lowest, in χ² with the normal priors, holds too little of the posterior to count. */
const HIGHEST_MINIMUM = 16;
const MOST_MINIMA = 6;

export interface Peak {
  readonly point: Float64Array;
  /** χ² with the normal priors. */
  readonly cost: number;
  readonly covariance: number[][];
}

/** The likelihood's residuals on the sampler's axes, and then those of the normal priors. */
export const posteriorResiduals = (
  likelihood: Likelihood,
  parameters: readonly SampledParameter[],
): Residuals =>
  withTerms(
    residualsOn(
      likelihood,
      parameters.map(({ axis }) => axis),
    ),
    (coordinate, i) => priorResidual(parameters[i], coordinate),
  );

/** The widest that a Gaussian may be along each axis. */
export const widthsOf = (box: Box): number[] => box.map(({ low, high }) => Math.min((high - low) / 3, 10));

/** The distinct peaks to which descents lead from some CGS values, the highest first. */
export function peaksFrom(
  likelihood: Likelihood,
  parameters: readonly SampledParameter[],
  starts: readonly ArrayLike<number>[],
): Peak[] {
  const axes = parameters.map(({ axis }) => axis);
  const withPriors = posteriorResiduals(likelihood, parameters);
  const minima = starts
    .slice(0, MOST_MINIMA)
    .map((values) => minimise(withPriors, axes, pointAt(axes, values), CLOSE))
    .sort((a, b) => a.cost - b.cost || 0);
  if (minima[0].cost === Infinity) likelihood.chiSquared(valuesAt(axes, minima[0].point)); // throws, with the cause
  const widths = widthsOf(axes);
  const peaks: Peak[] = [];
  for (const { point, cost } of minima) {
    const known = peaks.some(
      (peak) => squaredDistance(gaussianOf(1, peak.point, peak.covariance), point, 0) < 0.1,
    );
    if (known || cost > minima[0].cost + HIGHEST_MINIMUM) continue;
    peaks.push({ point, cost, covariance: covarianceOf(jacobianAt(withPriors, axes, point), widths) });
  }
  return peaks;
}

/** Each peak has the same weight in it. */
export const likenessOf = (peaks: readonly Peak[]): Likeness => ({
  straightening: noStraightening(peaks[0].point.length),
  mixture: peaks.map(({ point, covariance }) => gaussianOf(1 / peaks.length, point, covariance)),
});

/** Each place has a weight that goes as the root of its mass, so that light ones are still tried. */
export function outlineOf(places: readonly Peak[]): Likeness {
  const { straightening, mixture } = likenessOf(places);
  const logMasses = places.map(({ cost }, i) => -cost / 2 - mixture[i].logPeak);
  const weights = logMasses.map((logMass) => Math.exp((logMass - Math.max(...logMasses)) / 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  return {
    straightening,
    mixture: places.map(({ point, covariance }, i) => gaussianOf(weights[i] / total, point, covariance)),
  };
}

/** Shares the walkers out among the peaks and ridges, and scatters them as far as χ² stays low. */
export function takeFirstStep(
  walker: Walker,
  parameters: readonly SampledParameter[],
  peaks: readonly Peak[],
  trace: Trace,
  seed: number,
): void {
  const { size } = trace;
  const random = new Random(seed, 0);
  const { mixture } = outlineOf(peaks);
  const placeOf = (row: number): number => {
    let left = (row + 0.5) / trace.walkers;
    return Math.max(
      0,
      mixture.findIndex(({ weight }) => (left -= weight) < 0),
    );
  };
  /** Mirrored at the ends of the range, since a peak may lie on several at once. */
  const draw = (peak: number, scale: number): Float64Array => {
    const [{ mean, root }, normals] = [mixture[peak], parameters.map(() => scale * random.normal())];
    return mean.map((centre, i) => {
      const { low, high } = parameters[i].axis;
      const u = normals.slice(0, i + 1).reduce((sum, z, j) => sum + z * root[(i * (i + 1)) / 2 + j], centre);
      return u < low ? 2 * low - u : u > high ? 2 * high - u : u;
    });
  };
  makeRoom(trace, 1);
  for (let row = 0, scale = 1; row < trace.walkers;) {
    if (scale < 1e-14)
      throw new InputError(
        'no valid models lie around the best fit: narrow the ranges, or free fewer parameters',
      );
    const peak = placeOf(row);
    const point = draw(peak, scale);
    const inside = point.every((u, i) => u > parameters[i].axis.low && u < parameters[i].axis.high);
    const chi2 = inside ? walker.chi2At(point) : Infinity;
    const cost = point.reduce((sum, u, i) => sum + priorResidual(parameters[i], u) ** 2, chi2);
    if (cost < (peaks[peak].cost + size + 4 * Math.sqrt(2 * size)) * (1 + 1e-9)) {
      trace.points.set(point, row * size);
      trace.chi2[row++] = chi2;
      scale = Math.min(1, scale * 4);
    } else scale *= 0.8;
  }
  trace.steps = 1;
}
