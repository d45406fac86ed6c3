/** How fast electrons lose energy. Each function gives b/γ, the inverse of the cooling time, in s⁻¹. */
import { C_CM_PER_S, ELECTRON_REST_ERG, FINE_STRUCTURE, R_E_CM, SIGMA_T_CM2 } from '#core/base/constants.ts';
import { CubicTable, once } from '../numerics/cubic-table.ts';
import { exp } from '../numerics/exp.ts';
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
        const kernel = 2 * q * lnQ + (1 + 2 * q + (reach * q) ** 2 / (2 * recoil)) * (1 - q);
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

/** Coulomb collisions in ionised gas, with a Coulomb logarithm of 37.5: good to a third, which serves a warning. */
export const coulombLoss =
  (gasPerCm3: number): LossRate =>
  (lnGamma) =>
    1.5 * 37.5 * SIGMA_T_CM2 * C_CM_PER_S * gasPerCm3 * exp(-lnGamma);
