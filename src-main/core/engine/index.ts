import { sharedResolution } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import type { Result } from '#core/model/result.ts';
import { type EvaluateOptions, evaluateResolved } from './observer/evaluate.ts';

export { bandFlux, energyAbove } from './observer/derived.ts';
export {
  createFluxModel,
  createFluxWriter,
  type FluxModelOptions,
  type FluxWriter,
  foregroundDepths,
} from './observer/flux-model.ts';
export { eclipseEdges, phasePanels } from './observer/phases.ts';
export { pairDepthsOf } from './observer/pair-depths.ts';
export { createEvaluator } from './observer/evaluate.ts';
export { type EvaluateOptions, evaluateResolved };

/** A model's spectra, energetic report and warnings. Throws an InputError if it cannot be computed. */
export const evaluate = (model: Model, options?: EvaluateOptions): Result =>
  evaluateResolved(sharedResolution(model), options);
