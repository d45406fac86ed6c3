/** Which of the places where descents ended are minima of their own, and not the same valley met twice. */
import { formatNumber } from '#core/base/units.ts';
import type { LocalMinimum } from './analysis.ts';
import { type Box, type Effort, minimise, type Minimum, type Residuals } from './least-squares.ts';
import { type FreeParameter, inWords } from './parameters.ts';
import { curvatureAt } from './uncertainty.ts';

/** Rises in χ², each times χ²/dof where that is above 1: the highest minimum listed, the highest warned of, and a ridge. */
const RISE = { listed: 25, rival: 9, ridge: 1 };
/** Standard deviations by which two minima must differ in some parameter. */
const APART = 3;
const MOST_TESTS = 6;
const ACROSS: Effort = { tolerance: 1e-4, iterations: 20 };

/** Whether χ² rises above `level` on the way, with coordinate `index` led along and all the others fitted again. */
function isRidgeBetween(
  residuals: Residuals,
  box: Box,
  [a, b]: readonly Minimum[],
  index: number,
  level: number,
): boolean {
  return [0.5, 0.2, 0.8].some((share) => {
    const between = a.point.map((u, i) => u + share * (b.point[i] - u));
    const held = box.with(index, { low: between[index], high: between[index] });
    const starts = [between, ...[a, b].map(({ point }) => point.with(index, between[index]))];
    return starts.every((start) => minimise(residuals, held, start, ACROSS).cost > level);
  });
}

/** The best one, and then the others in the order of their χ². */
export function distinctMinima(
  residuals: Residuals,
  box: Box,
  best: Minimum,
  met: readonly Minimum[],
  dof: number,
  isSpent: () => boolean,
): Minimum[] {
  const unit = Math.max(1, best.cost / dof);
  const candidates = met
    .filter(
      ({ cost, point, converged }) =>
        converged &&
        cost < best.cost + RISE.listed * unit &&
        point.some((u, i) => Math.abs(u - best.point[i]) > 0.02),
    )
    .sort((a, b) => a.cost - b.cost);
  if (candidates.length === 0) return [best];
  const { sigmas } = curvatureAt(residuals, box, best.point);
  const [found, tested] = [[best], [best]];
  const gaps = (a: Minimum, b: Minimum): number[] =>
    sigmas.map((sigma, i) => Math.abs(a.point[i] - b.point[i]) / sigma / Math.sqrt(unit));
  for (const candidate of candidates) {
    if (
      isSpent() ||
      tested.length > MOST_TESTS ||
      tested.some((other) => Math.max(...gaps(candidate, other)) < APART)
    )
      continue;
    tested.push(candidate);
    const isApartFrom = (other: Minimum): boolean => {
      const all = gaps(candidate, other);
      const level = Math.max(candidate.cost, other.cost) + RISE.ridge * unit;
      return isRidgeBetween(residuals, box, [other, candidate], all.indexOf(Math.max(...all)), level);
    };
    if (found.every(isApartFrom)) found.push(candidate);
  }
  return found;
}

/** Those that the data do not rule out beside the best. */
export const rivalsOf = ([best, ...others]: readonly LocalMinimum[], dof: number): LocalMinimum[] =>
  others.filter(({ chi2 }) => chi2 < best.chi2 + RISE.rival * Math.max(1, best.chi2 / Math.max(1, dof)));

/** "jet.BulkFactor = 6.58 (Δχ² = 0.01)", with the parameters that differ by more than their errors. */
export function rivalText(
  rival: LocalMinimum,
  best: LocalMinimum,
  free: readonly FreeParameter[],
  errors: readonly (number | null)[],
): string {
  const values = free.flatMap((parameter, i) =>
    Math.abs(rival.values[i] - best.values[i]) > (errors[i] ?? Infinity)
      ? `${parameter.address} = ${inWords(parameter, rival.values[i])}`
      : [],
  );
  return `${values.join(', ') || 'other values'} (Δχ² = ${formatNumber(Number(Math.max(0, rival.chi2 - best.chi2).toFixed(2)))})`;
}
