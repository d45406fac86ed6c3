import type { Residual } from '#core/inference/analysis.ts';
import { type Observations, observationsOf, residualOf } from '#core/inference/observations.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { InputError } from '#core/base/errors.ts';
import { curveAt } from '../../figure/spectral-axes.ts';
import type { Result } from '#core/model/result.ts';

const known = new WeakMap<readonly DataSet[], Observations['points']>();

/** The points that a fit would count. If it would refuse the data, there are none. */
function countedPoints(data: readonly DataSet[]): Observations['points'] {
  try {
    if (!known.has(data)) known.set(data, observationsOf(data).points);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return known.get(data) ?? [];
}

/** Residuals that follow the sliders, read off the plotted spectrum. They are NaN beyond its frequencies. */
export function liveResiduals(data: readonly DataSet[], result: Result | undefined): Residual[] {
  if (!result) return [];
  return countedPoints(data).map((observation) => {
    const { set, point, nuHz, limit } = observation;
    const model = curveAt(result.nu, result.sum, nuHz);
    return { set, point, nu_hz: nuHz, model, residual: residualOf(observation, model), upper_limit: limit };
  });
}
