/** Changes to a model. Each gives a new, checked model or throws an InputError, and leaves the old one whole. */
import type { Quantity } from '#core/base/units.ts';
import { readModel } from './read.ts';
import { slotIndex } from './resolve.ts';
import { slotsOf } from './slots.ts';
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
  if (!zone || third === undefined) return zone?.parameters;
  return [...zone.emitters, ...zone.fields].find(({ name }) => name === second)?.parameters;
}

/** Changes several parameters at once, so that only the end state must be valid. `undefined` removes a key. */
export function patchParameters(model: Model, patches: Readonly<Record<string, Partial<Parameter>>>): Model {
  const slots = slotsOf(model);
  return editModel(model, (document) => {
    for (const [address, patch] of Object.entries(patches)) {
      const { name } = slots[slotIndex(slots, address)];
      Object.assign(ownerEntries(document, address)?.[name] ?? {}, patch);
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
