import { baseUnit } from '#core/base/units.ts';
import { type Evolution, LAWS } from './evolution.ts';
import { REPORTED_PROCESSES } from './processes.ts';
import type { FieldType } from './fields.ts';
import type { ZoneKind } from './zones.ts';

export type ReportGroup = 'Zone' | 'Energy densities' | 'Luminosities' | 'Jet power' | 'History';

export interface ReportRow {
  readonly name: string;
  /** JetSeT's "type" column. */
  readonly type: string;
  readonly unit: string;
  readonly group: ReportGroup;
  readonly definition: string;
}

/** The fields whose rows are always there, by the type that they stand for. */
export const STANDING_FIELDS: Readonly<Record<string, FieldType>> = {
  Disk: 'disk',
  BLR: 'blr',
  DT: 'dt',
  CMB: 'cmb',
};

type Row = (name: string, definition: string) => ReportRow;
const rowOf =
  (type: string, unit: string, group: ReportGroup): Row =>
  (name, definition) => ({ name, type, unit, group, definition });
const density = rowOf('Energy dens. blob rest. frame', 'erg/cm3', 'Energy densities');
const galaxyDensity = rowOf('Energy dens. disk rest. frame', 'erg/cm3', 'Energy densities');
const luminosity = rowOf('Lum. blob rest. frame', 'erg/s', 'Luminosities');
const power = rowOf('jet Lum.', 'erg/s', 'Jet power');

interface Contents {
  readonly kind: ZoneKind;
  readonly evolution?: Evolution;
  readonly fields: readonly { readonly name: string }[];
}

/** The rows of a zone's energetic report, in order. A result's `energetics` holds their values. */
export function reportRowsOf({ kind, evolution = 'steady', fields }: Contents): ReportRow[] {
  const beamed = kind === 'beamed';
  const names = [...new Set([...Object.keys(STANDING_FIELDS), ...fields.map(({ name }) => name)])];
  const processes = REPORTED_PROCESSES.flatMap(({ row, light, byField }) =>
    byField ? names.map((name) => [`${row}_${name}`, `${light} on ${name}`]) : [[row, light]],
  );
  const rows = [
    rowOf('jet-bulk-factor', '', 'Zone')('BulkLorentzFactor', 'Lorentz factor Γ of the motion of the zone.'),
    rowOf('cold_p_to_rel_e_ratio', '', 'Zone')('NH_cold_to_rel_e', 'Cold protons for each primary electron.'),
    density('U_e', 'Electrons, with secondaries: m_e c² ∫γ n dγ.'),
    density('U_p', 'Relativistic protons: m_p c² ∫γ n dγ.'),
    density('U_p_cold', 'Cold protons: m_p c² × NH_cold_to_rel_e × the density of primary electrons.'),
    density('U_p_target', 'Target gas: m_p c² × NH_pp.'),
    density('U_B', 'Magnetic field: B²/8π.'),
    density('U_Synch', 'Synchrotron photons at the centre of the zone: 3 L_Sync/(4πR²c) for a sphere.'),
    ...names.map((name) => density(`U_${name}`, `Photons of ${name}, in the frame of the zone.`)),
    ...processes.map(([name, what]) =>
      luminosity(
        beamed ? `L_${name}_rf` : `L_${name}`,
        `Isotropic luminosity of ${what}${beamed ? ' over δ⁴' : ''}, at all frequencies and before pair absorption.`,
      ),
    ),
  ];
  const last = [
    rowOf('Energy blob rest. frame', 'erg', 'Zone')('W_B', 'Energy in the magnetic field: U_B × the volume.'),
    ...LAWS[evolution].reported.map((name) => {
      const { dimension, description } = LAWS[evolution].outputs[name];
      return rowOf('history', baseUnit(dimension), 'History')(name, description);
    }),
  ];
  if (!beamed) return [...rows, ...last];
  return [
    ...rows,
    galaxyDensity('U_Synch_DRF', 'Synchrotron photons in the frame of the Galaxy: δ⁴ U_Synch.'),
    ...names.map((name) => galaxyDensity(`U_${name}_DRF`, `Photons of ${name}, in the frame of the Galaxy.`)),
    ...processes.map(([name, what]) => power(`jet_L_${name}`, `Power in ${what}: Γ² L_${name}_rf/4.`)),
    power('jet_L_rad', 'Power in radiation: the sum over the processes above.'),
    ...['e', 'p', 'p_cold', 'B'].map((name) =>
      power(`jet_L_${name}`, `Power carried along: πR²cβΓ² U_${name}.`),
    ),
    power('jet_L_kin', 'Power in particles: jet_L_e + jet_L_p + jet_L_p_cold.'),
    power('jet_L_tot', 'Total power: jet_L_kin + jet_L_B + jet_L_rad.'),
    ...last,
  ];
}
