import { exp } from '#core/base/exp.ts';
import { filteredNumbers, mappedNumbers } from '#core/base/lists.ts';
import { zeros } from '#core/base/zeros.ts';
import { GAUSS_NODES, GAUSS_WEIGHTS, panelEdges } from '../numerics/quadrature.ts';
import type { Resolution } from '../numerics/resolution.ts';

/** A particle spectrum as a function. All positions are in ln γ. */
export interface Shape {
  /** ln(γ n), the logarithm of the density per unit ln γ. */
  readonly lnDensity: (lnGamma: number) => number;
  readonly from: number;
  readonly to: number;
  /** Where it really ends, if `to` has been drawn in to leave out a faint tail. */
  readonly end?: number;
  /** Where it is not smooth. */
  readonly kinks: readonly number[];
  /** Much of it may be piled up beside a corner, so its narrowest panels are halved for as long as they matter. */
  readonly spiky?: boolean;
}

/**
 * Particles on panels that follow their shape, each with four Gauss nodes: ∫ n K dγ = Σ weight · K(γ).
 * A process takes one of these, and does not know where it came from.
 */
export interface Population {
  readonly shape: Shape;
  /** Each panel's ends in ln γ, rising. Empty stretches have no panel. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** Four for each panel. */
  readonly lnGamma: Float64Array;
  readonly gamma: Float64Array;
  /** In cm⁻³. */
  readonly weight: Float64Array;
  /** Four for each panel: ln(γ n) in rising powers of the position within it. */
  readonly cubic: Float64Array;
}

/** Sets the scale of a shape: ∫ γ^power n dγ = total. */
export interface Scale {
  readonly power: 0 | 1;
  readonly total: number;
}

const [U0, U1, U2, U3] = GAUSS_NODES;
/** The powers of γ by which processes weigh particles, from self-absorption to the peak of the SED and beyond. */
const POWERS = new Float64Array([-2, 0, 1, 2, 3]);

/** Below this ln γ, a particle is slow. */
const SLOW = 0.3;

export class Peaks {
  readonly #peaks = [-Infinity, -Infinity, -Infinity, -Infinity, -Infinity];
  readonly #spiky: boolean;
  #slowPeak = -Infinity;

  constructor({ spiky = false }: Shape) {
    this.#spiky = spiky;
  }

  /** How far a point lies below the highest so far, by the weighting that favours it most. */
  depthOf(lnGamma: number, lnDensity: number): number {
    if (!this.#spiky || lnGamma >= SLOW) return this.#depthOfFast(lnGamma, lnDensity);
    // Expansion and collisions pile up slow particles, where n has no bound. They give no light, and count only by number.
    const value = lnDensity + Math.min(0, Math.log(10 * lnGamma));
    if (value > this.#slowPeak) this.#slowPeak = value;
    const depth =
      value > -Infinity ? Math.max(this.#slowPeak, this.#peaks[POWERS.indexOf(0)]) - value : Infinity;
    return depth + Math.min(depth, 5) + 4;
  }

  #depthOfFast(lnGamma: number, value: number): number {
    let depth = Infinity;
    for (let k = 0; k < POWERS.length; k++) {
      const below = this.#peaks[k] - value - POWERS[k] * lnGamma;
      if (below < 0) this.#peaks[k] = value + POWERS[k] * lnGamma;
      if (below < depth) depth = below;
    }
    return Math.max(0, depth);
  }
}

/** A panel's two ends, ln(γ n) at its four nodes, and its cubic. */
const ROW = 10;
/** A narrow panel that no cubic fits may hold this share of the particles, or of their energy or its square. */
const SPIKE_SHARE = 2e-3;

/** A panel that was too narrow to halve, though no cubic fits it. */
interface Sliver {
  readonly row: number;
  /** ln(γ n) at its two ends. */
  readonly first: number;
  readonly last: number;
  readonly misfit: number;
}

class Panels {
  rows: number[] = [];
  /** The greatest ln(γ n) at a node. */
  highest = -Infinity;
  readonly #peaks: Peaks;
  readonly #shape: Shape;
  readonly #resolution: Resolution;
  readonly #narrow: number;
  #slivers: Sliver[] = [];

  constructor(shape: Shape, resolution: Resolution) {
    const { from, to, kinks, lnDensity } = shape;
    const { panelWidth } = resolution;
    this.#shape = shape;
    this.#peaks = new Peaks(shape);
    this.#resolution = resolution;
    this.#narrow = panelWidth * Math.min(0.02, (to - from) / 16);
    // Beyond the cut-off of a spectrum only the very highest particles count, so the last panels are short.
    const edges = panelEdges(
      from,
      to,
      [...kinks, to - 0.08 * panelWidth, to - 0.36 * panelWidth],
      panelWidth,
    );
    const values = mappedNumbers(edges, lnDensity);
    for (let i = 0; i < edges.length; i++) this.#peaks.depthOf(edges[i], values[i]);
    for (let i = 1; i < edges.length; i++) this.#add(edges[i - 1], edges[i], values[i - 1], values[i]);
    if (shape.spiky) this.#resolveSpikes();
  }

  #resolveSpikes(): void {
    const { rows } = this;
    const allowed = SPIKE_SHARE * Math.min(1, this.#resolution.panelWidth) ** 2;
    /** About ∫ γ^power n dγ over one panel, over the highest γ n. */
    const held = (row: number, power: number, least = -Infinity): number =>
      (rows[row + 1] - rows[row]) *
      exp(Math.max(least, rows[row + 3], rows[row + 4]) - this.highest + power * rows[row]);
    const dropped = new Set<number>();
    while (this.#slivers.length > 0) {
      const totals = [0, 0, 0];
      for (let row = 0; row < rows.length; row += ROW)
        if (!dropped.has(row)) for (let power = 0; power < 3; power++) totals[power] += held(row, power);
      const spikes = this.#slivers.filter(({ row, first, last, misfit }) => {
        const least = Math.max(rows[row + 2], rows[row + 5], first - 2, last - 2);
        const doubt = misfit < 1 ? misfit : 1;
        return (
          rows[row + 1] - rows[row] > 1e-10 &&
          totals.some((total, power) => doubt * held(row, power, least) > allowed * total)
        );
      });
      this.#slivers = [];
      for (const { row, first, last } of spikes) {
        dropped.add(row);
        this.#halve(rows[row], rows[row + 1], first, last);
      }
    }
    if (dropped.size === 0) return;
    this.rows = Array.from({ length: rows.length / ROW }, (_, i) => i * ROW)
      .filter((row) => !dropped.has(row))
      .sort((a, b) => rows[a] - rows[b])
      .flatMap((row) => rows.slice(row, row + ROW));
  }

