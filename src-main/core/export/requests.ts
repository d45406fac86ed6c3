/** What can be exported as text. `renderExport` writes it. */
import type { Model } from '#core/model/types.ts';
import type { Result } from '#core/model/result.ts';

/** null is an empty cell. Text stays text in every format. */
export type Cell = string | number | boolean | null;

export interface SheetColumn {
  readonly name: string;
  readonly unit?: string;
  /** ECSV declares it before the rows. A streamed column is a number unless this says otherwise. */
  readonly type?: 'number' | 'text' | 'flag';
}

export interface SheetHead {
  readonly columns: readonly SheetColumn[];
  /** LaTeX's caption, and ECSV's `title`. */
  readonly title?: string;
  /** Kept by ECSV and JSON. */
  readonly meta?: Readonly<Record<string, string | number | readonly string[]>>;
}

/** Any table: a chain, a sweep, a fit's parameters. A row may be a typed array. */
export interface Sheet extends SheetHead {
  readonly rows: readonly ArrayLike<Cell>[];
  /** The formats that people read have these texts in place of the rows. */
  readonly printed?: Readonly<Record<'latex' | 'markdown', string>>;
}

export const SHEET_FORMATS = ['csv', 'ecsv', 'json', 'latex', 'markdown'] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];
export const SHEET_EXTENSIONS: Readonly<Record<SheetFormat, string>> = {
  csv: 'csv',
  ecsv: 'ecsv',
  json: 'json',
  latex: 'tex',
  markdown: 'md',
};

export interface ComparedRun {
  readonly name: string;
  readonly model: Model;
  readonly result: Result;
}

export type ExportRequest = { readonly format: SheetFormat } & (
  | { readonly kind: 'spectrum' | 'report'; readonly model: Model; readonly result: Result }
  | { readonly kind: 'parameters'; readonly model: Model }
  /** The parameters and report rows that differ. */
  | { readonly kind: 'comparison'; readonly runs: readonly ComparedRun[] }
  | { readonly kind: 'sheet'; readonly sheet: Sheet }
);

/** A name that is safe as a file's on every system, from the user's free text. */
export function safeFileName(name: string, extension: string): string {
  const stem = [...name.replace(/[^\p{L}\p{N}.+_-]+/gu, '_')]
    .slice(0, 60)
    .join('')
    .replace(/^[._+-]+|[._]+$/g, '');
  const reserved = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem);
  return `${reserved ? '_' : ''}${stem || 'model'}.${extension}`;
}
