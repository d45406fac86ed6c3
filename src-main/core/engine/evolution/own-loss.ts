/** The loss of electrons to their own synchrotron light, which that loss itself dims. */
import { C_CM_PER_S } from '#core/base/constants.ts';
import { isEmpty, type Population } from '../particles/population.ts';
import { latticeLoss } from '../radiation/losses.ts';
import { Synchrotron } from '../radiation/synchrotron.ts';
import type { Geometry } from '../photons/geometry.ts';
import { missOf, type RowResult, type Sheet } from './sheet.ts';

/** What holds the light. */
export interface Cavity {
  readonly fieldGauss: number;
  readonly geometry: Geometry;
  readonly absorbed: boolean;
}

/** b/γ in s⁻¹ on the points of a sheet's row, from the mean intensity that SSC also scatters. */
export function ownLossRow(
  populations: readonly Population[],
  { fieldGauss, geometry, absorbed }: Cavity,
  { lnGamma }: Pick<Sheet, 'lnGamma'>,
): Float64Array {
  const electrons = populations.filter((each) => !isEmpty(each));
  if (electrons.length === 0 || !(fieldGauss > 0)) return new Float64Array(lnGamma.length);
  const step = lnGamma[2];
  const process = new Synchrotron(electrons, fieldGauss);
  // The fastest electrons meet mostly the few photons that they still scatter in the Thomson limit.
  const top = Math.max(...electrons.map(({ shape }) => shape.to));
  const first = Math.floor(Math.min(process.from, -top - 6) / step);
  const amounts = new Float64Array(Math.ceil(process.to / step) - first);
  const thin = geometry.transfer(0);
  for (let i = 0; i < amounts.length; i++) {
    process.compute((first + i) * step, absorbed);
    const { pathCm } = absorbed ? geometry.transfer(process.absorptionPerCm) : thin;
    amounts[i] = (step * process.emissivity * pathCm) / C_CM_PER_S;
  }
  return latticeLoss(amounts, first, step, lnGamma.length);
}

const MOST_PASSES = 200;

/**
 * The loss that gives itself back, to `tolerance`, or undefined if none is found. A larger loss gives less light, so
 * plain repetition swings to and fro: each step, in logarithms, is shortened by Aitken's rule.
 * A row's scales are the sums of all rates, so an error feeds back only by the share that this loss has in them.
 */
export function settle(
  start: Float64Array,
  tolerance: number,
  rowFrom: (guess: Float64Array) => RowResult,
): RowResult | undefined {
  let [guess, relaxation] = [start, 1];
  let previous: Float64Array | undefined;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const row = rowFrom(guess);
    const { values, scales } = row;
    const shares = values.map((value, i) => (value > 0 ? Math.max(value, guess[i]) / scales[i] : 0));
    const miss = missOf(guess, row);
    if (Number.isNaN(miss)) return undefined;
    if (miss * Math.min(1, Math.max(...shares)) <= tolerance) return row;
    if (!guess.some((value) => value > 0) || !values.some((value) => value > 0)) {
      guess = values;
      continue;
    }
    const change = values.map((value, i) => (value > 0 && guess[i] > 0 ? Math.log(value / guess[i]) : 0));
    if (previous) {
      let [along, square] = [0, 0];
      for (let i = 0; i < change.length; i++) {
        const turn = (change[i] - previous[i]) * Math.min(1, shares[i]);
        along += previous[i] * turn;
        square += (change[i] - previous[i]) * turn;
      }
      relaxation = Math.max(0.2, Math.min(1.2, (-relaxation * along) / square || 0.5));
    } else relaxation = 1 / (1 + 0.7 * Math.min(1, Math.max(...shares)));
    const last = guess;
    guess = values.map((value, i) => (change[i] === 0 ? value : last[i] * Math.exp(relaxation * change[i])));
    previous = change;
  }
  return undefined;
}
