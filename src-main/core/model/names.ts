import { componentsOf } from './catalogue/components.ts';
import { reportRowsOf } from './catalogue/report.ts';
import { MODEL_PARAMETERS, ZONE_PARAMETERS } from './catalogue/zones.ts';
import { quoted } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { remembered } from '#core/base/remember.ts';
import { fail, shown } from './json.ts';
import { LINK_CONSTANTS } from './links.ts';
import type { Zone } from './types.ts';

type Contents = Pick<Zone, 'fields'>;
const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

/** The rows and components of a zone with these fields, whatever its kind and particles. */
function outputsOf({ fields }: Contents): string[] {
  const rows = (['beamed', 'unbeamed'] as const).map((kind) => namesOf(reportRowsOf({ kind, fields })));
  const unbeamedOnly = rows[1].filter((name) => name.startsWith('L_'));
  return [...rows[0], ...unbeamedOnly, ...namesOf(componentsOf({ emitters: [{ type: 'protons' }], fields }))];
}

/** The same, and the first that stands twice. Every edit asks again, and mostly of the same fields. */
const checkedOutputs = remembered(
  ({ fields }: Contents) => fields.map(({ name, type }) => `${name}:${type}`).join(),
  (contents) => {
    const outputs = outputsOf(contents);
    return { outputs, clash: firstRepeat(outputs) };
  },
);

const STANDARD_OUTPUTS = new Set(outputsOf({ fields: [] }));

/** A name of a zone, emitter, field or variable that is safe in an address. */
export function nameAt(value: unknown, address: string): string {
  if (typeof value !== 'string' || !/^[A-Za-z]\w*$/.test(value))
    fail(
      address,
      `${shown(value)} cannot be a name: start with a letter, then use letters, digits and _. Free text goes in "label"`,
    );
  if (value.length > MODEL_LIMITS.nameCharacters)
    fail(address, `the name ${quoted(value)} is longer than ${MODEL_LIMITS.nameCharacters} characters`);
  if (STANDARD_OUTPUTS.has(value) || value.startsWith('PP_neutrino_'))
    fail(address, `the name "${value}" belongs to a report row or a component`);
  // Names are keys of plain objects, in results and in files.
  if (value in Object.prototype) fail(address, `the name "${value}" is reserved`);
  return value;
}

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.has(name) || !seen.add(name));
}

export function checkModelNames(zones: readonly Zone[], variables: readonly string[]): void {
  const taken = [...Object.keys(MODEL_PARAMETERS), ...Object.keys(LINK_CONSTANTS)];
  const repeat = firstRepeat([...taken, ...variables]) ?? firstRepeat([...variables, ...namesOf(zones)]);
  if (repeat) fail(repeat, `the name "${repeat}" is already in use`);
}

export function checkZoneNames(zone: Zone): void {
  const parts = namesOf([...zone.emitters, ...zone.fields]);
  const repeat = firstRepeat([...Object.keys(ZONE_PARAMETERS), ...parts]);
  if (repeat) fail(`${zone.name}.${repeat}`, `the name "${repeat}" is already in use in this zone`);
  const { outputs, clash } = checkedOutputs(zone);
  if (clash) {
    const field = zone.fields.findLast(({ name }) => clash.includes(name));
    fail(
      `${zone.name}.${field?.name}`,
      `this name would give a second report row or component called ${clash}`,
    );
  }
  const taken = namesOf(zone.emitters).find((name) => outputs.includes(name));
  if (taken) fail(`${zone.name}.${taken}`, `the name "${taken}" belongs to a report row or a component`);
  if (zone.fields.some(({ name }) => name === 'meta'))
    fail(`${zone.name}.meta`, 'the name "meta" is reserved');
}
