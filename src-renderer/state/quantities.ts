/** How a parameter is shown, typed, stepped and slid. */
import { boundsText, withinBounds } from '#core/model/catalogue/spec.ts';
import { InputError } from '#core/base/errors.ts';
import type { ParameterRow } from '#core/model/parameters.ts';
import type { Parameter } from '#core/model/types.ts';
import {
  baseUnit,
  formatNumber,
  inUnit,
  type Measure,
  type ParsedQuantity,
  parseQuantity,
  type Quantity,
  toQuantity,
} from '#core/base/units.ts';

/** A unit as it is printed. `parseQuantity` reads each of these forms back. */
export const unitText = (unit: string): string =>
  unit
    .replace(/^u/, 'µ')
    .replace(/^1\/(c?m)3$/, '$1⁻³')
    .replace(/^1\/(c?m)2$/, '$1⁻²')
    .replace(/m3$/, 'm³')
    .replace(/m6$/, 'm⁶')
    .replace(/m2(?=$|\/s$)/, 'm²');

export const unitOf = ({ typedUnit, measure }: ParameterRow): string =>
  typedUnit || baseUnit(measure.dimension);

/** A CGS value in a unit, which is always written out. */
export function valueText(value: number, unit: string, measure: Measure, digits = 6): string {
  const number = formatNumber(inUnit(value, unit, measure), digits);
  return unit && Number.isFinite(value) ? `${number} ${unitText(unit)}` : number;
}

/** The physical bounds in words, in the row's own unit. */
export const shownBounds = (row: ParameterRow): string =>
  boundsText(row.spec, (bound) => valueText(bound, unitOf(row), row.measure));

/** The same in short, as numbers of the row's own unit. */
export const shortBounds = (row: ParameterRow): string =>
  [row.spec.min, row.spec.max]
    .map((bound) => formatNumber(inUnit(bound, unitOf(row), row.measure), 2))
    .join(' to ');

export function quantityText(quantity: Quantity | undefined, measure: Measure): string {
  if (quantity === undefined) return '';
  const { value, unit } = parseQuantity(quantity, measure);
  return valueText(value, unit || baseUnit(measure.dimension), measure);
}

/** Undefined for text that is no quantity. */
function parsed(text: string): ParsedQuantity | undefined {
  try {
    return parseQuantity(text, { dimension: 'any' });
  } catch {
    return undefined;
  }
}

/** A bare number takes the unit of the text that it replaces, or `unit` where that text is empty or "inf". */
export function withShownUnit(typed: string, shown: string, unit = ''): string {
  const number = parsed(typed);
  if (!number || number.unit !== '' || !Number.isFinite(number.value)) return typed;
  const before = parsed(shown);
  const meant = before && Number.isFinite(before.value) ? before.unit : unit;
  return meant ? `${typed.trim()} ${unitText(meant)}` : typed;
}

/** What is stored for typed text: a number if it has no unit, or else the text itself. "1e6 γ" is a Lorentz factor. */
export function typedQuantity(typed: string, measure: Measure): Quantity {
  const text = measure.dimension === 'lorentz' ? typed.replace(/\s*(γ|gamma)\s*$/i, '') : typed;
  const { value, unit } = parseQuantity(text, measure);
  return unit === '' && Number.isFinite(value) ? value : text.trim();
}

