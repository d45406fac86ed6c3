/** Places on the sky: as a catalogue gives them, as a user types them, and how far apart they are. */
import { DEGREE_RAD } from '#core/base/constants.ts';
import { galacticOf } from '#core/base/sky.ts';
import type { SkyPosition } from './types.ts';

const sin = (degrees: number): number => Math.sin(degrees * DEGREE_RAD);
const cos = (degrees: number): number => Math.cos(degrees * DEGREE_RAD);

export function fromEquatorial(ra_deg: number, dec_deg: number): SkyPosition {
  const { l, b } = galacticOf(ra_deg, dec_deg);
  return { ra_deg, dec_deg, l_deg: l, b_deg: b };
}

/** All that a search needs of a position. */
export type Place = Pick<SkyPosition, 'l_deg' | 'b_deg'>;

export function separationDeg(a: Place, b: Place): number {
  const haversine =
    sin((a.b_deg - b.b_deg) / 2) ** 2 + cos(a.b_deg) * cos(b.b_deg) * sin((a.l_deg - b.l_deg) / 2) ** 2;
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
export function readPosition(typed: string): Place | undefined {
  const text = typed.normalize('NFKC').toLowerCase().replace(/[−–]/g, '-').replace(/\s+/g, ' ').trim();
  const onSky = (make: (x: number, y: number) => Place, x: number, y: number): Place | undefined =>
    Math.abs(x) <= 360 && Math.abs(y) <= 90 ? make((x + 360) % 360, y) : undefined;
  const galactic = GALACTIC.exec(text) ?? G_NAME.exec(text);
  if (galactic) return onSky((l_deg, b_deg) => ({ l_deg, b_deg }), Number(galactic[1]), Number(galactic[2]));
  const degrees = DEGREES.exec(text);
  if (degrees) return onSky(fromEquatorial, Number(degrees[1]), Number(degrees[2]));
  const [, h, m, s = '0', sign, d, arcmin, arcsec = '0'] = SEXAGESIMAL.exec(text) ?? [];
  if (!h || [m, s, arcmin, arcsec].some((part) => Number(part) >= 60)) return undefined;
  const whole = (...parts: string[]): number =>
    parts.reduce((sum, part, i) => sum + Number(part) / 60 ** i, 0);
  return onSky(fromEquatorial, 15 * whole(h, m, s), (sign === '-' ? -1 : 1) * whole(d, arcmin, arcsec));
}
