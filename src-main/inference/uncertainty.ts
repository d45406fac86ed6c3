/** Errors and correlations from the curvature of χ², and what they say of each parameter. */
import { inverse } from 'ml-matrix';
import type { FittedParameter } from '../shared/analysis.ts';
import { type Box, curvatureOf, derivative, type Residuals } from './least-squares.ts';
import { type Likelihood, residualsOn } from './likelihood.ts';
import { type FreeParameter, inWords, plainAxis, pointAt } from './parameters.ts';
import { sumOfSquares } from '../shared/statistics.ts';

/** An error beyond this, on a parameter's own axis, is no error at all: for a logarithm, a factor of e¹⁰. */
const NO_ERROR = 10;
/** A Gaussian prior of this width keeps a flat direction finite, and changes no error that is given by 1%. */
const WIDEST = 100;
const DEGENERATE_CORRELATION = 0.99;

/** Central differences over at most a tenth of a standard deviation. */
export function jacobianAt(residuals: Residuals, box: Box, point: Float64Array): Float64Array[] {
  const here = residuals(point) ?? new Float64Array();
  return box.map((_, i) => {
    for (let step = 0.01; ;) {
      const column = derivative(residuals, box, point, here, i, step, true);
      const change = step * Math.sqrt(sumOfSquares(column));
      if (!(change > 0.1) || step < 1e-9) return column;
      step = Math.max(step / 100, (step * 0.05) / change);
    }
  });
}

/** (JᵀJ + 1/width²)⁻¹, inverted with a unit diagonal so that stiff and weak parameters can stand together. */
export function covarianceOf(columns: readonly Float64Array[], widths: readonly number[]): number[][] {
  if (columns.length === 0) return [];
  const curvature = curvatureOf(columns);
  const scale = curvature.map((row, i) => Math.sqrt(row[i] + widths[i] ** -2));
  const scaled = curvature.map((row, i) =>
    row.map((c, j) => (i === j ? 1 + 1e-14 : c / scale[i] / scale[j])),
  );
  const inverted = inverse(scaled).to2DArray();
  return inverted.map((row, i) => row.map((c, j) => (c + inverted[j][i]) / 2 / (scale[i] * scale[j])));
}

export interface Uncertainty {
  parameters: FittedParameter[];
  correlations: (number | null)[][];
}

export function uncertaintyAt(likelihood: Likelihood, values: Float64Array): Uncertainty {
  const free = likelihood.parameters;
  const axes = free.map((parameter, i) => plainAxis(parameter, values[i]));
  const point = pointAt(axes, values);
  const columns = jacobianAt(residualsOn(likelihood, axes), axes, point);
  // To first order an idle parameter could mimic others, but only by moving further than first order holds.
  const idle = columns.map(
    (column) => !(sumOfSquares(column) > NO_ERROR ** -2 && sumOfSquares(column) < Infinity),
  );
  const covariance = covarianceOf(
    columns.map((column, i) => (idle[i] ? column.fill(0) : column)),
    axes.map(() => WIDEST),
  );
  const sigmas = covariance.map((row, i) => Math.sqrt(Math.abs(row[i])));
  const correlations = covariance.map((row, i) =>
    row.map((c, j) => (idle[i] || idle[j] ? null : i === j ? 1 : c / (sigmas[i] * sigmas[j]))),
  );
  const lost = sigmas.map((sigma) => !(sigma < NO_ERROR));
  const degenerate = (i: number, j: number): boolean =>
    i !== j && Math.abs(correlations[i][j] ?? 0) > (lost[i] && lost[j] ? 0.3 : DEGENERATE_CORRELATION);

  const parameters = free.map(
    ({ address, unit, log, start, min, max, openMin, openMax }, i): FittedParameter => {
      const { low, high, slope } = axes[i];
      const margin = 1e-3 * Math.min(sigmas[i], high - low, log ? 1 : Math.abs(point[i]));
      return {
        address,
        unit,
        log,
        start,
        value: values[i],
        error: lost[i] ? null : sigmas[i] * slope(point[i]),
        min: openMin ? null : min,
        max: openMax ? null : max,
        onBound: point[i] - low <= margin ? 'min' : high - point[i] <= margin ? 'max' : null,
        unconstrained:
          lost[i] || sigmas[i] > (log ? Math.min(Math.LN10, (high - low) / 2) : (high - low) / 2),
        degenerateWith: free.filter((_, j) => degenerate(i, j)).map((other) => other.address),
      };
    },
  );
  return { parameters, correlations };
}

export function parameterWarnings(
  free: readonly FreeParameter[],
  { parameters, correlations }: Uncertainty,
): string[] {
  const indexOf = (address: string): number => parameters.findIndex((other) => other.address === address);
  return parameters.flatMap(({ address, value, error, onBound, unconstrained, degenerateWith }, i) => {
    const warnings = [];
    if (onBound)
      warnings.push(
        `${address} ends on its ${onBound === 'min' ? 'lower' : 'upper'} bound, ${inWords(free[i], value)}, so its error is no interval. Widen the range, or take a limit from its profile.`,
      );
    if (unconstrained)
      warnings.push(
        `${address} is unconstrained${error === null ? '' : `, with an error of ${inWords(free[i], error)}`}. Freeze it, or take a limit from its profile.`,
      );
    const partners = degenerateWith
      .filter((other) => indexOf(other) > i)
      .map((other) => `${other} (correlation ${correlations[i][indexOf(other)]?.toFixed(3)})`);
    if (partners.length > 0)
      warnings.push(
        `${address} is degenerate with ${partners.join(', ')}: the data fix only a combination of them.`,
      );
    return warnings;
  });
}
