import { fingerprint } from '#core/base/statistics.ts';
import { type DataSet, rowCount } from '#core/tables/data-set.ts';
import type { DataRecord, LeftOutPoint } from './analysis.ts';

export const recordOf = (
  data: readonly DataSet[],
  leftOut: readonly LeftOutPoint[],
  set: number,
): DataRecord => {
  const { points, bowTies, ...choices } = data[set];
  return {
    ...choices,
    rows: rowCount(data[set]),
    leftOut: leftOut.flatMap((place) => (place.set === set ? place.point : [])),
    fingerprint: fingerprint([points, bowTies]),
  };
};

export const byName = (a: DataRecord, b: DataRecord): number =>
  a.name + a.fingerprint < b.name + b.fingerprint ? -1 : 1;

export const recordsOf = (data: readonly DataSet[], leftOut: readonly LeftOutPoint[]): DataRecord[] =>
  data.map((_, set) => recordOf(data, leftOut, set)).sort(byName);
