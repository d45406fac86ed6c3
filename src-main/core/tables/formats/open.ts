/** From a file's bytes to its tables. The format is told by the content. */
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS, tooLarge } from '#core/base/file-limits.ts';
import { decodeText } from '#core/base/text.ts';
import { isGzip, isZip, unzipped } from './compressed.ts';
import { type FitsHdu, isFits, readFits } from './fits-file.ts';
import { tablesOfHdus } from './fits.ts';
import { isJsonTable, readJsonTable } from './json.ts';
import type { RawTable, TableInFile } from './raw.ts';
import type { Separator } from './split.ts';
import { isVoTable, voTables } from './votable.ts';
import { sheetsOf } from './xlsx.ts';

export interface OpenFile {
  readonly tables: readonly TableInFile[];
  /** Only a FITS file has them. */
  readonly hdus?: readonly FitsHdu[];
}

/** The reader of text knows which words are headings. `separator` is given where the format fixes it. */
export type TextReader = (text: string, separator?: Separator) => RawTable;

const inFile = (table: RawTable, name = ''): TableInFile => ({
  name,
  columns: table.columns,
  read: () => table,
});

/** A sheet that holds no table is passed over, unless all are so. */
function workbookTables(bytes: Uint8Array, readText: TextReader): TableInFile[] {
  const problems: InputError[] = [];
  const tables = sheetsOf(bytes).flatMap(({ name, text, notes }): TableInFile[] => {
    if (!/\S/.test(text)) return [];
    try {
      const table = readText(text, text.includes('\t') ? '\t' : undefined);
      return [inFile({ ...table, format: 'Excel', notes: [...(table.notes ?? []), ...notes] }, name)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error);
      const refuse = (): never => {
        throw error;
      };
      return [{ name, columns: [], read: refuse }];
    }
  });
  if (problems.length === tables.length) throw problems[0] ?? new InputError('the workbook is empty');
  return tables;
}

const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [
    /^PK\p{Cc}|^ÐÏ\p{Cc}/u,
    'an archive, or a workbook that is not .xlsx: unpack it, or save the sheet as CSV',
  ],
  [/^.NUMPY/s, 'a NumPy file: use the sed.fits that Fermipy writes beside it, or save the array as text'],
  [/^%PDF-/, 'a PDF: copy the cells of the table, and paste them'],
  [/^.HDF\r\n/s, 'an HDF5 file: save the table as FITS or ECSV'],
];

export function openFile(source: Uint8Array | string, readText: TextReader): OpenFile {
  if (source.length > FILE_LIMITS.dataBytes) throw tooLarge(FILE_LIMITS.dataBytes);
  const content = typeof source !== 'string' && isGzip(source) ? unzipped(source) : source;
  if (typeof content !== 'string' && isFits(content)) {
    const hdus = readFits(content);
    return { hdus, tables: tablesOfHdus(hdus) };
  }
  if (typeof content !== 'string' && isZip(content)) return { tables: workbookTables(content, readText) };
  const text = decodeText(content);
  const other = OTHER_FORMATS.find(([start]) => start.test(text.slice(0, 10)));
  if (other) throw new InputError(`this is ${other[1]}`);
  if (text.slice(0, 4000).split('\0').length > 8)
    throw new InputError('this is not a table: it is neither text, FITS nor .xlsx');
  if (isVoTable(text)) return { tables: voTables(text) };
  return { tables: [inFile(isJsonTable(text) ? readJsonTable(text) : readText(text))] };
}
