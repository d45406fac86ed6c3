/**
 * Coordinates in which a curved degeneracy is straight. From one coordinate, such as ln W, a polynomial in the others
 * is taken away, and so on down. Each such shear keeps volumes, so the prior's density is the same in both.
 */
import { dot } from '../least-squares.ts';
import { clamp } from '../parameters.ts';

/** The product of three coordinates. The index after the last coordinate stands for the number 1. */
type Term = readonly [number, number, number];

interface Shear {
  readonly target: number;
  /** Three indices for each coefficient. */
  readonly factors: Int32Array;
  readonly coefficients: Float64Array;
}

export interface Straightening {
  readonly centre: Float64Array;
  readonly scale: Float64Array;
  /** The polynomials level off beyond the points that they were fitted to. In units of `scale` from `centre`. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** Each reads only coordinates that no later one shears. */
  readonly shears: readonly Shear[];
}

/** The most coordinates for which all cubic terms, pure cubes, and any curvature at all are tried. */
const MOST_FOR = { cubics: 4, cubes: 8, squares: 12 };
const MOST_TERMS = 12;
/** A term must take this share off the variance that is left, and a shear this share on points that it has not seen. */
const [LEAST_OF_TERM, LEAST_OF_SHEAR] = [0.02, 0.1];

/** The coordinates themselves, then 1, then the curved terms. */
function termsOf(size: number): Term[] {
  const terms = Array.from({ length: size + 1 }, (_, i): Term => [i, size, size]);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) {
      terms.push([i, j, size]);
      for (let k = 0; k <= j; k++)
        if (size <= MOST_FOR.cubics || (k === i && size <= MOST_FOR.cubes)) terms.push([i, j, k]);
    }
  return terms;
}

/** The mean product of each two terms over some points. */
function momentsOf(points: Float64Array, { centre, scale }: Straightening, terms: Term[]): Float64Array[] {
  const [size, count] = [centre.length, points.length / centre.length];
  const unit = Array.from({ length: size + 1 }, () => new Float64Array(count).fill(1));
  for (let i = 0; i < size; i++)
    for (let n = 0; n < count; n++) unit[i][n] = (points[n * size + i] - centre[i]) / scale[i];
  const columns = terms.map(([i, j, k]) => {
    const [a, b, c, column] = [unit[i], unit[j], unit[k], new Float64Array(count)];
    for (let n = 0; n < count; n++) column[n] = a[n] * b[n] * c[n];
    return column;
  });
  const moments = terms.map(() => new Float64Array(terms.length));
  for (let a = 0; a < terms.length; a++)
    for (let b = 0; b <= a; b++) moments[a][b] = moments[b][a] = dot(columns[a], columns[b]) / count;
  return moments;
}

/** Least squares by Gauss–Jordan steps: the linear terms first, and then the best of the curved ones, one by one. */
function regress(
  moments: Float64Array[],
  target: number,
  linear: number[],
  curved: number[],
): Record<'straight' | 'bent', Map<number, number>> {
  const order = [...linear, ...curved, target];
  const last = order.length - 1;
  const rows = order.map((a) => order.map((b) => moments[a][b]));
  const chosen: number[] = [];
  const isNew = (k: number): boolean =>
    !chosen.includes(k) && rows[k][k] > 1e-11 * moments[order[k]][order[k]];
  const take = (k: number): void => {
    const pivot = (rows[k] = rows[k].map((value) => value / rows[k][k]));
    for (let a = 0; a <= last; a++) {
      const [row, factor] = [rows[a], rows[a][k]];
      if (a !== k) for (let b = 0; b <= last; b++) row[b] -= factor * pivot[b];
    }
    chosen.push(k);
  };
  const solution = (): Map<number, number> => new Map(chosen.map((k) => [order[k], rows[k][last]]));
  for (let k = 0; k < linear.length; k++) if (isNew(k)) take(k);
  const straight = solution();
  for (let n = 0; n < MOST_TERMS; n++) {
    let [best, most] = [-1, LEAST_OF_TERM * Math.abs(rows[last][last])];
    for (let k = linear.length; k < last; k++)
      if (isNew(k) && rows[k][last] ** 2 / rows[k][k] > most)
        [best, most] = [k, rows[k][last] ** 2 / rows[k][k]];
    if (best < 0) break;
    take(best);
  }
  return { straight, bent: solution() };
}

function varianceLeft(moments: Float64Array[], target: number, solution: Map<number, number>): number {
  const weights = [[target, -1], ...solution];
  let sum = 0;
  for (const [a, first] of weights) for (const [b, second] of weights) sum += first * second * moments[a][b];
  return sum;
}