  #halve(from: number, to: number, first: number, last: number): void {
    const middle = from + (to - from) / 2;
    const value = this.#shape.lnDensity(middle);
    this.#add(from, middle, first, value);
    this.#add(middle, to, value, last);
  }

  #add(from: number, to: number, first: number, last: number): void {
    const { lnDensity, spiky } = this.#shape;
    const { panelRise, depth: deepest, faint } = this.#resolution;
    const width = to - from;
    const y0 = lnDensity(from + U0 * width);
    const y1 = lnDensity(from + U1 * width);
    const y2 = lnDensity(from + U2 * width);
    const y3 = lnDensity(from + U3 * width);
    const depth = Math.min(
      this.#peaks.depthOf(from, first),
      this.#peaks.depthOf(from + U1 * width, y1),
      this.#peaks.depthOf(from + U2 * width, y2),
      this.#peaks.depthOf(to, last),
    );
    if (depth > deepest) return;

    const d1 = (y1 - y0) / (U1 - U0);
    const d2 = ((y2 - y1) / (U2 - U1) - d1) / (U2 - U0);
    const c3 = (((y3 - y2) / (U3 - U2) - (y2 - y1) / (U2 - U1)) / (U3 - U1) - d2) / (U3 - U0);
    const c2 = d2 - c3 * (U0 + U1 + U2);
    const c1 = d1 - d2 * (U0 + U1) + c3 * (U0 * U1 + U0 * U2 + U1 * U2);
    const c0 = y0 - U0 * (c1 + U0 * (c2 + U0 * c3));
    const rise = Math.max(Math.abs(y3 - y0) / (U3 - U0), Math.abs(d2));
    const misfit = Math.max(Math.abs(c0 - first), Math.abs(c0 + c1 + c2 + c3 - last));
    const slack = Math.max(0, depth - faint);
    const smooth =
      rise <= panelRise * (1 + 0.22 * slack) && misfit <= 0.004 * panelRise * (1 + slack * slack);
    const endsHere = width < 1e-11 || (width <= this.#narrow && (spiky || rise <= 4 || slack > 1));
    if (!smooth && !endsHere) return this.#halve(from, to, first, last);
    if (!smooth && spiky) this.#slivers.push({ row: this.rows.length, first, last, misfit });
    const highest = Math.max(y0, y1, y2, y3);
    if (highest > this.highest) this.highest = highest;
    if (smooth || rise <= 4) this.rows.push(from, to, y0, y1, y2, y3, c0, c1, c2, c3);
    else this.rows.push(from, to, y0, y1, y2, y3, highest - 1.5, 0, 0, 0); // a sliver at a zero of n: about its mean
  }
}