const SEXAGESIMAL = /^([+-]?)(\d+)\s*([ :hd°])\s*(\d+(?:\.\d*)?)(?:[ :m'′]+(\d+(?:\.\d*)?))?\s*[ms"″'′]*$/;

/** Degrees from "05:34:31.9", "5h34m31.9s" or "−00° 30′ 15″". A right ascension is in hours unless it is marked ° or d. */
function sexagesimal(text: string, name: 'RA' | 'Dec'): number | undefined {
  const [, sign, whole, mark, minutes, seconds = '0'] =
    SEXAGESIMAL.exec(text.replace(/[−–]/g, '-').trim()) ?? [];
  if (whole === undefined) return undefined;
  if (Number(minutes) >= 60 || Number(seconds) >= 60)
    throw new InputError('minutes and seconds must be below 60');
  if (name === 'Dec' && mark === 'h') throw new InputError('a declination is in degrees, and not in hours');
  const size = (sign === '-' ? -1 : 1) * (name === 'RA' && !'d°'.includes(mark) ? 15 : 1);
  return Number((size * (Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600)).toFixed(7));
}

/** Arithmetic that follows a leading number, or an address. */
const LIKE_A_LINK = /^\s*[\d.]+(e[+-]?\d+)?\s*([*^+]|\/\s*\d)|^[^.]*\p{L}\w*\.\p{L}/u;

/** Text that starts with "=" is a link, as in a spreadsheet. Any other is a value, which replaces a link. */
export function typedPatch(text: string, { measure, name, ownerKind }: ParameterRow): Partial<Parameter> {
  const link = /^\s*=(.*)$/s.exec(text)?.[1].trim();
  if (link !== undefined) return { link };
  const angle =
    ownerKind === 'field' && (name === 'RA' || name === 'Dec') ? sexagesimal(text, name) : undefined;
  if (angle !== undefined) return { value: angle, link: undefined };
  try {
    return { value: typedQuantity(text, measure), link: undefined };
  } catch (error) {
    if (!LIKE_A_LINK.test(text)) throw error;
    throw new InputError(`to calculate or link, start with "=": = ${text.trim()}`);
  }
}

/** The same value in another unit. */
export function convertedTo(row: ParameterRow, unit: string): Quantity {
  const quantity = toQuantity(row.value, unit, row.measure);
  // Rounding in the new unit must not carry a value that is on a bound across it.
  return withinBounds(parseQuantity(quantity, row.measure).value, row.spec) ? quantity : row.value;
}

/** `shown` is a number of the row's own unit. It is kept to the physical bounds. */
function quantityOf(row: ParameterRow, shown: number, digits: number): Quantity {
  const { typedUnit, measure, spec } = row;
  const text = formatNumber(shown, digits);
  const quantity = typedUnit ? `${text} ${typedUnit}` : Number(text);
  const value = Number(text) / inUnit(1, typedUnit, measure);
  if (withinBounds(value, spec)) return quantity;
  const bound = value > spec.max ? spec.max : spec.min;
  return convertedTo({ ...row, value: withinBounds(bound, spec) ? bound : row.value }, typedUnit);
}

export interface Span {
  readonly low: number;
  readonly high: number;
  readonly log: boolean;
}

/** A slider over more decades than this would jump by a visible factor at each pixel. */
const DECADES_EACH_WAY = 3;

function spanAround({ spec, parameter }: ParameterRow, value: number): Span {
  const [low, high] = spec.usual;
  if (parameter.log && value >= 0) {
    const [bottom, reach] = [low > 0 ? low : high / 1000, 10 ** DECADES_EACH_WAY];
    const centre = value > 0 && value < Infinity ? value : undefined;
    if (centre === undefined) return { low: bottom, high, log: true };
    return {
      low: Math.max(Math.min(bottom, centre / 10), centre / reach),
      high: Math.min(Math.max(high, centre * 10), centre * reach),
      log: true,
    };
  }
  if (!Number.isFinite(value)) return { low, high, log: false };
  if (value !== 0 && (spec.scale === 'log' || spec.dimension === 'any'))
    return { low: Math.min(0, 2 * value), high: Math.max(0, 2 * value), log: false };
  return { low: Math.min(low, value - Math.abs(value) / 2), high: Math.max(high, 1.5 * value), log: false };
}

/** A slider's ends, in CGS: the fit range where there is one, or else the usual values near the present one. */
export function sliderSpan(row: ParameterRow): Span {
  const { spec, fitMin, fitMax } = row;
  const near = spanAround(row, row.value);
  const usable = (end: number | undefined): end is number =>
    Number.isFinite(end) && (!near.log || Number(end) > 0);
  const low = Math.max(spec.min, usable(fitMin) ? fitMin : near.low);
  const high = Math.min(spec.max, usable(fitMax) ? fitMax : near.high);
  if (low < high) return { low, high, log: near.log };
  return { low: Math.max(spec.min, near.low), high: Math.min(spec.max, near.high), log: near.log };
}

/** Where a value lies on a slider, from 0 to 1. */
export function positionOf(value: number, { low, high, log }: Span): number {
  const position = log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  return Math.max(0, Math.min(1, position || 0));
}

/** The value at a slider's position, with no more digits than the slider can tell apart. */
export function quantityAtPosition(row: ParameterRow, span: Span, position: number): Quantity {
  const [low, high] = [span.low, span.high].map((end) => inUnit(end, row.typedUnit, row.measure));
  if (position <= 0 || position >= 1) return quantityOf(row, position <= 0 ? low : high, 6);
  if (span.log) return quantityOf(row, low * (high / low) ** position, high / low > 30 ? 3 : 5);
  const grain = 10 ** Math.floor(Math.log10((high - low) / 300));
  return quantityOf(row, Math.round((low + (high - low) * position) / grain) * grain, 10);
}

/** The value after an arrow key. One step is a twentieth of a decade, or about a hundredth of a linear span. */
export function steppedQuantity(row: ParameterRow, steps: number): Quantity {
  const span = sliderSpan(row);
  const shown = inUnit(row.value, row.typedUnit, row.measure);
  if (shown === Infinity) return steps < 0 ? quantityAtPosition(row, span, 1) : row.parameter.value;
  if (span.log && shown === 0) return steps > 0 ? quantityAtPosition(row, span, 0) : row.parameter.value;
  if (span.log) {
    // Steps land on a fixed ladder, so that up and then down comes back to a round number.
    const rungs = Math.max(20, 20 / Math.abs(steps));
    const rung = Math.round(Math.log10(shown) * rungs) + Math.sign(steps);
    return Math.abs(steps) > 1
      ? quantityOf(row, shown * 10 ** Math.sign(steps), 6)
      : quantityOf(row, 10 ** (rung / rungs), 3);
  }
  const width = inUnit(span.high - span.low, row.typedUnit, row.measure);
  const decade = 10 ** Math.floor(Math.log10(width / 100));
  return quantityOf(
    row,
    Number((shown / decade + steps * (width / decade >= 500 ? 5 : 1)).toFixed(6)) * decade,
    12,
  );
}
