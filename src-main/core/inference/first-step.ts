/** Scatters the walkers over a Gaussian likeness of the posterior, so that little of the chain is burn-in. */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '#core/base/errors.ts';
import { minimise, withTerms } from './least-squares.ts';
import { type Likelihood, residualsOn } from './likelihood.ts';
import { pointAt, valuesAt } from './parameters.ts';
import { priorResidual, type SampledParameter } from './priors.ts';
import { Random } from './random.ts';
import type { Trace } from './sampler.ts';
import { CLOSE } from './search.ts';
import { sumOfSquares } from '#core/base/statistics.ts';
import { covarianceOf, jacobianAt } from './uncertainty.ts';

export function takeFirstStep(
  likelihood: Likelihood,
  parameters: readonly SampledParameter[],
  start: ArrayLike<number>,
  trace: Trace,
  seed: number,
): void {
  const axes = parameters.map(({ axis }) => axis);
  const withPriors = withTerms(residualsOn(likelihood, axes), (coordinate, i) =>
    priorResidual(parameters[i], coordinate),
  );
  const peak = minimise(withPriors, axes, pointAt(axes, start), CLOSE);
  if (peak.cost === Infinity) likelihood.spectrum(valuesAt(axes, peak.point)); // throws, with the cause
  const widths = axes.map(({ low, high }) => Math.min((high - low) / 3, 10));
  const covariance = covarianceOf(jacobianAt(withPriors, axes, peak.point), widths);
  const cholesky = new CholeskyDecomposition(covariance);
  const root = cholesky.isPositiveDefinite()
    ? cholesky.lowerTriangularMatrix
    : Matrix.diag(covariance.map((row, i) => Math.sqrt(Math.abs(row[i]))));

  const random = new Random(seed, 0);
  const highestCost = peak.cost + axes.length + 4 * Math.sqrt(2 * axes.length);
  /** Mirrored at the ends of the range, since the peak may lie on several at once. */
  const draw = (scale: number): Float64Array => {
    const shift = root.mmul(Matrix.columnVector(axes.map(() => scale * random.normal())));
    return peak.point.map((centre, i) => {
      const [u, { low, high }] = [centre + shift.get(i, 0), axes[i]];
      return u < low ? 2 * low - u : u > high ? 2 * high - u : u;
    });
  };
  for (let walker = 0, scale = 1; walker < trace.walkers;) {
    if (scale < 1e-14)
      throw new InputError(
        'no valid models lie around the best fit: narrow the ranges, or free fewer parameters',
      );
    const point = draw(scale);
    const residuals = point.every((u, i) => u > axes[i].low && u < axes[i].high)
      ? withPriors(point)
      : undefined;
    if (residuals && sumOfSquares(residuals) < highestCost * (1 + 1e-9)) {
      trace.points.set(point, walker * axes.length);
      trace.chi2[walker++] = sumOfSquares(residuals.subarray(0, -axes.length));
      scale = Math.min(1, scale * 4);
    } else scale *= 0.8;
  }
  trace.steps = 1;
}
