/** The coarse nodes on which secondary electrons are bounded or estimated, and the two halves of every bound. */
import { ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { branchesOf, LINEAR_ABOVE, MOST_SCALE, powerOfRate, teVOf } from '../../radiation/kelner.ts';
import { Cells } from './cells.ts';
import { type Linear, panelOf } from './matrix.ts';

/** In ln γ: from 0, through the join of Kelner's branches, to beyond the fastest proton. */
export const STEP = LINEAR_ABOVE / 37;
export const LN_GAMMA = Float64Array.from({ length: 132 }, (_, i) => i * STEP);
export const PER_ERG = LN_GAMMA.map((x) => Math.exp(-x) / ELECTRON_REST_ERG);
/** Covers the coarseness of the nodes. */
const SAFETY = 1.25;
const LINE = 0.01;

/** Weights of protons for a matrix whose keys are whole units, with four bins in each. */
export function binsOf(units: number): Cells {
  const bins = new Cells();
  for (let unit = 0; unit < units; unit++) bins.keys[unit] = unit;
  return bins;
}

/**
 * No fewer than the electrons that one proton makes around each node, in a second and in unit gas density. A slower
 * proton makes fewer above any node.
 */
export function mostMadeBy(lnGamma: number): Float64Array {
  const { decayed, fitted, carried } = branchesOf(panelOf(lnGamma, lnGamma + LINE, 0), 'electrons');
  return LN_GAMMA.map((x, node) => {
    const energy = teVOf(x);
    const lnE = Math.log(energy);
    const low = x < LINEAR_ABOVE ? Math.max(MOST_SCALE * decayed(lnE, energy), carried(lnE, energy)) : 0;
    const rate = Math.max(low, fitted(lnE, energy));
    return (SAFETY * STEP * PER_ERG[node] * powerOfRate(energy) * rate) / LINE;
  });
}

/** For a node, the most light in each column that one electron gives, if it is below the next node. */
export type Brightest = (node: number) => Float64Array;

/** An electron gives no light above its own energy, so the nodes below all of `lnEnergy` are dark. */
export function brightestOf(linear: Linear, lnEnergy: Float64Array): Brightest {
  const dark = Math.max(0, Math.floor(Math.min(...lnEnergy) / STEP));
  const rows = new Array<Float64Array>(1 + dark).fill(new Float64Array(lnEnergy.length));
  return (node) => {
    for (let i = rows.length; i <= node + 1; i++) {
      const own = new Float64Array(lnEnergy.length);
      linear(panelOf((i - 1) * STEP, i * STEP, 0), own);
      rows.push(own.map((light, k) => Math.max(rows[i - 1][k], light / STEP)));
    }
    return rows[node + 1];
  };
}
