/** Two quick views of secondary electrons, for when they are a small part of the light: a bound, and an estimate. */
import { ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { zeros } from '#core/base/zeros.ts';
import { log } from '../../numerics/log.ts';
import { exprel } from '../../numerics/quadrature.ts';
import type { Shape } from '../../particles/population.ts';
import { branchesOf, LINEAR_ABOVE, MOST_SCALE, powerOfRate, teVOf } from '../../radiation/kelner.ts';
import type { LossRate } from '../../radiation/losses.ts';
import { type Cells, type Lattice, WHOLE_UNITS } from './cells.ts';
import { KelnerResponse } from './kelner.ts';
import type { LinearLight } from './linear-light.ts';
import { Matrix, panelOf } from './matrix.ts';

/** The nodes of the injection, in ln γ: from 0, through the join of Kelner's branches, to beyond the fastest proton. */
const STEP = LINEAR_ABOVE / 37;
const LN_GAMMA = Float64Array.from({ length: 132 }, (_, i) => i * STEP);
const PER_ERG = LN_GAMMA.map((x) => Math.exp(-x) / ELECTRON_REST_ERG);
/** The cells for the estimate. Every third node is the end of one. */
export const SECONDARY_LATTICE: Lattice = { id: 1, origin: 0, unit: 3 * STEP, slack: 3 };
/** Covers the bound's coarse nodes. */
const SAFETY = 2;
/** An injection this far below its peak, in logarithms, is noise. */
const DEEP = 30;

/** Protons count as if they were at the next of these nodes above them, four to each unit of ln γ. */
const [UNITS, LINE] = [64, 0.01];
const bins = {
  count: 0,
  keys: Int32Array.from({ length: UNITS }, (_, unit) => unit),
  weight: new Float64Array(4 * UNITS),
  lattice: WHOLE_UNITS,
};

/**
 * An electron stays for the escape time on average, and only ever slows. So it gives no more than the brightest
 * electron below it would in that time, and no proton's electrons give more than those of a faster one. The bound is
 * that light for unit gas density and time, and then Σγ². The next call overwrites it.
 */
export function secondaryBound(light: LinearLight): (protons: Cells) => Float64Array {
  const count = light.lnEnergy.length;
  const brightest = [new Float64Array(count)];
  const upTo = (node: number): Float64Array => {
    for (let i = brightest.length; i <= node; i++) {
      const own = light.lightOf(panelOf((i - 1) * STEP, i * STEP, 0));
      brightest.push(brightest[i - 1].map((most, k) => Math.max(most, own[k] / STEP)));
    }
    return brightest[node];
  };
  const ofProton = (lnGamma: number): Float64Array => {
    const { decayed, fitted, carried } = branchesOf(panelOf(lnGamma, lnGamma + LINE, 0), 'electrons');
    const row = zeros(count + 1);
    for (let node = 0; node < LN_GAMMA.length; node++) {
      const x = LN_GAMMA[node];
      const energy = teVOf(x);
      const lnE = Math.log(energy);
      const rate =
        fitted(lnE, energy) +
        (x < LINEAR_ABOVE ? MOST_SCALE * decayed(lnE, energy) + carried(lnE, energy) : 0);
      if (rate === 0) continue;
      const injected = (SAFETY * STEP * PER_ERG[node] * powerOfRate(energy) * rate) / LINE;
      const most = upTo(node + 1);
      for (let k = 0; k < count; k++) row[k] += injected * most[k];
      row[count] += injected * exp(2 * x);
    }
    return row;
  };
  const matrix = new Matrix(count + 1, (unit) => [1, 2, 3, 4].map((node) => ofProton(unit + node / 4)));
  return ({ count: cells, lnGamma, weight }) => {
    const binned = bins.weight;
    for (let i = 0; i < 4 * bins.count; i++) binned[i] = 0;
    for (let i = 0; i < 4 * cells; i++) binned[(4 * lnGamma[i]) | 0] += weight[i];
    bins.count = cells > 0 ? (lnGamma[4 * cells - 1] | 0) + 1 : 0;
    return matrix.times(bins);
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
