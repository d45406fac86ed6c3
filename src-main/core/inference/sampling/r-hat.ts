/** The rank-normalised split R̂ of Vehtari et al. 2021, Bayesian Analysis 16, 667, with each walker as one chain. */
import { shared } from '#core/base/memo.ts';
import { rangeOf } from '#core/base/statistics.ts';
import { log } from '#core/engine/numerics/log.ts';

/** A longer series is thinned, which leaves the ratio of its variances as it is. */
const [MOST_VALUES, LEAST_STEPS] = [20_000, 200];
/** A bucket with more values than this is left to the built-in sort. */
const CROWDED = 40;

/** The Gaussian's quantile, to 4.5e-4. Abramowitz & Stegun 26.2.23. */
function normalScore(share: number): number {
  const t = Math.sqrt(-2 * log(Math.min(share, 1 - share)));
  const z =
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return share < 0.5 ? -z : z;
}

// Each long loop has a function of its own. V8 optimises a loop while it runs, and gives that up at the next new one.

/** There are as many buckets as values, all of one width. */
function bucketsOf(values: Float64Array): Uint32Array {
  const [least, most] = rangeOf(values);
  const perUnit = (values.length - 1) / (most - least || 1);
  const buckets = new Uint32Array(values.length);
  for (let i = 0; i < values.length; i++) buckets[i] = ((values[i] - least) * perUnit) | 0;
  return buckets;
}

/** How many values lie in the bucket before each. */
function tally(buckets: Uint32Array): Uint32Array {
  const counts = new Uint32Array(buckets.length + 1);
  for (let i = 0; i < buckets.length; i++) counts[1 + buckets[i]]++;
  return counts;
}

function intoRunningSums(counts: Uint32Array): Uint32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

/** Moves each of `places` from its bucket's start to its end. */
function dealOut(buckets: Uint32Array, places: Uint32Array): Uint32Array {
  const order = new Uint32Array(buckets.length);
  for (let i = 0; i < buckets.length; i++) order[places[buckets[i]]++] = i;
  return order;
}

/** The indices of the values, from the least up. They go into buckets by their size, so that only a few are compared. */
function orderOf(values: Float64Array): Uint32Array {
  const buckets = bucketsOf(values);
  const ends = intoRunningSums(tally(buckets));
  const order = dealOut(buckets, ends);
  for (let bucket = 0, from = 0; bucket < values.length; from = ends[bucket++])
    if (ends[bucket] > from + 1) sortBetween(order, from, ends[bucket], values);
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

/** The normal score of each rank among `count`, and of each half between two, at twice the rank less two. */
const scoresAmong = shared((count: number): Float64Array => {
  const scores = new Float64Array(2 * count - 1);
  for (let i = 0; i < count; i++)
    scores[2 * count - 2 - i] = -(scores[i] = normalScore((i / 2 + 5 / 8) / (count + 1 / 4)));
  return scores;
});

/** Replaces each value by the normal score of its rank, with the mean rank for ties. */
function intoScores(values: Float64Array, order: Uint32Array, scores: Float64Array): void {
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (++end < order.length && values[order[end]] === values[order[first]]);
    for (let i = first; i < end; i++) values[order[i]] = scores[first + end - 1];
  }
}

/** The order of distances from the value of the `middle` rank, by merging the values' own order outward from there. */
function foldedOrder(distances: Float64Array, order: Uint32Array, middle: number): Uint32Array {
  const folded = new Uint32Array(order.length);
  for (let i = 0, below = middle, above = middle + 1; i < order.length; i++)
    folded[i] =
      above === order.length || (below >= 0 && distances[order[below]] <= distances[order[above]])
        ? order[below--]
        : order[above++];
  return folded;
}

/** Of `chains` runs of equal length, one after the other. */
function plainRHat(values: Float64Array, chains: number): number {
  const length = values.length / chains;
  let within = 0;
  let sum = 0;
  let squares = 0;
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

function copyEvery(from: Float64Array, stride: number, to: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] = from[i * stride];
}

function foldAbout(values: Float64Array, centre: number): void {
  for (let i = 0; i < values.length; i++) values[i] = Math.abs(values[i] - centre);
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
  for (let walker = 0; walker < walkers; walker++)
    [0, steps - length * stride].forEach((first, half) =>
      copyEvery(
        series.subarray(first * walkers + walker),
        stride * walkers,
        halves.subarray((2 * walker + half) * length).subarray(0, length),
      ),
    );
  const [folded, order, scores] = [halves.slice(), orderOf(halves), scoresAmong(halves.length)];
  // Halfway between the two middle values, rounding would decide which of them is nearer.
  const middle = halves.length / 2 - 1;
  foldAbout(folded, halves[order[middle]]);
  intoScores(folded, foldedOrder(folded, order, middle), scores);
  intoScores(halves, order, scores);
  const rHat = Math.max(plainRHat(halves, 2 * walkers), plainRHat(folded, 2 * walkers));
  return rHat < 1e6 ? rHat : null;
}
