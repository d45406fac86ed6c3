/** Most kernels begin at a threshold. The panels that it cuts need nodes of their own; the stored ones serve above. */
import { exp } from '#core/base/exp.ts';
import { DISTANCE, GAUSS_RULES, MOST_NODES, RULE_WEIGHT } from '#core/base/gauss-rules.ts';
import { log } from '../numerics/log.ts';
import { exprel, firstAbove, GAUSS_NODES, GAUSS_WEIGHTS, lnRatioOf } from '../numerics/quadrature.ts';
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
/** A piece gets this many nodes for each `panelWidth` by which ln v(1 + v) rises across it, and then the spare ones. */
const NODES_PER_WIDTH = 1.25;
const SPARE_NODES = 2;
/** In a panel narrower than the inverse of this, the error of `lnRatioOf` would misplace a node. */
const SLIVER_PER_UNIT = 100;

/**
 * Nodes for a kernel that is singular as γ → ε, where an electron gives one photon all it has.
 * They are Gauss nodes in ln v, with v = γ/ε − 1. One object serves many energies, to spare the collector.
 */
export class NearNodes {
  count = 0;
  /** The first of the population's own nodes that these do not replace. */
  firstStored = 0;
  /** Four for each node: v, ln v, ln(1 + v) and the weight in cm⁻³. */
  values = new Float64Array(2048);
  /** ln v at the ends of the panel in hand, and where that panel begins above ln ε. */
  #low = NaN;
  #high = NaN;
  #start = NaN;

  /** Places no nodes, and says so, if the stored ones serve a kernel that is zero below `lnLimit` and fades toward it. */
  skip({ lnGamma, from }: Population, lnEnergy: number, lnLimit: number, panelWidth: number): boolean {
    if (Math.max(from[0], lnLimit - panelWidth) - lnEnergy < CLEARANCE * panelWidth) return false;
    this.count = 0;
    this.firstStored = lnLimit < from[0] ? 0 : firstAbove(lnGamma, lnLimit);
    return true;
  }

  /** Covers v > vMin. A kernel that `fades` to nothing at vMin needs no new nodes there. */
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
      this.#start = from[panel] - lnEnergy;
      // Most often a panel begins where the last one ended.
      if (panel > first && from[panel] === to[panel - 1]) this.#low = this.#high;
      else this.#low = log(cut ? vMin : expm1(this.#start));
      this.#high = log(expm1(to[panel] - lnEnergy));
      const reach = this.#high - this.#low + to[panel] - (cut ? lnLimit : from[panel]);
      const needed = (NODES_PER_WIDTH * reach) / panelWidth;
      if (!(needed > 0 && needed < Infinity)) continue;
      const pieces = Math.ceil(needed / (MOST_NODES - SPARE_NODES));
      this.#fill(population, panel, pieces | 0, SPARE_NODES + (Math.ceil(needed / pieces) | 0));
    }
  }

  #fill({ from, to, cubic }: Population, panel: number, pieces: number, order: number): void {
    const first = 4 * this.count;
    this.count += pieces * order;
    if (4 * this.count > this.values.length) {
      const larger = new Float64Array(8 * this.count);
      larger.set(this.values);
      this.values = larger;
    }
    const { values } = this;
    const end = 4 * this.count;
    const width = (this.#high - this.#low) / pieces;
    for (let piece = 0, i = first; piece < pieces; piece++) {
      const middle = this.#low + width * (piece + 0.5);
      for (let node = 0; node < order; node++, i += 4) {
        const pair = MOST_NODES * order + (node & ~1);
        const lnV = middle + (2 * (node & 1) - 1) * width * GAUSS_RULES[pair + DISTANCE];
        values[i] = exp(lnV);
        values[i + 1] = lnV;
        values[i + 3] = width * GAUSS_RULES[pair + RULE_WEIGHT];
      }
    }
    const perUnit = 1 / (to[panel] - from[panel]);
    // Each step waits on the one before it, so a processor overlaps the nodes only if each step has a loop of its own.
    for (let i = first; i < end; i += 4) {
      const v = values[i];
      const u = v / (1 + v);
      values[i + 2] = perUnit < SLIVER_PER_UNIT ? lnRatioOf(u, v) : log1p(v);
      values[i + 3] *= u;
    }
    const start = this.#start;
    const c0 = cubic[4 * panel];
    const c1 = cubic[4 * panel + 1];
    const c2 = cubic[4 * panel + 2];
    const c3 = cubic[4 * panel + 3];
    for (let i = first; i < end; i += 4) {
      const position = (values[i + 2] - start) * perUnit;
      const u = position > 1 ? 1 : position > 0 ? position : 0; // rounding can put it outside a sliver
      values[i + 3] *= exp(c0 + u * c1 + u * u * (c2 + u * c3));
    }
  }
}
