import { TRACES } from './answers.ts';
import { dataWarnings, fittedModelWarnings, pullWarnings } from './data-warnings.ts';
import { recordsOf } from './data-records.ts';
import { rivalsOf, rivalText } from './minima.ts';
import { sharesAt } from './shares.ts';
import type { FitOptions, FitResult, JobProgress, Residual, SetShare } from './analysis.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import type { Minimum } from './least-squares.ts';
import { createLikelihood, type Likelihood } from './likelihood.ts';
import { type Monitor, report } from './monitor.ts';
import { dataKeyOf } from './observations.ts';
import { type Axis, searchAxis, startWarnings, valuesAt } from './parameters.ts';
import { findMinima } from './search.ts';
import { parameterWarnings, uncertaintyAt } from './uncertainty.ts';

/** A fit under way. Each evaluation of its likelihood reports `progress`, and may stop it. */
export interface Fitting {
  readonly options: FitOptions;
  readonly likelihood: Likelihood;
  /** For the search: the same, or one that takes fewer phases of an orbit, or stored matrices. */
  readonly sketch: Likelihood;
  readonly axes: readonly Axis[];
  readonly progress: JobProgress;
}

/** A search meets many cells of the stored matrices. With more frequencies than this, they cost more than they save. */
const MOST_STORED = 100;

/** `forChain` is a likelihood of that kind, if the caller has one. The search may fill its matrices. */
export function prepareFit(options: FitOptions, monitor: Monitor, forChain?: Likelihood): Fitting {
  if (options.data.length === 0) throw new InputError('a fit needs data');
  const progress: JobProgress = { stage: 'fitting', done: 0, total: null };
  const watched = (plain: Likelihood): Likelihood => ({
    ...plain,
    predict: (values) => {
      progress.done++;
      report(monitor, progress);
      return plain.predict(values);
    },
  });
  const likelihood = watched(createLikelihood(options));
  const sketch = options.model.orbit
    ? watched(createLikelihood(options, { trace: TRACES.rough }))
    : likelihood.observations.nu.length <= MOST_STORED
      ? watched(forChain ?? createLikelihood(options, { forChain: true }))
      : likelihood;
  return { options, likelihood, sketch, axes: likelihood.parameters.map(searchAxis), progress };
}

/** The distinct minima, the best first. */
export function searchFit({ likelihood, sketch, axes, progress }: Fitting): Minimum[] {
  const minima = findMinima(likelihood, sketch, axes, likelihood.price, (chi2) => (progress.chi2 = chi2));
  if (minima[0].cost < Infinity) return minima;
  likelihood.predict(valuesAt(axes, minima[0].point)); // if the model is at fault, this names the cause
  throw new InputError('χ² is too large to compute anywhere in the ranges: check the units of the data');
}

function qualityWarnings(chi2: number, dof: number, converged: boolean, unreached: number): string[] {
  const warnings = [];
  if (!converged)
    warnings.push(
      'The fit did not converge. Free fewer parameters, narrow their ranges, or fit again from here.',
    );
  if (unreached > 0)
    warnings.push(
      `The model gives next to no flux at ${counted(unreached, 'measured point')}. Check its components, and the ranges of its parameters.`,
    );
  if (dof <= 0) warnings.push('There are no more points than free parameters, so χ² tests nothing.');
  else if (chi2 > dof + 5 * Math.sqrt(2 * dof) + 10)
    warnings.push(
      `χ² is ${formatNumber(chi2 / dof, 3)} for each degree of freedom: the model does not describe the data within their errors, so the parameters' errors are too small.`,
    );
  return warnings;
}

/** Where a fit is poor because one set has errors far smaller than the others', that set decides it. */
function dominanceWarnings(data: FitOptions['data'], shares: readonly SetShare[], chi2: number): string[] {
  const set = shares.findIndex((share) => share.chi2 > 0.9 * chi2 && share.chi2 > 30 * share.count);
  if (set < 0 || shares.length < 2) return [];
  return [
    `${quoted(data[set].name)} gives ${Math.floor((100 * shares[set].chi2) / chi2)}% of χ², so the other data have little say. If its errors are only statistical, add scatter to its points.`,
  ];
}

const isDetection = ({ value = 0, err_lo = Infinity, quantity = 'flux' }: Residual): boolean =>
  quantity === 'flux' && value > err_lo;

export function describeFit(
  { options, likelihood, axes, progress }: Fitting,
  [minimum, ...others]: readonly Minimum[],
): FitResult {
  const { observations, parameters: free } = likelihood;
  const values = valuesAt(axes, minimum.point).map((value, i) =>
    minimum.point[i] === axes[i].toCoordinate(free[i].start) ? free[i].start : value,
  );
  const uncertainty = uncertaintyAt(likelihood, values);
  const { chi2, residuals, shares, pulls } = sharesAt(likelihood, values, options.data.length);
  const detected = residuals.filter(isDetection);
  const unreached = detected.filter(({ model, value = 0 }) => model < 1e-6 * value).length;
  const converged = minimum.converged && !(free.length > 0 && unreached > 0 && unreached === detected.length);
  const [pointCount, freeCount] = [residuals.length, free.length];
  const dof = pointCount + pulls.length - freeCount;
  const minima = [
    { chi2, values: [...values] },
    ...others.map(({ cost, point }) => ({ chi2: cost, values: [...valuesAt(axes, point)] })),
  ];
  const errors = uncertainty.parameters.map(({ error }) => error);
  const resolved = likelihood.resolve(values);
  const modelWarnings = fittedModelWarnings(resolved, residuals);
  return {
    kind: 'fit',
    chi2,
    dof,
    aic: chi2 + 2 * freeCount,
    bic: chi2 + freeCount * Math.log(pointCount),
    pointCount,
    freeCount,
    dataKey: dataKeyOf(observations, likelihood.measured),
    model: likelihood.modelWith(values),
    ...uncertainty,
    residuals,
    leftOut: observations.leftOut,
    converged,
    evaluations: progress.done,
    warnings: [
      ...qualityWarnings(chi2, dof, converged, unreached),
      ...dominanceWarnings(options.data, shares, chi2),
      ...rivalsOf(minima, dof).map(
        (rival) =>
          `Another solution fits about as well: ${rivalText(rival, minima[0], free, errors)}. The errors describe only the best one.`,
      ),
      ...parameterWarnings(free, uncertainty.parameters),
      ...pullWarnings(pulls),
      ...free.flatMap(startWarnings),
      ...dataWarnings(options.data, observations, resolved),
      ...modelWarnings,
    ],
    modelWarnings,
    shares,
    pulls,
    minima,
    dataUsed: recordsOf(options.data, observations.leftOut),
  };
}

/** Bounded least squares on the free parameters. Throws an InputError for a request that cannot be fitted. */
export function fit(options: FitOptions, monitor: Monitor = {}): FitResult {
  const fitting = prepareFit(options, monitor);
  return describeFit(fitting, searchFit(fitting));
}
