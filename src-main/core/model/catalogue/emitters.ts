import { ELECTRON_REST_ERG, PC_CM, PROTON_REST_ERG, YEAR_S } from '#core/base/constants.ts';
import { defineParameter } from './spec.ts';

export const PARTICLES = ['electrons', 'protons'] as const;
export type Particle = (typeof PARTICLES)[number];
export const REST_ENERGY_ERG: Readonly<Record<Particle, number>> = {
  electrons: ELECTRON_REST_ERG,
  protons: PROTON_REST_ERG,
};

export const PP_MODELS = [
  'kelner06',
  'kafexhiu14-pythia8',
  'kafexhiu14-geant4',
  'kafexhiu14-sibyll',
  'kafexhiu14-qgsjet',
] as const;
export type PpModel = (typeof PP_MODELS)[number];

/** Exactly one of these sets an emitter's scale. Protons have `L_inj` only in an evolving zone or a cloud. */
export const NORMALISATIONS = ['N', 'W', 'L_inj'] as const;
export type Normalisation = (typeof NORMALISATIONS)[number];

const lifetime = {
  type: 'time_scale',
  dimension: 'time',
  initial: 'inf',
  aboveMin: true,
  mayBeInfinite: true,
  usual: [1, 1e7 * YEAR_S],
  frozen: true,
} as const;

export const EMITTER_PARAMETERS = {
  gmin: defineParameter({
    label: 'Lowest energy',
    description: 'Lorentz factor below which there are no particles.',
    type: 'low-energy-cut-off',
    dimension: 'lorentz',
    initial: 2,
    min: 1,
    max: 1e9,
    usual: [1, 1e8],
  }),
  gmax: defineParameter({
    label: 'Highest energy',
    description: 'Lorentz factor above which there are no particles.',
    type: 'high-energy-cut-off',
    dimension: 'lorentz',
    initial: 1e6,
    min: 1,
    max: 1e15,
    usual: [100, 1e11],
    inert: 'It does nothing far above a cut-off, where no particles are left.',
  }),
  N: defineParameter({
    label: 'Number density',
    description: 'Particles per unit volume, ∫n dγ.',
    type: 'emitters_density',
    dimension: 'density',
    initial: 100,
    usual: [1e-12, 1e12],
  }),
  W: defineParameter({
    label: 'Total energy',
    description: 'Energy of all the particles in the zone, with their rest energy.',
    type: 'emitters_density',
    dimension: 'energy',
    initial: 1e48,
    usual: [1e34, 1e52],
  }),
  L_inj: defineParameter({
    label: 'Injected power',
    description: 'Power that is injected with this shape. The particles then cool and escape.',
    type: 'emitters_density',
    dimension: 'power',
    initial: 1e36,
    usual: [1e30, 1e41],
  }),
  age: defineParameter({
    ...lifetime,
    label: 'Age',
    description:
      'How long electrons have been injected. For protons, it applies to their secondary electrons, and to their way to a cloud.',
  }),
  T_esc: defineParameter({
    ...lifetime,
    label: 'Escape time',
    description:
      'How long particles stay in the zone. For protons that are not evolved, it applies to their secondary electrons.',
  }),
  nuclear_factor: defineParameter({
    label: 'Nuclear factor',
    description: 'Multiplies every product of the collisions. It is about 1.7 for interstellar composition.',
    type: 'nuclear_enhancement',
    dimension: 'none',
    initial: 1,
    aboveMin: true,
    scale: 'linear',
    usual: [1, 3],
    frozen: true,
  }),
  T_ad: defineParameter({
    ...lifetime,
    label: 'Adiabatic time',
    description: 'In a steady zone, expansion adds γ/T_ad to the losses of cooled electrons.',
  }),
  D_0: defineParameter({
    label: 'Diffusion coefficient',
    description:
      'D at 1 TeV. Particles leave the zone in R²/6D. With r_source, it is that on the way to the cloud.',
    type: 'diffusion',
    dimension: 'diffusion',
    initial: 0,
    usual: [1e22, 1e31],
    frozen: true,
  }),
  delta_D: defineParameter({
    label: 'Diffusion index',
    description:
      'D goes as the energy to this power: 1/3 for Kolmogorov turbulence, and 1 for Bohm diffusion.',
    type: 'diffusion',
    dimension: 'none',
    initial: 1 / 3,
    max: 3,
    scale: 'linear',
    usual: [0, 1],
    frozen: true,
    inert: 'It does nothing while D_0 is 0.',
  }),
  r_source: defineParameter({
    label: 'Distance from the accelerator',
    description:
      'How far the protons have diffused to reach this zone. W is then the energy of a burst, and L_inj the power of the accelerator.',
    type: 'diffusion',
    dimension: 'length',
    initial: '30 pc',
    aboveMin: true,
    usual: [PC_CM, 300 * PC_CM],
    frozen: true,
  }),
};
