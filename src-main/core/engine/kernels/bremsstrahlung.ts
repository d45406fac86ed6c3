/** Unscreened bremsstrahlung, after Baring et al. 1999. Energies are in m_e c², and dσ/dε is in cm². */
import { FINE_STRUCTURE, R_E_CM } from '#core/base/constants.ts';

/** α_f r₀². */
export const BREMSSTRAHLUNG_CM2 = FINE_STRUCTURE * R_E_CM ** 2;

/** εσ₁/α_f r₀², with x = ε/γ and `logarithm` = ln(2γ(γ − ε)/ε). */
export const ionShape = (x: number, logarithm: number): number =>
  4 * (1 + (1 / 3 - x) * (1 - x)) * (logarithm - 0.5);

/** Z = 3εσ₂/α_f r₀², the light of the target electron's recoil, is `slope` × ln γ + `offset`. */
export function recoilShape(e: number): { slope: number; offset: number } {
  if (e >= 0.5) {
    const slope = (2 / e) * (4 - 1 / e + 1 / (4 * e * e));
    return { slope, offset: slope * Math.LN2 + (2 / e) * (-2 + 2 / e - 5 / (8 * e * e)) };
  }
  const slope = 16 * (1 - e + e * e);
  const rest =
    e < 1e-3 // where the full form cancels badly, its series
      ? 28 / 3 - (46 / 3) * e
      : -1 / e ** 2 +
        3 / e -
        4 +
        4 * e -
        8 * e * e -
        2 * (1 - 2 * e) * Math.log1p(-2 * e) * (1 / (4 * e ** 3) - 1 / (2 * e * e) + 3 / e - 2 + 4 * e);
  return { slope, offset: rest - slope * Math.log(e) };
}

const sigma1 = (gamma: number, energy: number): number =>
  (BREMSSTRAHLUNG_CM2 / energy) * ionShape(energy / gamma, Math.log((2 * gamma * (gamma - energy)) / energy));

/** On a proton at rest: σ₁. */
export const ionCrossSection = (gamma: number, energy: number): number =>
  gamma - energy < 1 ? 0 : Math.max(0, sigma1(gamma, energy));

/** On an electron at rest: σ₁ + σ₂, corrected for mildly relativistic electrons. */
export function electronCrossSection(gamma: number, energy: number): number {
  if (gamma - energy < 1) return 0;
  const { slope, offset } = recoilShape(energy);
  const sigma2 = (BREMSSTRAHLUNG_CM2 / (3 * energy)) * (slope * Math.log(gamma) + offset);
  const correction = 1 - ((8 / 3) * (gamma - 1) ** 0.2 * Math.cbrt(energy / gamma)) / (gamma + 1);
  return Math.max(0, (sigma1(gamma, energy) + sigma2) * correction);
}
