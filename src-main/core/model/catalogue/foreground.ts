import { PC_CM } from '#core/base/constants.ts';
import { defineParameter } from './spec.ts';

/** The first of each is the default. The ids are saved in users' files. */
export const PHOTOELECTRIC_MODELS = ['tbabs', 'wabs'] as const;
export type Photoelectric = (typeof PHOTOELECTRIC_MODELS)[number];
export const DUST_MODELS = ['f99', 'ccm89'] as const;
export type Dust = (typeof DUST_MODELS)[number];

const inFront = { type: 'foreground', frozen: true } as const;

export const FOREGROUND_PARAMETERS = {
  N_H: defineParameter({
    ...inFront,
    label: 'Hydrogen column',
    description: 'Column of the gas that absorbs X-rays. Its value depends on the photoelectric model.',
    dimension: 'column',
    initial: 0,
    usual: [1e19, 1e24],
  }),
  E_BV: defineParameter({
    ...inFront,
    label: 'Reddening',
    description: 'Colour excess E(B − V) of the dust, in magnitudes.',
    dimension: 'none',
    initial: 0,
    max: 100,
    scale: 'linear',
    usual: [0, 5],
  }),
  R_V: defineParameter({
    ...inFront,
    label: 'Ratio of extinction to reddening',
    description: 'A_V / E(B − V).',
    dimension: 'none',
    initial: 3.1,
    min: 2,
    max: 6,
    scale: 'linear',
    usual: [2, 6],
    inert: 'It does nothing while E_BV is 0.',
  }),
  EM: defineParameter({
    ...inFront,
    label: 'Emission measure',
    description: '∫ n_e n_i dl of the ionised gas that absorbs radio waves.',
    dimension: 'emissionMeasure',
    initial: 0,
    usual: [PC_CM, 1e10 * PC_CM],
  }),
  T_e: defineParameter({
    ...inFront,
    label: 'Temperature of the ionised gas',
    description: 'Temperature of the electrons that absorb radio waves.',
    dimension: 'temperature',
    initial: 1e4,
    aboveMin: true,
    usual: [1e3, 1e5],
    inert: 'It does nothing while EM is 0.',
  }),
};
