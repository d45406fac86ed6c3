/** Changes what sets the number of an emitter's particles, and keeps their light. */
import { isNeutrino } from '#core/model/catalogue/components.ts';
import { type Normalisation, NORMALISATIONS } from '#core/model/catalogue/emitters.ts';
import { editModel, patchParameters, withValues } from '#core/model/edit.ts';
import { lightCrossingLink } from '#core/model/read-zone.ts';
import type { Result } from '#core/model/result.ts';
import type { Emitter, Model } from '#core/model/types.ts';
import { decadesAround } from './ranges.ts';
import {
  type Change,
  emitterAt,
  entry,
  noteLostLinks,
  restructure,
  rowsOf,
  zoneAt,
} from './structure-document.ts';

/** Gives a model's result, with its details. */
export type Evaluator = (model: Model) => Promise<Result>;

export const normalisationOf = ({ parameters }: Emitter): Normalisation =>
  NORMALISATIONS.find((name) => name in parameters) ?? 'N';

interface Totals {
  readonly N: number;
  readonly W: number;
  /** Proportional to the luminosity of the particles, at all frequencies. */
  readonly light: number;
}

/** Of one emitter, as if it were alone and not muted. */
async function totalsOf(model: Model, address: string, evaluate: Evaluator): Promise<Totals> {
  const alone = editModel(model, (document) => {
    const [zone, emitter] = [zoneAt(document, address), emitterAt(document, address)];
    for (const each of document.zones) each.muted = each !== zone;
    for (const each of zone.emitters) each.muted = each !== emitter;
    Object.assign(document.settings, { nu_min: 1e6, nu_max: 1e31, points: 150 });
  });
  const [{ components, details }] = (await evaluate(alone)).zones;
  const thermal = alone.zones.find(({ muted }) => !muted)?.fields.map(({ name }) => name) ?? [];
  let light = 0;
  for (const [name, flux] of Object.entries(components))
    if (!thermal.includes(name) && !isNeutrino(name)) light += flux.reduce((sum, each) => sum + each, 0);
  const { N = 0, W = 0 } = details?.particles.find(({ secondary }) => !secondary) ?? {};
  return { N, W, light };
}

function exchange(model: Model, address: string, to: Normalisation, value: number): Change {
  const rows = rowsOf(model, address);
  return restructure(model, (document, notes) => {
    const [zone, emitter] = [zoneAt(document, address), emitterAt(document, address)];
    const [from, { parameters }] = [normalisationOf(emitter), emitter];
    const { frozen, prior } = parameters[from];
    Reflect.deleteProperty(parameters, from);
    parameters[to] = entry(value, frozen);
    noteLostLinks([rows[from]], notes);
    if (prior) notes.push(`The prior of ${address}.${from} does not hold for ${to}, and was dropped.`);
    if (emitter.type === 'protons' || zone.evolution) return;
    if (to === 'L_inj' && zone.kind === 'beamed')
      parameters.T_esc = { ...entry('inf'), link: lightCrossingLink(zone.name) };
    else if (to === 'L_inj') parameters.age = entry('1 kyr');
  });
}

const [MOST_TRIES, CLOSE_ENOUGH] = [8, 0.01];

/** The value at which the emitter gives that much light. Self-Compton light makes it rise faster than in proportion. */
async function valueFor(
  light: number,
  start: number,
  lightAt: (value: number) => Promise<number>,
): Promise<number> {
  let [value, slope, last] = [start, 1, { step: 0, miss: 0 }];
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const miss = Math.log(light / (await lightAt(value)));
    if (!Number.isFinite(miss) || Math.abs(miss) < CLOSE_ENOUGH) break;
    if (tries > 0) slope = Math.max(0.5, Math.min(2, (last.miss - miss) / last.step));
    last = { step: miss / slope, miss };
    value *= Math.exp(last.step);
  }
  return Number(value.toPrecision(3));
}

/**
 * Between N and W the spectrum stays as it is. An injection has another shape than the particles that it leaves, so
 * to and from L_inj their luminosity stays. The new parameter has a range of its own.
 */
export async function renormalise(
  model: Model,
  address: string,
  to: Normalisation,
  evaluate: Evaluator,
): Promise<Change> {
  const rows = rowsOf(model, address);
  if (to in rows) return { model, notes: [] };
  const totals = await totalsOf(model, address, evaluate);
  const target = `${address}.${to}`;
  let value = to === 'L_inj' ? totals.W / 1e10 : totals[to];
  const changed = exchange(model, address, to, value);
  const notes = [...changed.notes];
  if (to === 'L_inj' || 'L_inj' in rows) {
    const lightAt = async (tried: number): Promise<number> =>
      (await totalsOf(withValues(changed.model, { [target]: tried }), address, evaluate)).light;
    value = await valueFor(totals.light, value, lightAt);
    notes.unshift(
      to === 'L_inj'
        ? 'The spectrum changes where the particles cool: their shape is now that of the injection. L_inj keeps their luminosity.'
        : `The spectrum changes: the particles now have the shape of the injection, without cooling. ${to} keeps their luminosity.`,
    );
  }
  return {
    model: patchParameters(changed.model, { [target]: { value, ...decadesAround(value, 3) } }),
    notes,
  };
}
