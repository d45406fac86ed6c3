/**
 * Particles as weights on a fixed lattice in ln γ, whose cells are its units and their halves down to 1/128. An edge or a
 * break is approached by ever smaller cells and then cuts the last in proportion, so the weights follow it smoothly.
 */
import { exp } from '#core/base/exp.ts';
import { firstAbove, GAUSS_NODES, GAUSS_WEIGHTS } from '../../numerics/quadrature.ts';
import type { Population, Shape } from '../../particles/population.ts';

const [U0, U1, U2, U3] = GAUSS_NODES;
/** What turns differences of the values at the nodes into the rise across a cell, and into its bend. */
const [PER_RISE, PER_INNER_RISE, PER_BEND] = [1 / (U3 - U0), 1 / (U2 - U1), 1 / (2 * (U3 - U1) * (U1 - U0))];
/** ln γn at the four nodes of the cell in hand. It is longer, so that V8 keeps it at a fixed address. */
const Y = new Float64Array(16);

/** Within a unit, cell 1 is the whole, and the halves of cell n are 2n and 2n + 1. These and above are not halved. */
const FINEST = 128;
const WIDTHS = Float64Array.from({ length: 2 * FINEST }, (_, cell) => 2 ** (Math.clz32(cell) - 31));
const STARTS = WIDTHS.map((width, cell) => cell * width - 1);
/** A key packs the lattice's id, the unit, the cell within it, and the rise of ln γn across the cell, rounded. */
const [LATTICE_SHIFT, UNITS] = [21, 64];
const [UNIT_SHIFT, CELL_SHIFT, CELL_MASK, RISE_MASK, RISE_OFFSET] = [15, 7, 255, 127, 64];
const STEEPEST = 24;

/** A bright cell is halved if ln γn rises or bends by more than this across it. */
const [MOST_RISE, MOST_BEND] = [3.5, 0.8];
/** Depths below the peak in ln γn, however it is weighted. Fainter cells may be rougher, and the deepest are dropped. */
const [BRIGHT, FAINT, DEEP] = [3, 8, 30];
/** The powers of γ by which processes weigh particles. */
const [LOW_POWER, MIDDLE_POWER, HIGH_POWER] = [-2, 1, 3];
/** Beyond the cut-off of a spectrum only the very last particles count, so no cell is wider than this many times their distance. */
const WIDTH_AT_END = 3;
const NARROWEST_AT_END = 0.13;
/** A table with more corners costs less as it is. */
const MOST_KINKS = 24;
const MOST_CELLS = 400;
/** Of the weights of the shape in hand. Their exponentials are taken last, in one loop whose turns overlap. */
const LN_FACTORS = new Float64Array(4 * MOST_CELLS);
/** The share of a population's totals that its cells may miss. */
const MOST_LOST = 3e-3;
/** An end this near to a node of the lattice is on it. */
const ROUNDING = 1e-11;

/** ln γ = origin + unit × the position on the lattice. Lattices that share a matrix differ in their `id`, from 0 to 500. */
export interface Lattice {
  readonly id: number;
  readonly origin: number;
  readonly unit: number;
  /** How much rougher than usual its cells may be. */
  readonly slack: number;
}

export const WHOLE_UNITS: Lattice = { id: 0, origin: 0, unit: 1, slack: 0 };

/** A lattice with a node at each of those ends that never move, so that they need no small cells. */
export function latticeBetween(
  id: number,
  from: number | undefined,
  to: number | undefined,
  widest = 1,
): Lattice {
  const origin = from ?? 0;
  const span = (to ?? origin) - origin;
  return { id, origin, unit: span > 3 ? span / Math.ceil(span / widest - ROUNDING) : 1, slack: 0 };
}

