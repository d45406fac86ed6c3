import { InputError } from '#core/base/errors.ts';
import { MODEL_LIMITS } from '#core/base/limits.ts';
import { remembered } from '#core/base/memo.ts';
import type { Settings } from '#core/model/types.ts';
import { LN_HZ_PER_ENERGY } from '../photons/planck.ts';

/** Observed frequencies in Hz, and the same as ln ε. */
export interface Frequencies {
  readonly nu: Float64Array;
  readonly lnEnergy: Float64Array;
}

function gridOf(key: string): Frequencies {
  const [nu_min, nu_max, points] = key.split(' ').map(Number);
  const [nu, lnEnergy] = [new Float64Array(points), new Float64Array(points)];
  const first = Math.log10(nu_min);
  const span = Math.log10(nu_max) - first;
  for (let i = 0; i < points; i++) {
    const decades = first + (i * span) / (points - 1);
    nu[i] = Number.isInteger(decades) ? Number(`1e${decades}`) : Math.exp(Math.LN10 * decades);
    lnEnergy[i] = Math.LN10 * decades - LN_HZ_PER_ENERGY;
  }
  nu[0] = nu_min;
  nu[points - 1] = nu_max;
  return { nu, lnEnergy };
}

const lastGrid = remembered(gridOf, 1);

/** `nu` is the caller's own. `lnEnergy` is shared, and must not be changed. */
export function frequencyGrid({ nu_min, nu_max, points }: Settings): Frequencies {
  const { nu, lnEnergy } = lastGrid(`${nu_min} ${nu_max} ${points}`);
  return { nu: nu.slice(), lnEnergy };
}

/** The caller's own frequencies, in any order. */
export function givenFrequencies(
  given: ArrayLike<number>,
  most: number = MODEL_LIMITS.frequencies,
): Frequencies {
  if (given.length > most)
    throw new InputError(`holds ${given.length} frequencies, and the limit is ${most}`, { address: 'nu' });
  const nu = new Float64Array(given);
  const lnEnergy = new Float64Array(nu.length);
  for (let i = 0; i < nu.length; i++) {
    if (!(nu[i] > 0 && nu[i] < Infinity))
      throw new InputError(`${given[i]} is not a finite frequency above 0`, { address: `nu[${i}]` });
    lnEnergy[i] = Math.log(nu[i]) - LN_HZ_PER_ENERGY;
  }
  return { nu, lnEnergy };
}
