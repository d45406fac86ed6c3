import { located, quoted } from '#core/base/errors.ts';
import { formatNumber, parseQuantity, type Quantity } from '#core/base/units.ts';
import { fail } from './json.ts';
import { shownUnit, unknownAddress } from './checks.ts';
import { type ResolvedModel, sharedResolution } from './resolve.ts';
import type { Slot } from './slots.ts';
import type { Model } from './types.ts';

export type ResolvedPrior =
  | { readonly type: 'uniform' | 'log-uniform' }
  | { readonly type: 'normal'; readonly mean: number; readonly sigma: number };

/** One line of the parameter table. Its numbers are in CGS. */
export interface ParameterRow extends Slot {
  /** With its link followed. */
  readonly value: number;
  /** The unit in which it was typed, or '' for a bare number. */
  readonly typedUnit: string;
  /** The user's fit range, where one is set. */
  readonly fitMin: number | undefined;
  readonly fitMax: number | undefined;
  /** The user's prior, where one is set. */
  readonly prior: ResolvedPrior | undefined;
}

function rowOf(slot: Slot, value: number): ParameterRow {
  const { address, parameter, measure } = slot;
  const read = (key: string, quantity: Quantity): number =>
    located({ address: `${address}.${key}` }, () => parseQuantity(quantity, measure).value);
  const fitMin = parameter.min === undefined ? undefined : read('min', parameter.min);
  const fitMax = parameter.max === undefined ? undefined : read('max', parameter.max);
  if (fitMin !== undefined && fitMax !== undefined && fitMin >= fitMax)
    fail(`${address}.min`, `${formatNumber(fitMin)} must be below max, which is ${formatNumber(fitMax)}`);
  const given = parameter.prior;
  const prior =
    given?.type === 'normal'
      ? { type: given.type, mean: read('prior.mean', given.mean), sigma: read('prior.sigma', given.sigma) }
      : given && { type: given.type };
  if (prior?.type === 'normal' && !(prior.sigma > 0 && Number.isFinite(prior.sigma + prior.mean)))
    fail(`${address}.prior`, 'a normal prior needs a finite mean, and a finite sigma above 0');
  return { ...slot, value, typedUnit: parseQuantity(parameter.value, measure).unit, fitMin, fitMax, prior };
}

/** Every parameter of a model, in the order of the file. */
export function listParameters(model: Model): ParameterRow[] {
  const { slots, numbers } = sharedResolution(model);
  return slots.map((slot, i) => rowOf(slot, numbers[i]));
}

/** A value that the model computes, such as a nebula's radius. Links can read it, and nothing can set it. */
export interface OutputRow extends Slot {
  /** In CGS. */
  readonly value: number;
  /** The unit in which to show it. */
  readonly typedUnit: string;
}

/** Those of the orbit, and then of each zone. */
export function listOutputs(model: Model | ResolvedModel): OutputRow[] {
  const { slots, outputs, numbers } = 'slots' in model ? model : sharedResolution(model);
  return outputs.map((slot, i) => ({
    ...slot,
    value: numbers[slots.length + i],
    typedUnit: shownUnit(slot),
  }));
}

export interface MeasuredRow {
  readonly slot: Slot;
  /** Its place in the `numbers` of this model, however it is resolved. */
  readonly index: number;
  /** In CGS. */
  readonly mean: number;
  readonly sigma: number;
}

/** The model's `measured` values. Each adds ((value − mean)/sigma)² to a fit's χ². */
export function listMeasured({ model, slots, outputs }: ResolvedModel): MeasuredRow[] {
  const all = [...slots, ...outputs];
  return Object.entries(model.measured ?? {}).map(([address, given]) => {
    const index = all.findIndex((slot) => slot.address === address);
    if (index < 0)
      fail('measured', `${quoted(address)} is no parameter or output; ${unknownAddress(all, address)}`);
    const slot = all[index];
    const [mean, sigma] = (['mean', 'sigma'] as const).map((key) =>
      located({ address: `measured.${address}.${key}` }, () => parseQuantity(given[key], slot.measure).value),
    );
    if (!(sigma > 0 && Number.isFinite(sigma + mean)))
      fail(`measured.${address}`, 'needs a finite mean, and a finite sigma above 0');
    return { slot, index, mean, sigma };
  });
}
