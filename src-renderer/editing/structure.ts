/** Adds, copies, renames, mutes and removes the parts of a model. Each edit gives a checked model or throws. */
import type { ComponentState } from '#core/model/catalogue/components.ts';
import type { Particle, PpModel } from '#core/model/catalogue/emitters.ts';
import { FIELD_KINDS, type FieldType } from '#core/model/catalogue/fields.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { GEV_ERG } from '#core/base/constants.ts';
import type { Table } from '#core/base/table.ts';
import type { Quantity } from '#core/base/units.ts';
import { editModel } from '#core/model/edit.ts';
import { fail } from '#core/model/json.ts';
import { nameAt } from '#core/model/names.ts';
import { resolveModel } from '#core/model/resolve.ts';
import {
  type Change,
  type EmitterDocument,
  type FieldDocument,
  entries,
  freeName,
  isLight,
  lightAt,
  namedAt,
  readdress,
  sketch,
  type ParameterDocument,
  partAt,
  partsOf,
  redirectLinks,
  restructure,
  topNames,
  zoneAt,
  type ZoneDocument,
  zoneEntries,
} from './structure-document.ts';
import { choicesAt, writeAnswer } from './choices.ts';
import { decadesAround } from './ranges.ts';
import { setBeamingForm } from './structure-forms.ts';
import type { Model } from '#core/model/types.ts';
import type { ModelDocument } from '#core/model/write.ts';

const copyOf = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;
const innerNames = (zone: ZoneDocument): string[] => partsOf(zone).map(({ name }) => name);

function valuesOfZone(model: Model, name: string): Values {
  return (
    resolveModel(model).zones.find(({ address }) => address === name)?.values ?? fail(name, 'no such zone')
  );
}

/** New protons collide by this. A file that names no model keeps its own default. */
export const NEW_PP_MODEL: PpModel = 'kafexhiu14-pythia8';

/** A new population holds as much energy as the zone's magnetic field, so that it shows on the plot. */
function newEmitter(name: string, type: Particle, { R, B }: Values, byDensity = false): EmitterDocument {
  const fieldErg = Number(((B ** 2 * R ** 3) / 6).toPrecision(1));
  const [gmin, gmax, gamma_cut] =
    type === 'protons' ? [2, '10 PeV', '100 TeV'] : ['1 GeV', '1 PeV', '10 TeV'];
  // Their mean energy is a few times their lowest, which is about 1 GeV.
  const density = Number((B ** 2 / (8 * Math.PI) / (5 * GEV_ERG)).toPrecision(1)) || 1e-8;
  const [scale, value] = fieldErg > 0 && fieldErg < Infinity && !byDensity ? ['W', fieldErg] : ['N', density];
  const parameters = {
    gmin: { value: gmin, frozen: true },
    gmax: { value: gmax, frozen: true },
    [scale]: { value, ...decadesAround(value, 4) },
    p: { value: 2.2, min: 1, max: 4 },
    gamma_cut: { value: gamma_cut, min: '10 GeV', max: gmax },
  };
  const collisions = type === 'protons' && { pp_model: NEW_PP_MODEL };
  return sketch({ name, type, distribution: 'plc', parameters, ...collisions });
}

/** An unbeamed zone with electrons and the CMB, of the size and field of the last one. */
export function addZone(model: Model): Model {
  const { R, B } = valuesOfZone(model, model.zones[model.zones.length - 1].name);
  return editModel(model, (document) => {
    const name = freeName(`zone${document.zones.length + 1}`, topNames(document));
    const last = document.zones[document.zones.length - 1].parameters;
    const typed = (key: string, now: number): Quantity =>
      last[key] && !last[key].link ? last[key].value : now;
    const parameters = { R: { value: typed('R', R), frozen: true }, B: typed('B', B) };
    const emitters = [newEmitter('electrons', 'electrons', { R, B })];
    document.zones.push(sketch({ name, parameters, emitters, fields: [{ type: 'cmb' }] }));
  });
}

/** In a nebula or a remnant, new particles get a share of its power. */
export function addEmitter(model: Model, zoneName: string, type: Particle): Model {
  const values = valuesOfZone(model, zoneName);
  return editModel(model, (document) => {
    const zone = zoneAt(document, zoneName);
    const emitter = newEmitter(freeName(type, innerNames(zone)), type, values, zone.geometry === 'cone');
    zone.emitters.push(emitter);
    if (zone.evolution === 'pulsar' || zone.evolution === 'remnant')
      writeAnswer(
        document,
        `${zoneName}.${emitter.name}`,
        'power',
        zone.evolution === 'pulsar' ? 'pulsar' : 'shock',
      );
  });
}

