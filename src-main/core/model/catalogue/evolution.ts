/** Zones with a past: the inputs and outputs of each law, and the losses that can be switched. */
import { PC_CM, SUN_MASS_G, YEAR_S } from '#core/base/constants.ts';
import { defineOutput, defineParameter, type Specs } from './spec.ts';

export const LAW_PARAMETERS = {
  age: defineParameter({
    label: 'Age',
    description: 'Time since the birth of the zone.',
    type: 'time_scale',
    dimension: 'time',
    initial: '1 kyr',
    aboveMin: true,
    usual: [100 * YEAR_S, 1e5 * YEAR_S],
    frozen: true,
  }),
  P_spin: defineParameter({
    label: 'Spin period',
    description: 'Period of the pulsar today.',
    type: 'pulsar_timing',
    dimension: 'time',
    initial: '100 ms',
    aboveMin: true,
    usual: [1e-2, 10],
    frozen: true,
  }),
  P_dot: defineParameter({
    label: 'Period derivative',
    description: 'Rate at which the period grows today, in s/s.',
    type: 'pulsar_timing',
    dimension: 'none',
    initial: 1e-13,
    aboveMin: true,
    max: 1,
    usual: [1e-15, 1e-10],
    frozen: true,
  }),
  n_brake: defineParameter({
    label: 'Braking index',
    description:
      'The spin frequency falls at a rate that goes as itself to this power. It is 3 for a dipole.',
    type: 'pulsar_timing',
    dimension: 'none',
    initial: 3,
    min: 1,
    aboveMin: true,
    max: 10,
    scale: 'linear',
    usual: [1.4, 3.5],
    frozen: true,
  }),
  I_ns: defineParameter({
    label: 'Moment of inertia',
    description: 'Moment of inertia of the neutron star.',
    type: 'pulsar_timing',
    dimension: 'inertia',
    initial: 1e45,
    aboveMin: true,
    usual: [5e44, 3e45],
    frozen: true,
  }),
  E_SN: defineParameter({
    label: 'Explosion energy',
    description: 'Kinetic energy of the ejecta.',
    type: 'supernova',
    dimension: 'energy',
    initial: 1e51,
    aboveMin: true,
    usual: [1e49, 1e52],
    frozen: true,
  }),
  M_ej: defineParameter({
    label: 'Ejected mass',
    description: 'Mass of the ejecta.',
    type: 'supernova',
    dimension: 'mass',
    initial: '8 Msun',
    aboveMin: true,
    usual: [SUN_MASS_G, 30 * SUN_MASS_G],
    frozen: true,
  }),
  eta_B: defineParameter({
    label: 'Magnetic fraction',
    description: "Share of the nebula's energy that is in its field.",
    type: 'magnetic_field',
    dimension: 'none',
    initial: 0.01,
    max: 1,
    usual: [1e-4, 0.9],
  }),
  n_ISM: defineParameter({
    label: 'Outer gas density',
    description: 'Density of the hydrogen into which the supernova expands.',
    type: 'supernova',
    dimension: 'density',
    initial: 0.5,
    aboveMin: true,
    usual: [1e-3, 1e3],
    frozen: true,
    inert: 'For a pulsar it only says when the reverse shock arrives.',
  }),
};

const clock = {
  t: defineOutput('Time', 'Time since the birth of the zone. It is the age, but for the past.', 'time', 'yr'),
};
const R = {
  ...defineOutput('Radius', 'Radius of the zone.', 'length', 'pc'),
  usual: [0.1 * PC_CM, 100 * PC_CM],
} as const;
const v_exp = {
  ...defineOutput('Expansion speed', 'Speed at which the radius grows.', 'speed', 'km/s'),
  min: -Infinity,
};

export interface Law {
  readonly label: string;
  /** Its constants, which never follow the clock. */
  readonly inputs: readonly (keyof typeof LAW_PARAMETERS)[];
  /** Links can read these, and nothing can set one. */
  readonly outputs: Specs;
  /** The outputs that are rows of the report. */
  readonly reported: readonly string[];
}

/** The ids are saved in users' files: never rename one. */
const definitions = {
  steady: { label: 'Steady', inputs: [], outputs: {}, reported: [] },
  given: { label: 'Your own history', inputs: ['age'], outputs: { ...clock, v_exp }, reported: ['v_exp'] },
  pulsar: {
    label: 'Pulsar wind nebula',
    inputs: ['age', 'P_spin', 'P_dot', 'n_brake', 'I_ns', 'E_SN', 'M_ej', 'eta_B', 'n_ISM'],
    outputs: {
      ...clock,
      R,
      B: defineOutput(
        'Magnetic field',
        "Field that holds the share eta_B of the nebula's energy.",
        'field',
        'uG',
      ),
      v_exp,
      L_sd: defineOutput('Spin-down power', 'Power that the pulsar gives up.', 'power', 'erg/s'),
      L_0: defineOutput('Initial power', 'Spin-down power at birth.', 'power', 'erg/s'),
      tau_0: defineOutput('Spin-down time', 'Initial spin-down time: P/[(n − 1)Ṗ] − age.', 'time', 'yr'),
      P_0: defineOutput('Birth period', 'Period of the pulsar at birth.', 'time', 'ms'),
      E_neb: defineOutput(
        "Nebula's energy",
        'Energy that drives the shell, without radiative losses.',
        'energy',
        'erg',
      ),
    },
    reported: ['R', 'B', 'v_exp', 'L_sd', 'L_0', 'tau_0', 'P_0', 'E_neb'],
  },
  remnant: {
    label: 'Supernova remnant',
    inputs: ['age', 'E_SN', 'M_ej', 'n_ISM'],
    outputs: {
      ...clock,
      R,
      v_exp,
      L_shock: defineOutput(
        'Shock power',
        'Kinetic power that crosses the shock: 2πR²ρ v_exp³.',
        'power',
        'erg/s',
      ),
    },
    reported: ['R', 'v_exp', 'L_shock'],
  },
} satisfies Record<string, Law>;

export type Evolution = keyof typeof definitions;
export const LAWS: Readonly<Record<Evolution, Law>> = definitions;
export const EVOLUTIONS = Object.keys(definitions) as Evolution[];

/** With each one's default in an evolving zone. In a steady zone all are off. The ids are saved in users' files. */
export const LOSS_SWITCHES = {
  adiabatic: { label: 'Expansion', evolving: 'on' },
  gas: { label: 'Gas', evolving: 'on' },
  SSC: { label: 'Own synchrotron light (SSC)', evolving: 'off' },
} as const;
export type LossSwitch = keyof typeof LOSS_SWITCHES;

export const lossIsOn = (
  { losses }: { readonly losses?: { readonly [Switch in LossSwitch]?: string } },
  id: LossSwitch,
): boolean => losses?.[id] === 'on';
