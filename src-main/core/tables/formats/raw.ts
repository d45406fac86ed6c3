/** A table as a file holds it, before any column is given a meaning. Every dialect is read into this. */
import { InputError } from '#core/base/errors.ts';
import { FILE_LIMITS } from '#core/base/file-limits.ts';
import type { SkippedRow } from '../flux-reading.ts';

export interface RawColumn {
  /** Without its unit, and '' when the file gives none. */
  readonly name: string;
  readonly unit: string;
  /** Its heading says that it holds log₁₀ of the values. */
  readonly log?: boolean;
  readonly description?: string;
}

export interface RawRow {
  /** From 1. */
  readonly line: number;
  /** One for each column. An empty cell is ''. */
  readonly cells: readonly string[];
  /** A remark after the cells calls it an upper limit. */
  readonly markedLimit?: boolean;
  /** The title of the block that holds it. */
  readonly block?: string;
}

export interface RawTable {
  readonly format: string;
  readonly columns: readonly RawColumn[];
  readonly rows: readonly RawRow[];
  /** Keywords, in lower case. */
  readonly meta: ReadonlyMap<string, string>;
  readonly comments: readonly string[];
  readonly skipped: readonly SkippedRow[];
  /** Why the headings cannot be trusted to name the columns. */
  readonly doubt?: string;
}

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
