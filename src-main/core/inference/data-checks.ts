/** Whether a model can answer what a data set asks. The window calls these too, so they load no engine. */
import { quoted, suggestion } from '#core/base/errors.ts';
import { isNeutrino } from '#core/model/catalogue/components.ts';
import { slotsOf } from '#core/model/slots.ts';
import type { Model } from '#core/model/types.ts';
import type { DataSet } from '#core/tables/data-set.ts';

/** What a data set's `sees` may name: each zone, its components of photons that are on, and the other light. */
export const seenChoices = ({ zones, light = [] }: Model): string[] => [
  ...zones
    .filter(({ muted }) => !muted)
    .flatMap(({ name, components }) => [
      name,
      ...Object.keys(components)
        .filter((key) => components[key] !== 'off' && !isNeutrino(key))
        .map((key) => `${name}.${key}`),
    ]),
  ...light.filter(({ muted }) => !muted).map(({ name }) => name),
];

/** The reason, for the middle of a sentence, or undefined if the set can be fitted with this model. */
export function whyNotFitted(set: DataSet, model: Model): string | undefined {
  const { lightCurve, phases, sees, own = [], neutrinos } = set;
  if (lightCurve && !model.orbit)
    return 'it is a light curve, and the model has no orbit, so its flux is the same at all times. Give the model an orbit, or leave this set out';
  if (phases && !model.orbit)
    return 'it has phases, and the model has no orbit. Give the model an orbit, or take the phases away';
  const choices = seenChoices(model);
  const unknown = sees?.find((name) => !choices.includes(name));
  if (unknown !== undefined)
    return `it sees ${quoted(unknown)}, which is no zone, component or other light that is switched on; ${suggestion(unknown, choices)}`;
  if (sees?.length === 0) return 'it sees no part of the model';
  const addresses = own.length > 0 ? slotsOf(model).map(({ address }) => address) : [];
  const lost = own.find(({ address }) => !addresses.includes(address))?.address;
  if (lost !== undefined)
    return `it has its own value of ${quoted(lost)}, which is no parameter of the model; ${suggestion(lost, addresses)}`;
  const hasProtons = model.zones.some(
    ({ name, muted, emitters }) =>
      !muted &&
      (sees?.includes(name) ?? true) &&
      emitters.some((each) => each.type === 'protons' && !each.muted),
  );
  // A model with no protons passes any limit on neutrinos, and that is worth comparing with one that has them.
  const detected = set.points.some(({ upper_limit }) => !upper_limit) || !!set.bowTies?.length;
  if (neutrinos && sees?.some((name) => name.includes('.')))
    return 'it holds neutrinos, so it can see whole zones only';
  if (neutrinos && detected && !hasProtons)
    return 'it holds a flux of neutrinos, and no zone that it sees has protons';
  return undefined;
}
