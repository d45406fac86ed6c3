/** A supernova remnant with uniform ejecta, in uniform gas (Truelove & McKee 1999). */
import { M_P_G } from '#core/base/constants.ts';

/** With helium, in g cm⁻³. */
export const gasDensity = (hydrogenPerCm3: number): number => 1.4 * M_P_G * hydrogenPerCm3;

export interface Shocks {
  readonly radiusCm: number;
  readonly speedCmPerS: number;
  /** It is 0 once the reverse shock has reached the centre. */
  readonly reverseCm: number;
}

/** When the Sedov–Taylor stage begins, in the remnant's own unit of time. */
const SEDOV = 0.495;

const lengthOf = (massG: number, hydrogenPerCm3: number): number =>
  Math.cbrt(massG / gasDensity(hydrogenPerCm3));

/** The two stages do not meet smoothly at this time. */
export const sedovTimeS = (energyErg: number, massG: number, hydrogenPerCm3: number): number =>
  (SEDOV * lengthOf(massG, hydrogenPerCm3)) / Math.sqrt(energyErg / massG);

export function shocksAt(timeS: number, energyErg: number, massG: number, hydrogenPerCm3: number): Shocks {
  const lengthCm = lengthOf(massG, hydrogenPerCm3);
  const speed = Math.sqrt(energyErg / massG);
  const t = (timeS * speed) / lengthCm;
  if (t < SEDOV) {
    const swept = t * Math.sqrt(t);
    const slowing = (1 + 1.72 * swept) ** (-2 / 3);
    return {
      radiusCm: lengthCm * 2.01 * t * slowing,
      speedCmPerS: (speed * 2.01 * slowing) / (1 + 1.72 * swept),
      reverseCm: lengthCm * 1.83 * t * (1 + 3.26 * swept) ** (-2 / 3),
    };
  }
  const radius = (1.42 * t - 0.254) ** 0.4;
  return {
    radiusCm: lengthCm * radius,
    speedCmPerS: (speed * 0.569 * radius) / (1.42 * t - 0.254),
    reverseCm: lengthCm * Math.max(0, t * (0.779 - 0.106 * t - 0.533 * Math.log(t))),
  };
}
