/** The tables of a FITS file, as cells of text. */
import { readUnitText } from '../columns/headings.ts';
import { type FitsColumn, type FitsHdu, readFits } from './fits-file.ts';
import { arrayCell, checkTableSize, type RawTable, type TableInFile } from './raw.ts';

function tableOf(hdu: FitsHdu, primary: FitsHdu): TableInFile {
  // `--columns` numbers the plain columns first, so that an array among them shifts none.
  const isLate = ({ isArray, type }: FitsColumn): number => Number(isArray || type === 'bits');
  const fields = hdu.columns.toSorted((a, b) => isLate(a) - isLate(b));
  const columns = fields.map(({ name, unit, description }) => ({ name, ...readUnitText(unit), description }));
  const read = (): RawTable => {
    checkTableSize(hdu.rowCount, fields.length);
    let values = 0;
    const cellOf = (field: FitsColumn, row: number): string => {
      const texts = field.texts(row);
      checkTableSize(1, 1, (values += texts.length));
      // Some writers give a single flag a whole byte of bits.
      if (field.type === 'bits' && texts.length === 8 && !texts.slice(1).includes('1')) return texts[0];
      return field.isArray ? arrayCell(texts) : (texts[0] ?? '');
    };
    const rows = Array.from({ length: hdu.rowCount }, (_, i) => ({
      line: i + 1,
      cells: fields.map((field) => cellOf(field, i)),
    }));
    const meta = new Map([...primary.header, ...hdu.header]);
    return { format: 'FITS', columns, rows, meta, comments: hdu.comments, skipped: [] };
  };
  return { name: hdu.name, columns, read };
}

export const tablesOfHdus = (hdus: readonly FitsHdu[]): TableInFile[] =>
  hdus.filter(({ columns }) => columns.length > 0).map((hdu) => tableOf(hdu, hdus[0]));

export const fitsTables = (bytes: Uint8Array): TableInFile[] => tablesOfHdus(readFits(bytes));
