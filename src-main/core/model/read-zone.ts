import { MODEL_LIMITS } from '#core/base/limits.ts';
import { tableIntegral } from '#core/base/table.ts';
import { type ComponentState, componentsOf, PROTON_COMPONENTS } from './catalogue/components.ts';
import { DISTRIBUTION_IDS } from './catalogue/distributions.ts';
import { PARTICLES, PP_MODELS } from './catalogue/emitters.ts';
import { EVOLUTIONS, LOSS_SWITCHES } from './catalogue/evolution.ts';
import { FIELD_KINDS, FIELD_TYPES } from './catalogue/fields.ts';
import { emitterPresences, fieldPresences, type ZoneForm, zonePresences } from './catalogue/presence.ts';
import { GEOMETRIES, ZONE_KINDS, ZONE_PARAMETERS } from './catalogue/zones.ts';
import { choiceAt, defined, fail, flagAt, isObject, type Json, listAt, objectAt } from './json.ts';
import { checkZoneNames } from './names.ts';
import { readParameters } from './read-parameters.ts';
import { openPart, tableIf } from './read-part.ts';
import { emitterSpecs } from './slots.ts';
import type { Emitter, Field, Losses, Zone } from './types.ts';

/** The link that the `T_esc` of a steady zone's protons has until it is given a value. */
export const lightCrossingLink = (zone: string): string => `${zone}.R / c_light`;

function readEmitter(value: unknown, place: string, zone: string, form: ZoneForm): Emitter {
  const usualName = isObject(value) && value.type === 'protons' ? 'protons' : 'electrons';
  const keys = ['type', 'distribution', 'pp_model', 'table'];
  const { json, address, given, head } = openPart(value, place, `${zone}.`, usualName, keys);
  const type = choiceAt(json.type, `${address}.type`, PARTICLES, 'electrons');
  const distribution = choiceAt(json.distribution, `${address}.distribution`, DISTRIBUTION_IDS, 'pl');
  const table = tableIf(distribution === 'table', json, address);
  const protons = type === 'protons';
  if (!protons && json.pp_model !== undefined) fail(`${address}.pp_model`, 'is for protons');

  const presences = emitterPresences(type, given, form);
  const defaults = {
    ...(protons && !form.evolution && { T_esc: { link: lightCrossingLink(zone) } }),
    ...(table && { gmin: Math.max(1, table[0][0]), gmax: table[table.length - 1][0] }),
    ...(table && presences.N === true && { N: tableIntegral(table) }),
  };
  const parameters = readParameters(
    { ...defaults, ...defined(given) },
    address,
    emitterSpecs(distribution),
    presences,
  );
  if (parameters.r_source && !parameters.W && !parameters.L_inj)
    fail(`${address}.r_source`, String(presences.N));
  return defined({
    ...head,
    type,
    distribution,
    pp_model: protons ? choiceAt(json.pp_model, `${address}.pp_model`, PP_MODELS, 'kelner06') : undefined,
    parameters,
    table,
  });
}

function readField(value: unknown, place: string, zone: string): Field {
  const usualType = FIELD_TYPES.find((type) => isObject(value) && value.type === type) ?? 'greybody';
  const { usualName } = FIELD_KINDS[usualType];
  const { json, address, given, head } = openPart(value, place, `${zone}.`, usualName, [
    'type',
    'absorbs',
    'table',
  ]);
  const type = choiceAt(json.type, `${address}.type`, FIELD_TYPES);
  const table = tableIf(type === 'table', json, address);
  const absorbs = flagAt(json.absorbs, `${address}.absorbs`, false);
  if (absorbs && !FIELD_KINDS[type].mayAbsorb)
    fail(`${address}.absorbs`, `pair absorption is not computed for a field of type "${type}"`);
  const withDefaults = { ...(table && { U: tableIntegral(table) }), ...defined(given) };
  const parameters = readParameters(
    withDefaults,
    address,
    FIELD_KINDS[type].parameters,
    fieldPresences(type, given),
  );
  return defined({ ...head, type, absorbs, parameters, table });
}

