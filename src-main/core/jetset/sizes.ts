/** How much a change that an import makes moves the spectrum, in closed form, for its note. */
import { DEGREE_RAD } from '#core/base/constants.ts';
import { formatNumber } from '#core/base/units.ts';

/** "4 times fainter", or "0.2% brighter". */
export function timesAsBright(ratio: number): string {
  const [factor, way] = ratio >= 1 ? [ratio, 'brighter'] : [1 / ratio, 'fainter'];
  if (!(factor < 1e6)) return `far ${way}`;
  return factor < 1.1
    ? `${formatNumber(100 * Math.abs(ratio - 1), 1)}% ${way}`
    : `${formatNumber(factor, 2)} times ${way}`;
}

/** The Thomson power of a beam that is scattered through θ, against that at 90°. Recoil lessens the difference. */
export const scatteredPower = (angleDeg: number): number => (1 - Math.cos(angleDeg * DEGREE_RAD)) ** 2;

export const distanceEffect = (fromCm: number, toCm: number): string => timesAsBright((fromCm / toCm) ** 2);

/** A disk's own light without the factor cos θ. */
export const withoutCosine = (angleDeg: number): string =>
  timesAsBright(1 / Math.abs(Math.cos(angleDeg * DEGREE_RAD)));

/** The light at the centre of a thin shell falls as 1/R². */
export function shellSpread(innerCm: number, outerCm: number): string {
  const middle = (innerCm + outerCm) / 2;
  return `At its centre, the light would be ${distanceEffect(middle, innerCm)} with the shell at R_BLR_in, and ${distanceEffect(middle, outerCm)} at R_BLR_out.`;
}
