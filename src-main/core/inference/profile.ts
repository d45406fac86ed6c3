/** Profile likelihood: χ² along one parameter, with the others fitted again at each of its values. */
import { freeAddresses } from './free-values.ts';
import { ONE_SIGMA, type ProfileOptions, type ProfileResult } from './analysis.ts';
import { InputError } from '#core/base/errors.ts';
import { formatNumber } from '#core/base/units.ts';
import { describeFit, prepareFit, searchFit } from './fit.ts';
import { type Box, minimise, type Minimum, type Residuals } from './least-squares.ts';
import { objectiveOn } from './likelihood.ts';
import { rivalsOf } from './minima.ts';
import type { Monitor } from './monitor.ts';
import { clamp, inWords } from './parameters.ts';
import { CLOSE, FINAL } from './search.ts';
import { normalQuantile } from '#core/base/statistics.ts';

interface Scan {
  readonly residuals: Residuals;
  readonly box: Box;
  readonly index: number;
  readonly best: Minimum;
  /** The square root of the rise in χ² that marks an end. */
  readonly z: number;
}

/** Standard deviations from the best fit. It is close to linear in the parameter, unlike χ². */
const depth = ({ best }: Scan, { cost }: Minimum): number => Math.sqrt(Math.max(0, cost - best.cost));

/** The best fit at one coordinate, setting out from the line through two fits nearby. */
function fitAt({ residuals, box, index }: Scan, coordinate: number, near: Minimum, other: Minimum): Minimum {
  const held = box.with(index, { low: coordinate, high: coordinate });
  const along = (coordinate - near.point[index]) / (other.point[index] - near.point[index] || Infinity);
  const guess = near.point.map((u, i) => clamp(u + along * (other.point[i] - u), held[i].low, held[i].high));
  const effort = { ...CLOSE, tolerance: Math.min(CLOSE.tolerance, 1e-3 / near.cost) };
  const found = minimise(residuals, held, guess, effort);
  if (found.cost < near.cost + 1) return found;
  const plain = minimise(residuals, held, near.point.with(index, coordinate), effort);
  return plain.cost < found.cost ? plain : found;
}

/** Fits from the best one outward, until χ² is well past the threshold or the valid range ends. */
function walk(scan: Scan, direction: number, firstStep: number): Minimum[] {
  const { box, index, best, z } = scan;
  const path = [best];
  for (let step = firstStep, tries = 0; tries < 300 && step > 1e-4 * firstStep; tries++) {
    const last = path[path.length - 1];
    const coordinate = clamp(last.point[index] + direction * step, box[index].low, box[index].high);
    if (coordinate === last.point[index] || depth(scan, last) > Math.max(z + 0.5, 2.2)) break;
    const next = fitAt(scan, coordinate, last, path.at(-2) ?? last);
    const rise = Math.abs(depth(scan, next) - depth(scan, last));
    if (next.cost === Infinity || (rise > 0.8 && step > 1e-3 * firstStep)) step /= 3;
    else {
      path.push(next);
      step = Math.min(step * clamp(0.25 / rise, 0.5, 2), 1.5);
    }
  }
  return path;
}

/** The coordinate at which a path passes the threshold for the last time, by false position. */
function crossing(scan: Scan, path: readonly Minimum[]): number | undefined {
  const { index, z } = scan;
  const last = path.findLastIndex((minimum) => depth(scan, minimum) < z);
  if (last === path.length - 1) return undefined;
  let [inside, outside] = [path[last], path[last + 1]];
  for (let n = 0; ; n++) {
    const share = (z - depth(scan, inside)) / (depth(scan, outside) - depth(scan, inside));
    const coordinate = inside.point[index] + share * (outside.point[index] - inside.point[index]);
    const next = fitAt(scan, coordinate, inside, outside);
    if (!(Math.abs(depth(scan, next) - z) > 1e-3) || next.cost === Infinity || n === 12) return coordinate;
    if (depth(scan, next) < z) inside = next;
    else outside = next;
  }
}

/** An interval or a one-sided limit on one parameter, by Wilks's theorem. */
export function profile(options: ProfileOptions, monitor: Monitor = {}): ProfileResult {
  const { parameter: address, side = 'both', confidence = side === 'both' ? ONE_SIGMA : 0.95 } = options;
  if (!(confidence > 0.5 && confidence < 1))
    throw new InputError(`must lie between 0.5 and 1, not at ${confidence}`, { address: 'confidence' });
  const z = normalQuantile(side === 'both' ? (1 + confidence) / 2 : confidence);
  const free = [...(options.free ?? freeAddresses(options.model)), address];
  const fitting = prepareFit({ ...options, free }, monitor);
  const { likelihood, axes: box, progress } = fitting;
  const index = likelihood.parameters.findIndex((parameter) => parameter.address === address);
  if (index < 0)
    throw new InputError(
      `every data set has its own value of it: profile one of those, as ${address}@STATE`,
      { address },
    );
  const residuals = objectiveOn(likelihood, box);

  const minima = searchFit(fitting);
  let [best] = minima;
  progress.stage = 'profiling';
  for (let round = 0; ; round++) {
    const fit = describeFit(fitting, minima.with(0, best));
    const { value, error, unit, log } = fit.parameters[index];
    const scan = { residuals, box, index, best, z };
    const firstStep = Math.min(0.25, (0.25 * (error ?? Infinity)) / box[index].slope(best.point[index]));
    const paths = [-1, 1].map((direction) => walk(scan, direction, firstStep));
    const lowest = paths.flat().reduce((a, b) => (b.cost < a.cost ? b : a));
    const improved = lowest.cost < best.cost - 0.01;
    if (improved && round < 5) {
      best = minimise(residuals, box, lowest.point, FINAL);
      continue;
    }

    const valueOf = ({ point }: Minimum): number => box[index].toValue(point[index]);
    const warnings = improved
      ? ['The profile keeps finding a lower χ², so the best fit is not settled.']
      : [];
    const [lower, upper] = (['lower', 'upper'] as const).map((end, i) => {
      if (side !== 'both' && side !== end) return null;
      const coordinate = crossing(scan, paths[i]);
      if (coordinate !== undefined) return box[index].toValue(coordinate);
      const reached = inWords(likelihood.parameters[index], valueOf(paths[i][paths[i].length - 1]));
      warnings.push(
        `The data set no ${end} limit on ${address}: χ² rises by less than ${formatNumber(z * z, 3)} as far as ${reached}.`,
      );
      return null;
    });
    for (const { chi2, values } of rivalsOf(fit.minima ?? [], fit.dof))
      warnings.push(
        `The profile follows the best solution outward. Another lies at ${address} = ${inWords(likelihood.parameters[index], values[index])}, with Δχ² = ${Math.max(0, chi2 - fit.chi2).toFixed(2)}, so the values that the data allow may not be one interval.`,
      );
    const curve = [...paths[0].toReversed(), ...paths[1].slice(1)].map((minimum) => ({
      value: valueOf(minimum),
      deltaChi2: minimum.cost - best.cost,
    }));
    const threshold = z * z;
    return {
      kind: 'profile',
      fit,
      address,
      unit,
      log,
      value,
      confidence,
      side,
      threshold,
      lower,
      upper,
      curve,
      warnings,
    };
  }
}
