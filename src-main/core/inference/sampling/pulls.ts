/** How far a posterior lies from each Gaussian that the user gave it: scales, normal priors and measured values. */
import { type Interval, intervalOf } from '#core/base/statistics.ts';
import type { Likelihood } from '../likelihood.ts';
import type { PosteriorPull } from '../posterior-types.ts';
import { rowOf } from '../tasks.ts';
import { drawnRows, type Samples } from './draws.ts';
import { mapInterval } from './intervals.ts';

const DRAWS = 2000;
/** A median this many standard deviations out gets a warning. */
const TENSION = 3;

const pullOf = (name: string, interval: Interval, mean: number, sigma: number): PosteriorPull => ({
  name,
  ...mapInterval(interval, (value) => (value - mean) / sigma),
});

/** `intervals` are those of the likelihood's parameters. */
export function pullsOf(
  samples: Samples,
  intervals: readonly Interval[],
  likelihood: Likelihood,
): PosteriorPull[] {
  const { parameters, measured, resolve } = likelihood;
  const draws = drawnRows(samples, measured.length > 0 ? DRAWS : 0).map(
    (row) => resolve(rowOf(samples.chain.values, row, parameters.length)).numbers,
  );
  return [
    ...parameters.flatMap(({ address, row: { prior } }, i) =>
      prior?.type === 'normal' ? pullOf(address, intervals[i], prior.mean, prior.sigma) : [],
    ),
    ...measured.map(({ slot, index, mean, sigma }) =>
      pullOf(slot.address, intervalOf(Float64Array.from(draws, (numbers) => numbers[index])), mean, sigma),
    ),
  ];
}

export const pullWarnings = (pulls: readonly PosteriorPull[]): string[] =>
  pulls
    .filter(({ median }) => Math.abs(median) > TENSION)
    .map(
      ({ name, median }) =>
        `${name} lies ${Math.abs(median).toFixed(1)} standard deviations ${median > 0 ? 'above' : 'below'} the value that it was given, so the data and this model disagree with that value.`,
    );
