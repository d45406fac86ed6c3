/** The values of flags: fractions, ranges, phases and dates. */
import { DAY_S } from '#core/base/constants.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import { inUnit, type Measure, parseQuantity } from '#core/base/units.ts';

/** "0.1" or "10%". */
export function readFraction(text: string): number {
  const digits = text.trim().replace(/\s*%$/, '');
  const value = Number(digits) / (text.includes('%') ? 100 : 1);
  if (digits === '' || !(value >= 0 && value < Infinity))
    throw new InputError(`${quoted(text)} must be a fraction, such as 0.1 or 10%`);
  return value;
}

const FREQUENCY: Measure = { dimension: 'frequency' };

export const readFrequency = (text: string): number => parseQuantity(text, FREQUENCY).value;

/** The ends of a range in CGS. In "2:10keV" the 2 is probably in keV, and a bare number never is, so that is refused. */
export function readEnds(from: string, to: string, measure: Measure): [number, number] {
  const [first, last] = [from, to].map((end) => parseQuantity(end, measure));
  const shared = first.value / inUnit(1, last.unit, measure);
  const gap = (value: number): number => Math.abs(Math.log(value / last.value));
  if (first.unit === '' && shared < last.value && gap(shared) < gap(first.value))
    throw new InputError(
      `give both ends of ${quoted(`${from}:${to}`)} a unit, as in ${from.trim()}${last.unit}:${to.trim()}, or give both in CGS`,
    );
  return [first.value, last.value];
}

/** "1keV:10keV", in Hz. */
export function readFrequencyRange(text: string): [number, number] {
  const ends = text.split(':');
  if (ends.length !== 2) throw new InputError(`${quoted(text)} must be FROM:TO, as in 1keV:10keV`);
  const [from, to] = readEnds(ends[0], ends[1], FREQUENCY);
  return [Math.min(from, to), Math.max(from, to)];
}

/** A bare 10 is far more likely to mean 10% than ten times the flux. */
export function readErrorFraction(text: string): number {
  const fraction = readFraction(text);
  if (fraction > 1 && !text.includes('%'))
    throw new InputError(`is a fraction: write ${fraction}% or ${fraction / 100}, if that is what you mean`);
  return fraction;
}

export function readNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InputError(`${quoted(text)} must be a number`);
  return Number(text);
}

export function readChoice<Choice extends string>(text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === text.trim().toLowerCase());
  if (choice === undefined) throw new InputError(`${quoted(text)} must be one of ${choices.join(', ')}`);
  return choice;
}

export const readYes = (text: string): boolean => readChoice(text, ['yes', 'no']) === 'yes';

/** One value, or FROM:TO. */
function readSpan(text: string, read: (end: string) => number): [number, number] {
  const ends = text.split(':');
  if (ends.length > 2) throw new InputError(`${quoted(text)} must be one value, or FROM:TO`);
  const [from, to = from] = ends.map(read);
  return [from, to];
}

/** "0.7" or "0.9:0.45". */
export function readPhases(text: string): [number, number] {
  const [from, to] = readSpan(text, readNumber);
  if (Math.abs(to - from) > 1 || Math.min(from, to) < -1 || Math.max(from, to) > 2)
    throw new InputError(`${quoted(text)} must be phases from 0 to 1, as in 0.45:0.9 or 0.9:0.45`);
  return [from, to];
}

const [MJD_OF_1970, JD_OF_MJD_0] = [40_587, 2_400_000.5];

/** MJDs, JDs or ISO days, as MJDs. A day that ends a range counts whole. */
export function readDates(text: string): [number, number] {
  const isDay = (end: string): boolean => /^\d{4}-\d\d-\d\d$/.test(end.trim());
  const [from, to] = readSpan(text, (end) => {
    const date = new Date(end.trim());
    const given =
      isDay(end) && date.toJSON()?.startsWith(end.trim())
        ? MJD_OF_1970 + date.getTime() / 1000 / DAY_S
        : Number(end);
    const mjd = given > JD_OF_MJD_0 ? given - JD_OF_MJD_0 : given;
    // From 1886 to 2132, so that a year is not taken for an MJD.
    if (mjd >= 1e4 && mjd < 1e5) return mjd;
    throw new InputError(`${quoted(end)} must be an MJD, a JD, or a day such as 2009-01-26`);
  });
  if (to < from) throw new InputError(`${quoted(text)} ends before it begins`);
  return [from, to + Number(isDay(text.split(':').at(-1) ?? ''))];
}
