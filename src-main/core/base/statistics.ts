export interface Interval {
  median: number;
  p16: number;
  p84: number;
  p2_5: number;
  p97_5: number;
}

const gaussian = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** Φ(z) − ½ = φ(z) Σ z²ⁿ⁺¹/(2n + 1)!!. Abramowitz & Stegun 26.2.11. */
function areaFromMean(z: number): number {
  let sum = z;
  for (let n = 3, term = z; term > 1e-17 * sum; n += 2) sum += term *= (z * z) / n;
  return gaussian(z) * sum;
}

/** The z below which a Gaussian holds this probability, from ½ to 1. Newton's steps rise to it from below. */
export function normalQuantile(probability: number): number {
  let z = 0;
  for (let step = 1; step > 1e-13 && z < 8; z += step)
    step = (probability - 0.5 - areaFromMean(z)) / gaussian(z);
  return z;
}

/**
 * What must keep two digits when a value is printed with its errors. That is the smaller error, unless rounding to it
 * would take the lower end of a skewed interval to zero: that end then keeps one, with up to two digits more.
 */
export function finestError(value: number, below: number, above: number): number {
  const least = Math.min(below > 0 ? below : Infinity, above > 0 ? above : Infinity);
  const skewed = below > 0 && below < value && Math.abs(above - below) > 1e-6 * below;
  return skewed ? Math.min(least, Math.max(10 * (value - below), least / 100)) : least;
}

export function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return sum;
}

/** Fewer values than this are sorted. */
const FEW = 200;
/** The most buckets, and the fewest values for each. */
const [MOST_BUCKETS, PER_BUCKET] = [4096, 8];

// Each long loop has a function of its own. V8 optimises a loop while it runs, and gives that up at the next new one.

/** The least and the greatest. Both are NaN if any value is. */
export function rangeOf(values: Float64Array): Float64Array {
  const range = Float64Array.of(Infinity, -Infinity);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value >= range[0])) range[0] = Math.min(range[0], value);
    if (!(value <= range[1])) range[1] = Math.max(range[1], value);
  }
  return range;
}

function countInto(counts: Int32Array, values: Float64Array, least: number, perUnit: number): void {
  for (let i = 0; i < values.length; i++) counts[((values[i] - least) * perUnit) | 0]++;
}

/** Copies the values of each bucket that has a place to there. */
function gather(
  into: Float64Array,
  places: Int32Array,
  values: Float64Array,
  least: number,
  perUnit: number,
): void {
  for (let i = 0; i < values.length; i++) {
    const bucket = ((values[i] - least) * perUnit) | 0;
    if (places[bucket] >= 0) into[places[bucket]++] = values[i];
  }
}

/** The values of these ranks, which rise. All are counted into buckets by size, and only those that hold a rank are sorted. */
function atRanks(values: Float64Array, ranks: readonly number[]): number[] {
  const [least, most] = rangeOf(values);
  const buckets = Math.min(MOST_BUCKETS, Math.ceil(values.length / PER_BUCKET));
  const perUnit = (buckets - 1) / (most - least);
  if (values.length < FEW || !(perUnit > 0 && perUnit < Infinity)) {
    values.sort();
    return ranks.map((rank) => values[rank]);
  }
  const [counts, places] = [new Int32Array(buckets), new Int32Array(buckets).fill(-1)];
  countInto(counts, values, least, perUnit);
  let [bucket, below, gathered] = [0, 0, 0];
  const among = ranks.map((rank) => {
    while (below + counts[bucket] <= rank) below += counts[bucket++];
    if (places[bucket] < 0) [places[bucket], gathered] = [gathered, gathered + counts[bucket]];
    return places[bucket] + rank - below;
  });
  const chosen = new Float64Array(gathered);
  gather(chosen, places, values, least, perUnit);
  chosen.sort();
  return among.map((rank) => chosen[rank]);
}

/** May reorder `values`. NaN ranks above all. */
export function intervalOf(values: Float64Array): Interval {
  const places = [0.025, 0.16, 0.5, 0.84, 0.975].map((fraction) => fraction * (values.length - 1));
  const ends = atRanks(
    values,
    places.flatMap((place) => [Math.floor(place), Math.ceil(place)]),
  );
  const [p2_5, p16, median, p84, p97_5] = places.map(
    (place, i) => ends[2 * i] + (ends[2 * i + 1] - ends[2 * i]) * (place % 1),
  );
  return { median, p16, p84, p2_5, p97_5 };
}

/** Sixteen hexadecimal digits that tell one value from another: two FNV-style hashes of its JSON. */
export function fingerprint(value: unknown): string {
  const text = JSON.stringify(value);
  let [a, b] = [0x811c9dc5, 0x1b873593];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b ^ (b >>> 15) ^ text.charCodeAt(i), 0x85ebca6b);
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
