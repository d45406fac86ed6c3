/**
 * Inverse Compton scattering by electrons with γ ≫ 1. Energies are in m_e c². An electron makes
 * (3σ_T c/4γ²) ∫ n(ε₀) F dε₀/ε₀ photons per second and unit ε₁, where F is one of these kernels.
 */
import { C_CM_PER_S, SIGMA_T_CM2 } from '#core/base/constants.ts';

/** 3σ_T c/4, in cm³/s. */
export const COMPTON_RATE = 0.75 * SIGMA_T_CM2 * C_CM_PER_S;

/** ε_min: the softest seed photon that can be scattered to ε₁. */
export const leastSeed = (gamma: number, scattered: number): number =>
  scattered / (4 * gamma * (gamma - scattered));

/** k, which is 0 in the Thomson limit. */
export const recoil = (gamma: number, scattered: number): number =>
  scattered ** 2 / (2 * gamma * (gamma - scattered));

/** The isotropic kernel in terms of q = ε_min/ε₀ and k. */
export const jonesShape = (q: number, k: number): number => 2 * q * Math.log(q) + (1 + 2 * q + k) * (1 - q);

/** An isotropic seed. Jones 1968; Blumenthal & Gould 1970, eq. 2.48. */
export function isotropicKernel(gamma: number, seed: number, scattered: number): number {
  const q = leastSeed(gamma, scattered) / seed;
  return q > 1 || q < 1 / (4 * gamma ** 2) ? 0 : jonesShape(q, recoil(gamma, scattered));
}

/** A beam that isotropic electrons scatter through θ, with `versine` = 1 − cos θ. Aharonian & Atoyan 1981. */
export function beamKernel(gamma: number, seed: number, scattered: number, versine: number): number {
  const x = (2 * leastSeed(gamma, scattered)) / (seed * versine);
  return x > 1 || x < 0 ? 0 : 1 + recoil(gamma, scattered) - 2 * x + 2 * x * x;
}
