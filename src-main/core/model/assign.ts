/** `--set ADDRESS=VALUE`: changes to a model by address, checked together at the end. */
import { componentsOf } from './catalogue/components.ts';
import { DISTRIBUTIONS, type DistributionId } from './catalogue/distributions.ts';
import { EMITTER_PARAMETERS, NORMALISATIONS } from './catalogue/emitters.ts';
import { FIELD_KINDS } from './catalogue/fields.ts';
import { beamingOf, ZONE_PARAMETERS } from './catalogue/zones.ts';
import { InputError, quoted, suggestion } from '#core/base/errors.ts';
import { editModel } from './edit.ts';
import { fail } from './json.ts';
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
        targets.drop(prefix, parameters, ['age', 'T_esc']);
    });
}

function addZone(targets: Targets, zone: ZoneDocument, motion: () => ReturnType<typeof beamingOf>): void {
  const prefix = `${zone.name}.`;
  const parameters: Entries = zone.parameters;
  const choice = (key: string, plain: string, extras: readonly string[]): void => {
    const set = (value: Assigned): void => {
      Object.assign(zone, { [key]: value });
      if (value === plain) targets.drop(prefix, parameters, extras);
    };
    targets.set(prefix + key, { isChoice: true, set });
  };
  choice('kind', 'unbeamed', ['beam_obj', 'BulkFactor', 'theta']);
  choice('geometry', 'sphere', ['R_in']);
  targets.key(`${prefix}muted`, zone, 'muted', asFlag);
  for (const { name } of componentsOf(zone))
    for (const address of [prefix + name, `${prefix}components.${name}`])
      targets.key(address, zone.components, name);
  for (const name in ZONE_PARAMETERS)
    targets.parameter(prefix, parameters, name, () => {
      if (name === 'beam_obj') targets.drop(prefix, parameters, ['BulkFactor', 'theta']);
      if ((name !== 'BulkFactor' && name !== 'theta') || !parameters.beam_obj) return;
      const { bulk, thetaDeg } = motion(); // the one of the two that is not set keeps the zone's motion
      parameters.BulkFactor ??= { value: bulk };
      parameters.theta ??= { value: thetaDeg };
      targets.drop(prefix, parameters, ['beam_obj']);
    });
  for (const emitter of zone.emitters) addEmitter(targets, zone.name, emitter);
  for (const field of zone.fields) {
    const inside = `${prefix + field.name}.`;
    for (const key of ['muted', 'absorbs']) targets.key(inside + key, field, key, asFlag);
    for (const name in FIELD_KINDS[field.type].parameters) targets.parameter(inside, field.parameters, name);
  }
}

function targetsOf(model: Model, document: ModelDocument, given: readonly string[]): Targets {
  const targets = new Targets(given);
  targets.key('name', document, 'name');
  for (const key of ['accuracy', 'nu_min', 'nu_max', 'points'])
    targets.key(`settings.${key}`, document.settings, key, asNumber);
  for (const name in model.parameters) targets.parameter('', document.parameters, name);
  for (const name in model.variables) targets.parameter('', document.variables, name);
  document.zones.forEach((zone, i) =>
    addZone(targets, zone, () => beamingOf(resolveModel(model).zones[i].values)),
  );
  return targets;
}

function refuseUnknown(address: string, targets: Targets): never {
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
      const target = targets.get(address) ?? refuseUnknown(address, targets);
      if (!target.isChoice) target.set(value);
    }
  });
}
