/** The H.E.S.S. Galactic Plane Survey. */
import type { FitsHdu } from '../formats/fits-file.ts';
import {
  differentialPoint,
  namesAt,
  needed,
  numbersAt,
  PER_TEV,
  sourcesOf,
  tableWith,
  TWO_SIGMA,
  UNSTATED_LEVEL,
} from './cells.ts';
import type { Catalogue, Measurements } from './types.ts';

function measurementsOf(table: FitsHdu, row: number): Measurements {
  const cells = (name: string, unit?: string): number[] => numbersAt(table, row, `Flux_Points_${name}`, unit);
  const [energies, lows, highs] = ['Energy', 'Energy_Min', 'Energy_Max'].map((name) => cells(name, 'TeV'));
  const [fluxes, downs, ups, limits] = ['Flux', 'Flux_Err_Lo', 'Flux_Err_Hi', 'Flux_UL'].map((name) =>
    cells(name, PER_TEV),
  );
  const isLimit = cells('Flux_Is_UL');
  // The survey took some sources from earlier papers.
  const isOwn = namesAt(table, row, 'Analysis_Reference')[0] !== 'EXTERN';
  const points = energies.flatMap((energy, i) =>
    differentialPoint(
      {
        energy,
        edges: [lows[i], highs[i]],
        ...(isLimit[i]
          ? { flux: limits[i], confidence: isOwn ? TWO_SIGMA : undefined }
          : { flux: fluxes[i], errors: [downs[i], ups[i]] }),
      },
      'H.E.S.S.',
    ),
  );
  const onLimits = isOwn
    ? 'A point that the catalogue marks as an upper limit is one at 2σ.'
    : UNSTATED_LEVEL;
  return {
    points,
    notes: [
      ...(isOwn ? [] : ['The survey took these points from an earlier paper, which its own paper names.']),
      ...(points.some(({ upper_limit }) => upper_limit) ? [onLimits] : []),
    ],
  };
}

export function hgpsCatalogue(hdus: readonly FitsHdu[]): Catalogue | undefined {
  const table = tableWith(hdus, 'Source_Name', 'Flux_Points_Energy', 'Flux_Points_Flux_Is_UL');
  if (!table) return undefined;
  const associations = tableWith(hdus, 'Source_Name', 'Association_Name');
  const near = new Map<string, string[]>();
  for (let row = 0; associations && row < associations.rowCount; row++) {
    const [name] = namesAt(associations, row, 'Source_Name');
    near.set(name, [...(near.get(name) ?? []), ...namesAt(associations, row, 'Association_Name')]);
  }
  const sources = sourcesOf(table, ['RAJ2000', 'DEJ2000'], (row) => {
    const name = needed(table, 'Source_Name').text(row);
    const [type] = namesAt(table, row, 'Source_Class');
    return { name, aliases: namesAt(table, row, 'Identified_Object'), neighbours: near.get(name), type };
  });
  return {
    kind: 'HGPS',
    title: 'HGPS',
    citation: 'H.E.S.S. Collaboration 2018, A&A 612, A1',
    sources,
    measurements: (row) => measurementsOf(table, row),
  };
}
