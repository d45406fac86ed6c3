/** What the edits of a model's structure share: finding a part, naming a new one, and keeping links whole. */
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { type Quantity, toQuantity } from '#core/base/units.ts';
import { emitterPresences, type Presences, zonePresences } from '#core/model/catalogue/presence.ts';
import { editModel, patchParameters } from '#core/model/edit.ts';
import { fail } from '#core/model/json.ts';
import { mapAddresses, parseLink } from '#core/model/links.ts';
import { outputsOf } from '#core/model/outputs.ts';
import { listParameters, type ParameterRow } from '#core/model/parameters.ts';
import type { Model, Parameter } from '#core/model/types.ts';
import type { ModelDocument } from '#core/model/write.ts';
import { madeByChoice } from './questions/variables.ts';

export type ZoneDocument = ModelDocument['zones'][number];
export type EmitterDocument = ZoneDocument['emitters'][number];
export type FieldDocument = ZoneDocument['fields'][number];
export type LightDocument = NonNullable<ModelDocument['light']>[number];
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

/** The reader fills in whatever a new part leaves out. */
export const sketch = <T>(part: object): T => part as T;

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

export const isLight = ({ light = [] }: Pick<Model, 'light'>, address: string): boolean =>
  light.some(({ name }) => name === address);

export const lightAt = ({ light }: ModelDocument, address: string): LightDocument =>
  light?.find(({ name }) => name === address) ?? fail(address, 'no such light');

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

/** A part of a zone, or other light. */
export const namedAt = (
  document: ModelDocument,
  address: string,
): ReturnType<typeof partAt> | LightDocument =>
  isLight(document, address) ? lightAt(document, address) : partAt(document, address);

export const entries = (prefix: string, parameters: ModelDocument['parameters']): Entry[] =>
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
  ...entries('orbit.', document.orbit?.parameters ?? {}),
  ...document.zones.flatMap(zoneEntries),
  ...(document.light ?? []).flatMap(({ name, parameters }) => entries(`${name}.`, parameters)),
  ...entries('foreground.', document.foreground?.parameters ?? {}),
];

const redirected = (address: string, from: string, to: string): string =>
  address === from || address.startsWith(`${from}.`) ? to + address.slice(from.length) : address;

/** Makes the links of these parameters that name `from`, or anything inside it, name `to` instead. */
export function redirectLinks(parameters: readonly Entry[], from: string, to: string): void {
  for (const [, parameter] of parameters)
    if (parameter.link !== undefined)
      parameter.link = mapAddresses(parameter.link, (address) => redirected(address, from, to));
}

/** The same for every link of a model, and for its measured values. */
export function readdress(document: ModelDocument, from: string, to: string): void {
  redirectLinks(allEntries(document), from, to);
  document.measured &&= Object.fromEntries(
    Object.entries(document.measured).map(([address, measured]) => [redirected(address, from, to), measured]),
  );
}

/** `wanted` if it is free, or else with the first number that makes it so. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const stem = wanted.replace(/\d+$/, '').slice(0, MODEL_LIMITS.nameCharacters - 4);
  let name = wanted.slice(0, MODEL_LIMITS.nameCharacters);
  for (let number = 2; taken.includes(name); number++) name = stem + number;
  return name;
}

export const topNames = ({ zones, light = [], variables }: Model): string[] => [
  ...[...zones, ...light].map(({ name }) => name),
  ...Object.keys(variables),
];

/** Takes away the parameters that a zone and its emitters cannot have in the form that they now have. */
function dropRefused(zone: ZoneDocument): void {
  const drop = (owner: string, parameters: ModelDocument['parameters'], presences: Presences): void => {
    for (const name in parameters) {
      const refusal = presences[name];
      if (typeof refusal !== 'string') continue;
      if (['N', 'W', 'L_inj'].includes(name)) fail(`${owner}.${name}`, refusal);
      Reflect.deleteProperty(parameters, name);
    }
  };
  drop(zone.name, zone.parameters, zonePresences(zone, zone.parameters));
  for (const { name, type, parameters } of zone.emitters)
    drop(`${zone.name}.${name}`, parameters, emitterPresences(type, parameters, zone));
}

const linksRead = (document: ModelDocument): Set<string> =>
  new Set(allEntries(document).flatMap(([, { link }]) => (link === undefined ? [] : parseLink(link).inputs)));

/** A variable that a choice made, and that no link reads, would be left for a fit to wander in. */
export function dropIdleVariables(document: ModelDocument): void {
  const read = linksRead(document);
  for (const [name, variable] of entries('', document.variables))
    if (madeByChoice(variable) && !read.has(name)) Reflect.deleteProperty(document.variables, name);
}

/** Changes one parameter. If that ends the link that a choice wrote, its variables go too. */
export function patchOne(model: Model, address: string, patch: Partial<Parameter>): Model {
  const next = patchParameters(model, { [address]: patch });
  return 'link' in patch ? editModel(next, dropIdleVariables) : next;
}

/** Like `editModel`, but a link to a parameter or an output that the change takes away gives way to its present value. */
export function restructure(
  model: Model,
  change: (document: ModelDocument, notes: string[]) => void,
): Change {
  const rows = new Map(listParameters(model).map((row) => [row.address, row]));
  const notes: string[] = [];
  const next = editModel(model, (document) => {
    change(document, notes);
    for (const zone of document.zones) dropRefused(zone);
    const remaining = allEntries(document);
    const known = new Set([
      ...remaining.map(([address]) => address),
      ...outputsOf(document).map(({ slot }) => slot.address),
    ]);
    for (const [address, parameter] of remaining) {
      const row = rows.get(address);
      if (!row || parameter.link === undefined) continue;
      const lost = parseLink(parameter.link).inputs.find((input) => !known.has(input));
      if (lost === undefined) continue;
      parameter.value = toQuantity(row.value, row.typedUnit, row.measure);
      delete parameter.link;
      notes.push(`${address} was linked to ${lost}, and now keeps the value that it had.`);
    }
    for (const address in document.measured)
      if (!known.has(address) && Reflect.deleteProperty(document.measured, address))
        notes.push(`The measurement of ${address} went with it.`);
    dropIdleVariables(document);
  });
  return { model: next, notes };
}
