/**
 * Coordinates in which a curved degeneracy is straight. From one coordinate, such as ln W, a polynomial in the others
 * is taken away, and so on down. Each such shear keeps volumes, so the prior's density is the same in both.
 */
import { mapped } from '#core/base/lists.ts';
import { zeros } from '#core/base/zeros.ts';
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

/** The mean product of each two terms, row after row. */
interface Moments {
  readonly terms: number;
  readonly values: Float64Array;
}

/** Each coordinate of the points, in units of its scale from the centre, and then a column of ones. */
function unitsOf(points: Float64Array, { centre, scale }: Straightening): Float64Array[] {
  const [size, count] = [centre.length, points.length / centre.length];
  const units: Float64Array[] = [];
  for (let i = 0; i < size; i++) {
    const unit = zeros(count);
    for (let n = 0; n < count; n++) unit[n] = (points[n * size + i] - centre[i]) / scale[i];
    units.push(unit);
  }
  units.push(zeros(count).fill(1));
  return units;
}

function productOf(a: Float64Array, b: Float64Array, c: Float64Array): Float64Array {
  const product = zeros(a.length);
  for (let n = 0; n < a.length; n++) product[n] = a[n] * b[n] * c[n];
  return product;
}

function momentsOf(points: Float64Array, plain: Straightening, terms: readonly Term[]): Moments {
  const units = unitsOf(points, plain);
  const columns = mapped(terms, ([i, j, k]) => productOf(units[i], units[j], units[k]));
  const { length } = terms;
  const values = zeros(length * length);
  for (let a = 0; a < length; a++)
    for (let b = 0; b <= a; b++)
      values[a * length + b] = values[b * length + a] = dot(columns[a], columns[b]) / columns[a].length;
  return { terms: length, values };
}

/** Some terms, and the coefficient of each. */
interface Polynomial {
  readonly terms: Int32Array;
  readonly coefficients: Float64Array;
}

/** Least squares by Gauss–Jordan steps, which take in one term at a time. The last of `order` is the target. */
class Regression {
  readonly #order: Int32Array;
  readonly #rows: Float64Array;
  /** A term with less variance left than this adds nothing to those that were taken. */
  readonly #least: Float64Array;
  readonly #taken: number[] = [];

  constructor({ terms, values }: Moments, order: Int32Array) {
    const { length } = (this.#order = order);
    this.#rows = zeros(length * length);
    this.#least = zeros(length);
    for (let a = 0; a < length; a++) {
      for (let b = 0; b < length; b++) this.#rows[a * length + b] = values[order[a] * terms + order[b]];
      this.#least[a] = 1e-11 * this.#rows[a * length + a];
    }
  }

  /** Takes the term at this place of the order, if it is new. */
  take(k: number): void {
    const rows = this.#rows;
    const { length } = this.#order;
    const pivot = rows[k * length + k];
    if (!(pivot > this.#least[k])) return;
    for (let b = 0; b < length; b++) rows[k * length + b] /= pivot;
    for (let a = 0; a < length; a++) {
      const factor = rows[a * length + k];
      if (a !== k) for (let b = 0; b < length; b++) rows[a * length + b] -= factor * rows[k * length + b];
    }
    this.#least[k] = Infinity;
    this.#taken.push(k);
  }

  /** The place, from `first` on, of the term that would explain most, or −1 if none explains enough. */
  bestFrom(first: number): number {
    const rows = this.#rows;
    const { length } = this.#order;
    let best = -1;
    let most = LEAST_OF_TERM * Math.abs(rows[length * length - 1]);
    for (let k = first; k < length - 1; k++) {
      const variance = rows[k * length + k];
      const explained = rows[k * length + length - 1] ** 2 / variance;
      if (!(variance > this.#least[k] && explained > most)) continue;
      best = k;
      most = explained;
    }
    return best;
  }

  get solution(): Polynomial {
    const { length } = this.#order;
    const taken = this.#taken;
    const terms = new Int32Array(taken.length);
    const coefficients = new Float64Array(taken.length);
    for (let i = 0; i < taken.length; i++) {
      terms[i] = this.#order[taken[i]];
      coefficients[i] = this.#rows[taken[i] * length + length - 1];
    }
    return { terms, coefficients };
  }
}

function varianceLeft(moments: Moments, target: number, { terms, coefficients }: Polynomial): number {
  let sum = 0;
  for (let a = -1; a < terms.length; a++) {
    const row = (a < 0 ? target : terms[a]) * moments.terms;
    const first = a < 0 ? -1 : coefficients[a];
    sum -= first * moments.values[row + target];
    for (let b = 0; b < terms.length; b++) sum += first * coefficients[b] * moments.values[row + terms[b]];
  }
  return sum;
}

/**
 * A polynomial for the target, and the share that its curved terms take off on the `tests`. `others` begins with the
 * index of the number 1. The linear terms come first, and then the best of the curved ones, one by one.
 */
function bestShear(
  terms: readonly Term[],
  moments: Moments,
  tests: Moments,
  target: number,
  others: readonly number[],
): { target: number; bent: Polynomial; gain: number } {
  const order = others.slice();
  for (let t = others[0] + 1; t < terms.length; t++)
    if (terms[t].every((i) => others.includes(i))) order.push(t);
  order.push(target);
  const regression = new Regression(moments, Int32Array.from(order));
  for (let k = 0; k < others.length; k++) regression.take(k);
  const straight = regression.solution;
  for (let n = 0; n < MOST_TERMS; n++) {
    const best = regression.bestFrom(others.length);
    if (best < 0) break;
    regression.take(best);
  }
  const bent = regression.solution;
  return {
    target,
    bent,
    gain: 1 - varianceLeft(tests, target, bent) / varianceLeft(tests, target, straight),
  };
}

/** The coordinate that gains most from a shear on all the others goes last, and the rest are ordered likewise. */
function shearsOf(plain: Straightening, fitted: Float64Array, unseen: Float64Array): Shear[] {
  const size = plain.centre.length;
  if (size > MOST_FOR.squares) return [];
  const terms = termsOf(size);
  const [moments, tests] = [momentsOf(fitted, plain, terms), momentsOf(unseen, plain, terms)];
  const shears: Shear[] = [];
  for (let left = Array.from(plain.centre.keys()); left.length > 1;) {
    const tries = mapped(left, (target) =>
      bestShear(terms, moments, tests, target, [size, ...left.filter((i) => i !== target)]),
    );
    const { target, bent, gain } = tries.reduce((a, b) => (b.gain > a.gain ? b : a));
    if (!(gain > LEAST_OF_SHEAR && gain < 1)) break;
    const factors = Int32Array.from([...bent.terms].flatMap((t) => terms[t]));
    shears.unshift({ target, factors, coefficients: bent.coefficients });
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
    const [all, point, straight] = [zeros(points.length), zeros(size), zeros(size)];
    for (let at = 0; at < points.length; at += size) {
      for (let i = 0; i < size; i++) point[i] = points[at + i];
      this.straighten(point, straight);
      for (let i = 0; i < size; i++) all[at + i] = straight[i];
    }
    return all;
  }
}
