/** Absorption by neutral and by ionised gas. */
import type { Photoelectric } from '#core/model/catalogue/foreground.ts';

/** Below this energy, hydrogen is not ionised. */
export const LYMAN_KEV = 0.0136;

/** The energy in keV at which a band ends, and its c₀, c₁ and c₂. */
type Band = readonly [number, number, number, number];

/**
 * `wabs` has the coefficients of Morrison & McCammon 1983. `tbabs` is GalSED's fit, in the same form, to the
 * cross-section of Wilms, Allen & McCray 2000 with their abundances.
 */
const FITS: Readonly<Record<Photoelectric, { fromKeV: number; bands: readonly Band[] }>> = {
  tbabs: {
    fromKeV: 0.1,
    bands: [
      [0.291, 47.791, 175.05, -363.13],
      [0.4046, 64.183, 48.715, -56.419],
      [0.538, 109.78, -147.34, 171.53],
      [0.707, 131.5, -80.759, 101.81],
      [0.866, 701.94, -1446.9, 932.42],
      [1.3103, 68.401, 152.86, -47.429],
      [1.845, 114.02, 88.114, -18.222],
      [2.476, 145.79, 65.258, -10.674],
      [3.201, 164.68, 55.573, -6.9534],
      [4.042, 197.13, 36.634, -3.6255],
      [7.121, 258.45, 10.182, -0.42804],
      [8.344, 354.53, 54.361, -2.0936],
      [20, 514.68, 25.325, -0.61067],
    ],
  },
  wabs: {
    fromKeV: 0.03,
    bands: [
      [0.1, 17.3, 608.1, -2150],
      [0.284, 34.6, 267.9, -476.1],
      [0.4, 78.1, 18.8, 4.3],
      [0.532, 71.4, 66.8, -51.4],
      [0.707, 95.5, 145.8, -61.1],
      [0.867, 308.9, -380.6, 294],
      [1.303, 120.6, 169.3, -47.7],
      [1.84, 141.3, 146.8, -31.5],
      [2.471, 202.7, 104.7, -17],
      [3.21, 342.7, 18.7, 0],
      [4.038, 352.2, 18.7, 0],
      [7.111, 433.9, -2.4, 0.75],
      [8.331, 629, 30.9, 0],
      [10, 701.2, 25.2, 0],
    ],
  },
};

/** σ in cm² for each hydrogen atom: (c₀ + c₁E + c₂E²) E⁻³ × 1e-24. Beyond either end, it keeps its slope there. */
export function photoelectricCrossSection(model: Photoelectric, energyKeV: number): number {
  if (energyKeV < LYMAN_KEV) return 0;
  const { fromKeV, bands } = FITS[model];
  const E = Math.max(fromKeV, Math.min(energyKeV, bands[bands.length - 1][0]));
  const [, c0, c1, c2] = bands.find(([end]) => E < end) ?? bands[bands.length - 1];
  const polynomial = c0 + E * (c1 + E * c2);
  const slope = (E * (c1 + 2 * E * c2)) / polynomial - 3;
  return ((1e-24 * polynomial) / (E * E * E)) * (E === energyKeV ? 1 : (energyKeV / E) ** slope);
}

/** The free–free Gaunt factor at low frequencies, which tends to 1 at high ones. Draine 2011. */
export function radioGaunt(nuHz: number, temperatureK: number): number {
  const lnRatio = Math.log(nuHz / 1e9) - 1.5 * Math.log(temperatureK / 1e4);
  const classical = 5.96 - (Math.sqrt(3) / Math.PI) * lnRatio;
  return classical > 40 ? classical : Math.log(Math.E + Math.exp(classical));
}

/** The free–free depth of gas whose emission measure is in cm⁻⁵. Draine 2011. */
export const freeFreeDepth = (nuHz: number, temperatureK: number, emissionMeasure: number): number =>
  1.772e-26 *
  (temperatureK / 1e4) ** -1.5 *
  (nuHz / 1e9) ** -2 *
  radioGaunt(nuHz, temperatureK) *
  emissionMeasure;
