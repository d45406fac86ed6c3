/** `--set ADDRESS=VALUE`: changes to a model by address, checked together at the end. */
import { componentsOf } from './catalogue/components.ts';
import { DISTRIBUTIONS, type DistributionId } from './catalogue/distributions.ts';
import { EMITTER_PARAMETERS, NORMALISATIONS } from './catalogue/emitters.ts';
import { FIELD_KINDS } from './catalogue/fields.ts';
import { beamingOf, ZONE_PARAMETERS } from './catalogue/zones.ts';
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { EVOLUTIONS, LAW_PARAMETERS, LAWS, LOSS_SWITCHES } from './catalogue/evolution.ts';
import { FOREGROUND_PARAMETERS } from './catalogue/foreground.ts';
import { LIGHT_KINDS } from './catalogue/light.ts';
import { ORBIT_PARAMETERS } from './catalogue/orbit.ts';
import type { Specs, Values } from './catalogue/spec.ts';
import { refuseOutput } from './checks.ts';
import { editModel, mayAddForeground } from './edit.ts';
import { choiceAt, fail } from './json.ts';
import { outputsOf } from './outputs.ts';
import { lightCrossingLink } from './read-zone.ts';
import { resolveModel } from './resolve.ts';
import type { Model } from './types.ts';
import type { ModelDocument } from './write.ts';

export type Assigned = string | number | boolean;
export type Assignment = readonly [address: string, value: Assigned];

type Entries = Record<string, unknown>;
type ZoneDocument = ModelDocument['zones'][number];
/** What an address stands for. A choice changes which parameters there are, so choices are applied first. */
interface Target {
  readonly set: (value: Assigned) => void;
  readonly isChoice?: boolean;
  readonly isParameter?: boolean;
}

const ATTRIBUTES = ['frozen', 'log', 'min', 'max', 'link', 'prior'];
const FLAGS = new Map(
  Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }),
);

