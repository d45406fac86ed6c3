/** What the reader of flux points takes and gives. The app and the command line both ask their questions from it. */
import type { FluxPoint } from './data-set.ts';

/** The ids are words of the command line's `--columns`: never rename one. */
export const COLUMN_ROLES = {
  x: 'Frequency, energy or wavelength',
  x_min: 'Lower edge of the bin',
  x_max: 'Upper edge of the bin',
  y: 'Flux',
  err: 'Error',
  err_lo: 'Error downward',
  err_hi: 'Error upward',
  y_min: 'Lower end of the error bar',
  y_max: 'Upper end of the error bar',
  limit: 'Value of an upper limit',
  is_limit: 'Flag: the row is an upper limit',
  confidence: 'Confidence level of a limit',
  instrument: 'Instrument',
} as const;
export type ColumnRole = keyof typeof COLUMN_ROLES;

export const LOG_CHOICES = ['none', 'x', 'y', 'both'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** The user's answers. Each overrides what the file says. */
export interface FluxOptions {
  /** Each role's column, by its index from 0 or by its name. When given, no other column is read. */
  readonly columns?: Readonly<Partial<Record<ColumnRole, number | string>>>;
  /** Any spelling, such as those of X_UNITS and Y_UNITS. `yUnit` also holds for errors and limits. */
  readonly xUnit?: string;
  readonly yUnit?: string;
  /** Which axes hold log₁₀ of the values. Errors of a logarithmic flux are in dex. */
  readonly log?: (typeof LOG_CHOICES)[number];
  /** For luminosities: "2 kpc", or a number of cm. */
  readonly distance?: string | number;
  /** Whether each flux is integrated over its bin. */
  readonly integrated?: boolean;
  readonly decimal?: DecimalMark;
  /** In a likelihood SED with a limit on every row, rows below this test statistic are limits. 4 by default. */
  readonly tsThreshold?: number;
}

/** Units to offer in a menu. */
export const X_UNITS = [
  'Hz',
  'MHz',
  'GHz',
  'eV',
  'keV',
  'MeV',
  'GeV',
  'TeV',
  'PeV',
  'Angstrom',
  'nm',
  'um',
  'mm',
  'cm',
];
export const Y_UNITS = [
  'erg cm-2 s-1',
  'TeV cm-2 s-1',
  'GeV cm-2 s-1',
  'MeV cm-2 s-1',
  'keV cm-2 s-1',
  'eV cm-2 s-1',
  'W m-2',
  'cm-2 s-1 TeV-1',
  'm-2 s-1 TeV-1',
  'cm-2 s-1 GeV-1',
  'cm-2 s-1 MeV-1',
  'cm-2 s-1 keV-1',
  'Jy',
  'mJy',
  'erg cm-2 s-1 Angstrom-1',
  'cm-2 s-1',
  'erg s-1',
];

export interface SkippedRow {
  /** The line of a text file, or the row of a FITS table or a VOTable, from 1. */
  readonly line: number;
  readonly reason: string;
  readonly text: string;
}

/** The start of the table, as it was split into cells. */
export interface TablePreview {
  readonly columns: readonly { readonly name: string; readonly unit: string }[];
  readonly rows: readonly (readonly string[])[];
  readonly rowCount: number;
}

interface Reading {
  /** For people: "ECSV", "FITS", "plain columns". */
  readonly format: string;
  readonly preview: TablePreview;
}

export interface FluxPointsRead extends Reading {
  readonly kind: 'points';
  readonly points: readonly FluxPoint[];
  readonly skipped: readonly SkippedRow[];
  /** Each convention that was applied, as a sentence. */
  readonly notes: readonly string[];
  /** The columns (by index) and units that were used, for a form in which to change them. */
  readonly used: FluxOptions;
}

export interface FluxQuestion extends Reading {
  readonly kind: 'question';
  /** Why the file does not settle it, as a sentence. */
  readonly cause: string;
  /** The options that do. */
  readonly needs: readonly (keyof FluxOptions)[];
  /** What is known, with a best guess at the rest: fill the form with it and preview its points. */
  readonly suggested: FluxOptions;
}

export type FluxReading = FluxPointsRead | FluxQuestion;
