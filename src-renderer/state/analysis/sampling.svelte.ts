/** The form of the posterior's screen, and what the user does with a posterior. */
import { InputError } from '#core/base/errors.ts';
import { parseQuantity } from '#core/base/units.ts';
import { type Derivation, POSTERIOR_DEFAULTS, type PosteriorOptions } from '#core/inference/analysis.ts';
import { withCgsValues } from '#core/inference/free-values.ts';
import { call } from '../../api/index.ts';
import { applyValues } from './actions.ts';
import { bestSample } from './changes-since.ts';
import type { RunOf } from './studies.svelte.ts';

/** It outlasts a change of tab. What is undefined is automatic. */
export const samplingForm = $state({
  method: 'mcmc' as NonNullable<PosteriorOptions['method']>,
  walkers: undefined as number | undefined,
  steps: undefined as number | undefined,
  burn: undefined as number | undefined,
  livePoints: undefined as number | undefined,
  seed: POSTERIOR_DEFAULTS.seed as number,
  threshold: '1 TeV',
});

export function energyOf(text: string): number {
  const { value, unit } = parseQuantity(text, { dimension: 'energy' });
  if (!unit || !(value >= 0 && value < Infinity))
    throw new InputError('must be an energy with its unit, such as 1 TeV');
  return value;
}

/** The settings of the chosen sampler alone. */
export function samplingOptions(): Omit<PosteriorOptions, 'model' | 'data'> {
  const { method, walkers, steps, burn, livePoints, seed, threshold } = samplingForm;
  const own = method === 'nested' ? { method, livePoints } : { walkers, steps, burn };
  return { ...own, seed, thresholdErg: energyOf(threshold) };
}

/** CGS values in the order of the run's parameters. Those of data sets are not the model's, and are left out. */
export function applySample(run: RunOf<'posterior'>, values: ArrayLike<number>, what: string): Promise<void> {
  const addresses = run.analysis.result.parameters.flatMap(({ address, nuisance }) =>
    nuisance ? [] : address,
  );
  return applyValues(
    { model: withCgsValues(run.model, addresses, values), modelId: run.modelId },
    addresses,
    what,
  );
}

/** Unlike the medians, the sample with the least χ² fits the data also where parameters are degenerate. */
export const applyBest = (run: RunOf<'posterior'>): Promise<void> =>
  applySample(run, bestSample(run.analysis.result.chain), 'the best sample');

export type DerivationKind = 'energy' | 'band' | 'expression';

/** A number needs its unit here, as it would otherwise be read as erg or Hz. */
export function derivationOf(kind: DerivationKind, text: string, upTo: string): Derivation {
  if (kind === 'expression') return { expression: text };
  if (kind === 'energy') {
    energyOf(text);
    return { energyAbove: text };
  }
  for (const end of [text, upTo])
    if (!parseQuantity(end, { dimension: 'frequency' }).unit)
      throw new InputError('each end of the band needs its unit, such as keV or GHz');
  return { band: [text, upTo] };
}

/** Gives the job, whose new run has the quantity. */
export const deriveFrom = (run: RunOf<'posterior'>, derivation: Derivation): Promise<{ id: number }> =>
  call('jobs.derive', { id: run.id, derive: [derivation] });
