import { GAUSS_NODES, GAUSS_WEIGHTS, panelEdges } from '../numerics/quadrature.ts';
import type { Resolution } from '../numerics/resolution.ts';

/** A particle spectrum as a function. All positions are in ln γ. */
export interface Shape {
  /** ln(γ n), the logarithm of the density per unit ln γ. */
  readonly lnDensity: (lnGamma: number) => number;
  readonly from: number;
  readonly to: number;
  /** Where it is not smooth. */
  readonly kinks: readonly number[];
}

/**
 * Particles on panels that follow their shape, each with four Gauss nodes: ∫ n K dγ = Σ weight · K(γ).
 * A process takes one of these, and does not know where it came from.
 */
export interface Population {
  readonly shape: Shape;
  /** Each panel's ends in ln γ, rising. Empty stretches have no panel. */
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** Four for each panel. */
  readonly lnGamma: readonly number[];
  readonly gamma: readonly number[];
  /** In cm⁻³. */
  readonly weight: readonly number[];
  /** Four for each panel: ln(γ n) in rising powers of the position within it. */
  readonly cubic: readonly number[];
}

/** Sets the scale of a shape: ∫ γ^power n dγ = total. */
export interface Scale {
  readonly power: 0 | 1;
  readonly total: number;
}

const [U0, U1, U2, U3] = GAUSS_NODES;
/** The powers of γ by which processes weigh particles, from self-absorption to the peak of the SED and beyond. */
const POWERS = new Float64Array([-2, 0, 1, 2, 3]);

class Panels {
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly lnGamma: number[] = [];
  readonly lnDensity: number[] = [];
  readonly cubic: number[] = [];
  readonly #peaks = [-Infinity, -Infinity, -Infinity, -Infinity, -Infinity];
  readonly #shape: Shape;
  readonly #resolution: Resolution;
  readonly #narrow: number;

  constructor(shape: Shape, resolution: Resolution) {
    const { from, to, kinks, lnDensity } = shape;
    const { panelWidth } = resolution;
    this.#shape = shape;
    this.#resolution = resolution;
    this.#narrow = panelWidth * Math.min(0.02, (to - from) / 16);
    // Beyond the cut-off of a spectrum only the very highest particles count, so the last panels are short.
    const edges = panelEdges(
      from,
      to,
      [...kinks, to - 0.08 * panelWidth, to - 0.36 * panelWidth],
      panelWidth,
    );
    const values = edges.map((edge) => lnDensity(edge));
    values.forEach((value, i) => this.#depthOf(edges[i], value));
    for (let i = 1; i < edges.length; i++) this.#add(edges[i - 1], edges[i], values[i - 1], values[i]);
  }

  /** How far a point lies below the highest so far, by the weighting that favours it most. */
  #depthOf(lnGamma: number, value: number): number {
    let depth = Infinity;
    for (let k = 0; k < POWERS.length; k++) {
      const below = this.#peaks[k] - value - POWERS[k] * lnGamma;
      if (below < 0) this.#peaks[k] = value + POWERS[k] * lnGamma;
      if (below < depth) depth = below;
    }
    return Math.max(0, depth);
  }

