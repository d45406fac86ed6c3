/** A table as a file holds it, before any column is given a meaning. Every dialect is read into this. */
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import type { ColumnRole, SkippedRow } from '../flux-reading.ts';

export interface RawColumn {
  /** Without its unit, and '' when the file gives none. */
  readonly name: string;
  readonly unit: string;
  /** Its heading says that it holds log₁₀ of the values. */
  readonly log?: boolean;
  /** What else the file says of it, such as its band. */
  readonly description?: string;
  /** A name that says what its own does not, as a VOTable's UCD gives one. */
  readonly alias?: string;
  /** Why its unit cannot be trusted. */
  readonly doubt?: string;
}

export interface RawRow {
  /** From 1. */
  readonly line: number;
  /** One for each column. An empty cell is '', and an array is "[1,2]". */
  readonly cells: readonly string[];
  /** A comment after the cells. */
  readonly remark?: string;
  /** The catalogue that its block comes from. */
  readonly instrument?: string;
}

/** What starts a new block of rows: a comment or a title among them, or a gap, whose text is ''. */
export interface Break {
  readonly line: number;
  readonly text: string;
}

export interface RawTable {
  readonly format: string;
  readonly columns: readonly RawColumn[];
  readonly rows: readonly RawRow[];
  /** Keywords, in lower case. */
  readonly meta: ReadonlyMap<string, string>;
  /** The text above and below the rows. */
  readonly comments: readonly string[];
  readonly breaks?: readonly Break[];
  readonly skipped: readonly SkippedRow[];
  /** Why the headings cannot be trusted to name the columns. */
  readonly doubt?: string;
  /** The columns' roles, where the format fixes them. */
  readonly roles?: Readonly<Partial<Record<ColumnRole, number>>>;
  /** What parts the cells of a text. Without one, the numbers come from a program and have decimal points. */
  readonly separator?: string;
  /** The format's own rules that were applied, as sentences. */
  readonly notes?: readonly string[];
}

/** One of a file's tables. Only the rows of the one that is chosen are read. */
export interface TableInFile {
  readonly name: string;
  readonly columns: readonly RawColumn[];
  readonly read: () => RawTable;
}

export const arrayCell = (values: readonly (string | number)[]): string => `[${values.join(',')}]`;

/** The values of an array's cell, flat. */
export const arrayIn = (cell: string): string[] | undefined =>
  cell.startsWith('[') && cell.endsWith(']')
    ? cell
        .replace(/[[\]"]/g, '')
        .split(',')
        .map((value) => value.trim())
    : undefined;

export const skippedRow = (line: number, reason: string, text: string): SkippedRow => ({
  line,
  reason,
  text: text.length > 200 ? `${text.slice(0, 200)}…` : text,
});

export function checkTableSize(rows: number, columns: number, cells = rows * columns): void {
  const { dataRows, dataColumns, dataCells } = FILE_LIMITS;
  if (rows > dataRows) throw new InputError(`the table has more rows than the limit of ${dataRows}`);
  if (columns > dataColumns)
    throw new InputError(`the table has more columns than the limit of ${dataColumns}`);
  if (cells > dataCells) throw new InputError(`the table has more cells than the limit of ${dataCells}`);
}
