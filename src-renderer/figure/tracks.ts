/** Which rows of the data make light curves. */
import { whenOf } from '#core/inference/phases.ts';
import { type BowTie, type DataSet, type FluxPoint, rowAt } from '#core/tables/data-set.ts';
import { groupedBy } from './grouped.ts';
import { bandText, photonText } from './spans.ts';

/** The rows of one data set that follow one quantity through time. */
export interface Track {
  readonly id: string;
  readonly set: number;
  readonly rows: readonly number[];
  readonly band: string;
  readonly of: BowTie['flux']['of'];
}

export const isTie = (row: FluxPoint | BowTie): row is BowTie => 'flux' in row;

function quantityOf(row: FluxPoint | BowTie): Pick<Track, 'band' | 'of'> {
  const of = isTie(row) ? row.flux.of : (row.integral?.of ?? 'nufnu');
  const at = isTie(row) ? row.nu_ref_hz : row.nu_hz;
  return { of, band: of === 'nufnu' ? photonText(at ?? NaN) : bandText(row.nu_min_hz ?? NaN, row.nu_max_hz) };
}

/** Bow-ties at this many times make a light curve too. */
const FEWEST_TIMES = 3;

export function tracksOf(data: readonly DataSet[]): Track[] {
  return data.flatMap((dataSet, set) => {
    const { points, bowTies = [], lightCurve } = dataSet;
    const rows = [...(lightCurve ? points.keys() : []), ...bowTies.map((_, i) => points.length + i)];
    const groups = groupedBy(
      rows.filter((row) => whenOf(dataSet, row)),
      (row) => JSON.stringify([set, row < points.length, quantityOf(rowAt(dataSet, row))]),
    );
    const times = (rows: number[]): number =>
      new Set(rows.map((row) => JSON.stringify(whenOf(dataSet, row)))).size;
    return [...groups]
      .filter(([, rows]) => rows[0] < points.length || times(rows) >= FEWEST_TIMES)
      .map(([id, rows]) => ({ id, set, rows, ...quantityOf(rowAt(dataSet, rows[0])) }));
  });
}

export const hasDates = (data: readonly DataSet[], { set, rows }: Track): boolean =>
  rows.every((row) => rowAt(data[set], row).mjd_min !== undefined);