/** The ends of a key's cell in ln γ, and its rise. */
export function cellOf(key: number, { origin, unit }: Lattice): { from: number; to: number; rise: number } {
  const cell = (key >> CELL_SHIFT) & CELL_MASK;
  const from = ((key >> UNIT_SHIFT) & (UNITS - 1)) + STARTS[cell];
  return {
    from: Math.max(0, origin + unit * from),
    to: origin + unit * (from + WIDTHS[cell]),
    rise: (key & RISE_MASK) - RISE_OFFSET,
  };
}

/** ∫ n K dγ = Σ weight · K(γ), as in a `Population`. One object serves many shapes in turn. */
export class Cells {
  count = 0;
  lattice = WHOLE_UNITS;
  readonly keys = new Int32Array(MOST_CELLS);
  /** Four for each cell. */
  readonly weight = new Float64Array(4 * MOST_CELLS);
  readonly lnGamma = new Float64Array(4 * MOST_CELLS).fill(NaN);
  readonly gamma = new Float64Array(4 * MOST_CELLS);
  /** Where the particles that were kept begin and end, in ln γ. */
  from = NaN;
  to = NaN;
  #lnDensity: Shape['lnDensity'] = () => -Infinity;
  #end = NaN;
  /** The ends of the stretch that is being covered. */
  #low = NaN;
  #high = NaN;
  #lowPeak = NaN;
  #middlePeak = NaN;
  #highPeak = NaN;
  #highest = NaN;
  #resolved = true;
  /** The position and ln γn at each whole unit and each corner. */
  readonly #marks = new Float64Array(100);
  readonly #values = new Float64Array(100);

