/** The values of the energetic report. model/catalogue/report.ts names and defines its rows. */
import { flatMapped } from '#core/base/lists.ts';
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { LAWS } from '#core/model/catalogue/evolution.ts';
import { REPORTED_PROCESSES } from '#core/model/catalogue/processes.ts';
import { STANDING_FIELDS } from '#core/model/catalogue/report.ts';
import { C_CM_PER_S, PROTON_REST_ERG } from '#core/base/constants.ts';
import { remembered } from '#core/base/memo.ts';
import { moment } from '../particles/population.ts';
import { type Component, type Emission, luminosityOf, steadyFactor } from './emission.ts';
import { weightedVolume } from './cone.ts';
import { magneticDensity, type Particles, type ZoneField } from '../processes/process.ts';

export const energyDensityOf = ({ particle, population }: Particles): number =>
  REST_ENERGY_ERG[particle] * moment(population, 1);

const sum = <T>(items: readonly T[], valueOf: (item: T) => number): number =>
  items.reduce((total, item) => total + valueOf(item), 0);

/** The rows of one process or field, by what they hold. Joining these names costs more than computing their values. */
const rowsNamed = remembered((name: string) => ({
  density: `U_${name}`,
  galaxyDensity: `U_${name}_DRF`,
  unbeamed: `L_${name}`,
  beamed: `L_${name}_rf`,
  jet: `jet_L_${name}`,
  scattering: `EC_${name}`,
}));
const STANDING_NAMES = Object.keys(STANDING_FIELDS);

export function energeticsOf({ setting, particles, components }: Emission): Record<string, number> {
  const { part: zone, values, geometry, beaming, fields } = setting;
  const { NH_cold_to_rel_e = 0, NH_pp = 0 } = values;
  const { kind } = zone;
  const luminosity = (matches: (component: Component) => boolean): number =>
    sum(components, (each) => (matches(each) ? luminosityOf(each) : 0)) / steadyFactor(setting);
  const scattered = ({ part }: ZoneField): number =>
    luminosity(({ name }) => name === rowsNamed(part.name).scattering);

  // A standing row such as U_CMB sums the fields of its type, unless a field has taken that very name.
  const ownNames = zone.fields.map(({ name }) => name);
  const fieldRows = STANDING_NAMES.concat(ownNames.filter((name) => !STANDING_NAMES.includes(name))).map(
    (name) => ({
      names: rowsNamed(name),
      members: fields.filter(({ part }) =>
        ownNames.includes(name) ? part.name === name : part.type === STANDING_FIELDS[name],
      ),
    }),
  );
  const processes = flatMapped(REPORTED_PROCESSES, ({ id, row, byField }) =>
    byField
      ? fieldRows.map(({ names, members }) => ({
          names: rowsNamed(names.scattering),
          value: sum(members, scattered),
        }))
      : { names: rowsNamed(row), value: luminosity(({ process }) => process === id) },
  );
  const sync = luminosity(({ process }) => process === 'synchrotron');
  const electrons = particles.filter(({ particle }) => particle === 'electrons');

  const rows: Record<string, number> = {
    BulkLorentzFactor: beaming.bulk,
    NH_cold_to_rel_e,
    U_e: sum(electrons, energyDensityOf),
    U_p: sum(particles, (each) => (each.particle === 'protons' ? energyDensityOf(each) : 0)),
    U_p_cold:
      PROTON_REST_ERG *
      NH_cold_to_rel_e *
      sum(electrons, (each) => (each.secondary ? 0 : moment(each.population, 0))),
    U_p_target: PROTON_REST_ERG * NH_pp,
    U_B: magneticDensity(setting),
    U_Synch: ((sync / geometry.volumeCm3) * geometry.thicknessCm) / C_CM_PER_S,
  };
  for (const { names, members } of fieldRows)
    rows[names.density] = sum(members, ({ light }) => light.zoneFrameErgPerCm3);
  for (const { names, value } of processes) rows[names[kind]] = value;
  const withLast = (): typeof rows => {
    rows.W_B =
      rows.U_B *
      (zone.geometry === 'cone' ? beaming.bulk * weightedVolume(values, 2 * values.m_B) : geometry.volumeCm3);
    for (const name of LAWS[zone.evolution ?? 'steady'].reported) rows[name] = values[name];
    return rows;
  };
  if (kind === 'unbeamed') return withLast();

  const { delta, bulk, beta } = beaming;
  rows.U_Synch_DRF = delta ** 4 * rows.U_Synch;
  for (const { names, members } of fieldRows)
    rows[names.galaxyDensity] = sum(members, ({ light }) => light.densityErgPerCm3);
  for (const { names, value } of processes) rows[names.jet] = (bulk ** 2 * value) / 4;
  rows.jet_L_rad =
    (bulk ** 2 * luminosity(({ process }) => REPORTED_PROCESSES.some(({ id }) => id === process))) / 4;
  const flow = Math.PI * geometry.radiusCm ** 2 * C_CM_PER_S * beta * bulk ** 2;
  rows.jet_L_e = flow * rows.U_e;
  rows.jet_L_p = flow * rows.U_p;
  rows.jet_L_p_cold = flow * rows.U_p_cold;
  rows.jet_L_B = flow * rows.U_B;
  rows.jet_L_kin = rows.jet_L_e + rows.jet_L_p + rows.jet_L_p_cold;
  rows.jet_L_tot = rows.jet_L_kin + rows.jet_L_B + rows.jet_L_rad;
  return withLast();
}
