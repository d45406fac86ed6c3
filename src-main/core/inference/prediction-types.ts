/** What a model predicts for its data. All of it survives a structured clone. */
import type { Model } from '#core/model/types.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { LeftOutPoint, Pull, Residual, SetShare } from './analysis.ts';

export interface PredictionOptions {
  readonly model: Model;
  readonly data: readonly DataSet[];
  /** CGS values of the data sets' parameters, by the addresses of a fit's result. Others have their start. */
  readonly nuisance?: Readonly<Record<string, number>>;
  /** Observed Hz. With it, the prediction has `spectra` and `lightCurves`. */
  readonly nu?: Float64Array;
}

/** The model as rows of a data set see it, where that is not the plain sum. */
export interface SeenSpectrum {
  set: number;
  rows: number[];
  /** The phases of which it is the mean. */
  phases?: [number, number];
  /** At the request's `nu`. */
  nufnu: Float64Array;
}

/** The model over one orbit in the band of some rows, on the scale of the first row's `nufnu`. */
export interface SeenLightCurve {
  set: number;
  rows: number[];
  phase: Float64Array;
  nufnu: Float64Array;
}

/** A model beside its data, with nothing fitted. */
export interface Prediction {
  chi2: number;
  residuals: Residual[];
  leftOut: LeftOutPoint[];
  shares: SetShare[];
  pulls: Pull[];
  spectra: SeenSpectrum[];
  lightCurves: SeenLightCurve[];
}
