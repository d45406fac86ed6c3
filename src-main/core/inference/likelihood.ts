import { createFluxModel } from '#core/engine/index.ts';
import type { FitOptions } from './analysis.ts';
import { compileModel, type ResolvedModel } from '#core/model/resolve.ts';
import { slotsOf } from '#core/model/slots.ts';
import { ifValid } from './checks.ts';
import type { Residuals } from './least-squares.ts';
import { withCgsValues } from './free-values.ts';
import type { Model } from '#core/model/types.ts';
import {
  chiSquared,
  dataKeyOf,
  type Observation,
  type Observations,
  observationsOf,
  residualOf,
} from './observations.ts';
import { type Axis, type FreeParameter, freeParametersOf, valuesAt } from './parameters.ts';

/** A model and its data, resolved once. Values are those of the free parameters, in CGS. */
export interface Likelihood {
  readonly parameters: readonly FreeParameter[];
  readonly observations: Observations;
  /** These two throw an InputError where the values make no valid model. */
  readonly resolve: (values: Float64Array) => ResolvedModel;
  /** At `observations.nu`. The next call overwrites it. */
  readonly spectrum: (values: Float64Array) => Float64Array;
  /** How many of `parameters` are the model's. The rest are those of the data sets. */
  readonly modelCount: number;
  /** Of the data and the model's measured values, without any parameter's prior. It throws as `resolve` does. */
  readonly chiSquared: (values: Float64Array) => number;
  /** The model with its own share of the values. */
  readonly modelWith: (values: ArrayLike<number>) => Model;
  /** All on the side of the data that decides χ². For plain points it is their `dataKey`. */
  readonly key: string;
}

/** One that is `forChain` will be called thousands of times, so it may spend time at first to save it later. */
export function createLikelihood({ model, data, free }: FitOptions, { forChain = false } = {}): Likelihood {
  const parameters = freeParametersOf(model, free);
  const observations = observationsOf(data);
  const resolve = compileModel(
    model,
    parameters.map(({ address }) => address),
  );
  const { nu } = observations;
  const linked = slotsOf(model).filter(({ parameter }) => parameter.link !== undefined);
  const varying = forChain ? [...parameters.map(({ row }) => row), ...linked] : undefined;
  const flux = nu.length > 0 ? createFluxModel(nu, { varying }) : () => nu;
  const spectrum: Likelihood['spectrum'] = (values) => flux(resolve(values));
  return {
    parameters,
    observations,
    resolve,
    spectrum,
    modelCount: parameters.length,
    chiSquared: (values) => chiSquared(observations, spectrum(values)),
    modelWith: (values) =>
      withCgsValues(
        model,
        parameters.map(({ address }) => address),
        values,
      ),
    key: dataKeyOf(observations),
  };
}

/** The residuals as a function of the coordinates on `axes`. */
export function residualsOn(
  { observations: { points, column }, spectrum }: Likelihood,
  axes: readonly Axis[],
  measure: (point: Observation, model: number) => number = residualOf,
): Residuals {
  return (point) => {
    const model = ifValid(() => spectrum(valuesAt(axes, point)));
    if (!model) return undefined;
    const residuals = new Float64Array(points.length);
    for (let i = 0; i < points.length; i++) residuals[i] = measure(points[i], model[column[i]]);
    return residuals;
  };
}
