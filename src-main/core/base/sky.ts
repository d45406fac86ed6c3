import { DEGREE_RAD } from './constants.ts';

/** The north Galactic pole in J2000, and the Galactic longitude of the north celestial pole, in degrees. */
const [POLE_RA, POLE_DEC, CELESTIAL_POLE_L] = [192.85948, 27.12825, 122.93192];

/** Galactic coordinates from J2000 equatorial ones. All are in degrees, and l is from 0 to 360. */
export function galacticOf(raDeg: number, decDeg: number): { l: number; b: number } {
  const [hour, dec, pole] = [raDeg - POLE_RA, decDeg, POLE_DEC].map((angle) => angle * DEGREE_RAD);
  const x = Math.sin(dec) * Math.cos(pole) - Math.cos(dec) * Math.sin(pole) * Math.cos(hour);
  const y = Math.cos(dec) * Math.sin(hour);
  const z = Math.sin(dec) * Math.sin(pole) + Math.cos(dec) * Math.cos(pole) * Math.cos(hour);
  return {
    l: (CELESTIAL_POLE_L - Math.atan2(y, x) / DEGREE_RAD + 360) % 360,
    b: Math.atan2(z, Math.hypot(x, y)) / DEGREE_RAD,
  };
}
