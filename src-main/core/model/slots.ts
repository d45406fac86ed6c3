import type { Measure } from '#core/base/units.ts';
import { DISTRIBUTION_IDS, type DistributionId, DISTRIBUTIONS } from './catalogue/distributions.ts';
import { EMITTER_PARAMETERS, REST_ENERGY_ERG } from './catalogue/emitters.ts';
import { FIELD_KINDS } from './catalogue/fields.ts';
import { FOREGROUND_PARAMETERS } from './catalogue/foreground.ts';
import { LIGHT_KINDS } from './catalogue/light.ts';
import { ORBIT_PARAMETERS } from './catalogue/orbit.ts';
import { type ParameterSpec, type Specs, VARIABLE } from './catalogue/spec.ts';
import { MODEL_PARAMETERS, ZONE_PARAMETERS } from './catalogue/zones.ts';
import type { Model, Parameter, Parameters } from './types.ts';

/** One parameter of a model, with its place and its entry in the catalogue. */
export interface Slot {
  readonly address: string;
  /** '' for the model and its variables, else orbit, foreground, LIGHT, ZONE, ZONE.EMITTER or ZONE.FIELD. */
  readonly owner: string;
  readonly ownerKind: 'model' | 'variable' | 'orbit' | 'zone' | 'emitter' | 'field' | 'light' | 'foreground';
  readonly name: string;
  readonly parameter: Parameter;
  readonly spec: ParameterSpec;
  readonly measure: Measure;
  /** Its owner, or its owner's zone, is muted. */
  readonly muted: boolean;
}

/** Whatever has parameters, with all those that the catalogue has for its kind. */
export interface Owner extends Pick<Slot, 'owner' | 'ownerKind' | 'muted'> {
  readonly parameters: Parameters;
  readonly specs: Specs;
  readonly restEnergyErg?: number;
}

const { gmin, gmax, N, W, L_inj, ...later } = EMITTER_PARAMETERS;
const EMITTER_SPECS = Object.fromEntries(
  DISTRIBUTION_IDS.map((id) => [id, { gmin, gmax, N, W, L_inj, ...DISTRIBUTIONS[id].parameters, ...later }]),
);
/** The parameters that an emitter with this shape can have, in the order of the file. */
export const emitterSpecs = (distribution: DistributionId): Specs => EMITTER_SPECS[distribution];

/** In the order of the file. */
export function ownersOf(model: Model): Owner[] {
  const owners: Owner[] = [];
  const add = (
    ownerKind: Slot['ownerKind'],
    owner: string,
    parameters: Parameters,
    specs: Specs,
    muted = false,
    restEnergyErg?: number,
  ): number => owners.push({ owner, ownerKind, parameters, specs, muted, restEnergyErg });
  add('model', '', model.parameters, MODEL_PARAMETERS);
  add('variable', '', model.variables, {});
  if (model.orbit) add('orbit', 'orbit', model.orbit.parameters, ORBIT_PARAMETERS);
  for (const zone of model.zones) {
    add('zone', zone.name, zone.parameters, ZONE_PARAMETERS, zone.muted);
    for (const { name, parameters, distribution, type, muted } of zone.emitters)
      add(
        'emitter',
        `${zone.name}.${name}`,
        parameters,
        emitterSpecs(distribution),
        zone.muted || muted,
        REST_ENERGY_ERG[type],
      );
    for (const { name, parameters, type, muted } of zone.fields)
      add('field', `${zone.name}.${name}`, parameters, FIELD_KINDS[type].parameters, zone.muted || muted);
  }
  for (const { name, parameters, type, muted } of model.light ?? [])
    add('light', name, parameters, LIGHT_KINDS[type].parameters, muted);
  if (model.foreground) add('foreground', 'foreground', model.foreground.parameters, FOREGROUND_PARAMETERS);
  return owners;
}

/** Every parameter, in the order of the file. */
export function slotsOf(model: Model): Slot[] {
  const slots: Slot[] = [];
  for (const { owner, ownerKind, parameters, specs, muted, restEnergyErg } of ownersOf(model))
    for (const name in parameters) {
      const spec = ownerKind === 'variable' ? VARIABLE : specs[name];
      const measure = { dimension: spec.dimension, restEnergyErg };
      const address = owner ? `${owner}.${name}` : name;
      slots.push({ address, owner, ownerKind, name, parameter: parameters[name], spec, measure, muted });
    }
  return slots;
}
