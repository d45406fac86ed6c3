import { evaluateResolved } from '#core/engine/index.ts';
import { withCgsValues } from './free-values.ts';
import type { FitOptions, FitResult, JobProgress } from './analysis.ts';
import { InputError } from '#core/base/errors.ts';
import { counted } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import type { Minimum } from './least-squares.ts';
import { createLikelihood, type Likelihood } from './likelihood.ts';
import { type Monitor, report } from './monitor.ts';
import { chiSquared, dataKeyOf, leftOutWarnings, residualOf } from './observations.ts';
import { type Axis, searchAxis, startWarnings, valuesAt } from './parameters.ts';
import { findMinimum } from './search.ts';
import { parameterWarnings, uncertaintyAt } from './uncertainty.ts';

/** A fit under way. Each evaluation of its likelihood reports `progress`, and may stop it. */
export interface Fitting {
  readonly options: FitOptions;
  readonly likelihood: Likelihood;
  readonly axes: readonly Axis[];
  readonly progress: JobProgress;
}

export function prepareFit(options: FitOptions, monitor: Monitor): Fitting {
  if (options.data.length === 0) throw new InputError('a fit needs data');
  const plain = createLikelihood(options);
  const progress: JobProgress = { stage: 'fitting', done: 0, total: null };
  const spectrum: Likelihood['spectrum'] = (values) => {
    progress.done++;
    report(monitor, progress);
    return plain.spectrum(values);
  };
  return { options, likelihood: { ...plain, spectrum }, axes: plain.parameters.map(searchAxis), progress };
}

export function searchFit({ likelihood, axes, progress }: Fitting): Minimum {
  const minimum = findMinimum(likelihood, axes, (chi2) => (progress.chi2 = chi2));
  if (minimum.cost < Infinity) return minimum;
  likelihood.spectrum(valuesAt(axes, minimum.point)); // if the model is at fault, this names the cause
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

export function describeFit({ options, likelihood, axes, progress }: Fitting, minimum: Minimum): FitResult {
  const { observations, parameters: free } = likelihood;
  const { points, column, leftOut, nu } = observations;
  const values = valuesAt(axes, minimum.point).map((value, i) =>
    minimum.point[i] === axes[i].toCoordinate(free[i].start) ? free[i].start : value,
  );
  const uncertainty = uncertaintyAt(likelihood, values);
  const spectrum = likelihood.spectrum(values).slice();
  const chi2 = chiSquared(observations, spectrum);
  const residuals = points.map((observation, i) => {
    const { set, point, nuHz, limit } = observation;
    const model = spectrum[column[i]];
    return { set, point, nu_hz: nuHz, model, residual: residualOf(observation, model), upper_limit: limit };
  });
  const detected = points.map(({ flux, sigmaBelow }) => flux > sigmaBelow);
  const measured = detected.filter(Boolean).length;
  const unreached = points.filter(({ flux }, i) => detected[i] && spectrum[column[i]] < 1e-6 * flux).length;
  const converged = minimum.converged && !(free.length > 0 && measured > 0 && unreached === measured);
  const [pointCount, freeCount] = [points.length, free.length];
  return {
    kind: 'fit',
    chi2,
    dof: pointCount - freeCount,
    aic: chi2 + 2 * freeCount,
    bic: chi2 + freeCount * Math.log(pointCount),
    pointCount,
    freeCount,
    dataKey: dataKeyOf(observations),
    model: withCgsValues(
      options.model,
      free.map(({ address }) => address),
      values,
    ),
    ...uncertainty,
    residuals: residuals.sort((a, b) => a.set - b.set || a.point - b.point),
    leftOut,
    converged,
    evaluations: progress.done,
    warnings: [
      ...qualityWarnings(chi2, pointCount - freeCount, converged, unreached),
      ...parameterWarnings(free, uncertainty.parameters),
      ...free.flatMap(startWarnings),
      ...leftOutWarnings(options.data, leftOut).sort(),
      ...evaluateResolved(likelihood.resolve(values), { nu: nu.subarray(0, 1) }).warnings,
    ],
  };
}

/** Bounded least squares on the free parameters. Throws an InputError for a request that cannot be fitted. */
export function fit(options: FitOptions, monitor: Monitor = {}): FitResult {
  const fitting = prepareFit(options, monitor);
  return describeFit(fitting, searchFit(fitting));
}
