/** The rank-normalised split R̂ of Vehtari et al. 2021, Bayesian Analysis 16, 667, with each walker as one chain. */

/** A longer series is thinned, which leaves the ratio of its variances as it is. */
const [MOST_VALUES, LEAST_STEPS] = [20_000, 200];

/** The Gaussian's quantile, to 4.5e-4. Abramowitz & Stegun 26.2.23. */
function normalScore(share: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(share, 1 - share)));
  const z =
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return share < 0.5 ? -z : z;
}

/** Replaces each value by the normal score of its rank, with the mean rank for ties. Gives their median. */
function intoScores(values: Float64Array): number {
  const sorted = values.toSorted();
  const count = sorted.length;
  const scores = new Float64Array(count);
  for (let first = 0, end = 0; first < count; first = end) {
    while (++end < count && sorted[end] === sorted[first]);
    scores[first] = normalScore(((first + 1 + end) / 2 - 3 / 8) / (count + 1 / 4));
  }
  for (let i = 0; i < count; i++) {
    let low = 0;
    for (let high = count - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < values[i]) low = middle + 1;
      else high = middle;
    }
    values[i] = scores[low];
  }
  // Halfway between the two middle values, rounding would decide which of them is nearer.
  return sorted[count / 2 - 1];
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
