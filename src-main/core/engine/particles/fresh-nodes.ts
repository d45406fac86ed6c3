/** Most kernels begin at a threshold. The panels that it cuts need nodes of their own; the stored ones serve above. */
import { exp } from '#core/base/exp.ts';
import { log } from '../numerics/log.ts';
import { exprel, firstAbove, GAUSS_NODES, GAUSS_WEIGHTS } from '../numerics/quadrature.ts';
import { densityIn, type Population } from './population.ts';

const expm1 = (x: number): number => x * exprel(x);
const log1p = (v: number): number => (v < 0.01 ? v * (1 - v * (0.5 - v * (1 / 3 - v * 0.25))) : log(1 + v));

/** Nodes that cover the particles between two values of ln γ. One object serves many calls, to spare the collector. */
export class CutNodes {
  count = 0;
  // Long enough for most, since V8 drops all code that took them for constants when they first grow.
  lnGamma = new Float64Array(1024);
  gamma = new Float64Array(1024);
  weight = new Float64Array(1024);

  /** A panel that lies between the two gives its own nodes. */
  between(population: Population, low: number, high: number): void {
    const { from, to } = population;
    if (population.weight.length > this.weight.length) this.#grow(2 * population.weight.length);
    const { lnGamma, gamma, weight } = this;
    let i = 0;
    for (let panel = firstAbove(to, low); panel < from.length && from[panel] < high; panel++) {
      const start = from[panel] < low ? low : from[panel];
      const end = to[panel] > high ? high : to[panel];
      if (start === from[panel] && end === to[panel])
        for (let j = 4 * panel; j < 4 * panel + 4; j++, i++) {
          lnGamma[i] = population.lnGamma[j];
          gamma[i] = population.gamma[j];
          weight[i] = population.weight[j];
        }
      else
        for (let k = 0; k < 4; k++, i++) {
          const x = (lnGamma[i] = start + (end - start) * GAUSS_NODES[k]);
          gamma[i] = exp(x);
          weight[i] = (end - start) * GAUSS_WEIGHTS[k] * densityIn(population, panel, x);
        }
    }
    this.count = i;
  }

  #grow(length: number): void {
    this.lnGamma = new Float64Array(length);
    this.gamma = new Float64Array(length);
    this.weight = new Float64Array(length);
  }

  /** Covers the part of a panel that lies above `lnLimit`, and gives the first stored node beyond it. */
  above(population: Population, lnLimit: number): number {
    const panel = firstAbove(population.to, lnLimit);
    this.count = 0;
    if (panel === population.from.length || population.from[panel] >= lnLimit) return 4 * panel;
    this.between(population, lnLimit, population.to[panel]);
    return 4 * panel + 4;
  }
}

/** A stored panel is good if the point γ = ε lies this many of its widths below it. */
const CLEARANCE = 0.5;

/**
 * Nodes for a kernel that is singular as γ → ε, where an electron gives one photon all it has.
 * They are evenly spread in ln v, with v = γ/ε − 1. One object serves many energies, to spare the collector.
 */
export class NearNodes {
  count = 0;
  /** The first of the population's own nodes that these do not replace. */
  firstStored = 0;
  /** Four for each node: v, ln v, ln(1 + v) and the weight in cm⁻³. */
  values = new Float64Array(2048);
  /** ln v at the ends of the panel in hand. */
  #low = NaN;
  #high = NaN;

  /**
   * Covers v > vMin, in pieces no wider in ln v than twice `panelWidth`. A kernel that `fades` to nothing at vMin
   * needs no new nodes there.
   */
  place(population: Population, lnEnergy: number, vMin: number, panelWidth: number, fades: boolean): void {
    const { from, to } = population;
    const lnLimit = lnEnergy + log1p(vMin);
    const first = firstAbove(to, lnLimit);
    let end = !fades && first < from.length && from[first] < lnLimit ? first + 1 : first;
    for (let panel = end; panel < from.length && from[panel] - lnEnergy < CLEARANCE * panelWidth; panel++)
      if (from[panel] - lnEnergy < CLEARANCE * (to[panel] - from[panel])) end = panel + 1;
    this.count = 0;
    this.firstStored = 4 * end;
    for (let panel = first; panel < end; panel++) {
      const cut = from[panel] <= lnLimit;
      // Most often a panel begins where the last one ended.
      if (panel > first && from[panel] === to[panel - 1]) this.#low = this.#high;
      else this.#low = log(cut ? vMin : expm1(from[panel] - lnEnergy));
      this.#high = log(expm1(to[panel] - lnEnergy));
      const reach = this.#high - this.#low + to[panel] - (cut ? lnLimit : from[panel]);
      const pieces = Math.ceil(reach / (2 * panelWidth));
      if (pieces > 0 && pieces < Infinity) this.#fill(population, panel, lnEnergy, pieces | 0);
    }
  }

  #fill({ from, to, cubic }: Population, panel: number, lnEnergy: number, pieces: number): void {
    const end = 4 * (this.count + 4 * pieces);
    if (end > this.values.length) {
      const larger = new Float64Array(2 * end);
      larger.set(this.values);
      this.values = larger;
    }
    const { values } = this;
    const low = this.#low;
    const width = (this.#high - low) / pieces;
    const perUnit = 1 / (to[panel] - from[panel]);
    const offset = lnEnergy - from[panel];
    const c0 = cubic[4 * panel];
    const c1 = cubic[4 * panel + 1];
    const c2 = cubic[4 * panel + 2];
    const c3 = cubic[4 * panel + 3];
    for (let i = 4 * this.count, node = 0; i < end; i += 4, node++) {
      const lnV = low + width * ((node >> 2) + GAUSS_NODES[node & 3]);
      const v = exp(lnV);
      const lnRatio = log1p(v);
      const position = (offset + lnRatio) * perUnit;
      const u = position > 1 ? 1 : position > 0 ? position : 0; // rounding can put it outside a sliver
      values[i] = v;
      values[i + 1] = lnV;
      values[i + 2] = lnRatio;
      values[i + 3] =
        width * GAUSS_WEIGHTS[node & 3] * exp(c0 + u * (c1 + u * (c2 + u * c3)) + lnV - lnRatio);
    }
    this.count += 4 * pieces;
  }
}
