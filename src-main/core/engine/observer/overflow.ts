import { InputError } from '#core/base/errors.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import { formatNumber } from '#core/base/units.ts';

export function allFinite(values: Float64Array): boolean {
  let zero = 0;
  for (let i = 0; i < values.length; i++) zero += values[i] * 0;
  return zero === 0;
}

/** The error for a zone whose results pass the range of a double. It blames the value furthest from its usual span. */
export function overflowIn({ slots, numbers }: ResolvedModel, zone: string): InputError {
  const suspects = slots.flatMap(({ address, owner, ownerKind, spec, muted }, i) => {
    const value = numbers[i];
    if (muted || !(value > 0 && value < Infinity) || (ownerKind !== 'model' && owner.split('.')[0] !== zone))
      return [];
    const [low, high] = spec.usual;
    // Where zero is a valid value, a tiny one is seldom at fault.
    const below = (Math.log(low) - Math.log(value)) * (spec.aboveMin ? 1 : 0.1);
    return [{ address, value, excess: Math.max(below, Math.log(value) - Math.log(high)) }];
  });
  const { address, value } = suspects.reduce((worst, each) => (each.excess > worst.excess ? each : worst));
  return new InputError(
    `${formatNumber(value)} is so extreme that the results of ${zone} pass the range of numbers that can be computed`,
    { address },
  );
}
