/** One measurement of an SED, with the names that `galsed data --json` prints. Fluxes are in erg cm⁻² s⁻¹. */
export interface FluxPoint {
  readonly nu_hz: number;
  /** For an upper limit, the limit. */
  readonly nufnu: number;
  /** Positive lengths. They are null for a limit, and where the file gives none. */
  readonly err_lo: number | null;
  readonly err_hi: number | null;
  readonly upper_limit: boolean;
  /** A limit's confidence level, between 0 and 1, where the file gives one. */
  readonly confidence?: number;
  /** The instrument, catalogue or paper, where the file names one. */
  readonly instrument?: string;
}

/** Flux points, with the user's choices on how to fit them. A data set belongs to no model. */
export interface DataSet {
  readonly name: string;
  readonly points: readonly FluxPoint[];
  /** A fraction of each flux, added to its errors in quadrature. */
  readonly systematic: number;
  /** The error, as a fraction of the flux, of points that have none. With null, a fit leaves them out. */
  readonly assumedError: number | null;
  /** The confidence level of limits that have none of their own. */
  readonly limitConfidence: number;
  /** Indices into `points`, and ranges in Hz, that a fit leaves out. */
  readonly maskedPoints: readonly number[];
  readonly maskedRanges: readonly (readonly [number, number])[];
}

export function newDataSet(name: string, points: readonly FluxPoint[]): DataSet {
  return {
    name,
    points,
    systematic: 0,
    assumedError: null,
    limitConfidence: 0.95,
    maskedPoints: [],
    maskedRanges: [],
  };
}
