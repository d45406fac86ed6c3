import { C_CM_PER_S, M_E_G, SIGMA_T_CM2 } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { mapped } from '#core/base/lists.ts';
import { zeros } from '#core/base/zeros.ts';
import {
  criticalFrequency,
  powerScale,
  type SynchrotronKernel,
  synchrotronKernel,
} from '../kernels/synchrotron.ts';
import { CubicTable, once } from '../numerics/cubic-table.ts';
import { firstAbove } from '../numerics/quadrature.ts';
import type { Population, Shape } from '../particles/population.ts';
import { LN_HZ_PER_ENERGY } from '../photons/planck.ts';

/** Below x = ν/ν_c = 0.01 two terms of a series give the kernel to 1e-4. Above 70 it is taken as zero. */
const LN_X_FROM = Math.log(0.01);
const LN_X_TO = Math.log(70);

const LN_X_STEP = 0.0125;

const tables = once(() => {
  const known = new Map<number, SynchrotronKernel>();
  const kernelAt = (lnX: number): SynchrotronKernel => {
    const kernel = known.get(lnX) ?? synchrotronKernel(Math.exp(lnX));
    known.set(lnX, kernel);
    return kernel;
  };
  // S = third · x^(1/3) − linear · x at small x, joined smoothly to the table
  const { emission, absorption } = kernelAt(LN_X_FROM);
  return {
    emission: new CubicTable(LN_X_FROM, LN_X_TO, LN_X_STEP, (lnX) => kernelAt(lnX).emission),
    absorption: new CubicTable(LN_X_FROM, LN_X_TO, LN_X_STEP, (lnX) => kernelAt(lnX).absorption),
    third: (0.75 * absorption) / exp(LN_X_FROM / 3),
    linear: (0.75 * absorption - emission) / exp(LN_X_FROM),
  };
});

/** Its kernel is smooth, so it needs only the nodes of a population. */
type Electrons = Pick<Population, 'lnGamma' | 'gamma' | 'weight'> & {
  readonly shape: Pick<Shape, 'from' | 'to'>;
};

/** ln ε_c at γ = 1, in 1 G. */
const LN_CRITICAL_PER_GAUSS = Math.log(criticalFrequency(1, 1)) - LN_HZ_PER_ENERGY;

/** The ln ε above which electrons up to this ln γ give no light. */
export const synchrotronEnd = (lnGamma: number, fieldGauss: number): number =>
  Math.log(fieldGauss) + LN_CRITICAL_PER_GAUSS + 2 * lnGamma + LN_X_TO;

/** For each node, sums over it and all above it, where the series holds: Σwγ^(−2/3), Σwγ⁻² and Σwγ^(−5/3). */
function tailSums({ lnGamma, gamma, weight }: Electrons): Float64Array {
  const sums = zeros(3 * weight.length + 3);
  for (let i = weight.length - 1; i >= 0; i--) {
    const third = weight[i] * exp((-2 / 3) * lnGamma[i]);
    sums[3 * i] = sums[3 * i + 3] + third;
    sums[3 * i + 1] = sums[3 * i + 4] + weight[i] / (gamma[i] * gamma[i]);
    sums[3 * i + 2] = sums[3 * i + 5] + third / gamma[i];
  }
  return sums;
}

/** α, from the sum of the absorption kernel over γ. */
const absorptionOf = (absorbed: number, powerErg: number, nuHz: number): number =>
  absorbed > 0 ? ((powerErg / nuHz) * (absorbed / nuHz)) / (8 * Math.PI * M_E_G) : 0;

/** The emission and absorption of electrons with γ ≫ 1 in a tangled field B > 0. */
export class Synchrotron {
  /** In ln ε: the spectrum is ν^(4/3) below `from`, and zero above `to`. */
  readonly from: number;
  readonly to: number;
  /** 4πνj_ν in erg s⁻¹ cm⁻³, and α in cm⁻¹, at the energy last given to `compute`. */
  emissivity = NaN;
  absorptionPerCm = NaN;
  readonly #electrons: readonly Electrons[];
  #tails: readonly Float64Array[] | undefined;
  /** ln ε_c at γ = 1. */
  readonly #lnCritical: number;
  readonly #powerErg: number;
  readonly #fieldGauss: number;

