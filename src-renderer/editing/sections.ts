/** Adds and removes what stands outside the zones: the orbit, the foreground, other light, and measured values. */
import { AU_CM, DAY_S, G_CGS, SUN_MASS_G } from '#core/base/constants.ts';
import type { Table } from '#core/base/table.ts';
import { formatNumber } from '#core/base/units.ts';
import { LIGHT_KINDS, type LightType } from '#core/model/catalogue/light.ts';
import { editModel } from '#core/model/edit.ts';
import type { Foreground, Measured, Model } from '#core/model/types.ts';
import { choose } from './choices.ts';
import { withRanges } from './ranges.ts';
import {
  type Change,
  freeName,
  lightAt,
  restructure,
  rowsOf,
  sketch,
  topNames,
} from './structure-document.ts';
import { addField } from './structure.ts';

const starsOf = ({ zones }: Model): string[] =>
  zones.flatMap((zone) =>
    zone.fields.flatMap(({ name, type }) => (type === 'star' ? `${zone.name}.${name}` : [])),
  );

/** That of a massive star with a neutron star, which gives a new orbit its period. */
const USUAL_MASS_G = 25 * SUN_MASS_G;

/** A circle of the star's present distance, with each zone that the star lights at the compact object. */
export function addOrbit(given: Model): Change {
  const lit = starsOf(given).length > 0 ? given : addField(given, given.zones[0].name, { type: 'star' });
  const [first] = starsOf(lit);
  const { d_Star, theta_Star } = rowsOf(lit, first);
  const periodS = 2 * Math.PI * Math.sqrt(d_Star.value ** 3 / (G_CGS * USUAL_MASS_G));
  const parameters = {
    P_orb: `${formatNumber(periodS / DAY_S, 3)} d`,
    a: `${formatNumber(d_Star.value / AU_CM, 6)} au`,
  };
  let model = editModel(lit, (document) => void (document.orbit = sketch({ parameters })));
  const notes = [
    `${first} now follows the orbit, so its angle is no longer a fixed ${formatNumber(theta_Star.value)}°. Give the orbit the elements of your source.`,
  ];
  for (const star of starsOf(model)) {
    const tied = choose(model, star, 'place', 'orbit');
    model = tied.model;
    notes.push(...tied.notes);
  }
  return { model, notes };
}

/** It starts transparent. */
export const addForeground = (model: Model): Model =>
  editModel(model, (document) => {
    const parameters = { N_H: { value: 0, min: 1e19, max: 1e25 }, E_BV: { value: 0, min: 0, max: 10 } };
    document.foreground = sketch({ parameters: { ...parameters, EM: '0 pc/cm6' } });
  });

export const setForeground = (
  model: Model,
  change: Partial<Pick<Foreground, 'photoelectric' | 'dust'>>,
): Model => editModel(model, (document) => void Object.assign(document.foreground ?? {}, change));

export const removeSection = (model: Model, section: 'orbit' | 'foreground'): Change =>
  restructure(model, (document) => void Reflect.deleteProperty(document, section));

/** A new power law has the shape of a gamma-ray pulsar. */
const STARTS: Partial<Record<LightType, object>> = {
  powerlaw: { index: { value: 1.6, min: 0, max: 4 }, E_cut: '3 GeV' },
  logparabola: { index: { value: 2, min: 0, max: 4 }, curvature: { value: 0.1, min: 0, max: 1 } },
};

export function addLight(model: Model, type: LightType, table?: Table): Model {
  const name = freeName(LIGHT_KINDS[type].usualName, topNames(model));
  const added = editModel(model, (document) => {
    (document.light ??= []).push(sketch({ name, type, table, parameters: STARTS[type] }));
  });
  return withRanges(added, { F_0: [1e-16, 1e-6], L: [1e28, 1e41], EM: [1e50, 1e62] }, name);
}

export const setLightTable = (model: Model, name: string, table: Table): Model =>
  editModel(model, (document) => void (lightAt(document, name).table = table as [number, number][]));

export const setMeasured = (model: Model, address: string, measured: Measured | undefined): Model =>
  editModel(model, (document) => Object.assign((document.measured ??= {}), { [address]: measured }));
