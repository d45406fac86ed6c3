import type { Table } from '#core/base/table.ts';

/**
 * The ln x of those inner rows at which a table really bends: between them it stays within 0.2% of one power law
 * (the Douglas–Peucker rule). A finely tabulated smooth spectrum then costs no more than its shape needs.
 */
export function cornersOf(table: Table): number[] {
  const [xs, ys] = [0, 1].map((column) => table.map((row) => Math.log(row[column])));
  const corners: number[] = [];
  const spans = [[0, table.length - 1]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    const slope = (ys[last] - ys[first]) / (xs[last] - xs[first]);
    let [worst, gap] = [0, 2e-3];
    for (let i = first + 1; i < last; i++) {
      const off = Math.abs(ys[i] - ys[first] - slope * (xs[i] - xs[first]));
      if (off > gap) [worst, gap] = [i, off];
    }
    if (worst === 0) continue;
    corners.push(xs[worst]);
    spans.push([first, worst], [worst, last]);
  }
  return corners.sort((a, b) => a - b);
}
