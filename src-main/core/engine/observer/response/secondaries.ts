/** Two quick views of a steady zone's secondary electrons, for when they are a small part of the light: a bound, and an estimate. */
import { exp } from '#core/base/exp.ts';
import { zeros } from '#core/base/zeros.ts';
import { once } from '../../numerics/cubic-table.ts';
import { log } from '../../numerics/log.ts';
import { exprel } from '../../numerics/quadrature.ts';
import type { Shape } from '../../particles/population.ts';
import type { Setting } from '../../processes/process.ts';
import type { LossRate } from '../../radiation/losses.ts';
import { addScaled } from '../light-path.ts';
import { type Cells, type Lattice } from './cells.ts';
import { KelnerResponse } from './kelner.ts';
import type { LinearLight } from './linear-light.ts';
import { Matrix } from './matrix.ts';
import { binsOf, LN_GAMMA, mostMadeBy, PER_ERG, STEP } from './secondary-nodes.ts';

/** The cells for the estimate. Every third node is the end of one. */
export const SECONDARY_LATTICE: Lattice = { id: 1, origin: 0, unit: 3 * STEP, slack: 3 };
/** An injection this far below its peak, in logarithms, is noise. */
const DEEP = 30;

/** Protons count as if they were at the next of these nodes above them, four to each unit of ln γ. */
const bins = binsOf(64);

/** The most light of secondaries in one column of a `Scaled`, or their Σγ², for each bin of protons. */
const boundMatrix = (columns: number, mostOf: (node: number) => ArrayLike<number>): Matrix =>
  new Matrix(columns, (unit) =>
    [1, 2, 3, 4].map((bin) => {
      const row = zeros(columns);
      mostMadeBy(unit + bin / 4).forEach((made, node) => made > 0 && addScaled(row, mostOf(node), made));
      return row;
    }),
  );

const squaresMatrix = once(() => boundMatrix(1, (node) => [exp(2 * LN_GAMMA[node])]));

/** Adds the most light that the secondaries of some protons could give, and returns the most of their Σγ². */
export type SecondaryBound = (
  total: Float64Array,
  protons: Cells,
  exposure: number,
  setting: Setting,
) => number;

/**
 * An electron stays for the escape time on average, and only ever slows. So it gives no more than the brightest
 * electron below it would in that time, and no proton's electrons give more than those of a faster one. `exposure` is
 * that time, times the gas density.
 */
export function secondaryBound({ ofElectrons, lnEnergy }: LinearLight): SecondaryBound {
  const matrices = ofElectrons.map(({ brightest }) => boundMatrix(lnEnergy.length, brightest));
  return (total, { count: cells, lnGamma, weight }, exposure, setting) => {
    const binned = bins.weight;
    for (let i = 0; i < 4 * bins.count; i++) binned[i] = 0;
    for (let i = 0; i < 4 * cells; i++) binned[(4 * lnGamma[i]) | 0] += weight[i];
    bins.count = cells > 0 ? (lnGamma[4 * cells - 1] | 0) + 1 : 0;
    for (let i = 0; i < matrices.length; i++)
      addScaled(total, matrices[i].times(bins), exposure * ofElectrons[i].scaleIn(setting));
    return exposure * squaresMatrix().times(bins)[0];
  };
}

/** A loss rate at the nodes. */
export const ratesOf = (lossRate: LossRate): Float64Array => LN_GAMMA.map((x) => lossRate(x));

/** The steady state of secondaries that cool and escape, by the method of particles/cooling.ts on coarse cells. */
export class SecondaryEstimate {
  readonly #injection = new KelnerResponse('electrons', LN_GAMMA);
  readonly #lnDensity = new Float64Array(LN_GAMMA.length);
  readonly #at = (lnGamma: number): number => {
    const y = this.#lnDensity;
    const node = Math.max(1, Math.min(this.#last - 1, Math.round(lnGamma / STEP)));
    const u = lnGamma / STEP - node;
    return y[node] + 0.5 * u * (y[node + 1] - y[node - 1] + u * (y[node + 1] - 2 * y[node] + y[node - 1]));
  };
  #last = 0;

  /** It holds until the next call. */
  shapeOf(
    protons: Cells,
    gasPerCm3: number,
    rateAt: (node: number, lnGamma: number) => number,
    escapeS: number,
  ): Shape {
    const power = this.#injection.times(protons);
    let most = 0;
    for (let i = 0; i < power.length; i++) most = Math.max(most, power[i]);
    const least = most * Math.exp(-DEEP);
    let top = power.length - 1;
    while (top > 0 && !(power[top] > least)) top--;
    this.#last = top - 1;
    const slowest = 1e-9 / escapeS;
    let rateAbove = Math.max(slowest, rateAt(top, LN_GAMMA[top]));
    let injectedAbove = power[top] * PER_ERG[top];
    let flow = 0;
    for (let i = top - 1; i >= 0; i--) {
      const rate = Math.max(slowest, rateAt(i, LN_GAMMA[i]));
      const injected = Math.max(power[i], least) * PER_ERG[i];
      const rateRise = log(rateAbove / rate);
      const crossing = (STEP * exprel(-rateRise)) / rate;
      const escapes = crossing / escapeS;
      flow =
        flow * exp(-escapes) +
        injected * rate * crossing * exprel(log(injectedAbove / injected) + rateRise - escapes);
      this.#lnDensity[i] = log((gasPerCm3 * flow) / rate);
      rateAbove = rate;
      injectedAbove = injected;
    }
    return {
      lnDensity: this.#at,
      from: 0,
      to: top > 3 && gasPerCm3 > 0 ? LN_GAMMA[this.#last - (this.#last % 3)] : 0,
      kinks: [],
    };
  }
}
