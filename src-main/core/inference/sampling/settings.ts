/** A request's settings, checked, and with their defaults. */
import { TEV_ERG } from '#core/base/constants.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import { counted, grouped } from '#core/base/text.ts';
import { ANALYSIS_LIMITS } from '../analysis.ts';
import { wholeNumber } from '../checks.ts';
import { clamp } from '../parameters.ts';
import { POSTERIOR_DEFAULTS, POSTERIOR_LIMITS, type PosteriorOptions } from '../posterior-types.ts';

/** A chain that does not converge ends when it holds this many numbers, but within this range of steps. */
const [AUTOMATIC_NUMBERS, AUTOMATIC_STEPS] = [8_000_000, [5000, 50_000]];

export type Settings = { readonly seed: number; readonly thresholdErg: number } & (
  | { readonly method: 'nested'; readonly livePoints: number }
  | { readonly method: 'mcmc'; readonly walkers: number; readonly steps?: number; readonly burn?: number }
);

/** The most steps of any chain, and of one that is to run until it converges. */
export function stepLimits(walkers: number, size: number): Record<'any' | 'automatic', number> {
  const within = (numbers: number): number => Math.floor(numbers / (walkers * (size + 1)));
  const any = within(ANALYSIS_LIMITS.chainNumbers);
  return {
    any,
    automatic: Math.min(any, clamp(within(AUTOMATIC_NUMBERS), AUTOMATIC_STEPS[0], AUTOMATIC_STEPS[1])),
  };
}

export function settingsOf(options: PosteriorOptions, size: number): Settings {
  if (size === 0) throw new InputError('a posterior needs a free parameter');
  const { method = 'mcmc', seed = POSTERIOR_DEFAULTS.seed, thresholdErg = TEV_ERG, steps, burn } = options;
  const withSize = `with ${counted(size, 'free parameter')}`;
  if (method !== 'mcmc' && method !== 'nested')
    throw new InputError(`must be "mcmc" or "nested", not ${quoted(String(method))}`, { address: 'method' });
  wholeNumber(seed, 'seed', 0, 2 ** 32 - 1);
  if (!(thresholdErg >= 0 && thresholdErg < Infinity))
    throw new InputError('must be a finite energy from 0 upward', { address: 'threshold' });
  for (const address of method === 'nested'
    ? (['walkers', 'steps', 'burn'] as const)
    : (['livePoints'] as const))
    if (options[address] !== undefined)
      throw new InputError(
        `belongs to ${method === 'nested' ? 'a chain, not to nested sampling' : 'nested sampling'}`,
        { address },
      );

  if (method === 'nested') {
    const { livePoints = Math.max(POSTERIOR_DEFAULTS.livePoints, 50 * size) } = options;
    const [least, most] = POSTERIOR_LIMITS.livePoints;
    wholeNumber(livePoints, `live points, ${withSize}`, Math.max(least, 10 * size), most);
    return { method, livePoints, seed, thresholdErg };
  }
  const { walkers = Math.max(POSTERIOR_DEFAULTS.walkers, 8 * size) } = options;
  wholeNumber(walkers, `walkers, ${withSize}`, Math.max(4, 2 * size), ANALYSIS_LIMITS.walkers);
  const { any, automatic } = stepLimits(walkers, size);
  if (steps !== undefined && wholeNumber(steps, 'steps', 1, ANALYSIS_LIMITS.steps) > any)
    throw new InputError(
      `a chain may hold ${grouped(ANALYSIS_LIMITS.chainNumbers)} numbers, which with ${grouped(walkers)} walkers and ${counted(size, 'free parameter')} is ${grouped(any)} steps, not ${grouped(steps)}`,
      { address: 'steps' },
    );
  wholeNumber(burn ?? 0, 'burn', 0, (steps ?? automatic) - 1);
  return { method, walkers, steps, burn, seed, thresholdErg };
}