  constructor(electrons: readonly Electrons[], fieldGauss: number) {
    this.#electrons = electrons;
    this.#fieldGauss = fieldGauss;
    this.#lnCritical = Math.log(fieldGauss) + LN_CRITICAL_PER_GAUSS;
    this.#powerErg = powerScale(fieldGauss);
    let slowest = Infinity;
    let fastest = -Infinity;
    for (const { shape } of electrons) {
      slowest = Math.min(slowest, shape.from);
      fastest = Math.max(fastest, shape.to);
    }
    this.from = this.#lnCritical + 2 * slowest - 7;
    this.to = this.#lnCritical + 2 * fastest + LN_X_TO;
  }

  /** The emissivity over all frequencies: (4/3) σ_T c U_B ∫γ²n dγ. */
  powerErgPerCm3S(): number {
    let total = 0;
    for (const { weight, gamma } of this.#electrons)
      for (let i = 0; i < weight.length; i++) total += weight[i] * gamma[i] * gamma[i];
    return (total * SIGMA_T_CM2 * C_CM_PER_S * this.#fieldGauss ** 2) / (6 * Math.PI);
  }

  /** Without `absorbs`, α is left at 0. */
  compute(lnEnergy: number, absorbs = true): void {
    const { emission, absorption, third, linear } = tables();
    const tails = (this.#tails ??= mapped(this.#electrons, tailSums));
    const s = emission.coefficients;
    const k = absorption.coefficients;
    const lnX1 = lnEnergy - this.#lnCritical;
    const root = exp(lnX1 / 3);
    const { perUnit } = emission;
    const origin = (lnX1 - LN_X_FROM) * perUnit;
    let emitted = 0;
    let absorbed = 0;
    for (let p = 0; p < tails.length; p++) {
      const { lnGamma, gamma, weight } = this.#electrons[p];
      let i = firstAbove(lnGamma, (lnX1 - LN_X_TO) / 2);
      for (; i < lnGamma.length; i++) {
        const position = origin - 2 * perUnit * lnGamma[i];
        if (position < 0) break;
        const u = position - (position | 0);
        const j = 4 * (position | 0);
        emitted += weight[i] * (s[j] + u * (s[j + 1] + u * (s[j + 2] + u * s[j + 3])));
        if (absorbs)
          absorbed += (weight[i] / gamma[i]) * (k[j] + u * (k[j + 1] + u * (k[j + 2] + u * k[j + 3])));
      }
      const sums = tails[p];
      emitted += root * (third * sums[3 * i] - linear * root * root * sums[3 * i + 1]);
      if (absorbs) absorbed += (4 / 3) * third * root * sums[3 * i + 2];
    }
    const nuHz = exp(lnEnergy + LN_HZ_PER_ENERGY);
    this.emissivity = nuHz * this.#powerErg * emitted;
    this.absorptionPerCm = absorptionOf(absorbed, this.#powerErg, nuHz);
  }
}

/** S(x) peaks here, and the absorption kernel times √x stays below that. */
export const [PEAK_X, MOST_ABSORPTION] = [0.2292, 1.7];

/**
 * No less than the emission and absorption of these electrons, or of any slower ones, in this field or a weaker one. A
 * fast electron counts as the one below it that shines most, and every electron as the one that absorbs most.
 */
export function mostSynchrotron(
  { lnGamma, weight }: Pick<Population, 'lnGamma' | 'weight'>,
  fieldGauss: number,
  lnEnergy: number,
): Pick<Synchrotron, 'emissivity' | 'absorptionPerCm'> {
  const { emission } = tables();
  const [lnX1, lnPeak] = [lnEnergy - Math.log(fieldGauss) - LN_CRITICAL_PER_GAUSS, Math.log(PEAK_X)];
  let [emitted, number] = [0, 0];
  for (let i = 0; i < weight.length; i++) {
    const lnX = lnX1 - 2 * lnGamma[i];
    number += weight[i];
    if (weight[i] > 0 && lnX < LN_X_TO) emitted += weight[i] * emission.at(Math.max(lnPeak, lnX));
  }
  const [nuHz, powerErg] = [exp(lnEnergy + LN_HZ_PER_ENERGY), powerScale(fieldGauss)];
  const absorbed = number * MOST_ABSORPTION * exp(-lnX1 / 2);
  return { emissivity: nuHz * powerErg * emitted, absorptionPerCm: absorptionOf(absorbed, powerErg, nuHz) };
}
