/** Dates, times and orbital phases in cells and in words. Time scales such as UTC and TT are not told apart. */

/** From and to. They are equal for an instant. */
export type Span = readonly [number, number];

export const JD_AT_MJD_ZERO = 2400000.5;
const [MJD_AT_1970, DAY_MS] = [40587, 86_400_000];
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH = String.raw`(?:${MONTHS.join('|')})[a-z]{0,6}\.?`;
const CLOCK = String.raw`(?:[T ]\s*(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?\s*(?:Z|UTC?|(?<zone>[+-]\d\d):?(?<zoneMinute>\d\d)?)?)?`;
const [YEAR, DAY] = [String.raw`(?<year>(?:19|20)\d\d)`, String.raw`(?<day>\d\d?(?:\.\d+)?)`];
/** 01/02/2024 is none of them, since it is another day in another land. */
const FORMS = [
  String.raw`${YEAR}[-/](?<month>\d\d?)[-/]${DAY}`,
  String.raw`${YEAR}[- ](?<month>${MONTH})[- ]${DAY}`,
  String.raw`${DAY}[- ](?<month>${MONTH})[- ]${YEAR}`,
  String.raw`(?<month>${MONTH}) ${DAY},? ${YEAR}`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.${YEAR}`,
].map((form) => new RegExp(`^${form}${CLOCK}$`, 'i'));

const mjdOf = (year: number, month = 1, day = 1): number =>
  Date.UTC(year, month - 1, day) / DAY_MS + MJD_AT_1970;

/** In MJD. A date with no time of day spans that day. */
export function readDate(cell: string): Span | undefined {
  if (cell.length < 8 || cell.length > 40 || !/(?:19|20)\d\d/.test(cell)) return undefined;
  const parts = FORMS.map((form) => form.exec(cell)?.groups).find(Boolean);
  if (!parts) return undefined;
  const number = (key: string): number => Number(parts[key]?.replace(',', '.') ?? 0);
  const month = number('month') || MONTHS.indexOf(parts.month.slice(0, 3).toLowerCase()) + 1;
  const start = mjdOf(number('year'), month) + number('day') - 1;
  if (month < 1 || month > 12 || number('day') < 1 || start >= mjdOf(number('year'), month + 1))
    return undefined;
  if (parts.hour === undefined) return [start, parts.day.includes('.') ? start : start + 1];
  const ahead = number('zone') + ((parts.zone?.[0] === '-' ? -1 : 1) * number('zoneMinute')) / 60;
  const mjd = start + (number('hour') - ahead + number('minute') / 60 + number('second') / 3600) / 24;
  return number('hour') <= 24 && number('minute') < 60 ? [mjd, mjd] : undefined;
}

/** 1999 spans its year, and 1988.4 the tenth of a year about it. */
export function yearSpan(year: number, decimals: number): Span {
  const at = (time: number): number => {
    const [start, end] = [mjdOf(Math.floor(time)), mjdOf(Math.floor(time) + 1)];
    return start + (time % 1) * (end - start);
  };
  const half = 0.5 * 10 ** -decimals;
  return decimals === 0 ? [at(year), at(year + 1)] : [at(year - half), at(year + half)];
}

/** Both ends from 0 to 1, where the first may be the larger. A whole orbit or more is 0 to 1. */
export function phaseSpan(from: number, to: number): Span {
  if (to - from >= 1) return [0, 1];
  const folded = (phase: number): number => Number((phase - Math.floor(phase)).toFixed(12));
  return [folded(from), from !== to && folded(to) === 0 ? 1 : folded(to)];
}

const TO = String.raw`\s*(?:[-–—]+|to|and|,|:)\s*`;
const PHASE = String.raw`(-?[01](?:\.\d+)?)(?![\d.]*\d)`;
const PHASE_FORMS = [
  String.raw`(?:phases?|φ|ϕ)(?: (?:bins?|range|interval|from|between|of))*[\s_:=[(]*${PHASE}(?:${TO}${PHASE})?`,
  String.raw`${PHASE}\s*[<≤]=?\s*(?:phase|phi|φ|ϕ)\s*[<≤]=?\s*${PHASE}`,
].map((form) => new RegExp(form, 'gi'));
const DAYS = String.raw`((?:24)?[3-7]\d{4}(?:\.\d+)?)(?!\d)`;
const MJD_FORM = new RegExp(
  String.raw`\b[MHB]?JDs?(?: range| from)?[\s:=]*${DAYS}(?:${TO}(?:[MHB]?JD\s*)?${DAYS})?`,
  'gi',
);
const ISO = String.raw`(\d{4}-\d\d-\d\d(?:T[\d:.]*\d)?)`;
const DATE_FORM = new RegExp(String.raw`\bobs(?:erv\w+)?\b[^\d]{0,20}${ISO}(?:${TO}${ISO})?`, 'gi');
/** Such a date or phase is the orbit's, a pulsar's or the file's, and not the observation's. */
const ELSEWHERE = /puls|rotation|spin|T_?0|epoch|ephemeri|periastron|conjunction at|zero|ref|creat/i;

/** Each range of orbital phases that a text names: "orbital phase 0.8-0.2", "0.45 < φ ≤ 0.9". */
export function phasesIn(text: string): Span[] {
  const matches = PHASE_FORMS.map((form) => [...text.slice(0, 400).matchAll(form)]).findLast(
    (all) => all.length > 0,
  );
  return (matches ?? [])
    .filter(([, from, to]) =>
      to === undefined ? from.includes('.') && !ELSEWHERE.test(text) : !/puls|spin/i.test(text),
    )
    .map(([, from, to = from]) => phaseSpan(Number(from), Number(to)));
}

/** Each span of an observation that a text names, in MJD: "MJD 57164-57166", "observed 2015-05-22". */
export function datesIn(whole: string): Span[] {
  const text = whole.slice(0, 400);
  if (ELSEWHERE.test(text)) return [];
  const mjd = (days: string): number => Number(days) - (Number(days) > 2e6 ? JD_AT_MJD_ZERO : 0);
  return [
    ...[...text.matchAll(MJD_FORM)]
      .filter(([words, from]) => /^M/i.test(words) === Number(from) < 2e6)
      .map(([, from, to = from]): Span => [mjd(from), mjd(to)]),
    ...[...text.matchAll(DATE_FORM)].map(([, from, to = from]): Span => [
      readDate(from)?.[0] ?? NaN,
      readDate(to)?.[1] ?? NaN,
    ]),
  ].filter(([from, to]) => from <= to);
}
