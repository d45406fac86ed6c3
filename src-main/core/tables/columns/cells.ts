/** Numbers as people, programs, papers and spreadsheets write them in a cell. */
import { parseUnit, toHertz } from '#core/base/unit-algebra.ts';
import type { DecimalMark } from '../flux-reading.ts';
import { readDate } from './dates.ts';

export const LONGEST_NUMBER = 140;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const DIGITS = String.raw`\d{1,3}(?:[,.'’ ]\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:\.\d*|,\d+)?|[.,]\d+`;
const POWER = String.raw`[edED][+-]?\d+|\s*[x×*·]\s*10(?:\^|(?=[+-]))(?:\([+-]?\d+\)|[+-]?\d+)`;
const NUMBER = new RegExp(`^([+-]?)(${DIGITS})(${POWER})?$`);
const FIGURE = `(?:${DIGITS})(?:${POWER})?`;
const LEADING = new RegExp(`^[+-]?${FIGURE}`);
const RANGE = new RegExp(String.raw`^(${FIGURE})\s*(?:-+|to)\s*(${FIGURE})$`);
const BRACKETED = new RegExp(String.raw`^\((.+)\)\s*(${POWER})?$`);
/** "1.2(3)" and "1.2 (0.3)" hold an error, and "1.2(-12)" a power of ten. */
const IN_BRACKETS = new RegExp(String.raw`^(-?[\d.,]+)\s*\(([+-]?)([\d.,]+)\)(${POWER})?$`);
const KIND = String.raw`(?:[\s_^(]*(stat|sys)[a-z]*\.?\)?)?`;
const SIDE = String.raw`[\s^_/,]*([+-])\s*(${FIGURE})`;
/** "± 0.3", "± 5%" or "^{+0.3}_{-0.2}" with the sides in either order, and then what kind of error it is. */
const ERROR = new RegExp(String.raw`(?:\s*±\s*(${FIGURE})\s*(%)?|${SIDE}${SIDE})${KIND}`, 'iy');
const FOOTNOTE = /(?<=[\d)])\s*(?:\^\s*\(?[a-z*†‡§](?:,[a-z])*\)?|\([a-z]\)|[*†‡§:]+|[abcf-h])$/;
const MISSING =
  /^\$?(?:[+-]?nan|n\/?a|#n\/a|null|none|masked|indef|[-–—−]+|[. ]+|[…⋯]|\?|\\(?:nodata|[lc]?dots)|cdots)?\$?$/i;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** One spelling for "1.2 × 10⁻¹²", "−3", "1 +or- 2" and "$\leq 2$". */
const tidy = (cell: string): string =>
  cell
    .replace(/10(?=[⁺⁻⁰¹²³⁴-⁹])/g, '10^')
    .normalize('NFKC')
    .replace(/[−–—‐‑]/g, '-')
    .replace(/\+\s?(?:\/|or)?\s?-|\\pm/g, '±')
    .replace(/\\times|\\cdot/g, '×')
    .replace(
      /\\(?:tablenotemark|tnote|tablefootmark|textsuperscript)\{[^}]*\}|\^?\{?\\(?:dagger|ast|star)\}?/g,
      '*',
    )
    .replace(/\\(?:leq?|lesssim|la|textless)(?![a-z])|[≤≲⩽]|<[=~]/g, '<')
    .replace(/\\(?:geq?|gtrsim|ga|textgreater)(?![a-z])|[≥≳⩾]|>[=~]/g, '>')
    .replace(/\\(?:sim|approx|simeq|mathrm|rm|text(?:rm)?|phn|phd|phs|[,;! ])(?![a-z])|[~∼≈]/g, ' ')
    .replace(/\*\*(?=[-+({\d])/g, '^')
    .replace(/^'|[${}]|\\(?=%)/g, '')
    .replace(/(?<=\d) (?=10\^)/g, '×')
    .replace(/(?<![\d.,×x*·]\s*)(?=10\^[-+(]?\d+\)?(?![\d.]|\s*_))/g, '1×')
    .trim();

/** A cell's value, with what else the cell says. */
export interface Measurement {
  readonly value: number;
  readonly error?: number;
  /** Where the two sides differ, `error` is the upper one. */
  readonly errorBelow?: number;
  readonly systematic?: number;
  readonly systematicBelow?: number;
  readonly limit?: 'upper' | 'lower';
  /** The end of a range, which starts at `value`. */
  readonly upTo?: number;
  /** A unit of frequency, energy, wavelength or flux, or "%". */
  readonly unit?: string;
  readonly hasFootnote?: boolean;
}

/** The mark that a number can only be using for its decimals, if it shows that. */
export function markShownBy(digits: string): DecimalMark | undefined {
  const last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  if (last < 0 || /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) return undefined;
  const repeated = digits.indexOf(digits[last]) < last; // then it parts the thousands
  return (digits[last] === ',') !== repeated ? 'comma' : 'point';
}

const exponentOf = (power = ''): number =>
  Number(/([+-]?\d+)\)?$/.exec(power.replace(/^.*?10\^?(?=[-+(])|^.*10\^/, ''))?.[1] ?? 0);

/** `shared` is a power of ten that stands elsewhere in the cell. */
function readPlain(text: string, mark: DecimalMark, shared?: string): number {
  const [, sign, digits, own] = NUMBER.exec(text.trim()) ?? [];
  if (digits === undefined) return NaN;
  const scientific = (own ?? shared) !== undefined; // its mantissa has no thousands
  const comma =
    (markShownBy(digits) ?? (scientific ? (digits.includes(',') ? 'comma' : 'point') : mark)) === 'comma';
  const mantissa = comma ? digits.replace(/[.'’ ]/g, '').replace(',', '.') : digits.replace(/[,'’ ]/g, '');
  return Number(`${sign}${mantissa}e${exponentOf(own) + exponentOf(shared)}`);
}

interface ErrorTerm {
  readonly above: string;
  readonly below?: string;
  readonly isPercent: boolean;
  readonly kind?: string;
}

function errorTerms(text: string, start: number): ErrorTerm[] | undefined {
  const terms: ErrorTerm[] = [];
  for (ERROR.lastIndex = start; ERROR.lastIndex < text.length;) {
    const match = ERROR.exec(text);
    if (!match) return undefined;
    const [, both, percent, sign, first, otherSign, second, kind] = match;
    if (both === undefined && sign === otherSign) return undefined;
    const [above, below] = both ? [both] : sign === '+' ? [first, second] : [second, first];
    terms.push({ above, below, isPercent: percent !== undefined, kind: kind?.toLowerCase() });
  }
  return terms.length <= 2 ? terms : undefined;
}

/** A number and its errors. The first is statistical and the second systematic, unless they say otherwise. */
function readWithErrors(text: string, mark: DecimalMark, outer?: string): Measurement | undefined {
  const [centre] = LEADING.exec(text) ?? [];
  const terms = centre === undefined ? undefined : errorTerms(text, centre.length);
  if (centre === undefined || !terms) return undefined;
  const last = terms.length > 0 && !outer && new RegExp(`(?:${POWER})$`).exec(text)?.[0];
  if (last && !NUMBER.exec(centre)?.[3]) {
    // In "1.2 ± 0.3 × 10^-11" the power belongs to all. In "1.2 ± 3e-5" it is the error's own.
    const bare = readWithErrors(text.slice(0, -last.length), mark, last);
    const isTimes = !/^[ed]/i.test(last);
    const isFar = Math.abs(exponentOf(last)) >= 8;
    if (isFar && !isTimes && terms[0].below) return undefined;
    if (bare && (isFar || (isTimes && (bare.error ?? 0) <= 3 * Math.abs(bare.value)))) return bare;
  }
  const value = readPlain(centre, mark, outer);
  const lengthOf = (figure: string | undefined, isPercent: boolean): number | undefined =>
    figure === undefined
      ? undefined
      : isPercent
        ? (Math.abs(value) * readPlain(figure, mark)) / 100
        : readPlain(figure, mark, outer);
  const swapped = terms[0]?.kind === 'sys';
  const [[error, errorBelow], [systematic, systematicBelow]] = (swapped ? [1, 0] : [0, 1]).map((i) =>
    [terms[i]?.above, terms[i]?.below].map((figure) => lengthOf(figure, terms[i]?.isPercent)),
  );
  return { value, error, errorBelow, systematic, systematicBelow };
}

function readFigures(text: string, mark: DecimalMark): Measurement | undefined {
  if (/^[+-]?inf(inity)?$/i.test(text)) return { value: text[0] === '-' ? -Infinity : Infinity };
  if (NUMBER.test(text)) return { value: readPlain(text, mark) };
  const [, from, to] = RANGE.exec(text) ?? [];
  if (to !== undefined) {
    const [value, upTo] = [from, to].map((end) => readPlain(end, mark));
    return value < upTo ? { value, upTo } : undefined;
  }
  const [, centre, sign, inner, power] = IN_BRACKETS.exec(text) ?? [];
  if (sign) return { value: readPlain(centre, mark, `e${sign}${inner}`) };
  if (centre !== undefined) {
    const decimals = /[.,]/.test(inner) ? 0 : (/[.,](\d*)$/.exec(centre)?.[1].length ?? 0);
    const error = readPlain(inner, mark, `e${exponentOf(power) - decimals}`);
    return { value: readPlain(centre, mark, power), error };
  }
  const [, inside = text, outer] = BRACKETED.exec(text) ?? [];
  // A number alone in brackets numbers a column, or is an estimate, a loss or a limit.
  return inside !== text && !outer && NUMBER.test(inside)
    ? undefined
    : readWithErrors(inside.trim(), mark, outer);
}

function isCellUnit(text: string): boolean {
  const unit = /^[a-z]$/i.test(text) && text !== 'm' ? undefined : parseUnit(text);
  return unit?.time === -1 || toHertz(unit) !== undefined;
}

function readWithUnit(text: string, mark: DecimalMark): Measurement | undefined {
  const plain = readFigures(text, mark);
  if (plain) return plain;
  if (text.endsWith('%')) {
    const figures = readFigures(text.slice(0, -1).trim(), mark);
    return figures && { ...figures, unit: '%' };
  }
  for (const { index } of text.matchAll(/(?<=[\d).]\s*)[\p{L}\\]/gu)) {
    const [figures, unit] = [readFigures(text.slice(0, index).trim(), mark), text.slice(index)];
    if (figures && isCellUnit(unit)) return { ...figures, unit };
  }
  return undefined;
}

/** `undefined` when the cell is not a number. `mark` settles "1,234" and "1.234". */
export function readMeasurement(cell: string, mark: DecimalMark = 'point'): Measurement | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  if (mark === 'point' && PLAIN.test(cell)) return { value: Number(cell) };
  if (/^(?!inf)[a-z[]/i.test(cell)) return undefined;
  const [, side, text] = /^([<>]?)[\s±]*(.*)$/s.exec(tidy(cell)) ?? [];
  const hasFootnote = FOOTNOTE.test(text);
  const found = readWithUnit(text.replace(FOOTNOTE, ''), mark);
  if (!found || Object.values(found).some(Number.isNaN)) return undefined;
  return {
    ...found,
    ...(side && { limit: side === '<' ? 'upper' : 'lower' }),
    ...(hasFootnote && { hasFootnote }),
  };
}

/** "1e-12 erg/cm2/s" is not counted, since it is as likely to be a column's unit. */
export const isNumber = (cell: string): boolean =>
  PLAIN.test(cell) ||
  (readMeasurement(cell) !== undefined &&
    !/^[$(]*(?:1e[+-]?\d+|10(?:[\^*⁻]|-(?!\d+\s*\w+$))\S*)\s+\p{L}/iu.test(cell));

/** What a row of a table holds, and a heading does not. */
export const isValue = (cell: string): boolean => isNumber(cell) || readDate(cell) !== undefined;
