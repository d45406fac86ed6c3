/** Places on the sky: as a catalogue gives them, as a user types them, and how far apart they are. */
import { DEGREE_RAD } from '#core/base/constants.ts';
import type { SkyPosition } from './types.ts';

/** The north Galactic pole, and the Galactic longitude of the north celestial pole. ESA 1997, vol. 1, §1.5.3. */
const POLE = { raDeg: 192.85948, decDeg: 27.12825, nodeDeg: 122.93192 };

const sin = (degrees: number): number => Math.sin(degrees * DEGREE_RAD);
const cos = (degrees: number): number => Math.cos(degrees * DEGREE_RAD);

/** The turn is the same both ways, with the two poles' longitudes exchanged. */
function turned(longitude: number, latitude: number, from: number, to: number): [number, number] {
  const gap = longitude - from;
  const z = sin(latitude) * sin(POLE.decDeg) + cos(latitude) * cos(POLE.decDeg) * cos(gap);
  const y = cos(latitude) * sin(gap);
  const x = sin(latitude) * cos(POLE.decDeg) - cos(latitude) * sin(POLE.decDeg) * cos(gap);
  return [(to - Math.atan2(y, x) / DEGREE_RAD + 360) % 360, Math.atan2(z, Math.hypot(x, y)) / DEGREE_RAD];
}

export function fromEquatorial(ra_deg: number, dec_deg: number): SkyPosition {
  const [l_deg, b_deg] = turned(ra_deg, dec_deg, POLE.raDeg, POLE.nodeDeg);
  return { ra_deg, dec_deg, l_deg, b_deg };
}

export function fromGalactic(l_deg: number, b_deg: number): SkyPosition {
  const [ra_deg, dec_deg] = turned(l_deg, b_deg, POLE.nodeDeg, POLE.raDeg);
  return { ra_deg, dec_deg, l_deg, b_deg };
}

export function separationDeg(a: SkyPosition, b: SkyPosition): number {
  const haversine =
    sin((a.dec_deg - b.dec_deg) / 2) ** 2 +
    cos(a.dec_deg) * cos(b.dec_deg) * sin((a.ra_deg - b.ra_deg) / 2) ** 2;
  return (2 * Math.asin(Math.min(1, Math.sqrt(haversine)))) / DEGREE_RAD;
}

const NUMBER = String.raw`\d{1,3}(?:\.\d*)?`;
const SIGNED = `([+-]?${NUMBER})`;
const GALACTIC = new RegExp(`^l ?=? ?${SIGNED}[ ,;°]*b ?=? ?${SIGNED}°?$`);
/** As remnants are named: G111.7-2.1. */
const G_NAME = new RegExp(`^(?:snr )?g ?(${NUMBER}) ?([+-]${NUMBER})$`);
const DEGREES = new RegExp(`^(?:ra ?=? ?)?(${NUMBER})(?:[ ,;°]+|(?=[+-]))(?:dec ?=? ?)?${SIGNED}°?$`);
const SEXAGESIMAL = new RegExp(
  String.raw`^(?:ra ?=? ?)?(\d{1,2})[ :h]+(${NUMBER})(?:[ :m]+(${NUMBER}))?(?:[ ,;ms]+|(?=[+-]))` +
    String.raw`(?:dec ?=? ?)?([+-]?)(\d{1,2})[ :d°]+(${NUMBER})(?:[ :m'′]+(${NUMBER}))?[ms"'′]*$`,
);

/** RA and Dec in degrees or in sexagesimal parts, or "l=111.7 b=-2.1". Undefined for any other text. */
export function readPosition(typed: string): SkyPosition | undefined {
  const text = typed.normalize('NFKC').toLowerCase().replace(/[−–]/g, '-').replace(/\s+/g, ' ').trim();
  const onSky = (make: typeof fromGalactic, x: number, y: number): SkyPosition | undefined =>
    Math.abs(x) <= 360 && Math.abs(y) <= 90 ? make((x + 360) % 360, y) : undefined;
  const galactic = GALACTIC.exec(text) ?? G_NAME.exec(text);
  if (galactic) return onSky(fromGalactic, Number(galactic[1]), Number(galactic[2]));
  const degrees = DEGREES.exec(text);
  if (degrees) return onSky(fromEquatorial, Number(degrees[1]), Number(degrees[2]));
  const [, h, m, s = '0', sign, d, arcmin, arcsec = '0'] = SEXAGESIMAL.exec(text) ?? [];
  if (!h || [m, s, arcmin, arcsec].some((part) => Number(part) >= 60)) return undefined;
  const whole = (...parts: string[]): number =>
    parts.reduce((sum, part, i) => sum + Number(part) / 60 ** i, 0);
  return onSky(fromEquatorial, 15 * whole(h, m, s), (sign === '-' ? -1 : 1) * whole(d, arcmin, arcsec));
}