export interface NewField {
  readonly type: FieldType;
  readonly name?: string;
  readonly parameters?: Readonly<Record<string, Quantity>>;
  readonly table?: Table;
}

/** A line region or a torus brings a disk with it, if the zone has none. */
export function addField(model: Model, zoneName: string, field: NewField): Model {
  return editModel(model, (document) => {
    const zone = zoneAt(document, zoneName);
    const add = ({ type, name = FIELD_KINDS[type].usualName, parameters, table }: NewField): number =>
      zone.fields.push(sketch({ type, name: freeName(name, innerNames(zone)), parameters, table }));
    if (FIELD_KINDS[field.type].needsDisk && !zone.fields.some(({ type }) => type === 'disk'))
      add({ type: 'disk' });
    add(field);
  });
}

/** The components that carry a field's name. */
const fieldComponents = ({ type }: FieldDocument, name: string): string[] =>
  FIELD_KINDS[type].shines ? [`EC_${name}`, name] : [`EC_${name}`];

function copyComponents(zone: ZoneDocument, field: FieldDocument, to: string): void {
  const [before, after] = [fieldComponents(field, field.name), fieldComponents(field, to)];
  before.forEach((name, i) => (zone.components[after[i]] = zone.components[name]));
}

function dropComponents(zone: ZoneDocument, field: FieldDocument): void {
  for (const name of fieldComponents(field, field.name)) Reflect.deleteProperty(zone.components, name);
}

/** Where a zone stands towards a star. The rest of a field's parameters belong to the star or the disk itself. */
const PLACE = ['d_Star', 'theta_Star'];

function follow(parameter: ParameterDocument, link: string): void {
  parameter.link = link;
  for (const key of ['min', 'max', 'prior']) Reflect.deleteProperty(parameter, key);
}

/** The copy of a zone is lit by the original's star and disk, whose own light then counts once. */
function shareLights(copy: ZoneDocument, original: string): void {
  for (const { name, type, parameters } of copy.fields)
    if (FIELD_KINDS[type].shines || FIELD_KINDS[type].needsDisk)
      for (const [key, parameter] of Object.entries(parameters))
        if (key !== 'meta' && !PLACE.includes(key)) follow(parameter, `${original}.${name}.${key}`);
}

/** Links within the part stay within the copy; those that lead outside still do. */
export function copyPart(model: Model, address: string): Model {
  return editModel(model, (document) => {
    if (isLight(model, address)) {
      const copy = { ...copyOf(lightAt(document, address)), name: freeName(address, topNames(document)) };
      redirectLinks(entries('', copy.parameters), address, copy.name);
      document.light?.push(copy);
      return;
    }
    const [zone, part] = [zoneAt(document, address), partAt(document, address)];
    if ('kind' in part) {
      const copy = { ...copyOf(part), name: freeName(part.name, topNames(document)) };
      redirectLinks(zoneEntries(copy), part.name, copy.name);
      shareLights(copy, part.name);
      document.zones.splice(document.zones.indexOf(part) + 1, 0, copy);
      return;
    }
    const copy = { ...copyOf(part), name: freeName(part.name, innerNames(zone)) };
    const siblings: (typeof copy)[] = 'distribution' in part ? zone.emitters : zone.fields;
    siblings.splice(siblings.indexOf(part) + 1, 0, copy);
    if (!('distribution' in part)) copyComponents(zone, part, copy.name);
    const home = `${zone.name}.${copy.name}`;
    redirectLinks(
      zoneEntries(zone).filter(([inner]) => inner.startsWith(`${home}.`)),
      address,
      home,
    );
  });
}

function rename(document: ModelDocument, address: string, name: string): void {
  const part = namedAt(document, address);
  const zone = address.includes('.') ? zoneAt(document, address) : undefined;
  if (name === part.name) return;
  if ((zone ? innerNames(zone) : topNames(document)).includes(name))
    fail(address, `the name "${name}" is already in use`);
  readdress(document, address, zone ? `${zone.name}.${name}` : name);
  if (zone && 'absorbs' in part) {
    copyComponents(zone, part, name);
    dropComponents(zone, part);
  }
  part.name = name;
}

/** The addresses under which other zones see the same star or disk. Its light counts once while they share its name. */
function sameLight({ zones }: Model, address: string): string[] {
  const origins = zones.flatMap((zone) =>
    zone.fields.flatMap(({ name, type, parameters }) => {
      if (!FIELD_KINDS[type].shines || name !== address.split('.')[1]) return [];
      const own = `${zone.name}.${name}`;
      const [key, { link }] = Object.entries(parameters)[0];
      return [[own, link?.endsWith(`.${name}.${key}`) ? link.slice(0, -key.length - 1) : own]];
    }),
  );
  const [, origin] = origins.find(([own]) => own === address) ?? [];
  return origins.flatMap(([own, its]) => (its === origin && own !== address ? own : []));
}

