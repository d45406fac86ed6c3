/** Most kernels begin at a threshold. The panels that it cuts need nodes of their own; the stored ones serve above. */
import { exp } from '../numerics/exp.ts';
import { log } from '../numerics/log.ts';
import { exprel, firstAbove, GAUSS_NODES, GAUSS_WEIGHTS } from '../numerics/quadrature.ts';
import { densityIn, type Population } from './population.ts';

const expm1 = (x: number): number => x * exprel(x);

type Visit = (lnGamma: number, weight: number) => void;

/** Calls `visit` at new nodes that cover the particles between two values of ln γ. */
export function visitBetween(population: Population, low: number, high: number, visit: Visit): void {
  const { from, to } = population;
  for (let panel = firstAbove(to, low); panel < from.length && from[panel] < high; panel++) {
    const start = Math.max(low, from[panel]);
    const width = Math.min(high, to[panel]) - start;
    for (let k = 0; k < 4; k++) {
      const lnGamma = start + width * GAUSS_NODES[k];
      visit(lnGamma, width * GAUSS_WEIGHTS[k] * densityIn(population, panel, lnGamma));
    }
  }
}

/** Calls `visit` on the part of a panel that lies above `lnLimit`, and gives the first stored node beyond it. */
export function visitCutPanel(population: Population, lnLimit: number, visit: Visit): number {
  const panel = firstAbove(population.to, lnLimit);
  if (panel === population.from.length || population.from[panel] >= lnLimit) return 4 * panel;
  visitBetween(population, lnLimit, population.to[panel], visit);
  return 4 * panel + 4;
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
  values = new Float64Array(512);

  /**
   * Covers v > vMin, in pieces no wider in ln v than twice `panelWidth`. A kernel that `fades` to nothing at vMin
   * needs no new nodes there.
   */
  place(population: Population, lnEnergy: number, vMin: number, panelWidth: number, fades: boolean): void {
    const { from, to } = population;
    const lnLimit = lnEnergy + (vMin > 0.1 ? log(1 + vMin) : Math.log1p(vMin));
    const first = firstAbove(to, lnLimit);
    let end = !fades && first < from.length && from[first] < lnLimit ? first + 1 : first;
    for (let panel = end; panel < from.length && from[panel] - lnEnergy < CLEARANCE * panelWidth; panel++)
      if (from[panel] - lnEnergy < CLEARANCE * (to[panel] - from[panel])) end = panel + 1;
    this.count = 0;
    this.firstStored = 4 * end;
    for (let panel = first; panel < end; panel++) {
      const start = Math.max(from[panel], lnLimit);
      const low = log(start === lnLimit ? vMin : expm1(start - lnEnergy));
      const span = log(expm1(to[panel] - lnEnergy)) - low;
      const pieces = Math.ceil((span + to[panel] - start) / (2 * panelWidth));
      if (pieces > 0 && pieces < Infinity)
        this.#fill(population, panel, lnEnergy, low, span / pieces, pieces);
    }
  }

  #fill(
    population: Population,
    panel: number,
    lnEnergy: number,
    low: number,
    width: number,
    pieces: number,
  ): void {
    const needed = 4 * (this.count + 4 * pieces);
    if (needed > this.values.length) {
      const larger = new Float64Array(2 * needed);
      larger.set(this.values);
      this.values = larger;
    }
    const { values } = this;
    const ratio = pieces > 1 ? exp(width) : 1;
    let i = 4 * this.count;
    for (let k = 0; k < 4; k++) {
      let lnV = low + width * GAUSS_NODES[k];
      let v = exp(lnV);
      for (let piece = 0; piece < pieces; piece++, lnV += width, v *= ratio) {
        const lnRatio = v < 0.03 ? v * (1 - v * (0.5 - v / 3)) : log(1 + v);
        values[i++] = v;
        values[i++] = lnV;
        values[i++] = lnRatio;
        values[i++] =
          (width * GAUSS_WEIGHTS[k] * densityIn(population, panel, lnEnergy + lnRatio) * v) / (1 + v);
      }
    }
    this.count += 4 * pieces;
  }
}
