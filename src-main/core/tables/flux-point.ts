/** A flux that its file gives as an integral over the bin. */
export interface BinIntegral {
  /** Photons, in cm⁻² s⁻¹, or energy, in erg cm⁻² s⁻¹. */
  readonly of: 'photons' | 'energy';
  /** For a limit, the limit. */
  readonly value: number;
  /** `nufnu` is `value` times this. A model's integral times this compares with `nufnu`, its errors and its profile. */
  readonly to_nufnu: number;
}

/** −2 ln L against the flux, less its least value. The fluxes rise, and are on the scale of `nufnu`. */
export interface LikelihoodProfile {
  readonly nufnu: readonly number[];
  readonly delta_chi2: readonly number[];
}

/**
 * One measurement, with the names that `galsed data --json` prints. Fluxes are in erg cm⁻² s⁻¹. An optional key is
 * there only where the file says it. A row of a light curve is a point too: its bin is the band, and it has a time.
 */
export interface FluxPoint {
  readonly nu_hz: number;
  /** For a limit, the limit. */
  readonly nufnu: number;
  /** Positive lengths. They are null for a limit, and where the file gives none. */
  readonly err_lo: number | null;
  readonly err_hi: number | null;
  readonly upper_limit: boolean;
  /** The true flux is above `nufnu`. Never together with `upper_limit`. */
  readonly lower_limit?: boolean;
  /** A limit's one-sided confidence level, between 0 and 1. */
  readonly confidence?: number;
  /** The instrument, catalogue or paper. */
  readonly instrument?: string;
  /** The bin's edges. An integral above a threshold has no upper edge. */
  readonly nu_min_hz?: number;
  readonly nu_max_hz?: number;
  /** With it there is always a `nu_min_hz`. */
  readonly integral?: BinIntegral;
  /** The span of the observation. Both or neither, and equal for an instant. */
  readonly mjd_min?: number;
  readonly mjd_max?: number;
  /** Orbital phases from 0 to 1. Both or neither, and equal for one phase. From 0.9 to 0.45 passes through 0. */
  readonly phase_min?: number;
  readonly phase_max?: number;
  /** Systematic errors, as positive lengths. Both or neither. They are not part of `err_lo` and `err_hi`. */
  readonly sys_lo?: number;
  readonly sys_hi?: number;
  /** The file itself leaves this row out of fits. */
  readonly masked?: boolean;
  readonly profile?: LikelihoodProfile;
}
