/** Changes to a model. Each gives a new, checked model or throws an InputError, and leaves the old one whole. */
import type { Quantity } from '#core/base/units.ts';
import { readModel } from './read.ts';
import { FOREGROUND_PARAMETERS } from './catalogue/foreground.ts';
import { outputsOf } from './outputs.ts';
import { refuseOutput, slotIndex } from './checks.ts';
import { ownersOf, slotsOf } from './slots.ts';
import type { Model, Parameter } from './types.ts';
import { type ModelDocument, toDocument } from './write.ts';

/** Lets `change` work on a copy in the file's form. What it deletes takes its default again. */
export function editModel(model: Model, change: (document: ModelDocument) => void): Model {
  const document = toDocument(model);
  change(document);
  return readModel(document);
}

/** The entries that hold the parameter at an address, if its owner exists. */
export function ownerEntries(
  document: ModelDocument,
  address: string,
): ModelDocument['parameters'] | undefined {
  const [first, second, third] = address.split('.');
  if (second === undefined)
    return Object.hasOwn(document.parameters, first) ? document.parameters : document.variables;
  const zone = document.zones.find(({ name }) => name === first);
  if (!zone) {
    const section = first === 'orbit' || first === 'foreground' ? document[first] : undefined;
    return (document.light?.find(({ name }) => name === first) ?? section)?.parameters;
  }
  if (third === undefined) return zone.parameters;
  return [...zone.emitters, ...zone.fields].find(({ name }) => name === second)?.parameters;
}

/** Whether `foreground.NAME` is free to mean a foreground that the model does not have yet. */
export const mayAddForeground = ({ foreground, zones, light = [] }: Model): boolean =>
  !foreground && ![...zones, ...light].some(({ name }) => name === 'foreground');

/** The name of a parameter that the model has, or that the catalogue has for one of its parts. */
function settableName(model: Model, address: string): string {
  const dot = address.lastIndexOf('.');
  const [owner, name] = [address.slice(0, Math.max(0, dot)), address.slice(dot + 1)];
  refuseOutput(
    outputsOf(model).map(({ slot }) => slot),
    address,
  );
  const specs =
    owner === 'foreground' && mayAddForeground(model)
      ? FOREGROUND_PARAMETERS
      : ownersOf(model).find((each) => each.owner === owner)?.specs;
  if (!(dot > 0 && Object.hasOwn(specs ?? {}, name))) slotIndex(slotsOf(model), address);
  return name;
}

/**
 * Changes several parameters at once, so that only the end state must be valid. `undefined` removes a key.
 * A parameter that the model leaves out, such as `R_Star` or `foreground.N_H`, is added.
 */
export function patchParameters(model: Model, patches: Readonly<Record<string, Partial<Parameter>>>): Model {
  return editModel(model, (document) => {
    for (const [address, patch] of Object.entries(patches)) {
      const name = settableName(model, address);
      if (!ownerEntries(document, address)) Object.assign(document, { foreground: { parameters: {} } });
      const entries = ownerEntries(document, address) ?? {};
      entries[name] = { ...entries[name], ...patch };
    }
  });
}

/** Gives parameters new values, which replace any links that they had. */
export function withValues(model: Model, values: Readonly<Record<string, Quantity>>): Model {
  const patches = Object.entries(values).map(
    ([address, value]) => [address, { value, link: undefined }] as const,
  );
  return patchParameters(model, Object.fromEntries(patches));
}
