/** What users may call things. Version 1 fixed the reserved names: a later one is reserved only where it is in use. */
import { quoted } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { FIELD_KINDS } from './catalogue/fields.ts';
import { LAWS } from './catalogue/evolution.ts';
import { fail, shown } from './json.ts';
import type { Model, Zone } from './types.ts';
import { FIELDS, RESERVED_NAMES, ZONE } from './versions/version-1-names.ts';

const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

/** A name of a zone, emitter, field or variable that is safe in an address. */
export function nameAt(value: unknown, address: string): string {
  if (typeof value !== 'string' || !/^[A-Za-z]\w*$/.test(value))
    fail(
      address,
      `${shown(value)} cannot be a name: start with a letter, then use letters, digits and _. Free text goes in "label"`,
    );
  if (value.length > MODEL_LIMITS.nameCharacters)
    fail(address, `the name ${quoted(value)} is longer than ${MODEL_LIMITS.nameCharacters} characters`);
  if (RESERVED_NAMES.has(value) || value.startsWith('PP_neutrino_'))
    fail(address, `the name "${value}" belongs to a report row or a component`);
  // Names are keys of plain objects, in results and in files.
  if (value in Object.prototype) fail(address, `the name "${value}" is reserved`);
  return value;
}

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.has(name) || !seen.add(name));
}

export function checkModelNames({ zones, light = [], variables, orbit, foreground }: Model): void {
  const own = Object.keys(variables);
  const owners = namesOf([...zones, ...light]);
  const repeat = firstRepeat(['DL_cm', 'pi', 'c_light', ...own]) ?? firstRepeat([...own, ...owners]);
  if (repeat) fail(repeat, `the name "${repeat}" is already in use`);
  for (const [name, section] of Object.entries({ orbit, foreground }))
    if (section && owners.includes(name))
      fail(
        name,
        `this model's own "${name}" has that name already: rename it before you add ${name === 'orbit' ? 'an' : 'a'} ${name}`,
      );
}

/** The report rows and components that a field adds. One that bears its type's standing name has its rows already. */
function outputsOf({ name, type }: Zone['fields'][number]): string[] {
  const standing = ['disk', 'blr', 'dt', 'cmb'].some((each) => FIELDS[each].name === name);
  const rows = standing
    ? []
    : [`U_${name}`, `U_${name}_DRF`, `L_EC_${name}`, `L_EC_${name}_rf`, `jet_L_EC_${name}`];
  return [...rows, `EC_${name}`, ...(FIELD_KINDS[type].shines ? [name] : [])];
}

export function checkZoneNames(zone: Zone): void {
  const parts = namesOf([...zone.emitters, ...zone.fields]);
  const values = { ...ZONE, ...zone.parameters, ...LAWS[zone.evolution ?? 'steady'].outputs };
  const repeat = firstRepeat([...Object.keys(values), ...parts]);
  if (repeat) fail(`${zone.name}.${repeat}`, `the name "${repeat}" is already in use in this zone`);
  const outputs = new Set<string>();
  for (const field of zone.fields)
    for (const output of outputsOf(field))
      if (RESERVED_NAMES.has(output) || outputs.has(output) || !outputs.add(output))
        fail(
          `${zone.name}.${field.name}`,
          `this name would give a second report row or component called ${output}`,
        );
  const taken = namesOf(zone.emitters).find((name) => outputs.has(name));
  if (taken) fail(`${zone.name}.${taken}`, `the name "${taken}" belongs to a report row or a component`);
  if (zone.fields.some(({ name }) => name === 'meta'))
    fail(`${zone.name}.meta`, 'the name "meta" is reserved');
}
