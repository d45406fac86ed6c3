/** The rank-normalised split R̂ of Vehtari et al. 2021, Bayesian Analysis 16, 667, with each walker as one chain. */

/** A longer series is thinned, which leaves the ratio of its variances as it is. */
const [MOST_VALUES, LEAST_STEPS] = [20_000, 200];
/** A bucket with more values than this is left to the built-in sort. */
const CROWDED = 40;

/** The Gaussian's quantile, to 4.5e-4. Abramowitz & Stegun 26.2.23. */
function normalScore(share: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(share, 1 - share)));
  const z =
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return share < 0.5 ? -z : z;
}

/** The indices of the values, from the least up. They go into buckets by their size, so that only a few are compared. */
function orderOf(values: Float64Array): Uint32Array {
  const count = values.length;
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < count; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  const perUnit = (count - 1) / (most - least || 1);
  const ends = new Uint32Array(count + 1);
  for (let i = 0; i < count; i++) ends[1 + (((values[i] - least) * perUnit) | 0)]++;
  for (let i = 1; i < count; i++) ends[i] += ends[i - 1];
  const order = new Uint32Array(count);
  for (let i = 0; i < count; i++) order[ends[((values[i] - least) * perUnit) | 0]++] = i;
  for (let bucket = 0, from = 0; bucket < count; from = ends[bucket++])
    sortBetween(order, from, ends[bucket], values);
  return order;
}

function sortBetween(order: Uint32Array, from: number, to: number, values: Float64Array): void {
  if (to - from > CROWDED) order.subarray(from, to).sort((a, b) => values[a] - values[b]);
  else
    for (let i = from + 1; i < to; i++) {
      const moved = order[i];
      let j = i;
      for (; j > from && values[order[j - 1]] > values[moved]; j--) order[j] = order[j - 1];
      order[j] = moved;
    }
}

/** Replaces each value by the normal score of its rank, with the mean rank for ties. Gives their median. */
function intoScores(values: Float64Array): number {
  const order = orderOf(values);
  const count = order.length;
  // Halfway between the two middle values, rounding would decide which of them is nearer.
  const median = values[order[count / 2 - 1]];
  for (let first = 0, end = 0; first < count; first = end) {
    while (++end < count && values[order[end]] === values[order[first]]);
    const score = normalScore(((first + 1 + end) / 2 - 3 / 8) / (count + 1 / 4));
    for (let i = first; i < end; i++) values[order[i]] = score;
  }
  return median;
}

/** Of `chains` runs of equal length, one after the other. */
function plainRHat(values: Float64Array, chains: number): number {
  const length = values.length / chains;
  let [within, sum, squares] = [0, 0, 0];
  for (let from = 0; from < values.length; from += length) {
    let mean = 0;
    for (let i = from; i < from + length; i++) mean += values[i] / length;
    for (let i = from; i < from + length; i++) within += (values[i] - mean) ** 2 / ((length - 1) * chains);
    sum += mean;
    squares += mean * mean;
  }
  const between = (squares - (sum * sum) / chains) / (chains - 1);
  return Math.sqrt((length - 1) / length + between / within);
}

/**
 * The larger of those for the values and for their distances from the median, of a series with `walkers` values a
 * step. It is null for one that is too short, or in which no walker moves.
 */
export function splitRHat(series: Float64Array, walkers: number): number | null {
  const steps = series.length / walkers;
  const stride = Math.max(1, Math.floor(Math.min(series.length / MOST_VALUES, steps / LEAST_STEPS)));
  const length = Math.floor(steps / stride / 2);
  if (length < 2) return null;
  const halves = new Float64Array(2 * walkers * length);
  for (let walker = 0, at = 0; walker < walkers; walker++)
    for (const first of [0, steps - length * stride])
      for (let i = 0; i < length; i++) halves[at++] = series[(first + i * stride) * walkers + walker];
  const folded = halves.slice();
  const median = intoScores(halves);
  for (let i = 0; i < folded.length; i++) folded[i] = Math.abs(folded[i] - median);
  intoScores(folded);
  const rHat = Math.max(plainRHat(halves, 2 * walkers), plainRHat(folded, 2 * walkers));
  return rHat < 1e6 ? rHat : null;
}