  #add(from: number, to: number, first: number, last: number): void {
    const { lnDensity } = this.#shape;
    const { panelRise, depth: deepest } = this.#resolution;
    const width = to - from;
    const y0 = lnDensity(from + U0 * width);
    const y1 = lnDensity(from + U1 * width);
    const y2 = lnDensity(from + U2 * width);
    const y3 = lnDensity(from + U3 * width);
    const depth = Math.min(
      this.#depthOf(from, first),
      this.#depthOf(from + U1 * width, y1),
      this.#depthOf(from + U2 * width, y2),
      this.#depthOf(to, last),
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
    const slack = Math.max(0, depth - deepest / 7.5);
    const smooth =
      rise <= panelRise * (1 + 0.12 * slack) && misfit <= 0.004 * panelRise * (1 + slack * slack);
    const endsHere = width <= this.#narrow && (rise <= 4 || slack > 1 || width < 1e-11);
    if (!smooth && !endsHere) {
      const middle = from + width / 2;
      const value = lnDensity(middle);
      this.#add(from, middle, first, value);
      this.#add(middle, to, value, last);
      return;
    }
    this.from.push(from);
    this.to.push(to);
    this.lnGamma.push(from + U0 * width, from + U1 * width, from + U2 * width, from + U3 * width);
    this.lnDensity.push(y0, y1, y2, y3);
    if (smooth || rise <= 4) this.cubic.push(c0, c1, c2, c3);
    else this.cubic.push(Math.max(y0, y1, y2, y3) - 1.5, 0, 0, 0); // a sliver at a zero of n: about its mean
  }
}

const EMPTY: Population = {
  shape: { lnDensity: () => -Infinity, from: 0, to: 0, kinks: [] },
  from: [],
  to: [],
  lnGamma: [],
  gamma: [],
  weight: [],
  cubic: [],
};

export function tabulate(shape: Shape, resolution: Resolution, scale?: Scale): Population {
  if (!(shape.to > shape.from) || scale?.total === 0) return EMPTY;
  const { from, to, lnGamma, lnDensity, cubic } = new Panels(shape, resolution);
  let peak = -Infinity;
  for (const value of lnDensity) if (value > peak) peak = value;
  if (peak === -Infinity) return EMPTY;

  const gamma: number[] = [];
  const weight: number[] = [];
  let total = 0;
  for (let i = 0; i < lnGamma.length; i++) {
    gamma.push(Math.exp(lnGamma[i]));
    weight.push(GAUSS_WEIGHTS[i & 3] * (to[i >> 2] - from[i >> 2]) * Math.exp(lnDensity[i] - peak));
    total += scale?.power === 1 ? weight[i] * gamma[i] : weight[i];
  }
  const factor = scale ? scale.total / total : Math.exp(peak);
  const offset = scale ? Math.log(factor) - peak : 0;
  for (let i = 0; i < weight.length; i++) weight[i] *= factor;
  for (let i = 0; i < cubic.length; i += 4) cubic[i] += offset;
  const [lowest, highest] = [from[0], to[to.length - 1]];
  return {
    shape: {
      lnDensity: scale ? (x) => shape.lnDensity(x) + offset : shape.lnDensity,
      from: lowest,
      to: highest,
      kinks: shape.kinks.filter((kink) => kink > lowest && kink < highest),
    },
    from,
    to,
    lnGamma,
    gamma,
    weight,
    cubic,
  };
}

export const isEmpty = (population: Population): boolean => population.from.length === 0;

/** γ n at a point of one panel. */
export function densityIn({ from, to, cubic }: Population, panel: number, lnGamma: number): number {
  const position = (lnGamma - from[panel]) / (to[panel] - from[panel]);
  const u = position > 1 ? 1 : position > 0 ? position : 0; // rounding can put it outside a sliver
  const i = 4 * panel;
  return Math.exp(cubic[i] + u * (cubic[i + 1] + u * (cubic[i + 2] + u * cubic[i + 3])));
}

/** ∫ n dγ, in cm⁻³. */
export const numberDensity = ({ weight }: Population): number => weight.reduce((sum, w) => sum + w, 0);

/** ∫ γ n dγ: the energy density, in units of the particle's rest energy. */
export const gammaDensity = ({ weight, gamma }: Population): number =>
  weight.reduce((sum, w, i) => sum + w * gamma[i], 0);

/** Those of the particles that lie above a Lorentz factor. */
export function above(population: Population, lnGamma: number, resolution: Resolution): Population {
  const { shape } = population;
  return lnGamma <= shape.from ? population : tabulate({ ...shape, from: lnGamma }, resolution);
}
