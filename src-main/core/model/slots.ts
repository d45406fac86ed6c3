import { DISTRIBUTIONS } from './catalogue/distributions.ts';
import { EMITTER_PARAMETERS, REST_ENERGY_ERG } from './catalogue/emitters.ts';
import { FIELD_KINDS } from './catalogue/fields.ts';
import { type ParameterSpec, type Specs, VARIABLE } from './catalogue/spec.ts';
import { MODEL_PARAMETERS, ZONE_PARAMETERS } from './catalogue/zones.ts';
import type { Measure } from '#core/base/units.ts';
import type { Model, Parameter, Parameters } from './types.ts';

/** One parameter of a model, with its place and its entry in the catalogue. */
export interface Slot {
  readonly address: string;
  /** '' for the model and its variables, else ZONE, ZONE.EMITTER or ZONE.FIELD. */
  readonly owner: string;
  readonly ownerKind: 'model' | 'variable' | 'zone' | 'emitter' | 'field';
  readonly name: string;
  readonly parameter: Parameter;
  readonly spec: ParameterSpec;
  readonly measure: Measure;
  /** Its owner, or its owner's zone, is muted. */
  readonly muted: boolean;
}

const own = (specs: Specs, name: string): ParameterSpec | undefined => specs[name];

/** Every parameter, in the order of the file. */
export function slotsOf(model: Model): Slot[] {
  const slots: Slot[] = [];
  const add = (
    ownerKind: Slot['ownerKind'],
    owner: string,
    parameters: Parameters,
    specs: Specs,
    muted = false,
    restEnergyErg?: number,
  ): void => {
    for (const name in parameters) {
      const spec =
        ownerKind === 'variable' ? VARIABLE : (own(specs, name) ?? (EMITTER_PARAMETERS as Specs)[name]);
      const measure = { dimension: spec.dimension, restEnergyErg };
      const address = owner ? `${owner}.${name}` : name;
      slots.push({ address, owner, ownerKind, name, parameter: parameters[name], spec, measure, muted });
    }
  };
  add('model', '', model.parameters, MODEL_PARAMETERS);
  add('variable', '', model.variables, {});
  for (const zone of model.zones) {
    add('zone', zone.name, zone.parameters, ZONE_PARAMETERS, zone.muted);
    for (const { name, parameters, distribution, type, muted } of zone.emitters)
      add(
        'emitter',
        `${zone.name}.${name}`,
        parameters,
        DISTRIBUTIONS[distribution].parameters,
        zone.muted || muted,
        REST_ENERGY_ERG[type],
      );
    for (const { name, parameters, type, muted } of zone.fields)
      add('field', `${zone.name}.${name}`, parameters, FIELD_KINDS[type].parameters, zone.muted || muted);
  }
  return slots;
}
