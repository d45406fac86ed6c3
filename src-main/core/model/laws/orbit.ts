/** A Keplerian orbit of the compact object around its star. The values are an orbit's, in CGS and degrees. */
import { DAY_S, DEGREE_RAD, G_CGS, SIGMA_SB_CGS } from '#core/base/constants.ts';
import type { Values } from '../catalogue/spec.ts';

const TURN = 2 * Math.PI;

/** From 0 up to 1. */
export const wrapPhase = (phase: number): number => (phase - Math.floor(phase)) % 1; // just below 0, the difference rounds to 1

/** The turns since phase 0, at a modified Julian date. It is not wrapped. */
export const phaseOfDate = ({ T0, P_orb }: Values, mjd: number): number => ((mjd - T0) * DAY_S) / P_orb;

/** Kepler's third law, in cm. */
export const semiMajorAxis = (periodS: number, totalMassG: number): number =>
  Math.cbrt(G_CGS * totalMassG * (periodS / TURN) ** 2);

/** Of a field of type `star`. A point star has the radius that its luminosity and temperature imply. */
export const starRadiusCm = ({ R_Star, L_Star, T_Star }: Values): number =>
  R_Star || Math.sqrt(L_Star / (4 * Math.PI * SIGMA_SB_CGS)) / T_Star ** 2;

/** Solves E − e sin E = 2π × the turns since periastron. E grows by 2π with each turn. */
export function eccentricAnomaly(turns: number, e: number): number {
  const whole = Math.round(turns);
  const mean = TURN * Math.abs(turns - whole);
  // Newton's steps fall to the root from above, as the equation is convex up to π.
  let anomaly = Math.min(Math.PI, mean + e);
  for (let step = 1, i = 0; step > 1e-14 && i < 100; i++, anomaly -= step)
    step = (anomaly - e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
  return TURN * whole + Math.sign(turns - whole) * anomaly;
}

export const phaseOfAnomaly = ({ e, phase_peri }: Values, eccentric: number): number =>
  phase_peri + (eccentric - e * Math.sin(eccentric)) / TURN;

/** The phase at which the true anomaly, in radians, is reached. */
export function phaseOfTrueAnomaly(orbit: Values, anomaly: number): number {
  const { e } = orbit;
  const eccentric = Math.atan2(Math.sqrt(1 - e * e) * Math.sin(anomaly), e + Math.cos(anomaly));
  return wrapPhase(phaseOfAnomaly(orbit, eccentric));
}

export interface OrbitPlace {
  readonly separationCm: number;
  /** In radians, from periastron. */
  readonly trueAnomaly: number;
  /** The cosine of the angle between the starlight at the compact object and the line to the observer. */
  readonly cosTheta: number;
}

export function placeAt({ a, e, omega, incl, phase_peri }: Values, phase: number): OrbitPlace {
  const anomaly = eccentricAnomaly(phase - phase_peri, e);
  const trueAnomaly = Math.atan2(Math.sqrt(1 - e * e) * Math.sin(anomaly), Math.cos(anomaly) - e);
  return {
    separationCm: a * (1 - e * Math.cos(anomaly)),
    trueAnomaly,
    cosTheta: Math.sin(trueAnomaly + omega * DEGREE_RAD) * Math.sin(incl * DEGREE_RAD),
  };
}

/** The phases at which the compact object is behind the star, and in front of it. */
export const conjunctionsOf = (orbit: Values): { superior: number; inferior: number } => ({
  superior: phaseOfTrueAnomaly(orbit, (270 - orbit.omega) * DEGREE_RAD),
  inferior: phaseOfTrueAnomaly(orbit, (90 - orbit.omega) * DEGREE_RAD),
});

export const degreesOfCosine = (cosine: number): number =>
  Math.acos(Math.max(-1, Math.min(1, cosine))) / DEGREE_RAD;

/** The scattering angle at a height above the compact object. A negative height is in the counter-jet. */
export const angleAtHeight = (
  separationCm: number,
  thetaDeg: number,
  inclDeg: number,
  heightCm: number,
): number =>
  degreesOfCosine(
    (separationCm * Math.cos(thetaDeg * DEGREE_RAD) + heightCm * Math.abs(Math.cos(inclDeg * DEGREE_RAD))) /
      Math.hypot(separationCm, heightCm),
  );
