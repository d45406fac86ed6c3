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
