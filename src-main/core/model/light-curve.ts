/** What a model with an orbit shows over one turn. */

/** Observed frequencies. `toHz` may be Infinity, for all above a threshold. */
export interface Band {
  readonly fromHz: number;
  readonly toHz: number;
  /** Energy in erg cm⁻² s⁻¹, which is the default, or photons in cm⁻² s⁻¹. */
  readonly of?: 'energy' | 'photons';
}

export interface LightCurveOptions {
  readonly bands: readonly Band[];
  /** Phases, or how many to spread evenly from 0 to 1. The default is 51. */
  readonly phases?: number | readonly number[];
}

export interface LightCurve {
  phase: Float64Array;
  /** One for each band, at those phases. */
  fluxes: Float64Array[];
}

/** A zone's pair depth, in cells of phase and of observed frequency. */
export interface PairDepths {
  zone: string;
  phaseEdges: Float64Array;
  nuEdges: Float64Array;
  /** Row by row from the lowest frequency. It is Infinity in an eclipse. */
  tau: Float64Array;
}

export const LIGHT_CURVE_LIMITS = { bands: 20, phases: 10_000 } as const;
