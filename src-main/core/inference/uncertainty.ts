/** Errors and correlations from the curvature of χ², and what they say of each parameter. */
import { inverse } from 'ml-matrix';
import type { FittedParameter } from './analysis.ts';
import { type Box, curvatureOf, derivative, dot, type Residuals } from './least-squares.ts';
import { type Likelihood, objectiveOn } from './likelihood.ts';
import { clamp, type FreeParameter, inWords, plainAxis, pointAt } from './parameters.ts';
import { sumOfSquares } from '#core/base/statistics.ts';

/** An error beyond this, on a parameter's own axis, is no error at all: for a logarithm, a factor of e¹⁰. */
const NO_ERROR = 10;
/** A Gaussian prior of this width keeps a flat direction finite, and changes no error that is given by 1%. */
const WIDEST = 100;
const DEGENERATE_CORRELATION = 0.99;
const LONGEST_DIFFERENCE = 0.5;

/**
 * Central differences over about a tenth of a standard deviation. Over much less, the small steps in the engine's
 * quadrature would pass for a slope.
 */
export function jacobianAt(residuals: Residuals, box: Box, point: Float64Array): Float64Array[] {
  const here = residuals(point) ?? new Float64Array();
  return box.map((_, i) => {
    for (let step = 0.01, tries = 0; ; tries++) {
      const column = derivative(residuals, box, point, here, i, step, true);
      const change = step * Math.sqrt(sumOfSquares(column));
      const next = clamp((step * 0.1) / change, step / 100, LONGEST_DIFFERENCE);
      if (!(next > 2 * step || next < step / 2) || tries === 6) return column;
      step = next;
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

interface Curvature {
  readonly columns: Float64Array[];
  readonly covariance: number[][];
  readonly sigmas: number[];
  /** χ² does not depend on it; and it has no error, being idle or made up for by others. */
  readonly idle: boolean[];
  readonly lost: boolean[];
}

export const curvatureAt = (residuals: Residuals, box: Box, point: Float64Array): Curvature =>
  curvatureFrom(jacobianAt(residuals, box, point));

function curvatureFrom(columns: Float64Array[]): Curvature {
  // To first order an idle parameter could mimic others, but only by moving further than first order holds.
  const idle = columns.map(sumOfSquares).map((weight) => !(weight > NO_ERROR ** -2 && weight < Infinity));
  const covariance = covarianceOf(
    columns.map((column, i) => (idle[i] ? column.fill(0) : column)),
    columns.map(() => WIDEST),
  );
  const sigmas = covariance.map((row, i) => Math.sqrt(Math.abs(row[i])));
  return { columns, covariance, sigmas, idle, lost: sigmas.map((sigma) => !(sigma < NO_ERROR)) };
}

export interface Uncertainty {
  parameters: FittedParameter[];
  correlations: (number | null)[][];
}

export function uncertaintyAt(likelihood: Likelihood, values: Float64Array): Uncertainty {
  const free = likelihood.parameters;
  const axes = free.map((parameter, i) => plainAxis(parameter, values[i]));
  const point = pointAt(axes, values);
  const whole = curvatureAt(objectiveOn(likelihood, axes), axes, point);
  const { columns } = whole;
  const bounds = axes.map(({ low, high }, i) => {
    const margin = 1e-3 * Math.min(whole.sigmas[i], high - low, free[i].log ? 1 : Math.abs(point[i]));
    return point[i] - low <= margin ? 'min' : high - point[i] <= margin ? 'max' : null;
  });
  // One on a bound cannot follow the others, so their errors are those with it held there.
  const held = curvatureFrom(columns.map((column, i) => (bounds[i] ? column.map(() => 0) : column)));
  const { covariance, idle } = held;
  const sigmas = bounds.map((bound, i) => (bound ? whole : held).sigmas[i]);
  const lost = bounds.map((bound, i) => (bound ? whole : held).lost[i]);
  const correlations = covariance.map((row, i) =>
    row.map((c, j) =>
      i === j && !whole.idle[i] ? 1 : idle[i] || idle[j] ? null : c / (sigmas[i] * sigmas[j]),
    ),
  );
  const alike = (a: Float64Array, b: Float64Array): boolean =>
    dot(a, b) ** 2 > DEGENERATE_CORRELATION ** 2 * dot(a, a) * dot(b, b);
  // When several share one constraint, as N, R and the distance do, no pair of them need correlate strongly.
  const degenerate = (i: number, j: number): boolean => {
    const correlation = Math.abs(correlations[i][j] ?? 0);
    const bothLost = lost[i] && lost[j] && (correlation > 0.3 || alike(columns[i], columns[j]));
    return i !== j && !bounds[i] && !bounds[j] && (bothLost || correlation > DEGENERATE_CORRELATION);
  };

  const parameters = free.map(
    ({ address, unit, log, start, min, max, openMin, openMax, nuisance }, i): FittedParameter => {
      const { low, high, slope } = axes[i];
      return {
        address,
        unit,
        log,
        start,
        value: values[i],
        error: lost[i] ? null : sigmas[i] * slope(point[i]),
        min: openMin ? null : min,
        max: openMax ? null : max,
        onBound: bounds[i],
        unconstrained:
          lost[i] || sigmas[i] > (log ? Math.min(Math.LN10, (high - low) / 2) : (high - low) / 2),
        degenerateWith: free.filter((_, j) => degenerate(i, j)).map((other) => other.address),
        ...(nuisance && { nuisance }),
      };
    },
  );
  return { parameters, correlations };
}

export function parameterWarnings(
  free: readonly FreeParameter[],
  parameters: readonly FittedParameter[],
): string[] {
  const named: string[][] = [];
  return parameters.flatMap(({ address, value, error, onBound, unconstrained, degenerateWith }, i) => {
    const warnings = [];
    if (onBound)
      warnings.push(
        `${address} ends on its ${onBound === 'min' ? 'lower' : 'upper'} bound, ${inWords(free[i], value)}, so its error is no interval${parameters.length > 1 ? ', and the other errors are those with it held there' : ''}. Widen the range, or take a limit from its profile.`,
      );
    const group = [address, ...degenerateWith];
    if (unconstrained && group.length === 1)
      warnings.push(
        `${address} is unconstrained${error === null ? '' : `, with an error of ${inWords(free[i], error)}`}. Freeze it, or take a limit from its profile.`,
      );
    if (group.length > 1 && !named.some((earlier) => group.every((each) => earlier.includes(each)))) {
      named.push(group);
      const advice = error === null ? ', and leave each unconstrained. Freeze some of them' : '';
      warnings.push(
        `${address} is degenerate with ${degenerateWith.join(', ')}: the data fix only a combination of them${advice}.`,
      );
    }
    return warnings;
  });
}
