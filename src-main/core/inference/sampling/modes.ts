/** The separate solutions among samples of a posterior, and the share of it that each holds. */
import { intervalOf } from '#core/base/statistics.ts';
import { inWords } from '../parameters.ts';
import type { PosteriorMode } from '../posterior-types.ts';
import type { SampledParameter } from '../priors.ts';
import { rowOf } from '../tasks.ts';
import { fitMixture, type Gaussian, sharesAt } from './mixture.ts';
import { fitStraightening, Straightener } from './straightening.ts';
import { pointsAt, type Trace } from './trace.ts';

const MOST_SAMPLES = 3600;
/** Two Gaussians are one mode unless, on the way between them, ln of the density falls this far below both. */
const DEEP_VALLEY = 4;
const LEAST_WEIGHT = 0.005;

/** The first Gaussian of the mode to which each belongs. */
function joined(mixture: readonly Gaussian[]): number[] {
  const shares = new Float64Array(mixture.length);
  const along = (a: Gaussian, b: Gaussian): number[] =>
    Array.from({ length: 41 }, (_, n) =>
      sharesAt(
        mixture,
        a.mean.map((u, i) => u + ((b.mean[i] - u) * n) / 40),
        0,
        shares,
      ),
    );
  let modes = [...mixture.keys()];
  for (let a = 0; a < mixture.length; a++)
    for (let b = 0; b < a; b++) {
      const [first, second] = [modes[a], modes[b]];
      if (first === second) continue;
      const heights = along(mixture[a], mixture[b]);
      if (Math.min(...heights) > Math.min(heights[0], heights[40]) - DEEP_VALLEY)
        modes = modes.map((mode) => (mode === first ? second : mode));
    }
  return modes;
}

/** No parameter leaves a gap between the two groups, as wide as the narrower of them. */
function touch(a: readonly Float64Array[], b: readonly Float64Array[]): boolean {
  const size = a[0].length;
  const columns = (group: readonly Float64Array[], i: number): Float64Array =>
    Float64Array.from(group, (point) => point[i]).sort();
  for (let i = 0; i < size; i++) {
    const [low, high] = [columns(a, i), columns(b, i)].sort((x, y) => x[x.length >> 1] - y[y.length >> 1]);
    const at = (sorted: Float64Array, share: number): number => sorted[Math.floor(share * sorted.length)];
    const spread = Math.min(at(low, 0.84) - at(low, 0.16), at(high, 0.84) - at(high, 0.16)) / 2;
    if (at(high, 0.025) - at(low, 0.975) > spread) return false;
  }
  return true;
}

/** The heaviest first. They are none unless there are several. */
export function modesOf(
  parameters: readonly SampledParameter[],
  trace: Trace,
  burn: number,
): PosteriorMode[] {
  const { size, walkers, steps } = trace;
  const kept = (steps - burn) * walkers;
  const count = Math.min(kept, MOST_SAMPLES);
  if (count < 100 * size) return [];
  const rows = Array.from(
    { length: count },
    (_, n) => (burn + Math.floor((n * kept) / count / walkers)) * walkers + (n % walkers),
  );
  const points = pointsAt(trace, rows);
  const scaled = new Straightener({ ...fitStraightening(points, points, size), shears: [] }).straightenAll(
    points,
  );
  const cut = size * Math.floor(count / 3);
  const mixture = fitMixture(scaled.subarray(cut), scaled.subarray(0, cut), size);
  const [modeOf, shares] = [joined(mixture), new Float64Array(mixture.length)];
  const found = mixture.map((): Float64Array[] => []);
  for (let n = 0; n < count; n++) {
    sharesAt(mixture, scaled, n * size, shares);
    found[modeOf[shares.indexOf(Math.max(...shares))]].push(rowOf(points, n, size));
  }
  let groups: Float64Array[][] = [];
  for (const group of found.filter(({ length }) => length > LEAST_WEIGHT * count)) {
    const near = groups.filter((other) => touch(group, other));
    groups = [...groups.filter((other) => !near.includes(other)), group.concat(...near)];
  }
  if (groups.length < 2) return [];
  return groups
    .sort((a, b) => b.length - a.length)
    .map((group) => ({
      weight: group.length / count,
      parameters: parameters.map(({ axis }, i) =>
        intervalOf(Float64Array.from(group, (point) => axis.toValue(point[i]))),
      ),
    }));
}

/** The parameter that best tells some sets of CGS values apart, where each has this spread on its axis. */
export function mostTelling(
  parameters: readonly SampledParameter[],
  values: readonly (readonly number[])[],
  spreads: readonly number[],
): number {
  const gaps = parameters.map(({ axis }, i) => {
    const coordinates = values.map((each) => axis.toCoordinate(each[i]));
    return (Math.max(...coordinates) - Math.min(...coordinates)) / spreads[i] || 0;
  });
  return gaps.indexOf(Math.max(...gaps));
}

export function modeWarnings(
  parameters: readonly SampledParameter[],
  modes: readonly PosteriorMode[],
): string[] {
  if (modes.length < 2) return [];
  const medians = modes.map((mode) => mode.parameters.map(({ median }) => median));
  const spreads = modes[0].parameters.map(
    ({ p16, p84 }, i) => parameters[i].axis.toCoordinate(p84) - parameters[i].axis.toCoordinate(p16),
  );
  const i = mostTelling(parameters, medians, spreads);
  const places = modes.map(
    ({ weight }, n) => `${inWords(parameters[i], medians[n][i])} (${Math.round(100 * weight)}%)`,
  );
  return [
    `The posterior has ${modes.length} separate modes, with ${parameters[i].address} near ${places.join(' and ')}. A median and an interval over all of them describe none: quote each mode.`,
  ];
}
