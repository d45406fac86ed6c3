/** What the readers of zones, emitters, fields and other light share. */
import type { Table } from '#core/base/table.ts';
import { fail, flagAt, type Json, objectAt, textAt } from './json.ts';
import { nameAt } from './names.ts';
import { readTable } from './read-table.ts';
import type { Part } from './types.ts';

interface Opened {
  readonly json: Json;
  readonly address: string;
  readonly given: Json;
  readonly head: Omit<Part, 'parameters'>;
}

/** `place` locates the part until its name is known. */
export function openPart(
  value: unknown,
  place: string,
  parent: string,
  usualName: unknown,
  keys: string[],
): Opened {
  const name = nameAt(objectAt(value, place).name ?? usualName, `${place}.name`);
  const address = parent + name;
  const json = objectAt(value, address, ['name', 'label', 'muted', 'parameters', ...keys]);
  const given = objectAt(json.parameters, `${address}.parameters`);
  const label = textAt(json.label, `${address}.label`);
  const muted = flagAt(json.muted, `${address}.muted`, false);
  return { json, address, given, head: { name, label, muted, meta: json.meta, parametersMeta: given.meta } };
}

export function tableIf(tabulated: boolean, json: Json, address: string): Table | undefined {
  if (tabulated) return readTable(json.table, `${address}.table`);
  if (json.table !== undefined)
    fail(`${address}.table`, 'is read only when the distribution or the type of field is "table"');
  return undefined;
}
