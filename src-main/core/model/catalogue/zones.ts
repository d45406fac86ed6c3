import { DEGREE_RAD, PC_CM } from '#core/base/constants.ts';
import { LAW_PARAMETERS } from './evolution.ts';
import { PROCESS_PARAMETERS } from './processes.ts';
import { defineParameter, type ParameterSpec, type Values } from './spec.ts';

export const ZONE_KINDS = ['unbeamed', 'beamed'] as const;
export type ZoneKind = (typeof ZONE_KINDS)[number];
export const GEOMETRIES = ['sphere', 'shell', 'cone'] as const;
export type Geometry = (typeof GEOMETRIES)[number];

export const MODEL_PARAMETERS = {
  DL_cm: defineParameter({
    label: 'Distance',
    description: 'Distance to the source. There is no redshift.',
    type: 'distance',
    dimension: 'length',
    initial: '3 kpc',
    aboveMin: true,
    max: 3.085678e24,
    usual: [100 * PC_CM, 3e4 * PC_CM],
  }),
};

const heightIndex = (label: string, description: string, initial: number): ParameterSpec =>
  defineParameter({
    label,
    description,
    type: 'jet-profile',
    dimension: 'none',
    initial,
    min: -6,
    max: 2,
    scale: 'linear',
    usual: [-4, 0],
    frozen: true,
  });

export const ZONE_PARAMETERS = {
  R: defineParameter({
    label: 'Radius',
    description: 'Outer radius of the zone, in its own frame.',
    type: 'region_size',
    dimension: 'length',
    initial: 5e15,
    min: 1e3,
    max: 1e30,
    usual: [1e8, 100 * PC_CM],
  }),
  R_in: defineParameter({
    label: 'Inner radius',
    description: 'Radius of the empty cavity of a shell. It must be below R.',
    type: 'region_size',
    dimension: 'length',
    initial: 0,
    max: 1e30,
    usual: [1e8, 100 * PC_CM],
  }),
  B: defineParameter({
    label: 'Magnetic field',
    description: 'Strength of the tangled field, in the frame of the zone.',
    type: 'magnetic_field',
    dimension: 'field',
    initial: 0.1,
    usual: [1e-7, 1e4],
  }),
  NH_cold_to_rel_e: defineParameter({
    label: 'Cold protons per electron',
    description: 'Cold protons for each primary electron. It enters the report, and no spectrum.',
    type: 'cold_p_to_rel_e_ratio',
    dimension: 'none',
    initial: 0.1,
    usual: [1e-3, 100],
    frozen: true,
    inert: 'It counts only in a zone with primary electrons.',
  }),
  NH_pp: defineParameter({
    label: 'Gas density',
    description:
      'Density of the gas that is the target of proton collisions and bremsstrahlung, and of losses to gas.',
    type: 'target_density',
    dimension: 'density',
    initial: 1,
    usual: [1e-3, 1e12],
  }),
  beam_obj: defineParameter({
    label: 'Doppler factor',
    description: 'Doppler factor δ. The bulk Lorentz factor is δ, or (δ + 1/δ)/2 when δ < 1.',
    type: 'beaming',
    dimension: 'none',
    initial: 10,
    min: 1e-4,
    usual: [0.1, 50],
  }),
  BulkFactor: defineParameter({
    label: 'Bulk Lorentz factor',
    description: 'Lorentz factor Γ of the motion of the zone.',
    type: 'jet-bulk-factor',
    dimension: 'none',
    initial: 10,
    min: 1,
    max: 1e5,
    usual: [1, 50],
  }),
  theta: defineParameter({
    label: 'Viewing angle',
    description: 'Angle between the motion of the zone and the line to the observer.',
    type: 'jet-viewing-angle',
    dimension: 'angle',
    initial: 0.1,
    max: 180,
    scale: 'linear',
    usual: [0, 180],
  }),
  R_H: defineParameter({
    label: 'Height',
    description: 'Height of the zone above the disk, on its axis. For a cone, that of its base.',
    type: 'region_position',
    dimension: 'length',
    initial: 1e17,
    usual: [1e7, 1e19],
    frozen: true,
    inert:
      'It places the zone relative to a disk, line region, torus or orbit, and does nothing without one.',
  }),
  R_H_end: defineParameter({
    label: 'Height of the end',
    description: 'Height at which a cone ends.',
    type: 'region_position',
    dimension: 'length',
    initial: 1e19,
    aboveMin: true,
    max: 1e30,
    usual: [1e10, 1e20],
    frozen: true,
  }),
  theta_open: defineParameter({
    label: 'Half-opening angle',
    description: "Angle between a cone's axis and its side.",
    type: 'jet-opening-angle',
    dimension: 'angle',
    initial: 2,
    aboveMin: true,
    max: 45,
    usual: [0.1, 20],
    frozen: true,
  }),
  m_B: heightIndex('Index of the field', 'Along a cone, B goes as the height to this power.', -1),
  m_N: heightIndex(
    'Index of the density',
    "Along a cone, the particles' density goes as the height to this power.",
    -2,
  ),
  ...LAW_PARAMETERS,
  ...PROCESS_PARAMETERS,
};

export interface Beaming {
  /** Doppler factor δ. */
  readonly delta: number;
  /** Bulk Lorentz factor Γ. */
  readonly bulk: number;
  readonly beta: number;
  /** The viewing angle. With `beam_obj`, it is the one that gives δ at that Γ. */
  readonly thetaDeg: number;
}

const speedOf = (bulk: number): number => Math.sqrt((1 - 1 / bulk) * (1 + 1 / bulk));

/** The motion of a zone from its parameter values. One with no beaming parameter is at rest. */
export function beamingOf({ beam_obj: delta = 1, BulkFactor, theta }: Values): Beaming {
  if (BulkFactor === undefined) {
    const bulk = delta >= 1 ? delta : (delta + 1 / delta) / 2;
    return {
      delta,
      bulk,
      beta: speedOf(bulk),
      thetaDeg: delta >= 1 ? Math.asin(1 / bulk) / DEGREE_RAD : 180,
    };
  }
  const beta = speedOf(BulkFactor);
  // 1 − β cos θ, written so that nothing cancels at small angles
  const lag = 1 / (BulkFactor ** 2 * (1 + beta)) + 2 * beta * Math.sin((theta * DEGREE_RAD) / 2) ** 2;
  return { delta: 1 / (BulkFactor * lag), bulk: BulkFactor, beta, thetaDeg: theta };
}
