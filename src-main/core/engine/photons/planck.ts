import { ELECTRON_REST_ERG, H_ERG_S, K_B_ERG_PER_K } from '#core/base/constants.ts';

/** ln ν = ln ε + this, for ε in m_e c² and ν in Hz. */
export const LN_HZ_PER_ENERGY = Math.log(ELECTRON_REST_ERG / H_ERG_S);

/** ln(kT / m_e c²). */
export const lnThermalEnergy = (temperatureK: number): number =>
  Math.log(temperatureK) + Math.log(K_B_ERG_PER_K / ELECTRON_REST_ERG);

/** The span of ln x, with x = hν/kT, outside which a Planck spectrum is taken as empty. */
export const PLANCK_FROM = -16;
export const PLANCK_TO = Math.log(60);

/** The share of a Planck spectrum's energy in each unit of ln x. */
export function planckEnergy(lnX: number): number {
  const x = Math.exp(lnX);
  return x > 700 || x === 0 ? 0 : ((15 / Math.PI ** 4) * x * x * x * x) / Math.expm1(x);
}

/** Light with a Planck shape: its temperature, and its energy density or its luminosity. */
export interface Glow {
  readonly lnTheta: number;
  readonly amount: number;
}

/** The summed energy of `glows` in each unit of ln ε. */
export function glowAt(glows: readonly Glow[], lnEnergy: number): number {
  let total = 0;
  for (const { lnTheta, amount } of glows) total += amount * planckEnergy(lnEnergy - lnTheta);
  return total;
}

/** The span of ln ε that holds all but 1e-6 of the energy of `glows`, and their Wien tails. */
export function glowRange(glows: readonly Glow[]): { from: number; to: number } {
  const lnThetas = glows.map(({ lnTheta }) => lnTheta);
  return { from: Math.min(...lnThetas) - 4, to: Math.max(...lnThetas) + PLANCK_TO };
}
