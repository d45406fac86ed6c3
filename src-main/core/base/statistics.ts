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

/** Brings the value of this rank to its place, with none above it before and none below it after (Hoare 1961). */
function select(values: Float64Array, rank: number, low: number, high: number): void {
  while (high > low) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}

/** Fewer values than this are sorted. */
const FEW = 200;

/** Reorders `values`. NaN ranks above all. */
export function intervalOf(values: Float64Array): Interval {
  const last = values.length - 1;
  const sorted = values.length < FEW || values.includes(NaN);
  if (sorted) values.sort();
  /** All that lie outside the two fractions around it must be in their parts already. */
  const at = (fraction: number, from: number, to: number): number => {
    const place = fraction * last;
    const [rank, low, high] = [Math.floor(place), Math.floor(from * last), Math.floor(to * last)];
    if (!sorted) select(values, rank, low, high);
    let above = values[Math.ceil(place)];
    if (!sorted && place > rank)
      for (let i = rank + 2; i <= high; i++) if (values[i] < above) above = values[i];
    return values[rank] + (above - values[rank]) * (place % 1);
  };
  const [median, p16, p84] = [at(0.5, 0, 1), at(0.16, 0, 0.5), at(0.84, 0.5, 1)];
  return { median, p16, p84, p2_5: at(0.025, 0, 0.16), p97_5: at(0.975, 0.84, 1) };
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