/** Its panels are yet to be filled. Every population is made here, so that V8 sees one kind of object. */
export const allocate = ({ lnDensity, from, to, end = to, kinks }: Shape, panels: number): Population => ({
  shape: { lnDensity, from, to, end, kinks: filteredNumbers(kinks, (kink) => kink > from && kink < to) },
  from: zeros(panels),
  to: zeros(panels),
  lnGamma: zeros(4 * panels),
  gamma: zeros(4 * panels),
  weight: zeros(4 * panels),
  cubic: zeros(4 * panels),
});

export const EMPTY = allocate({ lnDensity: () => -Infinity, from: 0, to: 0, kinks: [] }, 0);

/** Writes the panels of these rows, with weights over e^`highest`. */
function fill(
  { from, to, lnGamma, gamma, weight, cubic }: Population,
  rows: number[],
  highest: number,
): void {
  for (let panel = 0, row = 0; panel < from.length; panel++, row += ROW) {
    from[panel] = rows[row];
    to[panel] = rows[row + 1];
    const width = to[panel] - from[panel];
    for (let k = 0, i = 4 * panel; k < 4; k++, i++) {
      lnGamma[i] = from[panel] + width * GAUSS_NODES[k];
      gamma[i] = exp(lnGamma[i]);
      weight[i] = width * GAUSS_WEIGHTS[k] * exp(rows[row + 2 + k] - highest);
      cubic[i] = rows[row + 6 + k];
    }
  }
}

function rescale({ weight, cubic }: Population, factor: number, lnOffset: number): void {
  for (let i = 0; i < weight.length; i++) weight[i] *= factor;
  for (let i = 0; i < cubic.length; i += 4) cubic[i] += lnOffset;
}

export function tabulate(shape: Shape, resolution: Resolution, scale?: Scale): Population {
  if (!(shape.to > shape.from) || scale?.total === 0) return EMPTY;
  const { rows, highest } = new Panels(shape, resolution);
  if (highest === -Infinity) return EMPTY;

  const population = allocate(
    {
      lnDensity: scale ? (x) => shape.lnDensity(x) + offset : shape.lnDensity,
      from: rows[0],
      to: rows[rows.length - ROW + 1],
      end: shape.end ?? shape.to,
      kinks: shape.kinks,
    },
    rows.length / ROW,
  );
  fill(population, rows, highest);
  const factor = scale ? scale.total / moment(population, scale.power) : exp(highest);
  const offset: number = scale ? Math.log(factor) - highest : 0;
  rescale(population, factor, offset);
  return population;
}

export const isEmpty = (population: Population): boolean => population.from.length === 0;

/** γ n at a point of one panel. */
export function densityIn({ from, to, cubic }: Population, panel: number, lnGamma: number): number {
  const position = (lnGamma - from[panel]) / (to[panel] - from[panel]);
  const u = position > 1 ? 1 : position > 0 ? position : 0; // rounding can put it outside a sliver
  const i = 4 * panel;
  return exp(cubic[i] + u * cubic[i + 1] + u * u * (cubic[i + 2] + u * cubic[i + 3]));
}

/** ∫ γ^power n dγ, in cm⁻³. */
export function moment({ weight, gamma }: Population, power: 0 | 1 | 2): number {
  let total = 0;
  for (let i = 0; i < weight.length; i++)
    total += weight[i] * (power === 0 ? 1 : power === 1 ? gamma[i] : gamma[i] * gamma[i]);
  return total;
}

/** Those of the particles that lie above a Lorentz factor. */
export function above(population: Population, lnGamma: number, resolution: Resolution): Population {
  const { lnDensity, from, to, end = to, kinks } = population.shape;
  return lnGamma <= from ? population : tabulate({ lnDensity, from: lnGamma, to: end, kinks }, resolution);
}

/** Where the particles begin, and those of their corners at which the slope changes by more than 2. */
export function edgesOf({ from, to, kinks, lnDensity }: Shape): number[] {
  const bend = (x: number): number =>
    lnDensity(Math.max(from, x - 0.1)) + lnDensity(Math.min(to, x + 0.1)) - 2 * lnDensity(x);
  return [from, ...filteredNumbers(kinks, (kink) => !(Math.abs(bend(kink)) < 0.2))];
}
