/**
 * Reads a document by the rules of version 1: it refuses every key that version 1 did not know, and writes out every
 * default. It uses nothing of the catalogue, so no later change can alter what such a file means. Never edit it.
 * Whether the values make a valid model is checked after the upgrade.
 */
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { tableIntegral } from '#core/base/table.ts';
import { choiceAt, defined, isObject, type Json, listAt, objectAt } from '../json.ts';
import { readTable } from '../read-table.ts';
import * as V1 from './version-1-names.ts';

const has = (given: Json, name: string): boolean => given[name] !== undefined;
const or = (given: unknown, initial: unknown): unknown => (given === undefined ? initial : given);

const withDefaults = (given: unknown, entry: V1.Entry): Json =>
  isObject(given) ? { ...entry, ...defined(given) } : { ...entry, value: or(given, entry.value) };

/** Those that are given, and those that are `needed`. */
function parametersOf(given: Json, owner: string, entries: V1.Entries, needed: readonly string[]): Json {
  objectAt(given, owner, Object.keys(entries), 'parameter');
  const kept = Object.keys(entries).filter((name) => has(given, name) || needed.includes(name));
  const filled = kept.map((name) => [name, withDefaults(given[name], entries[name])]);
  return { ...Object.fromEntries(filled), meta: given.meta };
}

interface Opened {
  readonly json: Json & { readonly name: unknown };
  readonly address: string;
  readonly given: Json;
}

function openPart(value: unknown, place: string, parent: string, usualName: string, keys: string[]): Opened {
  const name = objectAt(value, place).name ?? usualName;
  const address = typeof name === 'string' && /^\w{1,64}$/.test(name) ? parent + name : place;
  const json = objectAt(value, address, ['name', 'label', 'muted', 'parameters', ...keys]);
  const given = objectAt(json.parameters, `${address}.parameters`);
  return { json: { ...json, name, muted: or(json.muted, false) }, address, given };
}

function readEmitter(value: unknown, place: string, zone: string): Json {
  const protons = isObject(value) && value.type === 'protons';
  const keys = ['type', 'distribution', 'pp_model', 'table'];
  const { json, address, given } = openPart(
    value,
    place,
    `${zone}.`,
    protons ? 'protons' : 'electrons',
    keys,
  );
  const type = choiceAt(json.type, `${address}.type`, ['electrons', 'protons'], 'electrons');
  const distribution = choiceAt(json.distribution, `${address}.distribution`, Object.keys(V1.SHAPES), 'pl');
  const shape = V1.SHAPES[distribution];
  const table = distribution === 'table' ? readTable(json.table, `${address}.table`) : undefined;
  const norm = ['N', 'W', 'L_inj'].find((name) => has(given, name)) ?? 'N';
  const defaults = {
    ...(protons && { T_esc: { link: `${zone}.R / c_light` } }),
    ...(table && { gmin: Math.max(1, table[0][0]), gmax: table[table.length - 1][0] }),
    ...(table && norm === 'N' && { N: tableIntegral(table) }),
  };
  const later = protons ? ['age', 'T_esc', 'nuclear_factor'] : norm === 'L_inj' ? ['age', 'T_esc'] : [];
  const needed = ['gmin', 'gmax', norm, ...Object.keys(shape), ...later];
  const parameters = parametersOf(
    { ...defaults, ...defined(given) },
    address,
    { ...V1.EMITTER, ...shape },
    needed,
  );
  return {
    ...json,
    type,
    distribution,
    pp_model: or(json.pp_model, protons ? 'kelner06' : undefined),
    parameters,
  };
}

function readField(value: unknown, place: string, zone: string): Json {
  const types = Object.keys(V1.FIELDS);
  const usual = V1.FIELDS[types.find((type) => isObject(value) && value.type === type) ?? 'greybody'];
  const { json, address, given } = openPart(value, place, `${zone}.`, usual.name, [
    'type',
    'absorbs',
    'table',
  ]);
  const type = choiceAt(json.type, `${address}.type`, types);
  const defaults = type === 'table' && { U: tableIntegral(readTable(json.table, `${address}.table`)) };
  const entries = usual.parameters;
  const parameters = parametersOf({ ...defaults, ...defined(given) }, address, entries, Object.keys(entries));
  return { ...json, absorbs: or(json.absorbs, false), parameters };
}

