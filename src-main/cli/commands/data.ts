import { writeFileWhole } from '../../files/disk.ts';
import { formatOfPath, renderSheet } from '#core/export/sheet.ts';
import type { FluxPoint } from '#core/tables/data-set.ts';
import type { Sheet } from '#core/export/requests.ts';
import type { FluxOptions } from '#core/tables/flux-reading.ts';
import { counted, oneLine } from '#core/base/text.ts';
import { loadFluxPoints, skippedNotes } from '../load-data.ts';
import { print, printJson, tableText } from '../print.ts';

/** Its CSV and ECSV read back as the same points. */
function pointSheet(points: readonly FluxPoint[]): Sheet {
  return {
    columns: [
      { name: 'nu', unit: 'Hz' },
      ...['nufnu', 'err_lo', 'err_hi'].map((name) => ({ name, unit: 'erg cm-2 s-1' })),
      ...['upper_limit', 'confidence', 'instrument'].map((name) => ({ name })),
    ],
    rows: points.map(
      ({ nu_hz, nufnu, err_lo, err_hi, upper_limit, confidence = null, instrument = null }) => [
        nu_hz,
        nufnu,
        err_lo,
        err_hi,
        upper_limit,
        confidence,
        instrument,
      ],
    ),
  };
}

export function data(
  path: string,
  flags: FluxOptions & { readonly json?: boolean; readonly out?: string },
): void {
  const [reading] = loadFluxPoints([path], flags);
  const { file, format, points, skipped, notes } = reading;
  if (flags.out !== undefined)
    writeFileWhole(flags.out, renderSheet(formatOfPath(flags.out), pointSheet(points)));
  if (flags.json) return printJson({ points, skipped_rows: skipped.length, skipped, format, notes });
  const limits = points.filter(({ upper_limit }) => upper_limit).length;
  print(
    flags.out === undefined ? tableText(pointSheet(points)) : `Wrote ${flags.out}`,
    [
      `${file}: ${format}, ${counted(points.length, 'point')} (${counted(limits, 'upper limit')}), ${counted(skipped.length, 'row')} skipped.`,
      ...notes,
      ...skippedNotes(reading),
    ]
      .map(oneLine)
      .join('\n'),
  );
}
