import { sumOfSquares } from '#core/base/statistics.ts';
import { zeros } from '#core/base/zeros.ts';
import { listMeasured, listParameters, type MeasuredRow } from '#core/model/parameters.ts';
import { type ResolvedModel, resolveModel } from '#core/model/resolve.ts';
import type { Model } from '#core/model/types.ts';
import type { DataSet } from '#core/tables/data-set.ts';
import type { FitOptions } from './analysis.ts';
import { createAnswers, type Setup, type Work } from './answers.ts';
import { ifValid } from './checks.ts';
import { whyNotFitted } from './data-checks.ts';
import { withCgsValues } from './free-values.ts';
import { type Observation, refuse, residualOf } from './kinds/kind.ts';
import type { Residuals } from './least-squares.ts';
import { likelihoodKey } from './likelihood-key.ts';
import { type Observations, observationsOf } from './observations.ts';
import { withOrbitSteps } from './orbit-steps.ts';
import { type Axis, checkFreeCount, type FreeParameter, freeParametersOf, valuesAt } from './parameters.ts';
import { clockOf } from './phases.ts';
import { type SetParameters, setParametersOf } from './set-parameters.ts';

/** A model against its data. Values are in CGS, and the functions throw an InputError where they make no valid model. */
export interface Comparison {
  readonly observations: Observations;
  readonly measured: readonly MeasuredRow[];
  readonly resolve: (values: Float64Array) => ResolvedModel;
  /** A new array: the model's value for each of the observations' points, and then for each of `measured`. */
  readonly predict: (values: Float64Array) => Float64Array;
  /** Of the data and the measured values, without any parameter's prior. */
  readonly chiSquared: (values: Float64Array) => number;
  readonly work: Readonly<Work>;
}

/** A normal prior that counts in the best fit. */
export interface CountedPrior {
  /** Among the parameters. */
  readonly index: number;
  readonly mean: number;
  readonly sigma: number;
}

/** A comparison whose values are those of free parameters. */
export interface Likelihood extends Comparison {
  /** The model's, in its order, and then those of the data sets. */
  readonly parameters: readonly FreeParameter[];
  /** How many of them are the model's. */
  readonly modelCount: number;
  /** Those of the scales, and the others if the options ask for them. */
  readonly priors: readonly CountedPrior[];
  /** For a costly model, the rough cost of one spectrum against that of a steady blob. */
  readonly price: number | undefined;
  /** The model with its own share of the values. */
  readonly modelWith: (values: ArrayLike<number>) => Model;
  /** All on the side of the data that decides χ². For plain points it is their `dataKey`. */
  readonly key: string;
}

type Measure = (point: Observation, model: number) => number;

/** A residual for each of `predicted`. */
export function residualsOf(
  { observations: { points }, measured }: Pick<Comparison, 'observations' | 'measured'>,
  predicted: Float64Array,
  measure: Measure = residualOf,
  residuals: Float64Array = new Float64Array(predicted.length),
): Float64Array {
  for (let i = 0; i < points.length; i++) residuals[i] = measure(points[i], predicted[i]);
  for (let i = 0, at = points.length; i < measured.length; i++, at++)
    residuals[at] = (measured[i].mean - predicted[at]) / measured[i].sigma;
  return residuals;
}

/** The parameters of the data sets. It refuses a set that the model cannot answer. */
export function checkedSets(model: Model, data: readonly DataSet[]): SetParameters {
  for (const set of data) {
    const reason = whyNotFitted(set, model);
    if (reason) refuse(set, reason);
  }
  return setParametersOf(data, listParameters(model));
}

export function createComparison(setup: Setup, given?: Observations): Comparison {
  const today = resolveModel(setup.model);
  const observations = given ?? observationsOf(setup.data, clockOf(today));
  const terms = { observations, measured: listMeasured(today) };
  const { resolve, answer, work } = createAnswers(setup, observations.points);
  const { length } = observations.points;
  const scratch = new Float64Array(length + terms.measured.length);
  function predictInto(all: Float64Array, values: Float64Array): Float64Array {
    const resolved = resolve(values);
    answer(values, resolved, all);
    for (let i = length; i < all.length; i++) all[i] = resolved.numbers[terms.measured[i - length].index];
    return all;
  }
  const predict = (values: Float64Array): Float64Array => predictInto(zeros(scratch.length), values);
  const chiSquared = (values: Float64Array): number =>
    sumOfSquares(residualsOf(terms, predictInto(scratch, values), residualOf, scratch));
  return { ...terms, resolve, predict, chiSquared, work };
}

function priceOf({ orbit, zones }: Model): number | undefined {
  const active = zones.filter(({ muted }) => !muted);
  const prices = active.map(({ evolution, geometry }) => (geometry === 'cone' ? 8 : evolution ? 3 : 1));
  return orbit || prices.some((price) => price > 1)
    ? prices.reduce((sum, price) => sum + price, 0)
    : undefined;
}

/** One that is `forChain` will be called thousands of times, so it may spend time at first to save it later. */
export function createLikelihood(
  { model, data, free: chosen, priors = false }: FitOptions,
  settings: Pick<Setup, 'forChain' | 'trace'> = {},
): Likelihood {
  const ofSets = checkedSets(model, data);
  const observations = observationsOf(data, clockOf(resolveModel(model)));
  const isSeen = ({ address }: FreeParameter): boolean =>
    data.length === 0 ||
    ofSets.states
      .filter(({ own }) => own.some(({ row }) => row.address === address))
      .flatMap(({ sets }) => sets).length < data.length;
  const ofModel = freeParametersOf(
    model,
    chosen?.filter((address) => !ofSets.parameters.some((own) => own.address === address)),
  ).filter(isSeen);
  const parameters = [...ofModel, ...ofSets.parameters].map((each) => withOrbitSteps(each, observations));
  checkFreeCount(parameters.length);
  const free = ofModel.map(({ address }) => address);
  const comparison = createComparison({ model, data, free, ofSets, ...settings }, observations);
  return {
    ...comparison,
    parameters,
    modelCount: free.length,
    priors: parameters.flatMap(({ row: { prior }, nuisance }, index) =>
      prior?.type === 'normal' && (priors || (nuisance && nuisance.kind !== 'own'))
        ? { index, mean: prior.mean, sigma: prior.sigma }
        : [],
    ),
    price: priceOf(model),
    modelWith: (values) => withCgsValues(model, free, values),
    key: likelihoodKey(model, data, observations),
  };
}

/** The residuals of the data and the measured values, as a function of the coordinates on `axes`. */
export function residualsOn(
  likelihood: Comparison,
  axes: readonly Axis[],
  measure: Measure = residualOf,
): Residuals {
  return (point) => {
    const predicted = ifValid(() => likelihood.predict(valuesAt(axes, point)));
    return predicted && residualsOf(likelihood, predicted, measure, predicted);
  };
}

/** What a best fit minimises: those residuals, and then the pulls of the priors that count. */
export function objectiveOn(likelihood: Likelihood, axes: readonly Axis[], measure?: Measure): Residuals {
  const [residuals, { priors }] = [residualsOn(likelihood, axes, measure), likelihood];
  if (priors.length === 0) return residuals;
  return (point) => {
    const own = residuals(point);
    const pulls = priors.map(({ index, mean, sigma }) => (mean - axes[index].toValue(point[index])) / sigma);
    return own && Float64Array.from([...own, ...pulls]);
  };
}
