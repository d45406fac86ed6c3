import { fingerprint } from '#core/base/statistics.ts';
import type { Model } from '#core/model/types.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import { dataKeyOf, type Observations } from './observations.ts';

/** How a set sees the model, or nothing if it sees the plain sum. */
function viewOf(set: DataSet): object[] {
  const { fluxScale, energyScale, sees, own, state, neutrinos, corrected } = set;
  const view = { fluxScale, energyScale, sees, own, state, neutrinos, corrected };
  return Object.values(view).some(Boolean) ? [{ ...view, name: set.name }] : [];
}

/** Equal for two requests whose data give one model the same χ². */
export function likelihoodKey(
  { orbit, measured }: Model,
  data: readonly DataSet[],
  observations: Observations,
): string {
  const views = data.map(viewOf);
  const rows = observations.points.map(({ set, times, residual, flux }) => [
    ...views[set],
    ...(orbit ? times : []),
    ...(residual ? [residual(0), residual(2 * flux)] : []),
  ]);
  const key = dataKeyOf(observations);
  return measured || rows.some(({ length }) => length > 0) ? fingerprint([key, rows, measured]) : key;
}
