/** Changes a zone's shape or its law, starting from the size and the field that it has. */
import { DEGREE_RAD, YEAR_S } from '#core/base/constants.ts';
import { formatNumber, toQuantity } from '#core/base/units.ts';
import type { Normalisation } from '#core/model/catalogue/emitters.ts';
import { type Evolution, LAWS, type LossSwitch } from '#core/model/catalogue/evolution.ts';
import type { Geometry } from '#core/model/catalogue/zones.ts';
import { editModel } from '#core/model/edit.ts';
import { fail } from '#core/model/json.ts';
import { greatestAgeS } from '#core/model/laws/pulsar.ts';
import { listOutputs, listParameters } from '#core/model/parameters.ts';
import { lightCrossingLink } from '#core/model/read-zone.ts';
import type { Emitter, Model } from '#core/model/types.ts';
import { type Evaluator, renormalise } from './normalisation.ts';
import { decadesAround } from './ranges.ts';
import {
  type Change,
  entry,
  type ParameterDocument,
  restructure,
  rowsOf,
  zoneAt,
} from './structure-document.ts';

/** A parameter or an output of the zone as a plain value, for when nothing computes it any more. */
function presentValue(model: Model, address: string, frozen: boolean): ParameterDocument {
  const row = [...listParameters(model), ...listOutputs(model)].find((each) => each.address === address);
  const { value, typedUnit, measure } = row ?? fail(address, 'no such value');
  return {
    ...entry(toQuantity(value, typedUnit, measure, 6), frozen),
    ...decadesAround(value, 1, typedUnit, measure),
  };
}

/** First gives by `to` the emitters whose normalisation the new form would refuse. */
async function afterRenormalising(
  model: Model,
  name: string,
  [refused, to]: [(emitter: Emitter) => boolean, Normalisation],
  evaluate: Evaluator,
  then: (model: Model) => Change,
): Promise<Change> {
  const notes: string[] = [];
  for (const emitter of model.zones.find((zone) => zone.name === name)?.emitters.filter(refused) ?? []) {
    const changed = await renormalise(model, `${name}.${emitter.name}`, to, evaluate);
    model = changed.model;
    notes.push(`${name}.${emitter.name} is now given by ${to}.`, ...changed.notes);
  }
  const last = then(model);
  return { model: last.model, notes: [...last.notes, ...notes] };
}

const [CONE_OPENING_DEG, CONE_LENGTH] = [5, 1e4];

/** A new shell is hollow to half its radius. A new cone has the zone as its base. */
export function setGeometry(
  given: Model,
  name: string,
  geometry: Geometry,
  evaluate: Evaluator,
): Promise<Change> {
  const refused = ({ parameters }: Emitter): boolean => geometry === 'cone' && !parameters.N;
  return afterRenormalising(given, name, [refused, 'N'], evaluate, (model) =>
    restructure(model, (document, notes) => {
      const zone = zoneAt(document, name);
      const { parameters, geometry: from } = zone;
      if (from === geometry) return;
      const R = presentValue(model, `${name}.R`, true);
      const radiusCm =
        rowsOf(model, name).R?.value ??
        listOutputs(model).find(({ address }) => address === `${name}.R`)?.value ??
        NaN;
      zone.geometry = geometry;
      if (from === 'cone') parameters.R = R;
      if (geometry === 'shell')
        parameters.R_in = zone.evolution
          ? { ...entry(0, true), link: `0.9 * ${name}.R` }
          : entry(
              toQuantity(radiusCm / 2, rowsOf(model, name).R?.typedUnit ?? '', { dimension: 'length' }),
              true,
            );
      if (geometry !== 'cone') return;
      const height = Number((radiusCm / Math.tan(CONE_OPENING_DEG * DEGREE_RAD)).toPrecision(6));
      Object.assign(parameters, {
        R_H: entry(height),
        R_H_end: entry(Number((CONE_LENGTH * height).toPrecision(1))),
        theta_open: entry(CONE_OPENING_DEG),
      });
      notes.push(
        `The spectrum changes: the zone is now the base of a jet that starts at R_H = ${formatNumber(height)} cm.`,
      );
    }),
  );
}

const SUPERNOVA = {
  E_SN: { value: 1e51, min: 1e49, max: 1e52 },
  M_ej: { value: '8 Msun', min: '1 Msun', max: '30 Msun' },
};
/** Ranges for a law's inputs. */
export const LAW_STARTS: Readonly<Partial<Record<Evolution, object>>> = {
  pulsar: {
    ...SUPERNOVA,
    eta_B: { value: 0.03, min: 1e-4, max: 0.9 },
    n_brake: { value: 3, min: 1.1, max: 4 },
  },
  remnant: { ...SUPERNOVA, n_ISM: { value: 0.5, min: 1e-3, max: 1e3 } },
};

/** What the old law computed becomes a value. A link to its clock or its outputs gives way to today's value. */
export function setEvolution(
  given: Model,
  name: string,
  evolution: Evolution,
  evaluate: Evaluator,
): Promise<Change> {
  const refused = ({ type, parameters }: Emitter): boolean =>
    evolution === 'steady' && type === 'protons' && !!parameters.L_inj && !parameters.r_source;
  return afterRenormalising(given, name, [refused, 'W'], evaluate, (model) =>
    restructure(model, (document, notes) => {
      const zone = zoneAt(document, name);
      const { parameters, emitters, evolution: from = 'steady' } = zone;
      if (from === evolution) return;
      const ages = [name, ...emitters.map((emitter) => `${name}.${emitter.name}`)].map(
        (owner) => rowsOf(model, owner).age,
      );
      const age = ages.find((row) => row?.value < Infinity);
      for (const output of ['R', 'B'])
        if (output in LAWS[from].outputs)
          parameters[output] = presentValue(model, `${name}.${output}`, output === 'R');
      if (evolution === 'steady') {
        delete zone.evolution;
        delete zone.losses;
        for (const emitter of emitters)
          if (age && (emitter.type === 'protons' || emitter.parameters.L_inj))
            emitter.parameters.age = entry(toQuantity(age.value, age.typedUnit, age.measure, 6));
        return;
      }
      zone.evolution = evolution;
      for (const [input, start] of Object.entries(LAW_STARTS[evolution] ?? {})) parameters[input] ??= start;
      // The pulsar that a zone starts with must be able to have its age.
      const ageS = age?.value ?? 1000 * YEAR_S;
      if (evolution === 'pulsar' && ageS >= greatestAgeS(0.1, 1e-13, 3))
        parameters.P_dot = entry(Number((0.1 / (4 * ageS)).toPrecision(2)));
      if (evolution === 'pulsar' && zone.geometry === 'shell') zone.geometry = 'sphere';
      if (zone.geometry === 'shell') parameters.R_in = { ...entry(0, true), link: `0.9 * ${name}.R` };
      if (from !== 'steady') return;
      parameters.age = entry(age ? toQuantity(age.value, age.typedUnit, age.measure, 6) : '1 kyr');
      for (const emitter of emitters) {
        if (emitter.parameters.T_esc?.link === lightCrossingLink(name)) delete emitter.parameters.T_esc;
        if (!emitter.parameters.L_inj)
          notes.push(`${name}.${emitter.name} stays as it is given. To evolve it, give it a power.`);
      }
    }),
  );
}

export const setLoss = (model: Model, name: string, loss: LossSwitch, on: boolean): Model =>
  editModel(model, (document) => {
    const zone = zoneAt(document, name);
    zone.losses = { ...zone.losses, [loss]: on ? 'on' : zone.evolution && 'off' };
  });
