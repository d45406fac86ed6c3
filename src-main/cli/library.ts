/** The package's main export. What is named here is released: add to it, and never take away or rename. */
export { parseModel, readModel } from '../shared/model/read.ts';
export { type ModelDocument, serializeModel } from '../shared/model/write.ts';
export type { Emitter, Field, Model, Parameter, Prior, Settings, Zone } from '../shared/model/types.ts';
export { editModel, patchParameters, withValues } from '../shared/model/edit.ts';
export { applyAssignments, type Assignment } from '../shared/model/assign.ts';
export { listParameters, type ParameterRow } from '../shared/model/parameters.ts';
export { describeModel, type DescriptionSection } from '../shared/model/describe.ts';
export { compileModel, type ResolvedModel, resolveModel } from '../shared/model/resolve.ts';
export type { Quantity } from '../shared/units.ts';
export { InputError } from '../shared/errors.ts';
export { VERSION } from '../shared/version.ts';

export {
  bandFlux,
  createFluxModel,
  energyAbove,
  evaluate,
  type EvaluateOptions,
  evaluateResolved,
} from '../engine/index.ts';
export type { BandFlux, EnergyAbove, Frame, Result, ZoneResult } from '../shared/result.ts';

export { type ModelFile, parseModelFile, readModelFile } from '../formats/model-file.ts';
export { renderExport } from '../formats/export/render.ts';
export type { ExportRequest } from '../shared/exports.ts';
export { readUserTable, type UserTable } from '../shared/columns/user-table.ts';

export { readFluxPoints } from '../formats/flux/read.ts';
export type { FluxOptions, FluxPointsRead, FluxQuestion, FluxReading } from '../shared/flux-reading.ts';
export { type DataSet, type FluxPoint, newDataSet } from '../shared/data.ts';

export {
  fit,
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
export { compareFits, type FitComparison } from '../shared/analysis-compare.ts';
export { cellModel, sweepOutputs } from '../shared/analysis-sweep.ts';
export type {
  Chain,
  Checkpoint,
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
} from '../shared/analysis.ts';
