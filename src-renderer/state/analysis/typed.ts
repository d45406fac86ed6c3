/** Numbers that the user types into a form. Each throws an InputError that says what it takes. */
import { InputError } from '#core/base/errors.ts';
import { formatNumber, parseQuantity } from '#core/base/units.ts';

export function numberWithin(text: string, min: number, max: number): number {
  const { value } = parseQuantity(text, { dimension: 'none' });
  if (value < min || value > max)
    throw new InputError(`must be from ${formatNumber(min, 10)} to ${formatNumber(max, 10)}`);
  return value;
}

export function wholeWithin(text: string, min: number, max: number): number {
  const value = numberWithin(text, min, max);
  if (!Number.isInteger(value)) throw new InputError('must be a whole number');
  return value;
}

/** "20" or "20%" gives 0.2. The bounds are per cent. */
export const percentWithin = (text: string, min: number, max: number): number =>
  Number((numberWithin(text.replace(/%$/, ''), min, max) / 100).toPrecision(12));

export const percentText = (fraction: number): string => formatNumber(100 * fraction, 8);

/** A frequency, or a photon's energy, in Hz. */
export function frequency(text: string): number {
  const { value } = parseQuantity(text, { dimension: 'frequency' });
  if (!(value > 0 && value < Infinity)) throw new InputError('must be above zero, and finite');
  return value;
}

const ENDS = /\s+to\s+|\s+-\s+|\s*[–:]\s*|(?<=\d)-(?=[\d.])/;

/** A frequency or an energy that has its unit, or else takes `unit`. */
export function frequencyIn(text: string, unit = ''): number {
  if (parseQuantity(text, { dimension: 'frequency' }).unit) return frequency(text);
  if (!unit) throw new InputError('needs a unit, such as keV, TeV or GHz');
  return frequency(`${text} ${unit}`);
}

/** "1 keV to 3 keV" or "1 to 3 keV", in rising Hz. Two bare numbers take `unit`. */
export function frequencyRange(text: string, unit = ''): [number, number] {
  const ends = text.trim().split(ENDS);
  if (ends.length !== 2) throw new InputError('type two ends, as in "1 to 3 keV"');
  const typed = ends.map((end) => parseQuantity(end, { dimension: 'frequency' }).unit).find(Boolean);
  const [a, b] = ends.map((end) => frequencyIn(end, typed ?? unit));
  if (a === b) throw new InputError('the two ends must differ');
  return [Math.min(a, b), Math.max(a, b)];
}

/** "0.45 to 0.9", or one phase. From 0.9 to 0.45 passes through 0. */
export function phaseRange(text: string): [number, number] {
  const ends = text.trim().split(ENDS);
  if (ends.length > 2) throw new InputError('type a phase, or two as in "0.45 to 0.9"');
  const [from, to = from] = ends.map((end) => numberWithin(end, 0, 1));
  return [from, to];
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)Z?)?$/;
const [MJD_OF_1970, JD_OF_MJD_0, DAY_MS] = [40_587, 2_400_000.5, 86_400_000];

function mjdOf(text: string): number {
  const [, day, time = '00:00'] = ISO_DATE.exec(text) ?? [];
  if (day) {
    const date = new Date(`${day}T${time}Z`);
    if (!date.toJSON()?.startsWith(day)) throw new InputError(`there is no date ${text}`);
    return MJD_OF_1970 + date.getTime() / DAY_MS;
  }
  const { value } = parseQuantity(text.replace(/^[MH]?JD\s*/i, ''), { dimension: 'none' });
  const mjd = value > JD_OF_MJD_0 ? value - JD_OF_MJD_0 : value;
  // From 1886 to 2132, so that a year is not taken for an MJD.
  if (!(mjd >= 1e4 && mjd < 1e5)) throw new InputError('must be an MJD, a JD, or a date such as 2009-01-26');
  return mjd;
}

/** One date or two, each an MJD, a JD or an ISO date in UTC. It gives rising MJDs. */
export function dateRange(text: string): [number, number] {
  const ends = text.trim().split(/\s+to\s+|\s+-\s+|\s*–\s*|(?<=\d{5}(?:\.\d*)?)[-:](?=\d{5})/);
  if (ends.length > 2) throw new InputError('type a date, or two as in "54830 to 54835"');
  const [a, b = a] = ends.map(mjdOf);
  return [Math.min(a, b), Math.max(a, b)];
}