/** The coordinate that gains most from a shear on all the others goes last, and the rest are ordered likewise. */
function shearsOf(plain: Straightening, fitted: Float64Array, unseen: Float64Array): Shear[] {
  const size = plain.centre.length;
  if (size > MOST_FOR.squares) return [];
  const terms = termsOf(size);
  const [moments, tests] = [fitted, unseen].map((points) => momentsOf(points, plain, terms));
  const shears: Shear[] = [];
  for (let left = Array.from(plain.centre.keys()); left.length > 1;) {
    const tries = left.map((target) => {
      const others = [size, ...left.filter((i) => i !== target)];
      const curved = [...terms.keys()].filter((t) => t > size && terms[t].every((i) => others.includes(i)));
      const { straight, bent } = regress(moments, target, others, curved);
      return {
        target,
        bent,
        gain: 1 - varianceLeft(tests, target, bent) / varianceLeft(tests, target, straight),
      };
    });
    const { target, bent, gain } = tries.reduce((a, b) => (b.gain > a.gain ? b : a));
    if (!(gain > LEAST_OF_SHEAR && gain < 1)) break;
    const factors = Int32Array.from([...bent.keys()].flatMap((t) => terms[t]));
    shears.unshift({ target, factors, coefficients: Float64Array.from(bent.values()) });
    left = left.filter((i) => i !== target);
  }
  return shears;
}

/** The coordinates as they are. */
export const noStraightening = (size: number): Straightening => ({
  centre: new Float64Array(size),
  scale: new Float64Array(size).fill(1),
  low: new Float64Array(size),
  high: new Float64Array(size),
  shears: [],
});

/** Both hold rows of `size` coordinates. A shear is fitted to the first, and kept if it also helps on the second. */
export function fitStraightening(fitted: Float64Array, unseen: Float64Array, size: number): Straightening {
  const plain = noStraightening(size);
  const { centre, scale, low, high } = plain;
  const count = fitted.length / size;
  for (let i = 0; i < size; i++) {
    let [sum, squares, least, most] = [0, 0, Infinity, -Infinity];
    for (let n = i; n < fitted.length; n += size) sum += fitted[n];
    centre[i] = sum / count;
    for (let n = i; n < fitted.length; n += size) {
      const gap = fitted[n] - centre[i];
      squares += gap * gap;
      least = Math.min(least, gap);
      most = Math.max(most, gap);
    }
    scale[i] = Math.sqrt(squares / count) || 1e-9 * (Math.abs(centre[i]) || 1);
    [low[i], high[i]] = [least / scale[i] - 0.5, most / scale[i] + 0.5];
  }
  return { centre, scale, low, high, shears: shearsOf(plain, fitted, unseen) };
}

/** Takes single points into the straight coordinates and back. It holds typed arrays alone, which V8 optimises once. */
export class Straightener {
  readonly #centre: Float64Array;
  readonly #scale: Float64Array;
  readonly #low: Float64Array;
  readonly #high: Float64Array;
  readonly #targets: Int32Array;
  /** The terms of all shears in turn, and where each shear's begin. */
  readonly #factors: Int32Array;
  readonly #coefficients: Float64Array;
  readonly #firstTerms: Int32Array;
  readonly #held: Float64Array;

  constructor({ centre, scale, low, high, shears }: Straightening) {
    [this.#centre, this.#scale, this.#low, this.#high] = [centre, scale, low, high];
    this.#targets = Int32Array.from(shears, ({ target }) => target);
    this.#factors = Int32Array.from(shears.flatMap(({ factors }) => [...factors]));
    this.#coefficients = Float64Array.from(shears.flatMap(({ coefficients }) => [...coefficients]));
    this.#firstTerms = new Int32Array(shears.length + 1);
    shears.forEach(
      ({ coefficients }, s) => (this.#firstTerms[s + 1] = this.#firstTerms[s] + coefficients.length),
    );
    this.#held = new Float64Array(centre.length + 1).fill(1);
  }

  #offsetOf(shear: number): number {
    const factors = this.#factors;
    const held = this.#held;
    let sum = 0;
    for (let t = this.#firstTerms[shear]; t < this.#firstTerms[shear + 1]; t++)
      sum +=
        this.#coefficients[t] * held[factors[3 * t]] * held[factors[3 * t + 1]] * held[factors[3 * t + 2]];
    return sum;
  }

  straighten(point: Float64Array, straight: Float64Array): void {
    for (let i = 0; i < this.#centre.length; i++) {
      straight[i] = (point[i] - this.#centre[i]) / this.#scale[i];
      this.#held[i] = clamp(straight[i], this.#low[i], this.#high[i]);
    }
    for (let s = 0; s < this.#targets.length; s++) straight[this.#targets[s]] -= this.#offsetOf(s);
  }

  bend(straight: Float64Array, point: Float64Array): void {
    for (let i = 0; i < this.#centre.length; i++) {
      this.#held[i] = clamp(straight[i], this.#low[i], this.#high[i]);
      point[i] = this.#centre[i] + this.#scale[i] * straight[i];
    }
    for (let s = 0; s < this.#targets.length; s++) {
      const i = this.#targets[s];
      const unit = straight[i] + this.#offsetOf(s);
      this.#held[i] = clamp(unit, this.#low[i], this.#high[i]);
      point[i] = this.#centre[i] + this.#scale[i] * unit;
    }
  }

  /** Of rows of points. */
  straightenAll(points: Float64Array): Float64Array {
    const size = this.#centre.length;
    const [all, point, straight] = [points.length, size, size].map((length) => new Float64Array(length));
    for (let at = 0; at < points.length; at += size) {
      for (let i = 0; i < size; i++) point[i] = points[at + i];
      this.straighten(point, straight);
      for (let i = 0; i < size; i++) all[at + i] = straight[i];
    }
    return all;
  }
}
