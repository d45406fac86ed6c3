import { coulombLoss } from '../radiation/losses.ts';
import type { Process } from './process.ts';

export const coulomb: Process = {
  id: 'coulomb',
  loss: {
    particles: ['electrons'],
    switch: 'gas',
    rates: ({ setting: { values } }) =>
      values.NH_pp > 0 ? [{ name: 'Coulomb collisions', rate: coulombLoss(values.NH_pp) }] : [],
  },
};
