import { AU_CM, DAY_S } from '#core/base/constants.ts';
import { defineOutput, defineParameter, type ParameterSpec } from './spec.ts';

const element = { type: 'orbit', frozen: true } as const;

const phase = (label: string, description: string): ParameterSpec =>
  defineParameter({
    ...element,
    label,
    description,
    dimension: 'none',
    initial: 0,
    min: -Infinity,
    scale: 'linear',
    usual: [0, 1],
  });

export const ORBIT_PARAMETERS = {
  P_orb: defineParameter({
    ...element,
    label: 'Orbital period',
    description: 'Period of the orbit.',
    dimension: 'time',
    initial: '10 d',
    aboveMin: true,
    usual: [0.1 * DAY_S, 2e4 * DAY_S],
    inert: 'It turns dates into phases, and does nothing at one phase.',
  }),
  a: defineParameter({
    ...element,
    label: 'Semi-major axis',
    description: 'Semi-major axis of the relative orbit.',
    dimension: 'length',
    initial: '0.3 au',
    aboveMin: true,
    usual: [0.01 * AU_CM, 100 * AU_CM],
  }),
  e: defineParameter({
    ...element,
    label: 'Eccentricity',
    description: 'Eccentricity of the orbit.',
    dimension: 'none',
    initial: 0,
    max: 0.999,
    scale: 'linear',
    usual: [0, 0.95],
  }),
  omega: defineParameter({
    ...element,
    label: 'Argument of periastron',
    description:
      "The star's, as radial velocities give it. Pulsar timing gives the compact object's, which is 180° away.",
    dimension: 'angle',
    initial: 0,
    min: -720,
    max: 720,
    scale: 'linear',
    usual: [0, 360],
  }),
  incl: defineParameter({
    ...element,
    label: 'Inclination',
    description: 'Angle between the axis of the orbit and the line to the observer.',
    dimension: 'angle',
    initial: 60,
    max: 180,
    scale: 'linear',
    usual: [0, 90],
  }),
  T0: defineParameter({
    ...element,
    label: 'Date of phase 0',
    description: 'The modified Julian date (MJD) of phase 0.',
    dimension: 'none',
    initial: 0,
    max: 1e6,
    scale: 'linear',
    usual: [4e4, 7e4],
    inert: 'It turns dates into phases, and does nothing at one phase.',
  }),
  phase_peri: phase('Phase of periastron', 'Phase at which the two are nearest.'),
  phase: phase('Phase', 'Phase at which the model is seen.'),
};

const separation = (from: string): ParameterSpec =>
  defineOutput('Separation', `Distance from the star to ${from}.`, 'length', 'au');
const angle = (at: string): ParameterSpec =>
  defineOutput(
    'Scattering angle',
    `Angle between the starlight and the line to the observer, at ${at}.`,
    'angle',
    'deg',
  );

export const ORBIT_OUTPUTS = {
  separation: separation('the compact object'),
  theta: angle('the compact object'),
};

/** Of a zone with `R_H`, in a model with an orbit. The jet stands upright on the orbit, and leans toward the observer. */
export const JET_OUTPUTS = {
  jet_separation: separation('the height R_H in either jet'),
  jet_theta: angle('the height R_H in the jet'),
  counterjet_theta: angle('the height R_H in the counter-jet'),
};

export const CONE_OUTPUTS = {
  R: defineOutput('Radius', 'Radius of the base of the cone: R_H tan(theta_open).', 'length', 'cm'),
};
