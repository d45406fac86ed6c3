import type { Residual } from '#core/inference/analysis.ts';
import { type Observations, observationsOf, residualOf } from '#core/inference/observations.ts';
import { whenOf } from '#core/inference/phases.ts';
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

/** Whether each row is a point on the summed spectrum, as it is plotted. */
export const seesThePlainSum = (set: DataSet, result: Result): boolean =>
  !(
    set.lightCurve ||
    set.bowTies?.length ||
    set.fluxScale ||
    set.energyScale ||
    set.sees ||
    set.own?.length
  ) &&
  !(set.neutrinos || (set.corrected && result.foreground) || set.points.some(({ integral }) => integral)) &&
  set.points.every((_, row) => !whenOf(set, row));

/**
 * Residuals that are read off a plotted spectrum, and are NaN beyond its frequencies. A set that sees anything but
 * the plain sum has none: only a prediction can give those.
 */
export function liveResiduals(data: readonly DataSet[], result: Result | undefined): Residual[] {
  if (!result) return [];
  const plain = data.map((set) => seesThePlainSum(set, result));
  return countedPoints(data)
    .filter(({ set }) => plain[set])
    .map((observation) => {
      const { set, point, nuHz, limit } = observation;
      const model = curveAt(result.nu, result.sum, nuHz);
      return {
        ...observation.shown,
        set,
        point,
        nu_hz: nuHz,
        model,
        residual: residualOf(observation, model),
        upper_limit: limit,
      };
    });
}
