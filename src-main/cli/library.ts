/** The package's main export. What is named here is released: add to it, and never take away or rename. */
export { parseModel, readModel } from '#core/model/read.ts';
export { type ModelDocument, serializeModel } from '#core/model/write.ts';
export type { Emitter, Field, Model, Parameter, Prior, Settings, Zone } from '#core/model/types.ts';
export { editModel, patchParameters, withValues } from '#core/model/edit.ts';
export { applyAssignments, type Assignment } from '#core/model/assign.ts';
export { type Instant, stateAt } from '#core/model/state.ts';
export { listOutputs, listParameters, type OutputRow, type ParameterRow } from '#core/model/parameters.ts';
export { describeModel, type DescriptionSection } from '#core/model/describe.ts';
export { compileModel, type ResolvedModel, resolveModel } from '#core/model/resolve.ts';
export type { Quantity } from '#core/base/units.ts';
export { InputError } from '#core/base/errors.ts';
export { VERSION } from '#core/base/version.ts';

export {
  bandFlux,
  createFluxModel,
  energyAbove,
  evaluate,
  type EvaluateOptions,
  evaluateResolved,
  type FluxModelOptions,
} from '#core/engine/index.ts';
export type { BandFlux, EnergyAbove, Frame, Result, ZoneResult } from '#core/model/result.ts';

export { type ModelFile, parseModelFile, readModelFile } from '../files/model-file.ts';
export { renderExport } from '#core/export/render.ts';
export type { ExportRequest } from '#core/export/requests.ts';
export { readUserTable, type UserTable } from '#core/tables/user-table.ts';

export { readFluxPoints } from '../files/flux-file.ts';
export { serializeDataSet } from '../files/data-set-file.ts';
export type { FluxOptions, FluxPointsRead, FluxQuestion, FluxReading } from '#core/tables/flux-reading.ts';
export { type DataSet, type FluxPoint, newDataSet } from '#core/tables/data-set.ts';

export {
  derive,
  fit,
  nested,
  type Job,
  type JobControls,
  type Monitor,
  posterior,
  type PosteriorControls,
  profile,
  startJob,
  Stopped,
  sweep,
} from '../jobs/index.ts';
export {
  compareEvidence,
  compareFits,
  type EvidenceComparison,
  type FitComparison,
} from '#core/inference/compare.ts';
export { cellModel, sweepOutputs } from '#core/inference/sweep-outputs.ts';
export type {
  Chain,
  Checkpoint,
  Derivation,
  Evidence,
  FitOptions,
  FitResult,
  JobOutcome,
  JobProgress,
  JobRequest,
  PosteriorOptions,
  PosteriorResult,
  ProfileOptions,
  ProfileResult,
  SweepAxis,
  SweepOptions,
  SweepResult,
  SweepRow,
} from '#core/inference/analysis.ts';

export { readCatalogue, readSource } from '#core/tables/catalogues/index.ts';
export { findSources } from '#core/tables/catalogues/search.ts';
export type {
  Catalogue,
  CatalogueSource,
  Pulsar,
  SkyPosition,
  SourceReading,
} from '#core/tables/catalogues/types.ts';

export { lightCurve } from '#core/inference/light-curve.ts';
export type { Band, LightCurve, LightCurveOptions } from '#core/model/light-curve.ts';
export { type BowTie, dataSetOf, type OwnValue } from '#core/tables/data-set.ts';
export { bowTieOutline } from '#core/tables/bow-tie.ts';
export { predictData } from '#core/inference/predict.ts';
export type { Prediction, PredictionOptions, Pull, Residual } from '#core/inference/analysis.ts';
export { paperTable } from '#core/export/paper-table.ts';
export { bibtexOf } from '#core/export/bibtex.ts';
export { gadfSheet } from '#core/export/gadf.ts';

export { history } from '#core/engine/observer/history.ts';
export type { BandHistory, EnergyBudget, History, HistoryOptions, ZoneHistory } from '#core/model/history.ts';
export { agesSheet, historySheet } from '#core/export/history-sheets.ts';

export { dataSetAsFits, spectrumAsFits } from '#core/export/for-other-programs.ts';
export { xspecTable } from '#core/export/xspec.ts';
