/** The flags of "Copy as command" that choose a sampler and set it up. */
import { TEV_ERG } from '#core/base/constants.ts';
import type { Derivation, PosteriorRequest } from '#core/inference/analysis.ts';
import { flag } from './command.ts';

function derivationFlag(derivation: Derivation): string[] {
  if ('energyAbove' in derivation) return flag('energy-above', derivation.energyAbove);
  return 'band' in derivation
    ? flag('flux-in', derivation.band.join(':'))
    : flag('derive', derivation.expression);
}

export function samplingFlags(request: PosteriorRequest): string[] {
  const { method = 'mcmc', walkers, steps, livePoints, seed, burn, thresholdErg, derive = [] } = request;
  const threshold = thresholdErg === TEV_ERG ? '1TeV' : thresholdErg;
  return [
    `--${method}`,
    ...Object.entries({ walkers, steps, 'live-points': livePoints, seed, burn, threshold }).flatMap(
      ([name, value]) => flag(name, value),
    ),
    ...derive.flatMap(derivationFlag),
  ];
}
