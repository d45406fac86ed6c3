/** Fitted values as people read them: in the unit that was typed, and rounded to their errors. */
import { listParameters } from '../model/parameters.ts';
import type { Model } from '../model/types.ts';
import { baseUnit, inUnit } from '../units.ts';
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

/** 2.93 ± 0.02, or (1.45 ⁺⁰·¹² ₋₀.₁₀)×10⁴⁷. The smaller error keeps two digits. */
export function withErrors(value: number, below: number, above = below): Span[] {
  const [least, most] = [Math.min(below, above), Math.max(below, above, Math.abs(value))];
  if (!(least > 0 && most < Infinity)) return numberText(value, 4);
  if (most > 1e7 * least || most > 1e3 * Math.abs(value || most)) {
    const errors =
      below === above
        ? [' ± ', numberText(above, 2)]
        : [' +', numberText(above, 2), ' −', numberText(below, 2)];
    return joinText(numberText(value, most > 1e7 * least ? 8 : 3), ...errors);
  }
  const decade = Math.floor(Math.log10(Math.abs(value) || most));
  const power = decade >= -2 && decade < 4 ? 0 : decade;
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(least) - power + 1e-9));
  const [centre, down, up] = [value, below, above].map((n) => minus((n / 10 ** power).toFixed(decimals)));
  const body = down === up ? `${centre} ± ${up}` : `${centre}^{+${up}}_{-${down}}`;
  return math(power ? `(${body})×10^{${power}}` : body);
}