function readComponents(
  given: Json,
  address: string,
  contents: Pick<Zone, 'emitters' | 'fields'>,
): Zone['components'] {
  const own = componentsOf(contents);
  const names = own.map(({ name }) => name);
  // The states of proton components outlast the protons, so that taking them out and back loses nothing.
  const idle = PROTON_COMPONENTS.filter(({ name }) => !names.includes(name) && given[name] !== undefined);
  objectAt(given, address, [...names, ...idle.map(({ name }) => name)], 'component');
  const states: Record<string, ComponentState> = {};
  for (const { name, states: choices, initial } of [...own, ...idle])
    states[name] = choiceAt(given[name], `${address}.${name}`, choices, initial);
  return states;
}

function readLosses(value: unknown, address: string, evolving: boolean): Losses | undefined {
  const given = objectAt(value, address, Object.keys(LOSS_SWITCHES), 'loss');
  const switches = Object.entries(LOSS_SWITCHES)
    .filter(([id]) => evolving || given[id] !== undefined)
    .map(([id, spec]) => [id, choiceAt(given[id], `${address}.${id}`, ['on', 'off'], spec.evolving)]);
  const losses: Losses = defined({ ...Object.fromEntries(switches), meta: given.meta });
  return Object.keys(losses).length > 0 ? losses : undefined;
}

function readForm(json: Json, address: string): Pick<Zone, keyof ZoneForm> {
  const kind = choiceAt(json.kind, `${address}.kind`, ZONE_KINDS, 'unbeamed');
  const geometry = choiceAt(json.geometry, `${address}.geometry`, GEOMETRIES, 'sphere');
  const law = choiceAt(json.evolution, `${address}.evolution`, EVOLUTIONS, 'steady');
  const evolution = law === 'steady' ? undefined : law;
  if (geometry === 'cone' && (evolution || kind !== 'beamed'))
    fail(`${address}.geometry`, 'a cone is a steady jet: its zone must be "beamed", and cannot evolve');
  if (geometry === 'shell' && law === 'pulsar') fail(`${address}.geometry`, "a pulsar's nebula is a sphere");
  return {
    kind,
    geometry,
    evolution,
    losses: readLosses(json.losses, `${address}.losses`, law !== 'steady'),
  };
}

export function readZone(value: unknown, index: number): Zone {
  const keys = ['kind', 'geometry', 'evolution', 'losses', 'emitters', 'fields', 'components'];
  const { json, address, given, head } = openPart(value, `zones[${index}]`, '', `zone${index + 1}`, keys);
  const form = readForm(json, address);
  const emitters = listAt(json.emitters, `${address}.emitters`, MODEL_LIMITS.emittersPerZone).map(
    (entry, i) => readEmitter(entry, `${address}.emitters[${i}]`, address, form),
  );
  const fields = listAt(json.fields, `${address}.fields`, MODEL_LIMITS.fieldsPerZone).map((entry, i) =>
    readField(entry, `${address}.fields[${i}]`, address),
  );
  const hasDisk = fields.some(({ type }) => type === 'disk');
  const unlit = hasDisk ? undefined : fields.find(({ type }) => FIELD_KINDS[type].needsDisk);
  if (unlit)
    fail(
      `${address}.${unlit.name}`,
      're-emits the light of a disk, and this zone has no field of type "disk"',
    );

  const givenStates = objectAt(json.components, `${address}.components`);
  const components = readComponents(givenStates, address, { emitters, fields });
  const presences = zonePresences({ ...form, emitters, fields, components }, given);
  const zone = defined({
    ...head,
    ...form,
    parameters: readParameters(given, address, ZONE_PARAMETERS, presences),
    emitters,
    fields,
    components,
    componentsMeta: givenStates.meta,
  });
  checkZoneNames(zone);
  return zone;
}
