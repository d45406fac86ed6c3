/** NED's photometry, in any format. It gives each measurement as published, and again in NED's own units. */
import { isMissing } from '../columns/cells.ts';
import { compact } from '../columns/names.ts';
import { type RawRow, type RawTable, skippedRow } from './raw.ts';

/** Any other table is returned as it is. */
export function asNed(table: RawTable): RawTable {
  const find = (...words: string[]): number | undefined =>
    words
      .map((word) => table.columns.findIndex(({ name }) => compact(name) === word))
      .find((index) => index >= 0);
  const [x, y, units] = [
    find('frequency'),
    find('nedphotometrymeasurement', 'fluxdensity'),
    find('nedunits'),
  ];
  if (x === undefined || y === undefined || units === undefined) return table;
  // A limit stands in the column of errors, as "<2.0".
  const roles = {
    x,
    y,
    err: find('neduncertainty'),
    limit: find('upperlimitoffluxdensity'),
    lower_limit: find('lowerlimitoffluxdensity'),
    confidence: find('significance'),
    instrument: find('refcode'),
  };
  const isContinuum = ({ cells }: RawRow): boolean => isMissing(cells[units]) || /^jy$/i.test(cells[units]);
  const inOwnUnits = (unit: string, i: number): string => (i === x ? unit || 'Hz' : i === y ? 'Jy' : unit);
  return {
    ...table,
    columns: table.columns.map((column, i) => ({ ...column, unit: inOwnUnits(column.unit, i) })),
    rows: table.rows.filter(isContinuum),
    skipped: [
      ...table.skipped,
      ...table.rows
        .filter((row) => !isContinuum(row))
        .map(({ line, cells }) =>
          skippedRow(line, `it is in ${cells[units]}, as the flux of a line is`, cells.join(' ')),
        ),
    ],
    roles,
    notes: [
      ...(table.notes ?? []),
      "This is NED's photometry, read in NED's units. It mixes apertures and epochs.",
    ],
  };
}
