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

export function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return sum;
}

/** Sorts `values` in place. */
export function intervalOf(values: Float64Array): Interval {
  values.sort();
  const at = (fraction: number): number => {
    const place = fraction * (values.length - 1);
    const [below, above] = [values[Math.floor(place)], values[Math.ceil(place)]];
    return below + (above - below) * (place % 1);
  };
  return { median: at(0.5), p16: at(0.16), p84: at(0.84), p2_5: at(0.025), p97_5: at(0.975) };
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
