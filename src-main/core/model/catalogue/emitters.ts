import { ELECTRON_REST_ERG, PROTON_REST_ERG, YEAR_S } from '#core/base/constants.ts';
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

/** Exactly one of these sets an emitter's scale. `L_inj` is for electrons alone. */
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
    description: 'Power of a steady injection with this shape. The electrons then cool and escape.',
    type: 'emitters_density',
    dimension: 'power',
    initial: 1e36,
    usual: [1e30, 1e41],
  }),
  age: defineParameter({
    ...lifetime,
    label: 'Age',
    description:
      'How long electrons have been injected. For protons, it applies to their secondary electrons.',
  }),
  T_esc: defineParameter({
    ...lifetime,
    label: 'Escape time',
    description: 'How long electrons stay in the zone. For protons, it applies to their secondary electrons.',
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
};
