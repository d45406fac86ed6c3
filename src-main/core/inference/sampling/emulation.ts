/**
 * The percentiles of a costly output over a posterior, from a polynomial through a few computed draws. Each draw is
 * left out in turn, to test that the polynomial would have foretold it.
 */
import { type Interval, intervalOf } from '#core/base/statistics.ts';
import { copyOf, zeros } from '#core/base/zeros.ts';
import { addScaled } from '#core/engine/observer/light-path.ts';
import { dot } from '../least-squares.ts';
import { mapInterval } from './intervals.ts';

/**
 * Over 4000 draws, the polynomial may miss by this share of the output's standard deviation, or by this share of the
 * output itself. The first goes with the scatter of the percentiles, as the inverse root of the draws.
 */
const [OF_SPREAD, OF_VALUE, AT_DRAWS] = [0.1, 3e-4, 4000];

export const termCount = (size: number, degree: number): number =>
  degree === 0 ? 1 : (termCount(size, degree - 1) * (size + degree)) / degree;

function addFour(
  to: Float64Array,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
  factors: readonly number[],
  t: number,
): void {
  for (let i = 0; i < to.length; i++)
    to[i] += factors[t] * a[i] + factors[t + 1] * b[i] + factors[t + 2] * c[i] + factors[t + 3] * d[i];
}

/** Adds Σ coefficient × column, four columns at a time, since that saves most of the loop's own work. */
function combine(to: Float64Array, columns: readonly Float64Array[], coefficients: readonly number[]): void {
  let t = 0;
  for (; t + 4 <= columns.length; t += 4) {
    const [a, b, c, d] = columns.slice(t);
    addFour(to, a, b, c, d, coefficients, t);
  }
  for (; t < columns.length; t++) addScaled(to, columns[t], coefficients[t]);
}

/** Polynomials at every draw, made orthonormal over the first `known`. Each is a lower one times a coordinate. */
function basisOf(coordinates: readonly Float64Array[], known: number, degree: number): Float64Array[] {
  const basis: Float64Array[] = [];
  const add = (column: Float64Array): Float64Array | undefined => {
    const head = column.subarray(0, known);
    const before = dot(head, head);
    for (const other of basis) addScaled(column, other, -dot(head, other));
    const after = dot(head, head);
    if (!(after > 1e-20 * before)) return undefined;
    return basis[basis.push(column.map((value) => value / Math.sqrt(after))) - 1];
  };
  add(new Float64Array(coordinates[0].length).fill(1));
  const linear = coordinates.flatMap((column) => add(column.slice()) ?? []);
  let layer = linear.map((column, last) => ({ column, last }));
  for (let power = 2; power <= degree; power++)
    layer = layer.flatMap(({ column, last }) =>
      linear.slice(last).map((factor, i) => {
        const product = column.map((value, n) => value * factor[n]);
        add(product.slice());
        return { column: product, last: last + i };
      }),
    );
  return basis;
}

/** Takes an output at the known draws. If it can be foretold, gives a function for its interval over all the draws. */
export type Emulator = (values: Float64Array) => (() => Interval) | undefined;

/** `coordinates` has a column for each parameter, with the `known` draws first. */
export function createEmulator(
  coordinates: readonly Float64Array[],
  known: number,
  degree: number,
): Emulator {
  const basis = basisOf(coordinates, known, degree);
  const leverage = new Float64Array(known);
  for (const column of basis) for (let n = 0; n < known; n++) leverage[n] += column[n] * column[n];
  const count = coordinates[0].length;
  return (values) => {
    const log = values.every((value) => value > 0);
    const rest = copyOf(values);
    if (log) for (let n = 0; n < known; n++) rest[n] = Math.log(rest[n]);
    const { p16, p84, median } = intervalOf(copyOf(rest));
    const coefficients = basis.map((column) => {
      const coefficient = dot(rest, column);
      addScaled(rest, column, -coefficient);
      return coefficient;
    });
    let squares = 0;
    for (let n = 0; n < known; n++) squares += (rest[n] / (1 - leverage[n])) ** 2;
    const allowed =
      (OF_SPREAD * Math.sqrt(AT_DRAWS / count) * (p84 - p16)) / 2 + OF_VALUE * (log ? 1 : Math.abs(median));
    if (!(Math.sqrt(squares / known) <= allowed)) return undefined;
    return () => {
      const all = zeros(count);
      combine(all, basis, coefficients);
      return log ? mapInterval(intervalOf(all), Math.exp) : intervalOf(all);
    };
  };
}
