/** Unscreened bremsstrahlung, with the cross-sections of Baring et al. 1999. Energies are in m_e c². */
import { C_CM_PER_S, ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { mappedNumbers } from '#core/base/lists.ts';
import { zeros } from '#core/base/zeros.ts';
import { BREMSSTRAHLUNG_CM2, ionShape, recoilShape } from '../kernels/bremsstrahlung.ts';
import { log } from '../numerics/log.ts';
import { firstAbove, lnRatioOf } from '../numerics/quadrature.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { NOTHING, type Source } from '../numerics/spectrum.ts';
import { NearNodes } from '../particles/fresh-nodes.ts';
import { edgesOf, isEmpty, type Population } from '../particles/population.ts';

const near = new NearNodes();

const NO_RECOIL = { slope: 0, offset: 0 };

/** (8/3)(γ − 1)^(1/5) γ^(−1/3)/(γ + 1): times ε^(1/3), the correction for mildly relativistic electrons. */
const slowness = (gamma: number, lnGamma: number): number =>
  ((8 / 3) * exp(log(gamma - 1) / 5 - lnGamma / 3)) / (gamma + 1);

/** Where x is below this, σ₁ and σ₂ are linear in ln γ, and stored sums serve for all those electrons. */
const SOFT = 3e-3;

/** For each node, sums over it and all above it: Σw and Σw ln γ, then the same weighted by `slow`. */
function tailSums({ lnGamma, weight }: Population, slow: Float64Array | undefined): Float64Array {
  const sums = zeros(4 * weight.length + 4);
  for (let i = weight.length - 1, j = 4 * i; i >= 0; i--, j -= 4) {
    const slowed = slow ? weight[i] * slow[i] : 0;
    sums[j] = sums[j + 4] + weight[i];
    sums[j + 1] = sums[j + 5] + weight[i] * lnGamma[i];
    sums[j + 2] = sums[j + 6] + slowed;
    sums[j + 3] = sums[j + 7] + slowed * lnGamma[i];
  }
  return sums;
}

/** νL_ν per unit volume, in erg s⁻¹ cm⁻³, against ln ε. */
export function bremsstrahlung(
  electrons: Population,
  target: 'ions' | 'electrons',
  gasPerCm3: number,
  { panelWidth }: Resolution,
): Source {
  if (isEmpty(electrons) || gasPerCm3 === 0) return NOTHING;
  const { lnGamma, gamma, weight, shape } = electrons;
  const factor = BREMSSTRAHLUNG_CM2 * C_CM_PER_S * ELECTRON_REST_ERG * gasPerCm3;
  const slow = target === 'electrons' ? gamma.map((g, i) => slowness(g, lnGamma[i])) : undefined;
  const tails = tailSums(electrons, slow);

  const at = (lnEnergy: number): number => {
    const energy = exp(lnEnergy);
    const recoil = slow ? recoilShape(energy) : NO_RECOIL;
    const slope = recoil.slope / 3;
    const offset = recoil.offset / 3;
    const root = slow ? exp(lnEnergy / 3) : 0;
    // γ − ε ≥ 1. The sliver of electrons nearest to γ = ε adds nothing, unless they are the last.
    const sliver =
      1e-3 *
      panelWidth ** 2 *
      Math.min(
        1,
        shape.to - Math.max(shape.from, lnEnergy),
        electrons.to[0] - electrons.from[0] + Math.abs(lnEnergy - shape.from),
      );
    near.place(electrons, lnEnergy, Math.max(1 / energy, sliver), 1.5 * panelWidth, false);

    let total = 0;
    const { values } = near;
    for (let i = 0; i < 4 * near.count; i += 4) {
      const lnG = lnEnergy + values[i + 2];
      let sigma = ionShape(1 / (1 + values[i]), Math.LN2 + lnG + values[i + 1]);
      if (slow)
        sigma =
          (sigma + slope * lnG + offset) * (1 - root * slowness(Math.max(1, energy * (1 + values[i])), lnG));
      if (sigma > 0) total += values[i + 3] * sigma;
    }
    const fast = Math.max(near.firstStored, firstAbove(gamma, energy / (SOFT * panelWidth)));
    for (let i = near.firstStored; i < fast; i++) {
      const x = energy / gamma[i];
      let sigma = ionShape(
        x,
        Math.LN2 + 2 * lnGamma[i] - lnEnergy - lnRatioOf(x, energy / (gamma[i] - energy)),
      );
      if (slow) sigma = (sigma + slope * lnGamma[i] + offset) * (1 - root * slow[i]);
      if (sigma > 0) total += weight[i] * sigma;
    }
    const j = 4 * fast;
    const constant = (16 / 3) * (Math.LN2 - lnEnergy - 0.5) + offset;
    total +=
      constant * (tails[j] - root * tails[j + 2]) + (32 / 3 + slope) * (tails[j + 1] - root * tails[j + 3]);
    return factor * energy * total;
  };

  const endOf = (lnG: number): number => Math.log(Math.expm1(lnG));
  const join = slow ? [-Math.LN2] : []; // where the two forms of σ₂ meet
  return {
    at,
    from: Math.min(shape.from, endOf(shape.to)) - 9,
    to: endOf(shape.to),
    kinks: [...join, endOf(shape.from), ...mappedNumbers(shape.kinks, endOf)],
    edges: [...join, ...mappedNumbers(edgesOf(shape), endOf)],
  };
}
