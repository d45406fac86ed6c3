/** Which parameters a job varies, and how its numbers go back into a model. */
import { withValues } from '#core/model/edit.ts';
import { slotIndex } from '#core/model/resolve.ts';
import { slotsOf } from '#core/model/slots.ts';
import type { Model } from '#core/model/types.ts';
import { parseQuantity, toQuantity } from '#core/base/units.ts';

/** The addresses that a fit frees unless it is told otherwise. */
export const freeAddresses = (model: Model): string[] =>
  slotsOf(model)
    .filter(({ parameter, muted }) => !parameter.frozen && parameter.link === undefined && !muted)
    .map(({ address }) => address);

/** The model with these CGS values, each written in the unit that was typed. */
export function withCgsValues(model: Model, addresses: readonly string[], values: ArrayLike<number>): Model {
  const slots = slotsOf(model);
  const entries = addresses.map((address, i) => {
    const { parameter, measure, spec } = slots[slotIndex(slots, address)];
    const typed = toQuantity(values[i], parseQuantity(parameter.value, measure).unit, measure);
    const { value } = parseQuantity(typed, measure);
    return [address, value >= spec.min && value <= spec.max ? typed : values[i]]; // a unit may round it over a bound
  });
  return withValues(model, Object.fromEntries(entries));
}
