/** Whether a posterior has fallen off before the ends of its parameter's range. */
import type { Interval } from '#core/base/statistics.ts';
import type { SampledParameter } from '../priors.ts';

/** An end is reached if the outermost 2.5% are this dense, against the densest part: a Gaussian cut off at about 2σ. */
const REACHED = 0.25;
const SHARES = [0.025, 0.135, 0.34, 0.34, 0.135, 0.025];

/** Densities are taken where the prior is flat, so they show the data alone. A normal prior closes both ends itself. */
export function endsReached(
  { prior, min, max }: Pick<SampledParameter, 'prior' | 'min' | 'max'>,
  { p2_5, p16, median, p84, p97_5 }: Interval,
): ('min' | 'max')[] {
  if (prior.type === 'normal') return [];
  const values = [min, p2_5, p16, median, p84, p97_5, max];
  const edges = prior.type === 'log-uniform' ? values.map(Math.log) : values;
  const densities = SHARES.map((share, i) => share / (edges[i + 1] - edges[i]));
  const least = REACHED * Math.max(...densities);
  return (['min', 'max'] as const).filter((_, end) => densities[end * (SHARES.length - 1)] >= least);
}
