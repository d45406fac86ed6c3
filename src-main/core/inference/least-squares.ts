/** Levenberg–Marquardt within a box, with the damping rule of Nielsen 1999 (IMM-REP-1999-05). */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { clamp } from './parameters.ts';
import { sumOfSquares } from '#core/base/statistics.ts';
import { zeros } from '#core/base/zeros.ts';

/** A new array, or undefined where the point is no valid model. */
export type Residuals = (point: Float64Array) => Float64Array | undefined;

/** A coordinate whose ends are equal is held fixed. */
export type Box = readonly { readonly low: number; readonly high: number }[];

export interface Minimum {
  readonly point: Float64Array;
  /** The sum of squares. It is infinite if the start is no valid model. */
  readonly cost: number;
  readonly converged: boolean;
}

export interface Effort {
  /** It ends when steps gain less than this share of the cost, or of 1 if the cost is lower. */
  readonly tolerance: number;
  readonly iterations: number;
  /** Central differences: twice the work, for a gradient that holds close to the minimum. */
  readonly central?: boolean;
  /** It ends early, unconverged, once this holds. */
  readonly isSpent?: () => boolean;
}

/** Adds one residual for each coordinate, after the others. */
export const withTerms =
  (residuals: Residuals, term: (coordinate: number, index: number) => number): Residuals =>
  (point) => {
    const own = residuals(point);
    if (!own) return undefined;
    const all = zeros(own.length + point.length);
    all.set(own);
    all.set(point.map(term), own.length);
    return all;
  };

/** No coordinate moves further in one step, so that a weak one is not thrown onto a plateau. */
const LONGEST_STEP = 4;

/** One column of the Jacobian. It goes one-sided at a bound or beside an invalid model. */
export function derivative(
  residuals: Residuals,
  box: Box,
  point: Float64Array,
  here: Float64Array,
  index: number,
  step: number,
  central: boolean,
): Float64Array {
  const probe = (shift: number): [number, Float64Array] => {
    const moved = point.slice();
    moved[index] = clamp(point[index] + shift, box[index].low, box[index].high);
    const there = Math.abs(moved[index] - point[index]) > step / 1000 ? residuals(moved) : undefined;
    return there ? [moved[index], there] : [point[index], here];
  };
  const [right, after] = probe(step);
  const [left, before] = central || after === here ? probe(-step) : [point[index], here];
  const column = zeros(here.length);
  if (right > left)
    for (let i = 0; i < column.length; i++) column[i] = (after[i] - before[i]) / (right - left);
  return column;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** JᵀJ. */
export const curvatureOf = (columns: readonly Float64Array[]): number[][] =>
  columns.map((a) => columns.map((b) => dot(a, b)));

/** The damped Gauss–Newton step. A coordinate that would leave the box stops at its side, and the others adjust. */
function stepFrom(
  point: Float64Array,
  box: Box,
  curvature: number[][],
  gradient: number[],
  damping: number,
): Float64Array {
  const next = point.slice();
  const pressed = (i: number): boolean => point[i] === (gradient[i] > 0 ? box[i].low : box[i].high);
  let moving = gradient.map((_, i) => i).filter((i) => curvature[i][i] > 0 && !pressed(i));
  while (moving.length > 0) {
    for (const i of moving) next[i] = point[i];
    const pull = moving.map(
      (i) => -curvature[i].reduce((sum, c, j) => sum + c * (next[j] - point[j]), gradient[i]),
    );
    const damped = moving.map((i) =>
      moving.map((j) => (i === j ? curvature[i][i] * (1 + 1e-12) + damping : curvature[i][j])),
    );
    const cholesky = new CholeskyDecomposition(damped);
    if (!cholesky.isPositiveDefinite()) return next.fill(NaN);
    const shift = cholesky.solve(Matrix.columnVector(pull)).getColumn(0);
    if (shift.some((each) => !(Math.abs(each) <= LONGEST_STEP))) return next.fill(NaN);
    const inside = moving.filter((i, k) => {
      next[i] = clamp(point[i] + shift[k], box[i].low, box[i].high);
      return next[i] === point[i] + shift[k];
    });
    if (inside.length === moving.length) break;
    moving = inside;
  }
  return next;
}

export function minimise(residuals: Residuals, box: Box, start: Float64Array, effort: Effort): Minimum {
  const { tolerance, iterations, central = false, isSpent } = effort;
  let point = start;
  let here = residuals(point);
  let cost = here ? sumOfSquares(here) : Infinity;
  if (!here || !(cost < Infinity)) return { point, cost: Infinity, converged: false };
  let damping = 0;
  let smallGains = 0;
  for (let iteration = 0; iteration < iterations && !isSpent?.(); iteration++) {
    const base: Float64Array = here;
    const columns = box.map((_, i) =>
      derivative(residuals, box, point, base, i, central ? 5e-3 : 1e-3, central),
    );
    const [curvature, gradient] = [curvatureOf(columns), columns.map((column) => dot(column, base))];
    const stiffest = Math.max(0, ...curvature.map((row, i) => row[i]));
    if (!(stiffest > 1e-200 && stiffest < Infinity)) return { point, cost, converged: stiffest <= 1e-200 };
    damping = Math.max(damping || Math.min(1e-4 * stiffest, 0.01 * cost), 1e-15 * stiffest);
    const enough = tolerance * Math.max(1, cost);
    let gain = 0;
    for (let growth = 2; gain <= 0;) {
      const next = stepFrom(point, box, curvature, gradient, damping);
      if (Number.isNaN(next[0]) && damping < 1e300) {
        damping *= 3;
        continue;
      }
      const shift = next.map((each, i) => each - point[i]);
      const expected = -shift.reduce(
        (sum, s, i) => sum + s * curvature[i].reduce((inner, c, j) => inner + c * shift[j], 2 * gradient[i]),
        0,
      );
      // Nothing lower is in reach of ever shorter steps: a minimum, to the precision of the model.
      if (
        shift.every((each) => !(Math.abs(each) > 1e-10)) ||
        (growth > 4 && Math.abs(expected) < enough / 100)
      )
        return { point, cost, converged: true };
      const there = expected > 0 ? residuals(next) : undefined;
      const lower = there ? sumOfSquares(there) : Infinity;
      if (there && lower < cost) {
        [gain, point, here, cost] = [cost - lower, next, there, lower];
        damping *= Math.max(1 / 10, 1 - (2 * (gain / expected) - 1) ** 3);
      } else [damping, growth] = [damping * growth, growth * 2];
    }
    smallGains = gain < enough ? smallGains + 1 : 0;
    if (smallGains >= (central ? 3 : 2)) return { point, cost, converged: true };
  }
  return { point, cost, converged: false };
}
