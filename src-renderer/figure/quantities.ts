/** Fitted values as people read them: in the unit that was typed, and rounded to their errors. */
import { finestError } from '#core/base/statistics.ts';
import { listParameters } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import { baseUnit, formatNumber, inUnit } from '#core/base/units.ts';
import { joinText, math, minus, numberText, type Span } from './text.ts';

export interface ShownUnit {
  readonly unit: string;
  /** A CGS value times this is the number to show. */
  readonly factor: number;
}

/** The unit in which each of a model's parameters is shown. */
export function shownUnits(model: Model): (address: string) => ShownUnit {
  const units = new Map(
    listParameters(model).map(({ address, typedUnit, measure }) => {
      const unit = typedUnit || baseUnit(measure.dimension);
      return [address, { unit, factor: inUnit(1, unit, measure) }];
    }),
  );
  return (address) => units.get(address) ?? { unit: '', factor: 1 };
}

/** The lower error is padded with figure spaces, so that what follows clears the upper one. */
const stacked = (up: string, down: string): string => `^{+${up}}_{-${down.padEnd(up.length, '\u2007')}}`;

/** 2.93 ± 0.02, or with two errors, one above the other. The finest error keeps two digits. */
export function withErrors(value: number, below: number, above = below): Span[] {
  const [least, most] = [Math.min(below, above), Math.max(below, above)];
  if (!(least > 0 && most < Infinity)) return numberText(value, 4);
  const size = Math.abs(value) || most;
  if (size > 1e7 * least) return joinText(numberText(value, 8), ' ± ', numberText(most, 2));
  const decade = Math.floor(Math.log10(size));
  const power = decade >= -2 && decade < 4 ? 0 : decade;
  const scaled = (body: string): Span[] => math(power ? `(${body})×10^{${power}}` : body);
  const placeOf = (error: number): number => Math.floor(Math.log10(error) + 1e-9);
  const finest = placeOf(finestError(value, below, above));
  if (most > 30 * Math.min(least, size)) {
    if (below === above) return joinText(numberText(value), ' ± ', numberText(above, 2));
    const digits = (n: number, count: number): string => minus(formatNumber(n / 10 ** power, count));
    const count = 2 + placeOf(least) - finest;
    return scaled(digits(value, count + 1) + stacked(digits(above, 2), digits(below, count)));
  }
  const decimals = Math.max(0, 1 - finest + power);
  const [centre, down, up] = [value, below, above].map((n) => minus((n / 10 ** power).toFixed(decimals)));
  return scaled(down === up ? `${centre} ± ${up}` : centre + stacked(up, down));
}
