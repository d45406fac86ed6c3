/** Priors, as densities on the sampler's axes. Each is cut off at the ends of its parameter's range. */
import { InputError } from '#core/base/errors.ts';
import type { ResolvedPrior } from '#core/model/parameters.ts';
import { type Axis, type FreeParameter, freeParameter, plainAxis, inWords } from './parameters.ts';

export interface SampledParameter extends FreeParameter {
  readonly prior: ResolvedPrior;
  readonly axis: Axis;
}

/** A log-uniform prior is sampled in the logarithm, whatever the scale of the fit. */
export function sampledParameter(free: FreeParameter, value: number): SampledParameter {
  const { row, address } = free;
  const prior = row.prior ?? { type: free.log ? 'log-uniform' : 'uniform' };
  if (row.prior?.type === 'log-uniform' && (row.fitMin ?? 0) < 0)
    throw new InputError('a log-uniform prior needs a min above 0', { address });
  const parameter = prior.type === 'log-uniform' ? freeParameter(row, true) : free;
  return { ...parameter, prior, axis: plainAxis(parameter, value) };
}

export const sampledAt = (
  parameters: readonly FreeParameter[],
  values: readonly number[],
): SampledParameter[] => parameters.map((parameter, i) => sampledParameter(parameter, values[i]));

export function priorText(parameter: SampledParameter): string {
  const { prior, min, max, openMin, openMax } = parameter;
  const range = `from ${inWords(parameter, min)} to ${inWords(parameter, max)}`;
  if (prior.type !== 'normal') return `${prior.type} ${range}`;
  const normal = `normal, ${inWords(parameter, prior.mean)} ± ${inWords(parameter, prior.sigma)}`;
  return openMin && openMax ? normal : `${normal}, ${range}`;
}

/** Standard deviations from the mean of a normal prior, and zero for any other. */
export const priorResidual = ({ prior, axis }: SampledParameter, coordinate: number): number =>
  prior.type === 'normal' ? (axis.toValue(coordinate) - prior.mean) / prior.sigma : 0;
