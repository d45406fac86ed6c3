import { C_CM_PER_S, PC_CM } from '#core/base/constants.ts';

/** Planck 2013 as astropy and JetSeT have it: flat, with photons and one massive neutrino of 0.06 eV. */
const [HUBBLE_KM_S_MPC, MATTER, CMB_K, NEUTRINO_SPECIES, NEUTRINO_EV] = [67.77, 0.30712, 2.7255, 3.046, 0.06];
const PHOTONS = (4.48150052e-7 * CMB_K ** 4) / (HUBBLE_KM_S_MPC / 100) ** 2;

/** Photons and neutrinos over the critical density, without the factor (1 + z)⁴. Komatsu et al. 2011. */
function radiation(z: number): number {
  const massOverTemperature = NEUTRINO_EV / (8.617333262e-5 * (4 / 11) ** (1 / 3) * CMB_K * (1 + z));
  const massive = (1 + (0.3173 * massOverTemperature) ** 1.83) ** (1 / 1.83);
  return PHOTONS * (1 + (7 / 8) * (4 / 11) ** (4 / 3) * (NEUTRINO_SPECIES / 3) * (massive + 2));
}

/** Only for undoing a JetSeT table's `restframe: src`: the models themselves have no redshift. */
export function luminosityDistanceCm(z: number): number {
  const vacuum = 1 - MATTER - radiation(0);
  const steps = 200;
  let sum = 0;
  for (let i = 0; i <= steps; i++) {
    const scale = (1 + z) ** (i / steps); // Simpson's rule in ln(1 + z)
    const rate = Math.sqrt(scale ** 3 * (MATTER + radiation(scale - 1) * scale) + vacuum);
    sum += ((i === 0 || i === steps ? 1 : i % 2 ? 4 : 2) * scale) / rate;
  }
  const hubbleLengthCm = (C_CM_PER_S / 1e5 / HUBBLE_KM_S_MPC) * 1e6 * PC_CM;
  return ((1 + z) * hubbleLengthCm * sum * Math.log1p(z)) / (3 * steps);
}
