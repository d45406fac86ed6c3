/** Numbers as people, programs and spreadsheets write them in a cell. */
import { quoted } from '#core/base/errors.ts';
import type { DecimalMark } from '../flux-reading.ts';

const LONGEST_NUMBER = 80;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const DIGITS = String.raw`\d{1,3}(?:[,.'’ ]\d{3})+(?:[.,]\d+)?|\d+(?:\.\d*|,\d+)?|[.,]\d+`;
const POWER = String.raw`[edED]([+-]?\d+)|\s*[x×*·]\s*10(?:\^|\*\*|(?=[+-]))[({]?([+-]?\d+)[)}]?`;
const NUMBER = new RegExp(`^([+-]?)(${DIGITS})(?:${POWER})?$`);
const WITH_ERROR = new RegExp(String.raw`^\(([^±]+)±([^±]+)\)((?:${POWER})?)$|^([^±]+)±([^±]+)$`);
/** "1.2^{+0.3}_{-0.2}" or "1.2 +0.3/-0.2", with the sides in either order, and any power outside brackets. */
const SIDE = String.raw`\s*[\^_/]?\{?\s*([+-])\s*([\d.,]+)\}?`;
const TWO_SIDED = new RegExp(String.raw`^\(?(-?[\d.,]+)${SIDE}${SIDE}\)?((?:${POWER})?)$`);
const MISSING = /^(?:[+-]?nan|n\/?a|#n\/a|null|none|masked|indef|[-–—]+|\.+|…|\?|\\nodata|\\ldots)?$/i;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** One spelling for "1.2 × 10⁻¹²", "−3" and "$<2$". */
const tidy = (cell: string): string =>
  cell
    .replace(/10(?=[⁺⁻⁰¹²³⁴-⁹])/g, '10^')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/\+\/?-|\\pm/g, '±')
    .replace(/\\times/g, '×')
    .replace(/^'|\$/g, '')
    .trim();

/** A cell's value, with what "1.2 ± 0.3" and "<1.2" add to it. */
export interface Measurement {
  readonly value: number;
  readonly error?: number;
  /** Where the two sides differ, `error` is the upper one. */
  readonly errorBelow?: number;
  readonly isLimit?: boolean;
}

/** The mark that a number can only be using for its decimals, if it shows that. */
function markShownBy(digits: string): DecimalMark | undefined {
  const last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  if (last < 0 || /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) return undefined;
  const repeated = digits.indexOf(digits[last]) < last; // then it parts the thousands
  return (digits[last] === ',') !== repeated ? 'comma' : 'point';
}

function readPlain(text: string, mark: DecimalMark): number | undefined {
  const match = NUMBER.exec(text.trim());
  if (!match) return /^[+-]?inf(inity)?$/i.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : undefined;
  const [, sign, digits, exponent, power] = match;
  const scientific = (exponent ?? power) !== undefined; // its mantissa has no thousands
  const comma =
    (markShownBy(digits) ?? (scientific ? (digits.includes(',') ? 'comma' : 'point') : mark)) === 'comma';
  const mantissa = comma ? digits.replace(/[.'’ ]/g, '').replace(',', '.') : digits.replace(/[,'’ ]/g, '');
  const value = Number(`${sign}${mantissa}e${exponent ?? power ?? 0}`);
  return Number.isNaN(value) ? undefined : value;
}

function readTwoSided(text: string, mark: DecimalMark): Measurement | undefined {
  const [, centre, sign, first, otherSign, second, power] = TWO_SIDED.exec(text) ?? [];
  // "1.2 +0.3 -0.2e-12" leaves open whether the power belongs to all
  if (sign === otherSign || (/^[ed]/i.test(power) && !/[)}][ed]/i.test(text))) return undefined;
  const [value, error, errorBelow] = [centre, ...(sign === '+' ? [first, second] : [second, first])].map(
    (part) => readPlain(part + power, mark),
  );
  return value === undefined || error === undefined || errorBelow === undefined
    ? undefined
    : { value, error, errorBelow };
}

/** `undefined` when the cell is not a number. `mark` settles "1,234" and "1.234". */
export function readMeasurement(cell: string, mark: DecimalMark = 'point'): Measurement | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  if (mark === 'point' && PLAIN.test(cell)) return { value: Number(cell) };
  const text = tidy(cell);
  const pair = WITH_ERROR.exec(text);
  if (pair) {
    const parts = pair[1] ? [pair[1].trim() + pair[3], pair[2].trim() + pair[3]] : pair.slice(-2);
    // "1.2 ± 0.3e-12" leaves open whether the power belongs to both
    if (!/[ed]|10\^/i.test(parts[0]) && /[ed]-\d\d|10\^/i.test(parts[1])) return undefined;
    const [value, error] = parts.map((part) => readPlain(part, mark));
    return value === undefined || error === undefined ? undefined : { value, error };
  }
  const isLimit = /^[<≤]/.test(text);
  const value = readPlain(isLimit ? text.replace(/^[<≤]=?/, '') : text, mark);
  return value === undefined ? readTwoSided(text, mark) : isLimit ? { value, isLimit } : { value };
}

export const isNumber = (cell: string): boolean => readMeasurement(cell) !== undefined;

interface Evidence {
  readonly shown: Set<DecimalMark>;
  /** The first cells that are like "1,234" and like "1.234". */
  readonly open: Partial<Record<DecimalMark, string>>;
}

function evidenceIn(cells: readonly string[]): Evidence {
  const evidence: Evidence = { shown: new Set(), open: {} };
  for (const cell of cells) {
    const [, digits, power] =
      (cell.length <= LONGEST_NUMBER && /^[<≤(+−\s-]*([\d.,]+)([edED\s]*[-+\dx×*])?/.exec(cell)) || [];
    if (!digits || !/[.,]/.test(digits)) continue;
    const used = digits.includes(',') ? 'comma' : 'point';
    const shown = markShownBy(digits) ?? (power && /[edx×*]/i.test(power) ? used : undefined);
    if (shown) evidence.shown.add(shown);
    else evidence.open[used] ??= cell;
  }
  return evidence;
}

/** Each column's decimal mark, from its own cells and then from the others'; or a sentence on why that is open. */
export function decimalMarks(columns: readonly (readonly string[])[]): DecimalMark[] | string {
  const evidence = columns.map(evidenceIn);
  const anywhere = new Set(evidence.flatMap(({ shown }) => [...shown]));
  const marks: DecimalMark[] = [];
  for (const { shown, open } of evidence) {
    const known = shown.size > 0 ? shown : anywhere;
    // A point is taken for decimals unless a comma is; a comma is never taken for thousands on other columns' word.
    const commaIsOpen = !(known.size === 1 && (known === shown || known.has('comma')));
    const pointIsOpen = known.has('comma') && !(known === shown && known.size === 1);
    const cell = (commaIsOpen && open.comma) || (pointIsOpen && open.point);
    if (cell) return `The mark in ${quoted(cell)} could part decimals or thousands.`;
    marks.push(known.has('comma') && !known.has('point') ? 'comma' : 'point');
  }
  return marks;
}
