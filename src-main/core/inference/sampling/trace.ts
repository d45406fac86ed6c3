/** Steps as they are made. Walker w of step s is row s × walkers + w. */
export interface Trace {
  readonly walkers: number;
  /** The numbers in a row of `points`. */
  readonly size: number;
  /** Both may have room for more steps than there are. */
  points: Float64Array;
  chi2: Float64Array;
  steps: number;
}

export const emptyTrace = (walkers: number, size: number, room = 0): Trace => ({
  walkers,
  size,
  points: new Float64Array(room * walkers * size),
  chi2: new Float64Array(room * walkers),
  steps: 0,
});

export function makeRoom(trace: Trace, steps: number): void {
  if (steps * trace.walkers <= trace.chi2.length) return;
  const { points, chi2 } = emptyTrace(
    trace.walkers,
    trace.size,
    Math.max(steps, Math.ceil(1.5 * trace.steps)),
  );
  points.set(trace.points);
  chi2.set(trace.chi2);
  [trace.points, trace.chi2] = [points, chi2];
}

/** The first `size` numbers of some rows, one after the other. */
export function pointsAt(trace: Trace, rows: ArrayLike<number>, size = trace.size): Float64Array {
  const points = new Float64Array(rows.length * size);
  for (let n = 0; n < rows.length; n++)
    for (let i = 0; i < size; i++) points[n * size + i] = trace.points[rows[n] * trace.size + i];
  return points;
}

/** One coordinate of every walker, from step `first` on. */
export function seriesOf(
  { points, walkers, steps, size }: Trace,
  index: number,
  first: number,
  series = new Float64Array((steps - first) * walkers),
): Float64Array {
  for (let i = 0, at = first * walkers * size + index; i < series.length; i++, at += size)
    series[i] = points[at];
  return series;
}

/** Measures the series of each coordinate in turn. One array holds them all, since fresh memory costs more than the copy. */
export function overSeries<T>(
  trace: Trace,
  first: number,
  measure: (series: Float64Array, index: number) => T,
): T[] {
  const series = new Float64Array((trace.steps - first) * trace.walkers);
  return Array.from({ length: trace.size }, (_, i) => measure(seriesOf(trace, i, first, series), i));
}

/** How many times each walker moved, from step `first` on. */
export function movesOf({ points, walkers, steps, size }: Trace, first: number): number[] {
  const moves = new Array<number>(walkers).fill(0);
  for (let row = Math.max(1, first) * walkers; row < steps * walkers; row++)
    for (let at = row * size; at < (row + 1) * size; at++)
      if (points[at] !== points[at - walkers * size]) {
        moves[row % walkers]++;
        break;
      }
  return moves;
}
