/** What the reader of flux points takes and gives. The app and the command line both ask their questions from it. */
import type { BowTie } from './bow-tie.ts';
import type { SourceReading } from './catalogues/types.ts';
import type { DataSet } from './data-set.ts';
import type { FluxPoint } from './flux-point.ts';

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
  x_err: 'Half the width of the bin',
  x_err_lo: 'Width of the bin downward',
  x_err_hi: 'Width of the bin upward',
  sys: 'Systematic error',
  sys_lo: 'Systematic error downward',
  sys_hi: 'Systematic error upward',
  lower_limit: 'Value of a lower limit',
  is_lower_limit: 'Flag: the row is a lower limit',
  is_detected: 'Flag: the row is a detection',
  mask: 'Flag: leave the row out',
  use: 'Flag: use the row',
  time: 'Time',
  time_min: 'Start time',
  time_max: 'End time',
  time_err: 'Half the span of time',
  phase: 'Orbital phase',
  phase_min: 'First phase',
  phase_max: 'Last phase',
  phase_err: 'Half the span of phase',
  index: 'Photon index',
  index_err: 'Error of the photon index',
  index_err_lo: 'Error of the photon index downward',
  index_err_hi: 'Error of the photon index upward',
  curvature: 'Curvature of a log-parabola',
  curvature_err: 'Error of the curvature',
  x_unit: 'Unit of the frequency, energy or wavelength',
  y_unit: 'Unit of the flux',
} as const;
export type ColumnRole = keyof typeof COLUMN_ROLES;

export const LOG_CHOICES = ['none', 'x', 'y', 'both'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export const ZERO_ERRORS = ['limit', 'none'] as const;
export const CURVATURE_LOGS = ['ln', 'log10'] as const;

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
  /** The band of a table that has no column of energies: "1TeV:100TeV", or "1TeV:" for all above. */
  readonly band?: string;
  /** The frequency, energy or wavelength of such a table's differential fluxes: "1 TeV". */
  readonly reference?: string;
  /** What the times count: one of TIME_UNITS, or days from a date, as in "JD-2450000". */
  readonly timeUnit?: string;
  /** Whether a row with an error of zero is an upper limit, or has no error. */
  readonly zeroError?: (typeof ZERO_ERRORS)[number];
  /** The level of the statistical errors, where it is not one sigma: "90%" or "2 sigma". */
  readonly errorLevel?: string;
  /** The logarithm in the exponent of a log-parabola. */
  readonly curvatureLog?: (typeof CURVATURE_LOGS)[number];
  /** The rows to read: "all", "block=2", or "COLUMN=VALUE". */
  readonly select?: string;
  /** One of a file's tables or sheets, by its name or its number from 1. */
  readonly table?: string;
  /** The source to take from a catalogue. */
  readonly source?: string;
}

/** An answer to offer, with its words for people. */
export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** MET is Fermi's seconds from 2001, and Excel a spreadsheet's count of days. */
export const TIME_UNITS = ['MJD', 'JD', 'MET', 'year', 'Excel'];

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
  /** The parts of the file among which there is a choice. */
  readonly choices?: Readonly<Partial<Record<'select' | 'table', readonly Choice[]>>>;
}

export interface FluxPointsRead extends Reading {
  readonly kind: 'points';
  readonly points: readonly FluxPoint[];
  /** The rows that give a photon index with their flux. */
  readonly bowTies?: readonly BowTie[];
  /** The points are a light curve, and not one spectrum. */
  readonly lightCurve?: boolean;
  /** Where a catalogue was published. */
  readonly citation?: string;
  /** The errors, masks and other choices of a data set that GalSED exported. */
  readonly settings?: Partial<DataSet>;
  /** The source that was taken from a catalogue. */
  readonly source?: Pick<SourceReading, 'name' | 'title' | 'position' | 'pulsar'>;
  readonly skipped: readonly SkippedRow[];
  /** Each convention that was applied, and each doubt, as a sentence. */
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
  /** What is known, and those answers that something in the file supports. Offer them; never choose them. */
  readonly suggested: FluxOptions;
  /** What is known alone, to fill a form with. */
  readonly known?: FluxOptions;
  /** The file is a catalogue, and the question is which source. */
  readonly catalogue?: boolean;
}

export type FluxReading = FluxPointsRead | FluxQuestion;