/** Links, measured values and the states of a field's components follow the new name. */
export function renamePart(model: Model, address: string, name: string): Model {
  nameAt(name, address);
  return editModel(model, (document) => {
    for (const each of [address, ...sameLight(model, address)]) rename(document, each, name);
  });
}

export function setMuted(model: Model, address: string, muted: boolean): Model {
  return editModel(model, (document) => void (namedAt(document, address).muted = muted));
}

function removeField(zone: ZoneDocument, field: FieldDocument): void {
  zone.fields = zone.fields.filter((each) => each !== field);
  dropComponents(zone, field);
}

export function removePart(model: Model, address: string): Change {
  return restructure(model, (document, notes) => {
    if (isLight(model, address))
      return void (document.light = document.light?.filter(({ name }) => name !== address));
    const [zone, part] = [zoneAt(document, address), partAt(document, address)];
    if ('kind' in part) document.zones = document.zones.filter((each) => each !== part);
    else if ('distribution' in part) {
      zone.emitters = zone.emitters.filter((each) => each !== part);
      if (!zone.emitters.some(({ type }) => type === 'electrons')) delete zone.parameters.NH_cold_to_rel_e;
    } else {
      removeField(zone, part);
      if (zone.fields.some(({ type }) => type === 'disk')) return;
      if (zone.kind === 'unbeamed' && !document.orbit) delete zone.parameters.R_H;
      for (const unlit of zone.fields.filter(({ type }) => FIELD_KINDS[type].needsDisk)) {
        removeField(zone, unlit);
        notes.push(`${zone.name}.${unlit.name} re-emitted the light of that disk, and went with it.`);
      }
    }
  });
}

export function setComponent(model: Model, zone: string, name: string, state: ComponentState): Model {
  return editModel(model, (document) => void (zoneAt(document, zone).components[name] = state));
}

/** The same jet, moving the other way. Every parameter is linked to the jet's, so that the two stay a pair. */
export function addCounterJet(model: Model, zoneName: string): Change {
  const given = model.zones.find(({ name }) => name === zoneName);
  if (given?.kind !== 'beamed') fail(zoneName, 'only a beamed zone has a counter-jet');
  const angled = setBeamingForm(model, zoneName, 'angle');
  const next = editModel(angled.model, (document) => {
    const jet = zoneAt(document, zoneName);
    const counter = copyOf(jet);
    for (const [address, parameter] of zoneEntries(counter))
      follow(parameter, address === `${zoneName}.theta` ? `180 - ${address}` : address);
    // Both jets see one star and one disk, whose own light must count once.
    for (const { name, type } of counter.fields)
      if (FIELD_KINDS[type].shines) counter.components[name] = 'off';
    counter.name = freeName(`counter_${zoneName}`, topNames(document));
    delete counter.label;
    document.zones.splice(document.zones.indexOf(jet) + 1, 0, counter);
    for (const { name } of jet.fields)
      if (choicesAt(model, `${zoneName}.${name}`).some(({ answer }) => answer === 'jet'))
        writeAnswer(document, `${counter.name}.${name}`, 'place', 'counterjet');
  });
  const reformed = given.parameters.beam_obj
    ? [`A counter-jet needs a viewing angle, so ${zoneName} now has BulkFactor and theta, with the same δ.`]
    : [];
  return { model: next, notes: [...reformed, ...angled.notes] };
}

/** `value` is 1 unless given. A name that is taken gains a number. */
export function addVariable(model: Model, name = 'x', value: Quantity = 1): Model {
  return editModel(model, (document) => {
    document.variables[freeName(nameAt(name, 'variables'), topNames(document))] = sketch({ value });
  });
}

export function copyVariable(model: Model, name: string): Model {
  return editModel(model, (document) => {
    document.variables[freeName(name, topNames(document))] = copyOf(document.variables[name]);
  });
}

export function renameVariable(model: Model, from: string, to: string): Model {
  if (nameAt(to, from) === 'meta') fail(from, 'the name "meta" is reserved');
  return editModel(model, (document) => {
    if (to !== from && topNames(document).includes(to)) fail(from, `the name "${to}" is already in use`);
    readdress(document, from, to);
    document.variables = Object.fromEntries(
      Object.entries(document.variables).map(([name, entry]) => [name === from ? to : name, entry]),
    );
  });
}

export function removeVariable(model: Model, name: string): Change {
  return restructure(model, (document) => void Reflect.deleteProperty(document.variables, name));
}
