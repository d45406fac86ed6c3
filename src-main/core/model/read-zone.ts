import { type ComponentState, componentsOf, PROTON_COMPONENTS } from './catalogue/components.ts';
import { DISTRIBUTION_IDS, DISTRIBUTIONS } from './catalogue/distributions.ts';
import { EMITTER_PARAMETERS, NORMALISATIONS, PARTICLES, PP_MODELS } from './catalogue/emitters.ts';
import { FIELD_KINDS, FIELD_TYPES } from './catalogue/fields.ts';
import { GEOMETRIES, ZONE_KINDS, ZONE_PARAMETERS } from './catalogue/zones.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { type Table, tableIntegral } from '#core/base/table.ts';
import { choiceAt, defined, fail, flagAt, isObject, type Json, listAt, objectAt, textAt } from './json.ts';
import { checkZoneNames, nameAt } from './names.ts';
import { readParameters, readTable } from './read-parameters.ts';
import type { Emitter, Field, Part, Zone } from './types.ts';

/** The link that a proton population's `T_esc` has until it is given a value. */
export const lightCrossingLink = (zone: string): string => `${zone}.R / c_light`;

interface Opened {
  readonly json: Json;
  readonly address: string;
  readonly given: Json;
  readonly head: Omit<Part, 'parameters'>;
}

/** What zones, emitters and fields share. `place` locates the part until its name is known. */
function openPart(value: unknown, place: string, parent: string, usualName: unknown, keys: string[]): Opened {
  const name = nameAt(objectAt(value, place).name ?? usualName, `${place}.name`);
  const address = parent + name;
  const json = objectAt(value, address, ['name', 'label', 'muted', 'parameters', ...keys]);
  const given = objectAt(json.parameters, `${address}.parameters`);
  const label = textAt(json.label, `${address}.label`);
  const muted = flagAt(json.muted, `${address}.muted`, false);
  return { json, address, given, head: { name, label, muted, meta: json.meta, parametersMeta: given.meta } };
}

function refuse(given: Json, address: string, names: readonly string[], reason: string): void {
  for (const name of names) if (given[name] !== undefined) fail(`${address}.${name}`, reason);
}

function tableIf(tabulated: boolean, json: Json, address: string): Table | undefined {
  if (tabulated) return readTable(json.table, `${address}.table`);
  refuse(json, address, ['table'], 'is read only when the distribution or the type of field is "table"');
  return undefined;
}

function readEmitter(value: unknown, place: string, zone: string): Emitter {
  const usualName = isObject(value) && value.type === 'protons' ? 'protons' : 'electrons';
  const { json, address, given, head } = openPart(value, place, `${zone}.`, usualName, [
    'type',
    'distribution',
    'pp_model',
    'table',
  ]);
  const type = choiceAt(json.type, `${address}.type`, PARTICLES, 'electrons');
  const distribution = choiceAt(json.distribution, `${address}.distribution`, DISTRIBUTION_IDS, 'pl');
  const table = tableIf(distribution === 'table', json, address);
  const protons = type === 'protons';

  const [norm = 'N', second] = NORMALISATIONS.filter((name) => given[name] !== undefined);
  if (second) fail(`${address}.${second}`, `${address}.${norm} is given too: use only one of N, W and L_inj`);
  if (protons) refuse(given, address, ['L_inj'], 'is for electrons: give protons N or W');
  else {
    refuse(given, address, ['nuclear_factor'], 'is for protons');
    refuse(json, address, ['pp_model'], 'is for protons');
    if (norm !== 'L_inj')
      refuse(
        given,
        address,
        ['age', 'T_esc'],
        `is for electrons given by L_inj, and these are given by ${norm}`,
      );
  }
  const { gmin, gmax, N, W, L_inj, ...later } = EMITTER_PARAMETERS;
  const specs = { gmin, gmax, N, W, L_inj, ...DISTRIBUTIONS[distribution].parameters, ...later };
  const unused = [
    ...NORMALISATIONS.filter((name) => name !== norm),
    ...(protons ? [] : norm === 'L_inj' ? ['nuclear_factor'] : Object.keys(later)),
  ];
  const defaults = {
    ...(protons && { T_esc: { link: lightCrossingLink(zone) } }),
    ...(table && { gmin: Math.max(1, table[0][0]), gmax: table[table.length - 1][0] }),
    ...(table && norm === 'N' && { N: tableIntegral(table) }),
  };
  return defined({
    ...head,
    type,
    distribution,
    pp_model: protons ? choiceAt(json.pp_model, `${address}.pp_model`, PP_MODELS, 'kelner06') : undefined,
    parameters: readParameters(
      { ...defaults, ...defined(given) },
      address,
      specs,
      (name) => !unused.includes(name),
    ),
    table,
  });
}

