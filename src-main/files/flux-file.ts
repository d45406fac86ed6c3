import type { DataSet } from '#core/tables/data-set.ts';
import type { FluxOptions, FluxPointsRead, FluxReading } from '#core/tables/flux-reading.ts';
import { readFluxPoints as readTable } from '#core/tables/flux/read.ts';
import { parseDataSetFile } from './data-set-file.ts';

const PREVIEWED = ['nu_hz', 'nufnu', 'err_lo', 'err_hi', 'upper_limit'] as const;

function readingOf({ name, points, ...settings }: DataSet): FluxPointsRead & { settings: Partial<DataSet> } {
  const { bowTies, lightCurve, citation } = settings;
  return {
    kind: 'points',
    format: 'ECSV',
    preview: {
      columns: PREVIEWED.map((key) => ({ name: key, unit: '' })),
      rows: points.slice(0, 12).map((point) => PREVIEWED.map((key) => String(point[key] ?? ''))),
      rowCount: points.length,
    },
    ...{ points, bowTies, lightCurve, citation, settings },
    skipped: [],
    notes: ['GalSED exported this data set, and it comes with its errors, masks and other choices.'],
    used: {},
  };
}

/**
 * Reads flux points from a file's bytes or from pasted text, in any dialect, told by its content. Where the
 * file leaves something open, the answer is a question: call again with the options that it names.
 */
export function readFluxPoints(
  source: Uint8Array | string,
  options: FluxOptions = {},
  file?: string,
): FluxReading {
  const { columns, xUnit, yUnit, log } = options;
  const saved = (columns ?? xUnit ?? yUnit ?? log) === undefined ? parseDataSetFile(source, file) : undefined;
  return saved ? readingOf(saved) : readTable(source, options, file);
}
