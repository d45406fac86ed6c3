import { exp } from '#core/base/exp.ts';

export interface Integrand {
  /** Prepares for the piece that was added with this tag. */
  select(tag: number): void;
  /** A factor on the integrand, for the whole of that piece. */
  readonly scale: number;
  /** The logarithm of the integrand. */
  lnAt(x: number): number;
}

/** The three-point Gauss–Legendre rule: its outer nodes' distance from the middle, and its weights. */
const REACH = Math.sqrt(0.15);
const [OUTER, INNER] = [5 / 18, 8 / 18];
/** A piece that waits to be halved. */
const [FROM, TO, TAG, VALUE, BOUND, PIECE_SIZE] = [0, 1, 2, 3, 4, 5];

/** ∫ f dx over pieces on which ln f is smooth, however steep. Pieces are halved only where they matter to the whole. */
export class Quadrature {
  /** The most that ln f may change across a piece: 3 is good to 4e-4, and the error goes as its sixth power. */
  rise: number;
  /** ∫ x f dx, once `finish` has been called. */
  moment = 0;
  #total = 0;
  #waiting = 0;
  #size = 0;
  readonly #rough: number[] = [];
  readonly #integrand: Integrand;

  constructor(integrand: Integrand, rise: number) {
    this.#integrand = integrand;
    this.rise = rise;
  }

  /** The integrand must be ready for this piece. */
  add(from: number, to: number, tag = 0): void {
    const integrand = this.#integrand;
    const width = to - from;
    const middle = from + width / 2;
    const low = integrand.lnAt(middle - REACH * width);
    const centre = integrand.lnAt(middle);
    const high = integrand.lnAt(middle + REACH * width);
    const first = exp(low);
    const last = exp(high);
    const weight = width * integrand.scale;
    const value = weight * (OUTER * (first + last) + INNER * exp(centre));
    const change = Math.abs(high - low) + 3 * Math.abs(high + low - 2 * centre);
    if (change <= 2 * REACH * this.rise) {
      this.#total += value;
      this.moment += middle * value + OUTER * REACH * width * weight * (last - first);
      return;
    }
    const highest = Math.max(low, centre, high);
    if (!(highest > -Infinity)) return;
    // Toward an end, ln f rises no faster than it does between the nodes.
    const beyond = Math.max(low - centre, high - centre, 3);
    const rough = this.#rough;
    const i = this.#size;
    rough[i + FROM] = from;
    rough[i + TO] = to;
    rough[i + TAG] = tag;
    rough[i + VALUE] = value;
    rough[i + BOUND] = weight * exp(highest + (beyond < Infinity ? 0.3 * beyond : 3));
    this.#size += PIECE_SIZE;
    this.#waiting += value;
  }

  /** The integral. The next piece that is added begins another. */
  finish(): number {
    const rough = this.#rough;
    const slight = 1e-5 * this.rise ** 3;
    while (this.#size > 0) {
      const i = (this.#size -= PIECE_SIZE);
      const from = rough[i + FROM];
      const to = rough[i + TO];
      const tag = rough[i + TAG];
      const value = rough[i + VALUE];
      const middle = (from + to) / 2;
      const matters = rough[i + BOUND] > slight * (this.#total + this.#waiting) + 1e-280;
      this.#waiting = Math.max(0, this.#waiting - value);
      if (matters && middle > from && middle < to) {
        this.#integrand.select(tag);
        this.add(from, middle, tag);
        this.add(middle, to, tag);
      } else {
        this.#total += value;
        this.moment += middle * value;
      }
    }
    const total = this.#total;
    this.#total = this.#waiting = 0;
    return total;
  }
}

/** For a plain function of one variable. */
export const quadratureOf = (lnAt: (x: number) => number, rise: number): Quadrature =>
  new Quadrature({ lnAt, scale: 1, select: () => undefined }, rise);
