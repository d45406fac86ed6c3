/** What a fit, a profile likelihood and a sweep take and give. All of it survives a structured clone. */
import type { Interval } from '#core/base/statistics.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { Model } from '#core/model/types.ts';

export type { Interval };
export type * from './job-types.ts';
export * from './posterior-types.ts';
export type * from './prediction-types.ts';

/** Bounds on the size of a job, well above real use. docs/limits.md lists them. */
export const ANALYSIS_LIMITS = {
  freeParameters: 100,
  dataSets: 1000,
  points: 100_000,
  walkers: 10_000,
  steps: 1_000_000,
  /** Walkers × steps × (free parameters + 1): it bounds the memory of one chain to 400 MB. */
  chainNumbers: 50_000_000,
  sweepAxes: 12,
  sweepRows: 100_000_000,
  /** Rows × frequencies, when a sweep keeps its curves. */
  sweepCurveNumbers: 50_000_000,
  threads: 256,
} as const;

/** The probability within one standard deviation of a Gaussian's mean. */
export const ONE_SIGMA = 0.6826894921370859;

export interface FitOptions {
  readonly model: Model;
  readonly data: readonly DataSet[];
  /** Addresses. Without it, every parameter that is not frozen, linked or muted is free. */
  readonly free?: readonly string[];
  /** The free parameters' normal priors count in the best fit and the profile. A posterior always has them. */
  readonly priors?: boolean;
}

export interface ProfileOptions extends FitOptions {
  /** The address to scan. It is freed if it is not free. */
  readonly parameter: string;
  /** Between 0.5 and 1. The default is 0.683 for an interval, and 0.95 for a limit. */
  readonly confidence?: number;
  /** An interval (the default), or a one-sided limit. */
  readonly side?: 'both' | 'lower' | 'upper';
}

/** `count` values from `from` to `to`, in CGS, with both ends. */
export interface SweepAxis {
  readonly address: string;
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly log: boolean;
}

export interface SweepOptions {
  readonly model: Model;
  /** The last axis changes fastest. */
  readonly axes: readonly SweepAxis[];
  /** Observed Hz. It adds the outputs `band_flux`, `band_photon_flux` and `band_luminosity`. */
  readonly band?: readonly [number, number];
  /** It adds the output `chi2`. */
  readonly data?: readonly DataSet[];
  /** Observed Hz. It gives each row its summed spectrum. */
  readonly nu?: Float64Array;
  /** Part `index` of `count`, from 1. The parts, in order, are the whole. */
  readonly shard?: { readonly index: number; readonly count: number };
}

export type FitRequest = FitOptions & { readonly kind: 'fit' };
export type ProfileRequest = ProfileOptions & { readonly kind: 'profile' };
export type SweepRequest = SweepOptions & { readonly kind: 'sweep' };

/** A free parameter that belongs to data sets. Its address is flux_scale@SET, energy_scale@SET or ADDRESS@STATE. */
export interface Nuisance {
  kind: 'flux-scale' | 'energy-scale' | 'own';
  /** Indices into the request's `data`. */
  sets: number[];
  /** For an own value, the model's parameter that it stands in for. */
  of?: string;
}

/** Every number is linear and in CGS, whatever the scale of the fit. */
export interface FittedParameter {
  address: string;
  /** The CGS unit, or ''. */
  unit: string;
  /** It was fitted in its logarithm. */
  log: boolean;
  start: number;
  value: number;
  /** One standard deviation, from the curvature of χ². It is null where the data give none. */
  error: number | null;
  /** The range searched. An open end is null. */
  min: number | null;
  max: number | null;
  onBound: 'min' | 'max' | null;
  unconstrained: boolean;
  /** The addresses that the data cannot tell from this one. */
  degenerateWith: string[];
  /** With it, the address is none of the model's. */
  nuisance?: Nuisance;
}

/** `set` is an index into the request's `data`, and `point` into that set's rows: its points, then its bow-ties. */
export interface PointPlace {
  set: number;
  point: number;
}

