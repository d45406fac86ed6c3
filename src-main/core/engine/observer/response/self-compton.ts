/** Upper bounds on SSC's νL_ν per unit volume, by which a response may leave it out. Absorption only lowers it. */
import { C_CM_PER_S, E_ESU, ELECTRON_REST_ERG, FINE_STRUCTURE, SIGMA_T_CM2 } from '#core/base/constants.ts';
import type { Extremes } from './extremes.ts';

/** An electron's power in the Thomson limit, over γ² and the energy density. No unit of ln ε gets more than that. */
const THOMSON = (4 / 3) * SIGMA_T_CM2 * C_CM_PER_S;
/**
 * Nor does it get more than this times ε and the number density of the seed photons, whatever their energies: with
 * u = ε/γ, the kernel gives 3σ_T c m_e c² ε (1 − u) qF, and (1 − u) qF stays below 0.161.
 */
const COUNTED = 3 * 0.161 * SIGMA_T_CM2 * C_CM_PER_S * ELECTRON_REST_ERG;
/** The synchrotron photons of an electron of any energy, each second, in one gauss at right angles. */
const PHOTONS_PER_GAUSS_S = ((5 / Math.sqrt(12)) * FINE_STRUCTURE * E_ESU * C_CM_PER_S) / ELECTRON_REST_ERG;
/** A cell ends no further than this above its last node, in ln γ. */
const BEYOND_NODES = 0.1;

/** Electrons on `count` cells or panels, with four nodes in each. */
export interface Nodes extends Readonly<Record<'lnGamma' | 'gamma' | 'weight', Float64Array>> {
  readonly count: number;
}

/** At every energy, from electrons with this Σγ². */
export const mostAnywhere = ({ fieldGauss, staysS }: Extremes, squares: number): number =>
  ((THOMSON * squares * fieldGauss) ** 2 / (8 * Math.PI)) * staysS;

/** A closer bound at one energy: only electrons above it scatter, and each one's light counts by its energy or its photons. */
export function mostAt(
  { fieldGauss, staysS }: Extremes,
  lnEnergy: number,
  electrons: readonly Nodes[],
): number {
  let [number, squares] = [0, 0];
  for (const { count, lnGamma, gamma, weight } of electrons)
    for (let i = 4 * count - 1; i >= 0 && lnGamma[i | 3] + BEYOND_NODES > lnEnergy; i--) {
      number += weight[i];
      squares += weight[i] * gamma[i] * gamma[i];
    }
  const byEnergy = (squares * (THOMSON * fieldGauss) ** 2) / (8 * Math.PI);
  const byNumber = COUNTED * Math.exp(lnEnergy) * number * PHOTONS_PER_GAUSS_S * fieldGauss;
  let most = 0;
  for (const { count, gamma, weight } of electrons)
    for (let i = 0; i < 4 * count; i++)
      most += weight[i] * Math.min(byEnergy * gamma[i] * gamma[i], byNumber);
  return most * staysS;
}