function readField(value: unknown, place: string, zone: string): Field {
  const usualType = FIELD_TYPES.find((type) => isObject(value) && value.type === type) ?? 'greybody';
  const { json, address, given, head } = openPart(
    value,
    place,
    `${zone}.`,
    FIELD_KINDS[usualType].usualName,
    ['type', 'absorbs', 'table'],
  );
  const type = choiceAt(json.type, `${address}.type`, FIELD_TYPES);
  const table = tableIf(type === 'table', json, address);
  const absorbs = flagAt(json.absorbs, `${address}.absorbs`, false);
  if (absorbs && !FIELD_KINDS[type].mayAbsorb)
    fail(`${address}.absorbs`, `pair absorption is not computed for a field of type "${type}"`);
  const withDefaults = { ...(table && { U: tableIntegral(table) }), ...defined(given) };
  const parameters = readParameters(withDefaults, address, FIELD_KINDS[type].parameters);
  return defined({ ...head, type, absorbs, parameters, table });
}

function readComponents(
  given: Json,
  address: string,
  contents: Pick<Zone, 'emitters' | 'fields'>,
): Zone['components'] {
  const own = componentsOf(contents);
  // The states of proton components outlast the protons, so that taking them out and back loses nothing.
  const specs = [
    ...own,
    ...PROTON_COMPONENTS.filter((spec) => !own.includes(spec) && given[spec.name] !== undefined),
  ];
  objectAt(
    given,
    address,
    specs.map(({ name }) => name),
    'component',
  );
  const states: Record<string, ComponentState> = {};
  for (const { name, states: choices, initial } of specs)
    states[name] = choiceAt(given[name], `${address}.${name}`, choices, initial);
  return states;
}

export function readZone(value: unknown, index: number): Zone {
  const keys = ['kind', 'geometry', 'emitters', 'fields', 'components'];
  const { json, address, given, head } = openPart(value, `zones[${index}]`, '', `zone${index + 1}`, keys);
  const kind = choiceAt(json.kind, `${address}.kind`, ZONE_KINDS, 'unbeamed');
  const geometry = choiceAt(json.geometry, `${address}.geometry`, GEOMETRIES, 'sphere');
  const emitters = listAt(json.emitters, `${address}.emitters`, MODEL_LIMITS.emittersPerZone).map(
    (entry, i) => readEmitter(entry, `${address}.emitters[${i}]`, address),
  );
  const fields = listAt(json.fields, `${address}.fields`, MODEL_LIMITS.fieldsPerZone).map((entry, i) =>
    readField(entry, `${address}.fields[${i}]`, address),
  );
  const givenStates = objectAt(json.components, `${address}.components`);
  const components = readComponents(givenStates, address, { emitters, fields });

  const beamed = kind === 'beamed';
  const byAngle = given.BulkFactor !== undefined || given.theta !== undefined;
  if (!beamed)
    refuse(
      given,
      address,
      ['beam_obj', 'BulkFactor', 'theta'],
      'an unbeamed zone has no beaming: remove it, or set "kind" to "beamed"',
    );
  if (byAngle)
    refuse(given, address, ['beam_obj'], 'give either beam_obj, or BulkFactor and theta, and not both');
  if (geometry !== 'shell')
    refuse(given, address, ['R_in'], 'only a shell has an inner radius: set "geometry" to "shell"');
  const hasDisk = fields.some(({ type }) => type === 'disk');
  const unlit = hasDisk ? undefined : fields.find(({ type }) => FIELD_KINDS[type].needsDisk);
  if (unlit)
    fail(
      `${address}.${unlit.name}`,
      're-emits the light of a disk, and this zone has no field of type "disk"',
    );

  const holds = (particle: string): boolean => emitters.some(({ type }) => type === particle);
  const needs: Record<string, boolean> = {
    R: true,
    B: true,
    R_in: geometry === 'shell',
    NH_cold_to_rel_e: holds('electrons'),
    NH_pp: holds('protons') || components.Bremss_ep === 'on' || components.Bremss_ee === 'on',
    beam_obj: beamed && !byAngle,
    BulkFactor: byAngle,
    theta: byAngle,
    R_H: beamed || hasDisk,
  };
  const parameters = readParameters(given, address, ZONE_PARAMETERS, (name) => needs[name]);
  const zone = defined({
    ...head,
    kind,
    geometry,
    parameters,
    emitters,
    fields,
    components,
    componentsMeta: givenStates.meta,
  });
  checkZoneNames(zone);
  return zone;
}
