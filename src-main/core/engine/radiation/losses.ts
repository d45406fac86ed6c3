/** How fast particles lose energy. Each function gives b/γ, the inverse of the cooling time, in s⁻¹. */
import { C_CM_PER_S, ELECTRON_REST_ERG, FINE_STRUCTURE, R_E_CM, SIGMA_T_CM2 } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { jonesShape } from '../kernels/compton.ts';
import { inelasticCrossSection } from '../kernels/kelner.ts';
import { CubicTable, once } from '../numerics/cubic-table.ts';
import { integrate } from '../numerics/quadrature.ts';
import type { Source } from '../numerics/spectrum.ts';
import { photonNodes } from '../photons/photon-nodes.ts';
import { type Glow, PLANCK_TO, planckEnergy } from '../photons/planck.ts';

export type LossRate = (lnGamma: number) => number;

/** (4/3) σ_T c / m_e c². */
const THOMSON = ((4 / 3) * SIGMA_T_CM2 * C_CM_PER_S) / ELECTRON_REST_ERG;
const [LN_FROM, LN_TO, STEP] = [-14, 50, 0.4];

/** ln of the loss on one line of photons over its Thomson value, against ln γε₀: ∫ε₁ × Jones's rate, exactly. */
const lineSuppression = once(
  () =>
    new CubicTable(LN_FROM, LN_TO + 6, STEP, (lnProduct) => {
      const reach = 4 * exp(lnProduct);
      const integrand = (lnQ: number): number => {
        const q = exp(lnQ);
        const recoil = 1 + reach * q;
        const kernel = jonesShape(q, (reach * q) ** 2 / (2 * recoil));
        return (9 * q * q * kernel) / (recoil * recoil * recoil);
      };
      return Math.log(
        integrate(-2, 0, 1, integrand) + integrate(Math.min(0, -lnProduct) - 8, -2, 2, integrand),
      );
    }),
);

/** The same for a Planck spectrum, against ln(γkT/m_e c²). */
const planckSuppression = once(() => {
  const line = lineSuppression();
  const nodes = photonNodes({ at: planckEnergy, from: -10, to: PLANCK_TO }, 1.2);
  return new CubicTable(LN_FROM, LN_TO, STEP, (lnProduct) =>
    Math.log(
      nodes.reduce((sum, { lnEnergy, amount }) => sum + amount * exp(line.at(lnProduct + lnEnergy)), 0),
    ),
  );
});

/** What the bound q ≥ 1/4γ² leaves of the Thomson loss: 1 − 9∫qF dq below it. */
function slowElectronFactor(lnGamma: number): number {
  if (lnGamma > 2.5) return 1;
  const lnQ = -2 * lnGamma - Math.log(4);
  const q = exp(lnQ);
  return 1 - q * q * (4.5 + q * (6 * lnQ + 1 - 4.5 * q));
}

function comptonRate(table: CubicTable, parts: readonly Glow[]): LossRate {
  return (lnGamma) => {
    let density = 0;
    for (const { lnTheta, amount } of parts) {
      const lnProduct = lnGamma + lnTheta;
      density += amount * exp(lnGamma + table.at(lnProduct) - 2 * Math.max(0, lnProduct - table.to));
    }
    return THOMSON * density * slowElectronFactor(lnGamma);
  };
}

export const sumOfRates =
  (rates: readonly LossRate[]): LossRate =>
  (lnGamma) => {
    let total = 0;
    for (const rate of rates) total += rate(lnGamma);
    return total;
  };

/** On isotropic Planck spectra. */
export const planckLoss = (glows: readonly Glow[]): LossRate => comptonRate(planckSuppression(), glows);

/** On any isotropic field, given by its νu_ν, with its photon energies and its density raised by these factors. */
export function spectrumLoss(energy: Source, energyGain = 1, densityGain = 1): LossRate {
  const lines = photonNodes(energy, 1.5).map(({ lnEnergy, amount }) => ({
    lnTheta: lnEnergy + Math.log(energyGain),
    amount: amount * densityGain,
  }));
  return comptonRate(lineSuppression(), lines);
}

/**
 * On lines of photons at ln ε = (first + i) × step, each with its energy density in `amounts`. It is wanted at
 * ln γ = (j − 1) × step, and so on one lattice the sum is a convolution.
 */
export function latticeLoss(amounts: Float64Array, first: number, step: number, count: number): Float64Array {
  const table = lineSuppression();
  const suppression = new Float64Array(amounts.length + count);
  for (let k = 0; k < suppression.length; k++) {
    const lnProduct = (first + k - 1) * step;
    suppression[k] = exp(table.at(lnProduct) - 2 * Math.max(0, lnProduct - table.to));
  }
  const rates = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    let density = 0;
    for (let i = 0; i < amounts.length; i++) density += amounts[i] * suppression[i + j];
    const lnGamma = (j - 1) * step;
    rates[j] = THOMSON * density * exp(lnGamma) * slowElectronFactor(lnGamma);
  }
  return rates;
}

/** On a magnetic field, or on photons in the Thomson limit. */
export const thomsonLoss =
  (densityErgPerCm3: number): LossRate =>
  (lnGamma) =>
    THOMSON * densityErgPerCm3 * exp(lnGamma);

/** Unscreened bremsstrahlung on ionised hydrogen, from its protons and electrons (Blumenthal & Gould 1970). */
export const bremsstrahlungLoss =
  (gasPerCm3: number): LossRate =>
  (lnGamma) =>
    8 * FINE_STRUCTURE * R_E_CM ** 2 * C_CM_PER_S * gasPerCm3 * (lnGamma + Math.LN2 - 1 / 3);

/** Coulomb collisions in ionised gas: b = (3/4) σ_T cn [73.4 + ln(γ/n)]. */
export function coulombLoss(gasPerCm3: number): LossRate {
  const logarithm = gasPerCm3 > 0 ? 73.4 - Math.log(gasPerCm3) : 0;
  const scale = 0.75 * SIGMA_T_CM2 * C_CM_PER_S * gasPerCm3;
  return (lnGamma) => scale * Math.max(0, logarithm + lnGamma) * exp(-lnGamma);
}

/** The share of its kinetic energy that a proton loses in one collision. */
export const INELASTICITY = 0.5;

/** b = (1/2) cnσ(γ − 1). */
export const collisionLoss =
  (gasPerCm3: number): LossRate =>
  (lnGamma) =>
    -INELASTICITY *
    C_CM_PER_S *
    gasPerCm3 *
    inelasticCrossSection(exp(lnGamma), lnGamma) *
    Math.expm1(-lnGamma);

/** Momentum falls as 1/R, so b = (γ − 1/γ) v/R. */
export const expansionLoss =
  (speedOverRadiusPerS: number): LossRate =>
  (lnGamma) =>
    -speedOverRadiusPerS * Math.expm1(-2 * lnGamma);
