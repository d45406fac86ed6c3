import { InputError } from '#core/base/errors.ts';
import { grouped } from '#core/base/text.ts';

export function wholeNumber(value: number, address: string, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`must be a whole number from ${grouped(least)} to ${grouped(most)}, not ${value}`, {
    address,
  });
}

/** What `compute` gives, or undefined if it finds that the model is not valid. */
export function ifValid<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
