/** The flags of "Copy as command" that choose a sampler and set it up. */
import type { JobRequest } from '#core/inference/analysis.ts';
import { flag } from './command.ts';

export function samplingFlags(request: Exclude<JobRequest, { kind: 'fit' | 'profile' | 'sweep' }>): string[] {
  const { walkers, steps, seed, burn, thresholdErg: threshold } = request;
  return [
    '--mcmc',
    ...Object.entries({ walkers, steps, seed, burn, threshold }).flatMap(([name, value]) =>
      flag(name, value),
    ),
  ];
}