  /** Takes a shape, scaled so that ∫ γ^power n dγ = total if that is given. False if the lattice cannot resolve it. */
  lay(shape: Shape, lattice: Lattice, power?: 0 | 1, total = 1): boolean {
    const { lnDensity, kinks } = shape;
    const { origin, unit } = (this.lattice = lattice);
    this.count = 0;
    if (!(shape.to > shape.from) || total === 0) return true;
    const from = (shape.from - origin) / unit;
    const end = (shape.to - origin) / unit;
    const to = Math.abs(end - Math.round(end)) < ROUNDING ? Math.round(end) : end;
    if (kinks.length > MOST_KINKS || !(from >= 0 && to > from && to < UNITS)) return false;
    this.#lnDensity = lnDensity;
    this.#end = to;
    this.#resolved = true;
    const last = this.#mark(from, kinks);
    if (!Number.isFinite(this.#highest)) return false;
    const marks = this.#marks;
    const values = this.#values;
    for (let i = 0; i < last; i++) {
      if (this.#depth(marks[i], values[i]) > DEEP && this.#depth(marks[i + 1], values[i + 1]) > DEEP)
        continue;
      if (this.count === 0) this.from = origin + unit * marks[i];
      this.to = origin + unit * marks[i + 1];
      this.#low = marks[i];
      this.#high = marks[i + 1];
      this.#cover(marks[i] | 0, 1);
    }
    const { weight } = this;
    const nodes = 4 * this.count;
    for (let i = 0; i < nodes; i++) weight[i] *= exp(LN_FACTORS[i]);
    const factor = power === undefined ? unit * exp(this.#highest) : total / this.moment(power);
    for (let i = 0; i < nodes; i++) weight[i] *= factor;
    return this.#resolved && factor >= 0 && factor < Infinity;
  }

  /**
   * The same for particles that are on panels of their own, from the panel that holds `lnLowest`. They may hide a spike
   * that the cells miss, and they may end steeply where few are left, so their totals alone decide.
   */
  take({ shape, from, to, cubic: c, weight, gamma }: Population, lnLowest = 0): boolean {
    const first = firstAbove(to, lnLowest);
    const lnDensity = (x: number): number => {
      const panel = Math.min(firstAbove(to, x), to.length - 1);
      const [u, i] = [(x - from[panel]) / (to[panel] - from[panel]), 4 * panel];
      return u < 0 ? -Infinity : c[i] + u * (c[i + 1] + u * (c[i + 2] + u * c[i + 3]));
    };
    this.lay({ lnDensity, from: from[first] ?? shape.to, to: shape.to, kinks: shape.kinks }, WHOLE_UNITS);
    let [number, squares] = [0, 0];
    for (let i = 4 * first; i < weight.length; i++) {
      number += weight[i];
      squares += weight[i] * gamma[i] * gamma[i];
    }
    return (
      Math.abs(this.moment(0) - number) <= MOST_LOST * number &&
      Math.abs(this.moment(2) - squares) <= MOST_LOST * squares
    );
  }

  /** ∫ γ^power n dγ. */
  moment(power: 0 | 1 | 2): number {
    const { weight, gamma } = this;
    let total = 0;
    for (let i = 0; i < 4 * this.count; i++)
      total += weight[i] * (power === 0 ? 1 : power === 1 ? gamma[i] : gamma[i] * gamma[i]);
    return total;
  }

  /** Its nodes, until the next shape is laid. */
  get nodes(): Pick<Population, 'lnGamma' | 'gamma' | 'weight'> & { shape: Pick<Shape, 'from' | 'to'> } {
    const end = 4 * this.count;
    return {
      shape: this,
      lnGamma: this.lnGamma.subarray(0, end),
      gamma: this.gamma.subarray(0, end),
      weight: this.weight.subarray(0, end),
    };
  }

  /** Finds the peaks from the marks, and gives the index of the last. */
  #mark(from: number, kinks: readonly number[]): number {
    const { origin, unit } = this.lattice;
    const lnDensity = this.#lnDensity;
    this.#highest = this.#lowPeak = this.#middlePeak = this.#highPeak = -Infinity;
    for (let x = from, last = 0; ; last++) {
      const y = (this.#values[last] = lnDensity(origin + unit * (this.#marks[last] = x)));
      if (y > this.#highest) this.#highest = y;
      const lnRatio = unit * x;
      if (y + LOW_POWER * lnRatio > this.#lowPeak) this.#lowPeak = y + LOW_POWER * lnRatio;
      if (y + MIDDLE_POWER * lnRatio > this.#middlePeak) this.#middlePeak = y + MIDDLE_POWER * lnRatio;
      if (y + HIGH_POWER * lnRatio > this.#highPeak) this.#highPeak = y + HIGH_POWER * lnRatio;
      if (x === this.#end) return last;
      let next = Math.min(this.#end, Math.floor(x) + 1);
      for (let k = 0; k < kinks.length; k++) {
        const kink = (kinks[k] - origin) / unit;
        if (kink > x && kink < next) next = kink;
      }
      x = next;
    }
  }

  #depth(x: number, y: number): number {
    const lnRatio = this.lattice.unit * x;
    const low = this.#lowPeak - LOW_POWER * lnRatio;
    const middle = this.#middlePeak - MIDDLE_POWER * lnRatio;
    const high = this.#highPeak - HIGH_POWER * lnRatio;
    return (low < middle ? (low < high ? low : high) : middle < high ? middle : high) - y;
  }

  /** Lays the particles between `#low` and `#high` on one cell of a unit, or on its halves. */
  #cover(whole: number, cell: number): void {
    const from = whole + STARTS[cell];
    const width = WIDTHS[cell];
    const to = from + width;
    if (from >= this.#high || to <= this.#low) return;
    const inside = from >= this.#low && to <= this.#high;
    if (cell >= FINEST && !inside) return this.#cut(whole, cell);
    const narrow = width * this.lattice.unit < NARROWEST_AT_END || width < WIDTH_AT_END * (this.#end - to);
    if (inside && narrow && this.#fill(whole, cell)) return;
    this.#cover(whole, 2 * cell);
    this.#cover(whole, 2 * cell + 1);
  }

  /** False if the cell must be halved. */
  #fill(whole: number, cell: number): boolean {
    const lnDensity = this.#lnDensity;
    const { origin, unit } = this.lattice;
    const from = whole + STARTS[cell];
    const width = WIDTHS[cell];
    for (let k = 0; k < 4; k++) Y[k] = lnDensity(origin + unit * (from + GAUSS_NODES[k] * width));
    const first = this.#depth(from + U0 * width, Y[0]);
    const last = this.#depth(from + U3 * width, Y[3]);
    const depth = last < first ? last : first;
    if (depth > DEEP) return true;
    const slack = this.lattice.slack + (depth > FAINT ? depth - FAINT : 0);
    const rise = (Y[3] - Y[0]) * PER_RISE;
    const steep = !(Math.abs(rise) <= MOST_RISE * (1 + slack / 4));
    const bend = (Y[0] + Y[3] - Y[1] - Y[2]) * PER_BEND;
    const twist = rise - (Y[2] - Y[1]) * PER_INNER_RISE;
    if (cell < FINEST && (steep || !(Math.abs(bend) + 8 * Math.abs(twist) <= MOST_BEND * (1 + slack))))
      return false;
    if (steep && depth < BRIGHT) this.#resolved = false;
    const held = rise > STEEPEST ? STEEPEST : rise < -STEEPEST ? -STEEPEST : rise;
    const i = this.#open(whole, cell, Math.floor(held + 0.5) | 0);
    const { weight } = this;
    for (let k = 0; k < 4; k++) {
      weight[i + k] = width * GAUSS_WEIGHTS[k];
      LN_FACTORS[i + k] = Y[k] - this.#highest;
    }
    return true;
  }

  /** Part of a finest cell, as the straight line that has the same number of particles and the same mean. */
  #cut(whole: number, cell: number): void {
    const { origin, unit } = this.lattice;
    const [from, width] = [whole + STARTS[cell], WIDTHS[cell]];
    const [low, high] = [Math.max(from, this.#low), Math.min(from + width, this.#high)];
    const [first, second] = [low + U1 * (high - low), low + U2 * (high - low)];
    const [y1, y2] = [this.#lnDensity(origin + unit * first), this.#lnDensity(origin + unit * second)];
    if (!(Math.abs(y2 - y1) < 0.15) && this.#depth(first, Math.max(y1, y2)) < BRIGHT) this.#resolved = false;
    const count = (high - low) * exp((y1 + y2) / 2 - this.#highest);
    const lean = 12 * (((low + high) / 2 - from) / width - 0.5);
    // The two sides of a break share their cell.
    const shared = this.count > 0 && this.lnGamma[4 * this.count - 4] === origin + unit * (from + U0 * width);
    const i = shared ? 4 * this.count - 4 : this.#open(whole, cell, 0);
    for (let k = 0; k < 4; k++) {
      const before = shared ? this.weight[i + k] * exp(LN_FACTORS[i + k]) : 0;
      this.weight[i + k] = before + count * GAUSS_WEIGHTS[k] * (1 + lean * (GAUSS_NODES[k] - 0.5));
      LN_FACTORS[i + k] = 0;
    }
  }

  /** Adds a cell, and gives the index of its first node. */
  #open(whole: number, cell: number, rise: number): number {
    if (this.count === MOST_CELLS) {
      this.#resolved = false;
      this.count--;
    }
    const { id, origin, unit } = this.lattice;
    const { gamma, lnGamma } = this;
    const from = whole + STARTS[cell];
    const width = WIDTHS[cell];
    const i = 4 * this.count;
    this.keys[this.count++] =
      (id << LATTICE_SHIFT) | (whole << UNIT_SHIFT) | (cell << CELL_SHIFT) | (rise + RISE_OFFSET);
    // Most often the last shape had the same cell here.
    if (
      lnGamma[i] === origin + unit * (from + U0 * width) &&
      lnGamma[i + 3] === origin + unit * (from + U3 * width)
    )
      return i;
    for (let k = 0; k < 4; k++)
      gamma[i + k] = exp((lnGamma[i + k] = origin + unit * (from + GAUSS_NODES[k] * width)));
    return i;
  }
}
