/** What the edits of a model's structure share: finding a part, naming a new one, and keeping links whole. */
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { type Quantity, toQuantity } from '#core/base/units.ts';
import { editModel } from '#core/model/edit.ts';
import { fail } from '#core/model/json.ts';
import { mapAddresses, parseLink } from '#core/model/links.ts';
import { listParameters, type ParameterRow } from '#core/model/parameters.ts';
import type { Model } from '#core/model/types.ts';
import type { ModelDocument } from '#core/model/write.ts';

export type ZoneDocument = ModelDocument['zones'][number];
export type EmitterDocument = ZoneDocument['emitters'][number];
export type FieldDocument = ZoneDocument['fields'][number];
export type ParameterDocument = ModelDocument['parameters'][string];
type Entry = readonly [address: string, parameter: ParameterDocument];

/** A changed model, and what the change did besides what was asked. */
export interface Change {
  readonly model: Model;
  readonly notes: readonly string[];
}

export type Rows = Readonly<Record<string, ParameterRow>>;

export const rowsOf = (model: Model, owner: string): Rows =>
  Object.fromEntries(listParameters(model).flatMap((row) => (row.owner === owner ? [[row.name, row]] : [])));
export const valuesOf = (rows: Rows): Record<string, number> =>
  Object.fromEntries(Object.values(rows).map(({ name, value }) => [name, value]));
/** The reader fills in the flags that are left out. */
export const entry = (value: Quantity, frozen?: boolean): ParameterDocument =>
  ({ value, frozen }) as ParameterDocument;

export function noteLostLinks(rows: readonly (ParameterRow | undefined)[], notes: string[]): void {
  for (const row of rows)
    if (row?.parameter.link !== undefined)
      notes.push(`The link of ${row.address}, ${row.parameter.link}, could not be carried over.`);
}

export function zoneAt(document: ModelDocument, address: string): ZoneDocument {
  const [name] = address.split('.');
  return document.zones.find((zone) => zone.name === name) ?? fail(name, 'no such zone');
}

export function emitterAt(document: ModelDocument, address: string): EmitterDocument {
  const { emitters } = zoneAt(document, address);
  return emitters.find(({ name }) => name === address.split('.')[1]) ?? fail(address, 'no such emitter');
}

export function fieldAt(document: ModelDocument, address: string): FieldDocument {
  const { fields } = zoneAt(document, address);
  return fields.find(({ name }) => name === address.split('.')[1]) ?? fail(address, 'no such field');
}

export const partsOf = (zone: ZoneDocument): (EmitterDocument | FieldDocument)[] => [
  ...zone.emitters,
  ...zone.fields,
];

export function partAt(
  document: ModelDocument,
  address: string,
): ZoneDocument | EmitterDocument | FieldDocument {
  const [zone, inner] = [zoneAt(document, address), address.split('.')[1]];
  if (inner === undefined) return zone;
  return partsOf(zone).find(({ name }) => name === inner) ?? fail(address, 'no such emitter or field');
}

const entries = (prefix: string, parameters: ModelDocument['parameters']): Entry[] =>
  Object.entries(parameters)
    .filter(([name]) => name !== 'meta')
    .map(([name, parameter]) => [prefix + name, parameter]);

export const zoneEntries = (zone: ZoneDocument): Entry[] => [
  ...entries(`${zone.name}.`, zone.parameters),
  ...partsOf(zone).flatMap((part) => entries(`${zone.name}.${part.name}.`, part.parameters)),
];

export const allEntries = (document: ModelDocument): Entry[] => [
  ...entries('', document.parameters),
  ...entries('', document.variables),
  ...document.zones.flatMap(zoneEntries),
];

/** Makes the links of these parameters that name `from`, or anything inside it, name `to` instead. */
export function redirectLinks(parameters: readonly Entry[], from: string, to: string): void {
  const redirect = (address: string): string =>
    address === from || address.startsWith(`${from}.`) ? to + address.slice(from.length) : address;
  for (const [, parameter] of parameters)
    if (parameter.link !== undefined) parameter.link = mapAddresses(parameter.link, redirect);
}

/** `wanted` if it is free, or else with the first number that makes it so. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const stem = wanted.replace(/\d+$/, '').slice(0, MODEL_LIMITS.nameCharacters - 4);
  let name = wanted.slice(0, MODEL_LIMITS.nameCharacters);
  for (let number = 2; taken.includes(name); number++) name = stem + number;
  return name;
}

export const topNames = ({ zones, variables }: ModelDocument): string[] => [
  ...zones.map(({ name }) => name),
  ...Object.keys(variables),
];

/** Like `editModel`, but a link to a parameter that the change takes away gives way to its present value. */
export function restructure(
  model: Model,
  change: (document: ModelDocument, notes: string[]) => void,
): Change {
  const rows = new Map(listParameters(model).map((row) => [row.address, row]));
  const notes: string[] = [];
  const next = editModel(model, (document) => {
    change(document, notes);
    const remaining = new Map(allEntries(document));
    for (const [address, parameter] of remaining) {
      const row = rows.get(address);
      if (!row || parameter.link === undefined) continue;
      const lost = parseLink(parameter.link).inputs.find((input) => !remaining.has(input));
      if (lost === undefined) continue;
      parameter.value = toQuantity(row.value, row.typedUnit, row.measure);
      delete parameter.link;
      notes.push(`${address} was linked to ${lost}, and now keeps the value that it had.`);
    }
  });
  return { model: next, notes };
}
