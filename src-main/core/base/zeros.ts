/** The numbers in a slab, and in the longest array that is cut from one. */
const [SLAB, LONGEST] = [8192, 4096];

let slab = new ArrayBuffer(0);
let used = SLAB;

/**
 * A new array of zeros, cut from a slab. One with a buffer of its own takes fifty times as long to make. It keeps its
 * whole slab alive, and a copy to another thread takes the slab along, so it is for work in hand and never for a result.
 */
export function zeros(count: number): Float64Array {
  if (count > LONGEST) return new Float64Array(count);
  if (used + count > SLAB || used === SLAB) {
    slab = new ArrayBuffer(8 * SLAB);
    used = 0;
  }
  const first = used;
  used = first + (count | 0); // a count that was computed as a double would make it one, for every caller
  return new Float64Array(slab, 8 * first, count);
}

/** The same, with these values. */
export function copyOf(values: ArrayLike<number>): Float64Array {
  const copy = zeros(values.length);
  for (let i = 0; i < copy.length; i++) copy[i] = values[i];
  return copy;
}

/** As `fill(0)`, whose call out of JavaScript takes longer than this loop does on a short array. */
export function cleared(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = 0;
  return values;
}
