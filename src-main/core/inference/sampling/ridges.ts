/**
 * Long tails of a posterior, such as that toward no cut-off, or toward no light from one population. A chain that set
 * out from the peak alone could seem converged long before it found one. So each parameter's profile is followed
 * outward, and wherever the peak's Gaussian falls short of it, another Gaussian is placed.
 */
import { type Box, type Effort, minimise, type Residuals } from '../least-squares.ts';
import { clamp } from '../parameters.ts';
import { covarianceOf, jacobianAt } from '../uncertainty.ts';
import { type Peak, widthsOf } from './first-step.ts';
import { type Gaussian, gaussianOf, squaredDistance } from './mixture.ts';

/** A profile is left where χ² has risen by this much. */
const HIGHEST = 18;
/** The first two steps, in standard deviations. Each later one is longer by `GROWTH`. */
const [FIRST_STEP, GROWTH, MOST_STEPS] = [2.2, 1.4, 14];
const EFFORT: Effort = { tolerance: 0.01, iterations: 6 };
/** A Gaussian covers a place if it overstates the rise of χ² there by less than this. */
const COVERED = 4;
/** The work grows as the square of the parameters. */
const MOST_PARAMETERS = 30;

/** `residuals` include those of the normal priors. */
export function ridgesFrom(residuals: Residuals, box: Box, peaks: readonly Peak[]): Peak[] {
  if (box.length > MOST_PARAMETERS) return [];
  const found: Peak[] = [];
  const covers: [Gaussian, number][] = peaks.map(({ point, covariance, cost }) => [
    gaussianOf(1, point, covariance),
    cost,
  ]);

  function follow(peak: Peak, index: number, side: number): void {
    const variance = peak.covariance[index][index];
    let [point, length] = [peak.point, FIRST_STEP * Math.sqrt(variance)];
    let slope = Float64Array.from(peak.covariance[index], (each) => each / variance);
    for (let step = 0; step < MOST_STEPS; step++) {
      const to = clamp(point[index] + side * length, box[index].low, box[index].high);
      const [from, shift] = [point, to - point[index]];
      if (!(Math.abs(shift) > length / 4)) return;
      const guess = from.map((u, i) => clamp(u + slope[i] * shift, box[i].low, box[i].high));
      const next = minimise(residuals, box.with(index, { low: to, high: to }), guess.with(index, to), EFFORT);
      if (!(next.cost < peaks[0].cost + HIGHEST)) return;
      point = next.point;
      slope = point.map((u, i) => (u - from[i]) / shift);
      if (step > 0) length *= GROWTH;
      if (covers.some(([gaussian, cost]) => cost + squaredDistance(gaussian, point, 0) < next.cost + COVERED))
        continue;
      const widths = widthsOf(box).with(index, Math.abs(shift) / 1.5);
      const covariance = covarianceOf(jacobianAt(residuals, box, point), widths);
      found.push({ point, cost: next.cost, covariance });
      covers.push([gaussianOf(1, point, covariance), next.cost]);
    }
  }

  for (const peak of peaks)
    for (const index of box.keys()) for (const side of [-1, 1]) follow(peak, index, side);
  return found;
}
