/** Changes the form in which a zone or a population is given, keeping its spectrum wherever that is possible. */
import { type DistributionId, DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import { beamingOf, type ZoneKind } from '#core/model/catalogue/zones.ts';
import type { Table } from '#core/base/table.ts';
import { formatNumber, parseQuantity, toQuantity } from '#core/base/units.ts';
import { fail } from '#core/model/json.ts';
import { galacticOf } from '#core/base/sky.ts';
import { choicesAt, OWN_LINK } from './choices.ts';
import { shapeRange } from './ranges.ts';
import {
  type Change,
  emitterAt,
  entry,
  fieldAt,
  noteLostLinks,
  readdress,
  restructure,
  rowsOf,
  valuesOf,
  zoneAt,
} from './structure-document.ts';
import type { Model, Zone } from '#core/model/types.ts';

export type BeamingForm = 'doppler' | 'angle';
export const beamingFormOf = ({ parameters }: Zone): BeamingForm =>
  parameters.BulkFactor ? 'angle' : 'doppler';

/** Between `beam_obj`, and `BulkFactor` with `theta`. The Doppler factor stays as it is. */
export function setBeamingForm(model: Model, name: string, form: BeamingForm): Change {
  const rows = rowsOf(model, name);
  const { delta, bulk, thetaDeg } = beamingOf(valuesOf(rows));
  return restructure(model, (document, notes) => {
    const zone = zoneAt(document, name);
    const { parameters } = zone;
    if (zone.kind !== 'beamed') fail(name, 'an unbeamed zone has no beaming');
    if (beamingFormOf(zone) === form) return;
    noteLostLinks([rows.beam_obj, rows.BulkFactor, rows.theta], notes);
    if (form === 'angle') {
      // One spectrum fixes δ, and cannot fix Γ and θ both.
      parameters.BulkFactor = entry(bulk, parameters.beam_obj.frozen);
      parameters.theta = entry(thetaDeg, true);
      delete parameters.beam_obj;
      return;
    }
    parameters.beam_obj = entry(delta, parameters.BulkFactor.frozen && parameters.theta.frozen);
    delete parameters.BulkFactor;
    delete parameters.theta;
    const after = beamingOf({ beam_obj: delta });
    if (Math.abs(after.bulk / bulk - 1) < 1e-9) return;
    const cooled = zone.emitters.some((emitter) => emitter.parameters.T_esc) && zone.fields.length > 0;
    const lit = zone.fields.some(({ type }) => type === 'disk');
    const motion = `δ stays ${formatNumber(delta)}, but Γ goes from ${formatNumber(bulk)} to ${formatNumber(after.bulk)}`;
    notes.push(
      cooled || lit
        ? `${motion}. The spectrum may change, since ${lit ? 'scattering of the disk’s light depends on the viewing angle' : 'cooling on the photon fields depends on Γ'}.`
        : `${motion}. The spectrum is the same; the report’s rows that depend on Γ change.`,
    );
  });
}

/** A zone that becomes beamed starts at rest, so its spectrum stays. */
export function setKind(model: Model, name: string, kind: ZoneKind): Change {
  const { delta } = beamingOf(valuesOf(rowsOf(model, name)));
  return restructure(model, (document, notes) => {
    const zone = zoneAt(document, name);
    if (zone.kind === kind) return;
    zone.kind = kind;
    const disk = zone.fields.find(({ type }) => type === 'disk');
    if (kind === 'unbeamed') {
      if (zone.geometry === 'cone') fail(name, 'a cone is a jet: make it a sphere first');
      for (const key of ['beam_obj', 'BulkFactor', 'theta', ...(disk || document.orbit ? [] : ['R_H'])])
        Reflect.deleteProperty(zone.parameters, key);
      if (delta !== 1) notes.push(`The spectrum changes: δ was ${formatNumber(delta)}, and is now 1.`);
    } else if (disk) {
      zone.parameters.BulkFactor = entry(1);
      zone.parameters.theta = entry(rowsOf(model, `${name}.${disk.name}`).theta_Disk.value, true);
    } else zone.parameters.beam_obj = entry(1);
  });
}

/** Parameters that play the same part in different distributions. */
const KIN = [
  ['p', 's'],
  ['gamma_cut', 'gamma_break', 'gamma0_log_parab', 'gamma_p'],
];

const hasTurnover = (id: DistributionId): boolean => !['pl', 'bkn'].includes(id);

/**
 * Slopes and turn-over energies carry over. A new turn-over is placed among the particles, where it shows.
 * A parameter that plays another part in the new shape starts with a new range, and without its prior.
 */
export function setDistribution(model: Model, address: string, to: Exclude<DistributionId, 'table'>): Change {
  const rows = rowsOf(model, address);
  return restructure(model, (document, notes) => {
    const emitter = emitterAt(document, address);
    const { parameters, distribution: from } = emitter;
    const [before, after] = [emitter.distribution, to].map((id) => Object.keys(DISTRIBUTIONS[id].parameters));
    const leaving = before.filter((name) => !after.includes(name));
    const values = valuesOf(rows);
    for (const name of after.filter((each) => !before.includes(each))) {
      const heir = leaving.find(
        (old) => old in parameters && KIN.some((kin) => kin.includes(old) && kin.includes(name)),
      );
      if (heir) {
        parameters[name] = parameters[heir];
        values[name] = values[heir];
        Reflect.deleteProperty(parameters, heir);
        readdress(document, `${address}.${heir}`, `${address}.${name}`);
      } else if (KIN[1].includes(name)) {
        const low = (name === 'gamma_cut' && values.gamma_break) || values.gmin;
        const high = (name === 'gamma_break' && values.gamma_cut) || values.gmax;
        values[name] = Math.sqrt(low * high);
        const { typedUnit, measure } = rows.gmax;
        parameters[name] = entry(toQuantity(Number(values[name].toPrecision(2)), typedUnit, measure, 2));
      } else if (name === 'p_1' && values.p !== undefined)
        parameters.p_1 = entry(Math.min(10, Number((values.p + 1).toPrecision(12))));
    }
    for (const name of leaving) Reflect.deleteProperty(parameters, name);
    const recast = after.filter(
      (name) => DISTRIBUTIONS[from].parameters[name]?.label !== DISTRIBUTIONS[to].parameters[name].label,
    );
    if (hasTurnover(from) !== hasTurnover(to)) recast.push('gmax');
    for (const name of recast) {
      const spec = DISTRIBUTIONS[to].parameters[name] ?? rows.gmax.spec;
      const { min, max, prior, ...kept } = parameters[name] ?? entry(spec.initial);
      if (kept.link !== undefined) continue;
      const measure = { ...rows.gmax.measure, dimension: spec.dimension };
      const { value, unit } = parseQuantity(kept.value, measure);
      const range = shapeRange(name, to, { ...values, [name]: values[name] ?? value }, unit, measure);
      parameters[name] = { ...kept, ...range };
      if ((min ?? max ?? prior) !== undefined)
        notes.push(
          `${address}.${name} plays another part in this shape, so its ${prior ? 'fit range and prior were' : 'fit range was'} reset.`,
        );
    }
    // A limit on the highest energy holds for whichever parameter ends the spectrum.
    const limit = choicesAt(model, address).find(
      ({ question, answer }) => question.id === 'highest' && !['value', OWN_LINK].includes(answer),
    );
    const end = 'gamma_cut' in parameters ? 'gamma_cut' : 'gmax';
    if (limit && limit.sets !== end) {
      parameters[end] = { ...entry(1), link: rows[limit.sets].parameter.link };
      const heir =
        end === 'gmax' ? after.find((name) => parameters[name].link === parameters[end].link) : 'gmax';
      const gamma = heir === 'gmax' ? 30 * rows.gmax.value : Math.sqrt(values.gmin * rows[limit.sets].value);
      if (heir) parameters[heir] = entry(toQuantity(Math.min(gamma, 1e14), 'TeV', rows.gmax.measure, 2));
    }
    // Behind a cut-off, the highest energy does nothing that a fit could find.
    if (hasTurnover(to) && !hasTurnover(from)) parameters.gmax.frozen = true;
    emitter.distribution = to;
    delete emitter.table;
  });
}

/** The table sets the range and the density too. For an injection, it gives the shape alone. */
export function setEmitterTable(model: Model, address: string, table: Table): Change {
  return restructure(model, (document) => {
    const emitter = emitterAt(document, address);
    const shape = Object.keys(DISTRIBUTIONS[emitter.distribution].parameters);
    for (const name of [...shape, 'N', 'W']) Reflect.deleteProperty(emitter.parameters, name);
    emitter.parameters.gmin = entry(Math.max(1, table[0][0]), true);
    emitter.parameters.gmax = entry(table[table.length - 1][0], true);
    Object.assign(emitter, { distribution: 'table', table });
  });
}

/** The table sets the energy density too. */
export function setFieldTable(model: Model, address: string, table: Table): Change {
  return restructure(model, (document) => {
    const field = Object.assign(fieldAt(document, address), { table });
    delete field.parameters.U;
  });
}

/** The right ascension of the Galactic pole, less the Galactic longitude of the celestial one. */
const POLES_APART_DEG = 192.85948 - 122.93192;

/** The turn between the two systems is the same both ways, with the longitudes of their poles exchanged. */
function equatorialOf(l: number, b: number): { RA: number; Dec: number } {
  const turned = galacticOf(l + POLES_APART_DEG, b);
  return { RA: (turned.l + POLES_APART_DEG) % 360, Dec: turned.b };
}

/** Between l and b, and RA and Dec. The source stays where it is. */
export function setCoordinates(model: Model, address: string, to: 'galactic' | 'equatorial'): Change {
  const rows = rowsOf(model, address);
  const { l, b, RA, Dec } = valuesOf(rows);
  return restructure(model, (document, notes) => {
    if ('l' in rows === (to === 'galactic')) return;
    noteLostLinks(Object.values(rows), notes);
    const angles = to === 'galactic' ? galacticOf(RA, Dec) : equatorialOf(l, b);
    fieldAt(document, address).parameters = Object.fromEntries(
      Object.entries(angles).map(([name, angle]) => [name, entry(Number(angle.toFixed(5)))]),
    );
  });
}
