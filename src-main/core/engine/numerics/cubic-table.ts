/** A smooth function on a uniform lattice, read back by cubic interpolation. */
export class CubicTable {
  readonly from: number;
  readonly to: number;
  readonly perUnit: number;
  /** Four for each cell, in rising powers of the position within it. */
  readonly coefficients: Float64Array;

  constructor(from: number, to: number, step: number, valueAt: (x: number) => number) {
    const cells = Math.ceil((to - from) / step);
    const y = Float64Array.from({ length: cells + 3 }, (_, i) => valueAt(from + (i - 1) * step));
    this.from = from;
    this.to = from + (cells - 1e-9) * step;
    this.perUnit = 1 / step;
    this.coefficients = new Float64Array(4 * cells);
    for (let i = 0; i < cells; i++) {
      const square = (y[i] + y[i + 2]) / 2 - y[i + 1];
      const cube = (y[i + 3] - y[i]) / 6 + (y[i + 1] - y[i + 2]) / 2;
      this.coefficients.set([y[i + 1], y[i + 2] - y[i + 1] - square - cube, square, cube], 4 * i);
    }
  }

  /** Beyond either end, the value at that end. */
  at(x: number): number {
    const position = ((x > this.from ? (x < this.to ? x : this.to) : this.from) - this.from) * this.perUnit;
    const cell = position | 0;
    const u = position - cell;
    const c = this.coefficients;
    return c[4 * cell] + u * (c[4 * cell + 1] + u * (c[4 * cell + 2] + u * c[4 * cell + 3]));
  }
}

/** Builds a table that depends on no model when it is first needed, and keeps it. */
export function once<T>(build: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= build());
}