/** Reads "nebula.B=100 uG". */
export function parseAssignment(text: string): Assignment {
  const at = text.indexOf('=');
  if (at < 1) throw new InputError(`${quoted(text)} must be ADDRESS=VALUE, as in nebula.B=100uG`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

const asFlag = (value: Assigned): Assigned => FLAGS.get(String(value).toLowerCase()) ?? value;
const asNumber = (value: Assigned): Assigned =>
  /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(String(value)) && Number.isFinite(Number(value))
    ? Number(value)
    : value;

function asAttribute(key: string, value: Assigned): unknown {
  if (key === 'frozen' || key === 'log') return asFlag(value);
  if (value === '') return undefined;
  if (key !== 'prior') return key === 'link' ? String(value) : asNumber(value);
  const [type, mean, sigma] = String(value).split(':');
  return type === 'normal' ? { type, mean: mean && asNumber(mean), sigma: sigma && asNumber(sigma) } : value;
}

class Targets extends Map<string, Target> {
  /** The addresses that are being set. One of them never gives way to another: that is the reader's error. */
  readonly given: ReadonlySet<string>;

  constructor(given: Iterable<string>) {
    super();
    this.given = new Set(given);
  }

  key(address: string, owner: object, key: string, read: (value: Assigned) => Assigned = String): void {
    this.set(address, { set: (value) => ((owner as Entries)[key] = read(value)) });
  }

  drop(prefix: string, parameters: Entries, names: readonly string[]): void {
    for (const name of names) if (!this.given.has(prefix + name)) parameters[name] = undefined;
  }

  parameter(prefix: string, parameters: Entries, name: string, makeRoom?: () => void): void {
    const patch = (change: Entries): void => {
      parameters[name] = { ...(parameters[name] as Entries | undefined), ...change };
    };
    this.set(prefix + name, {
      isParameter: true,
      set: (value) => {
        makeRoom?.();
        patch({
          value: asNumber(value),
          ...(!this.given.has(`${prefix + name}.link`) && { link: undefined }),
        });
      },
    });
    for (const key of ATTRIBUTES)
      if (this.given.has(`${prefix + name}.${key}`))
        this.set(`${prefix + name}.${key}`, {
          set: (value) => {
            if (key === 'link') makeRoom?.();
            patch({ [key]: asAttribute(key, value) });
          },
        });
  }
}

function addEmitter(targets: Targets, zone: string, emitter: ZoneDocument['emitters'][number]): void {
  const prefix = `${zone}.${emitter.name}.`;
  const { parameters } = emitter;
  const shapeOf = (id: string): string[] =>
    Object.hasOwn(DISTRIBUTIONS, id) ? Object.keys(DISTRIBUTIONS[id as DistributionId].parameters) : [];
  targets.key(`${prefix}muted`, emitter, 'muted', asFlag);
  targets.key(`${prefix}pp_model`, emitter, 'pp_model');
  targets.set(`${prefix}distribution`, {
    isChoice: true,
    set: (value) => {
      const kept = shapeOf(String(value));
      for (const name of shapeOf(emitter.distribution))
        if (!kept.includes(name)) (parameters as Entries)[name] = undefined;
      if (value !== 'table') emitter.table = undefined;
      emitter.distribution = value as DistributionId;
    },
  });
  for (const name of [...Object.keys(EMITTER_PARAMETERS), ...shapeOf(emitter.distribution)])
    targets.parameter(prefix, parameters, name, () => {
      if (!NORMALISATIONS.some((norm) => norm === name)) return;
      targets.drop(
        prefix,
        parameters,
        NORMALISATIONS.filter((norm) => norm !== name),
      );
      if (emitter.type === 'electrons' && name !== 'L_inj')
        targets.drop(prefix, parameters, ['age', 'T_esc', 'T_ad', 'D_0', 'delta_D']);
    });
}

/** What the new law computes, or does not read, is dropped. What the old one computed keeps today's value. */
function setEvolution(targets: Targets, zone: ZoneDocument, value: Assigned, today: () => Values): void {
  const prefix = `${zone.name}.`;
  const evolution = choiceAt(value, `${prefix}evolution`, EVOLUTIONS);
  const { inputs, outputs } = LAWS[evolution];
  const parameters: Entries = zone.parameters;
  for (const name of ['R', 'B']) parameters[name] ??= { value: today()[name] };
  const unread = Object.keys(LAW_PARAMETERS).filter((name) => !inputs.some((input) => input === name));
  targets.drop(prefix, parameters, [...unread, ...Object.keys(outputs)]);
  if (evolution === 'steady') zone.losses = undefined;
  else
    for (const emitter of zone.emitters) {
      const inside = `${prefix + emitter.name}.`;
      const crossing = emitter.parameters.T_esc?.link === lightCrossingLink(zone.name) && !zone.evolution;
      targets.drop(inside, emitter.parameters, [
        'age',
        'T_ad',
        ...(crossing && emitter.type === 'protons' ? ['T_esc'] : []),
      ]);
    }
  Object.assign(zone, { evolution });
}

function addField(targets: Targets, zone: string, field: ZoneDocument['fields'][number]): void {
  const prefix = `${zone}.${field.name}.`;
  for (const key of ['muted', 'absorbs']) targets.key(prefix + key, field, key, asFlag);
  const frames = [
    ['l', 'b'],
    ['RA', 'Dec'],
  ];
  for (const name in FIELD_KINDS[field.type].parameters)
    targets.parameter(prefix, field.parameters, name, () => {
      const [own, other] = frames[0].includes(name) ? frames : frames.toReversed();
      if (own.every((each) => targets.given.has(prefix + each)))
        targets.drop(prefix, field.parameters, other);
    });
}

/** The orbit, the foreground and other light. Setting anything of a foreground adds one. */
function addSections(targets: Targets, model: Model, document: ModelDocument): void {
  const addParameters = (prefix: string, parameters: Entries, specs: Specs): void => {
    for (const name in specs) targets.parameter(prefix, parameters, name);
  };
  if (mayAddForeground(model) && [...targets.given].some((address) => address.startsWith('foreground.')))
    document.foreground ??= { photoelectric: 'tbabs', dust: 'f99', parameters: {} };
  const { orbit, foreground, light = [] } = document;
  if (orbit) addParameters('orbit.', orbit.parameters, ORBIT_PARAMETERS);
  if (foreground) {
    addParameters('foreground.', foreground.parameters, FOREGROUND_PARAMETERS);
    for (const key of ['photoelectric', 'dust']) targets.key(`foreground.${key}`, foreground, key);
  }
  for (const part of light) {
    addParameters(`${part.name}.`, part.parameters, LIGHT_KINDS[part.type].parameters);
    targets.key(`${part.name}.muted`, part, 'muted', asFlag);
  }
}

/** `ADDRESS.measured=MEAN:SIGMA`, for any parameter or output. Nothing after the sign takes it away. */
function addMeasured(targets: Targets, document: ModelDocument): void {
  for (const address of targets.given)
    if (address.endsWith('.measured') && !targets.has(address))
      targets.set(address, {
        set: (value) => {
          const [mean, sigma] = String(value).split(':').map(asNumber);
          const entry = value === '' ? undefined : { mean, sigma };
          Object.assign((document.measured ??= {}), { [address.slice(0, -'.measured'.length)]: entry });
        },
      });
}

function addZone(targets: Targets, zone: ZoneDocument, today: () => Values): void {
  const prefix = `${zone.name}.`;
  const parameters: Entries = zone.parameters;
  targets.set(`${prefix}kind`, {
    isChoice: true,
    set: (value) => {
      Object.assign(zone, { kind: value });
      if (value === 'unbeamed') targets.drop(prefix, parameters, ['beam_obj', 'BulkFactor', 'theta']);
    },
  });
  targets.set(`${prefix}geometry`, {
    isChoice: true,
    set: (value) => {
      Object.assign(zone, { geometry: value });
      if (value !== 'shell') targets.drop(prefix, parameters, ['R_in']);
      targets.drop(prefix, parameters, value === 'cone' ? ['R'] : ['R_H_end', 'theta_open', 'm_B', 'm_N']);
    },
  });
  targets.set(`${prefix}evolution`, {
    isChoice: true,
    set: (value) => setEvolution(targets, zone, value, today),
  });
  for (const id in LOSS_SWITCHES)
    targets.set(`${prefix}losses.${id}`, { set: (value) => (zone.losses = { ...zone.losses, [id]: value }) });
  targets.key(`${prefix}muted`, zone, 'muted', asFlag);
  for (const name in ZONE_PARAMETERS)
    targets.parameter(prefix, parameters, name, () => {
      if (name === 'beam_obj') targets.drop(prefix, parameters, ['BulkFactor', 'theta']);
      if ((name !== 'BulkFactor' && name !== 'theta') || !parameters.beam_obj) return;
      const { bulk, thetaDeg } = beamingOf(today()); // the one of the two that is not set keeps the zone's motion
      parameters.BulkFactor ??= { value: bulk };
      parameters.theta ??= { value: thetaDeg };
      targets.drop(prefix, parameters, ['beam_obj']);
    });
  // After the parameters, so that a field's name wins over that of a parameter which the zone does not have.
  for (const { name } of componentsOf(zone))
    for (const address of [prefix + name, `${prefix}components.${name}`])
      targets.key(address, zone.components, name);
  for (const emitter of zone.emitters) addEmitter(targets, zone.name, emitter);
  for (const field of zone.fields) addField(targets, zone.name, field);
}

function targetsOf(model: Model, document: ModelDocument, given: readonly string[]): Targets {
  const targets = new Targets(given);
  targets.key('name', document, 'name');
  for (const key of ['accuracy', 'nu_min', 'nu_max', 'points'])
    targets.key(`settings.${key}`, document.settings, key, asNumber);
  for (const name in model.parameters) targets.parameter('', document.parameters, name);
  for (const name in model.variables) targets.parameter('', document.variables, name);
  document.zones.forEach((zone, i) => addZone(targets, zone, () => resolveModel(model).zones[i].values));
  addSections(targets, model, document);
  addMeasured(targets, document);
  return targets;
}

function refuseUnknown(model: Model, address: string, targets: Targets): never {
  refuseOutput(
    outputsOf(model).map(({ slot }) => slot),
    address,
  );
  const known = [...targets.keys()];
  const longer = known.filter(
    (each) => targets.get(each)?.isParameter && each.endsWith(`.${address.split('.').at(-1)}`),
  );
  const hint =
    longer.length === 1
      ? `did you mean "${longer[0]}"?`
      : suggestion(address, longer.length > 0 ? longer : known);
  return fail(quoted(address).slice(1, -1), `no such parameter; ${hint}`);
}

/**
 * Sets parameters (`nebula.B`), their attributes (`nebula.B.max`), components (`nebula.SSC`), choices
 * (`nebula.electrons.distribution`) and settings (`settings.points`). Setting `W` on an emitter given by `N`
 * replaces `N`, and likewise for the forms of beaming. Only the end state must be valid.
 */
export function applyAssignments(model: Model, assignments: readonly Assignment[]): Model {
  if (assignments.length === 0) return model;
  const given = assignments.map(([address]) => address);
  return editModel(model, (document) => {
    const before = targetsOf(model, document, given);
    for (const [address, value] of assignments)
      if (before.get(address)?.isChoice) before.get(address)?.set(value);
    const targets = targetsOf(model, document, given);
    for (const [address, value] of assignments) {
      const target = targets.get(address) ?? refuseUnknown(model, address, targets);
      if (!target.isChoice) target.set(value);
    }
  });
}