export interface Residual extends PointPlace {
  nu_hz: number;
  /** The model's νF_ν there, as the data set sees it and on the scale of the point's `nufnu`; or its `quantity`. */
  model: number;
  /** (data − model)/σ, with the error on the model's side. Its square is the point's share of χ². */
  residual: number;
  upper_limit: boolean;
  lower_limit?: boolean;
  /** A bow-tie has one residual for each of these that has an error. Its flux is νF_ν at `nu_hz`. */
  quantity?: 'flux' | 'index' | 'curvature';
  /** What the model was compared with, and the errors that counted. A limit has none. */
  value?: number;
  err_lo?: number;
  err_hi?: number;
  /** The middle of its span, from 0 to 1, and the span's length in periods. */
  phase?: number;
  phase_span?: number;
  /** The rows of a light curve that its bin holds. `point` is the first. */
  rows?: number[];
}

/** A Gaussian term of χ² that is no row of the data. */
export interface Pull {
  kind: 'flux-scale' | 'energy-scale' | 'prior' | 'measured';
  address: string;
  unit: string;
  value: number;
  mean: number;
  sigma: number;
  /** (value − mean)/sigma. Its square is its share of χ². */
  pull: number;
}

export interface LocalMinimum {
  chi2: number;
  /** In the order of the fit's `parameters`. */
  values: number[];
}

/** A data set's share of χ², and its count of residuals. */
export interface SetShare {
  chi2: number;
  count: number;
}

export interface LeftOutPoint extends PointPlace {
  reason: 'masked' | 'no error' | 'limit not above zero';
}

/** What a comparison of two fits needs. */
export interface FitStatistics {
  chi2: number;
  /** The points that count, with limits. */
  pointCount: number;
  freeCount: number;
  dof: number;
  /** χ² + 2k and χ² + k ln n, for k free parameters and n points. */
  aic: number;
  bic: number;
  /** Equal for two fits that counted the same points with the same errors, in whatever files and order. */
  dataKey: string;
}

/** A data set without its rows. */
export interface DataRecord extends Omit<DataSet, 'points' | 'bowTies'> {
  rows: number;
  /** The rows that did not count, whatever the reason. */
  leftOut: number[];
  /** Of the rows as they were read. */
  fingerprint: string;
}

export interface FitResult extends FitStatistics {
  kind: 'fit';
  /** The request's model with the best values, in the units that were typed. */
  model: Model;
  /** In the model's order, and then those of the data sets. */
  parameters: FittedParameter[];
  /** Between the parameters, each on its own scale. It is null for one on which χ² does not depend. */
  correlations: (number | null)[][];
  /** In the order of the data. */
  residuals: Residual[];
  leftOut: LeftOutPoint[];
  converged: boolean;
  evaluations: number;
  /** Sentences on bounds, degeneracy, convergence, points left out, and the engine's own warnings. */
  warnings: string[];
  /** Those of `warnings` that the engine gives of the fitted model. Runs of version 1 lack this key and those after it. */
  modelWarnings?: string[];
  /** For each data set. With the squares of the pulls, they add up to `chi2`. */
  shares?: SetShare[];
  pulls?: Pull[];
  /** The distinct minima that the search met, the best first. */
  minima?: LocalMinimum[];
  /** What was fitted, and how, in the order of the sets' names. */
  dataUsed?: DataRecord[];
}

export interface ProfileResult {
  kind: 'profile';
  fit: FitResult;
  address: string;
  unit: string;
  log: boolean;
  value: number;
  confidence: number;
  side: 'both' | 'lower' | 'upper';
  /** The rise in χ² that marks an end. */
  threshold: number;
  /** An end is null where it was not asked for, or where χ² never rises that far within the range. */
  lower: number | null;
  upper: number | null;
  /** In rising order of `value`, with the other free parameters fitted again at each. */
  curve: { value: number; deltaChi2: number }[];
  warnings: string[];
}

export interface SweepRow {
  /** Its place in the whole grid, from 0. */
  index: number;
  /** One for each axis. */
  values: number[];
  /** By the names of `sweepOutputs`. It is empty when there is an `error`. */
  outputs: Record<string, number>;
  /** The summed, observed νF_ν at the request's `nu`. */
  curve?: Float64Array;
  /** Why this cell is no valid model. */
  error?: string;
}

/** The rows themselves are streamed. */
export interface SweepResult {
  kind: 'sweep';
  rowCount: number;
  failedCount: number;
  warnings: string[];
}
