/** Turns a model into plain CGS numbers: units read, links followed and bounds checked. */
import { located } from '#core/base/errors.ts';
import { shared } from '#core/base/memo.ts';
import { parseQuantity } from '#core/base/units.ts';
import { checkBounds, slotIndex } from './checks.ts';
import { fail, frozen, isObject } from './json.ts';
import { parseLink } from './links.ts';
import { Plan } from './plan.ts';
import type { ResolvedModel } from './resolved.ts';
import type { Model } from './types.ts';

export { slotIndex };
export type { Resolved, ResolvedModel, ResolvedZone } from './resolved.ts';

/**
 * Resolves a model once, for a fit or a sweep to feed it vectors: CGS values for the `free` addresses, in order.
 * A free address overrides its link. A vector that makes the model invalid throws an InputError.
 */
export function compileModel(
  model: Model,
  free: readonly string[],
): (vector: ArrayLike<number>) => ResolvedModel {
  if (!model?.variables || !model.settings) fail('', 'this is not a model that parseModel or readModel gave');
  const plan = new Plan(frozen(model), free);
  const { slots } = plan;
  const typed = slots.map(({ address, parameter: { value }, measure }) =>
    typeof value === 'number' ? value : located({ address }, () => parseQuantity(value, measure).value),
  );
  slots.forEach((slot, i) => {
    if (slot.parameter.link === undefined && !plan.free.includes(i)) checkBounds(slot, typed[i]);
  });
  typed.push(...plan.outputs.map(() => NaN));

  return (vector) => {
    const numbers = typed.slice();
    for (let i = 0; i < plan.free.length; i++)
      checkBounds(slots[plan.free[i]], (numbers[plan.free[i]] = vector[i]));
    plan.run(plan.steps, numbers);
    return plan.resolved(numbers);
  };
}

export const resolveModel = (model: Model): ResolvedModel => compileModel(model, [])([]);

const resolvedOnce = shared(resolveModel);

/** The same, for a caller that will not hand it on. Reading a model has resolved it already, so this is mostly free. */
export const sharedResolution = (model: Model): ResolvedModel =>
  isObject(model) && Object.isFrozen(model) ? resolvedOnce(model) : resolveModel(model);

/** Link arithmetic on the parameters and outputs of a model, as a function of any of its resolved forms. */
export function compileExpression(model: Model, text: string): (resolved: ResolvedModel) => number {
  const { slots, outputs } = resolveModel(model);
  const all = [...slots, ...outputs];
  const { inputs, compute } = parseLink(text);
  const indices = inputs.map((address) => slotIndex(all, address));
  return ({ numbers }) => compute(indices.map((i) => numbers[i]));
}