function readComponents(value: unknown, address: string, protons: boolean, fields: readonly Json[]): Json {
  const shining = fields.filter(({ type }) => V1.FIELDS[String(type)].shines);
  const states = {
    Sync: 'self-abs',
    SSC: 'on',
    ...Object.fromEntries(fields.map(({ name }) => [`EC_${String(name)}`, 'on'])),
    ...(protons && V1.PROTON_COMPONENTS),
    Bremss_ep: protons ? 'on' : 'off',
    Bremss_ee: 'off',
    ...Object.fromEntries(shining.map(({ name }) => [String(name), 'off'])),
  };
  const known = Object.keys({ ...states, ...V1.PROTON_COMPONENTS });
  return { ...states, ...defined(objectAt(value, address, known, 'component')) };
}

function readZone(value: unknown, index: number): Json {
  const keys = ['kind', 'geometry', 'emitters', 'fields', 'components'];
  const { json, address, given } = openPart(value, `zones[${index}]`, '', `zone${index + 1}`, keys);
  const kind = choiceAt(json.kind, `${address}.kind`, ['unbeamed', 'beamed'], 'unbeamed');
  const geometry = choiceAt(json.geometry, `${address}.geometry`, ['sphere', 'shell'], 'sphere');
  const emitters = listAt(json.emitters, `${address}.emitters`, MODEL_LIMITS.emittersPerZone).map(
    (entry, i) => readEmitter(entry, `${address}.emitters[${i}]`, address),
  );
  const fields = listAt(json.fields, `${address}.fields`, MODEL_LIMITS.fieldsPerZone).map((entry, i) =>
    readField(entry, `${address}.fields[${i}]`, address),
  );
  const holds = (type: string): boolean => [...emitters, ...fields].some((part) => part.type === type);
  const place = isObject(json.components) ? address : `${address}.components`;
  const components = readComponents(json.components, place, holds('protons'), fields);
  const byAngle = has(given, 'BulkFactor') || has(given, 'theta');
  const needs = {
    R: true,
    B: true,
    R_in: geometry === 'shell',
    NH_cold_to_rel_e: holds('electrons'),
    NH_pp: holds('protons') || components.Bremss_ep === 'on' || components.Bremss_ee === 'on',
    beam_obj: kind === 'beamed' && !byAngle,
    BulkFactor: kind === 'beamed' && byAngle,
    theta: kind === 'beamed' && byAngle,
    R_H: kind === 'beamed' || holds('disk'),
  };
  const needed = Object.entries(needs).flatMap(([name, need]) => (need ? name : []));
  const parameters = parametersOf(given, address, V1.ZONE, needed);
  return { ...json, kind, geometry, parameters, emitters, fields, components };
}

export function readVersion1(document: Json): Json {
  const keys = ['format', 'version', 'name', 'description', 'parameters', 'variables', 'zones', 'settings'];
  const json = objectAt(document, '', keys);
  const variables = Object.entries(defined(objectAt(json.variables, 'variables'))).map(([name, given]) => [
    name,
    name === 'meta' ? given : withDefaults(given, V1.VARIABLE),
  ]);
  const settings = Object.entries(objectAt(json.settings, 'settings', Object.keys(V1.SETTINGS)));
  return {
    ...json,
    name: or(json.name, 'Untitled'),
    parameters: parametersOf(objectAt(json.parameters, 'parameters'), '', V1.MODEL, ['DL_cm']),
    variables: Object.fromEntries(variables),
    zones: listAt(json.zones, 'zones', MODEL_LIMITS.zones).map(readZone),
    settings: {
      ...V1.SETTINGS,
      ...Object.fromEntries(settings.filter(([key, given]) => key === 'meta' || (given ?? null) !== null)),
    },
  };
}
