/** How much a change that an import makes moves the spectrum, in closed form, for its note. */
import { DEGREE_RAD } from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';

function times(ratio: number, more: string, less: string): string {
  const [factor, way] = ratio >= 1 ? [ratio, more] : [1 / ratio, less];
  if (!(factor < 1e9)) return `far ${way}`;
  if (factor < 1.001) return 'the same';
  return factor < 1.1
    ? `${formatNumber(100 * Math.abs(ratio - 1), 1)}% ${way}`
    : `${formatNumber(factor, 2)} times ${way}`;
}

/** "4 times fainter", or "0.2% brighter". */
export const timesAsBright = (ratio: number): string => times(ratio, 'brighter', 'fainter');
export const timesAsLarge = (ratio: number): string => times(ratio, 'greater', 'smaller');

/** The Thomson power of a beam that is scattered through θ, against that at 90°. Recoil lessens the difference. */
export const scatteredPower = (angleDeg: number): number => (1 - Math.cos(angleDeg * DEGREE_RAD)) ** 2;

export const distanceEffect = (fromCm: number, toCm: number): string => timesAsBright((fromCm / toCm) ** 2);

/**
 * A transparent shell's synchrotron light, seed of SSC and optical depth, each divided by JetSeT's. That gives the
 * shell's outer surface the intensity of a sphere of radius R_sh (1 − (1 − h)³), and spreads its light over 4π R_sh².
 */
export function shellSizes(thickness: number): Record<'light' | 'seed' | 'depth', number> {
  const outer = 1 + thickness;
  const [volume, sphere] = [outer ** 3 - 1, 1 - (1 - thickness) ** 3];
  // The mean path out of the shell, ∫ πb ℓ² db / V, in units of R_sh.
  const cavity = (outer * (outer ** 2 + 1) - (outer ** 2 - 1) ** 2 * Math.atanh(1 / outer)) / 8;
  const path = (3 * ((outer ** 4 + 1) / 4 - 2 * cavity)) / volume;
  return {
    light: volume / (outer ** 2 * sphere),
    seed: path / ((Math.PI / 3) * outer ** 2 * sphere),
    depth: path / (0.75 * sphere),
  };
}
