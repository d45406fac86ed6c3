import { exp } from '#core/base/exp.ts';
import { filteredNumbers } from '#core/base/lists.ts';
import { log } from './log.ts';

/** The four-point Gauss–Legendre rule on [0, 1]. */
export const GAUSS_NODES = new Float64Array([
  0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970263,
]);
export const GAUSS_WEIGHTS = new Float64Array([
  0.17392742256872692, 0.3260725774312731, 0.3260725774312731, 0.17392742256872692,
]);

/** Calls `visit` at the Gauss nodes of equal panels, none wider than `widest`. */
export function forGaussNodes(
  from: number,
  to: number,
  widest: number,
  visit: (x: number, weight: number) => void,
): void {
  const panels = Math.ceil((to - from) / widest);
  const width = (to - from) / panels;
  for (let panel = 0; panel < panels; panel++)
    for (let k = 0; k < 4; k++) visit(from + width * (panel + GAUSS_NODES[k]), width * GAUSS_WEIGHTS[k]);
}

export function integrate(
  from: number,
  to: number,
  widest: number,
  integrand: (x: number) => number,
): number {
  let total = 0;
  forGaussNodes(from, to, widest, (x, weight) => (total += weight * integrand(x)));
  return total;
}

/** The ends of panels that cover [from, to], break at each of `cuts` and are no wider than `widest`. */
export function panelEdges(from: number, to: number, cuts: readonly number[], widest: number): number[] {
  const stops = filteredNumbers(cuts, (cut) => cut > from && cut < to).sort((a, b) => a - b);
  stops.push(to);
  const edges = [from];
  let start = from;
  for (const stop of stops) {
    if (stop === start) continue;
    const count = Math.ceil((stop - start) / widest);
    for (let i = 1; i < count; i++) edges.push(start + ((stop - start) * i) / count);
    edges.push((start = stop));
  }
  return edges;
}

/** (eˣ − 1)/x. */
export const exprel = (x: number): number => (Math.abs(x) < 1e-3 ? 1 + x * (0.5 + x / 6) : (exp(x) - 1) / x);

/** ln(1 + v), which is −ln(1 − u), from both v and u = v/(1 + v). It is good to 1e-6, and quick below v = 1. */
export function lnRatioOf(u: number, v: number): number {
  const d = u * v; // 2 cosh − 2 of the result, whose sinh is the mean of u and v
  const square = d * d;
  return v < 1
    ? (u + v) *
        (1 / 2 - d * (1 / 12) + square * (1 / 60 - d * (1 / 280) + square * (1 / 1260 - d * (1 / 5544))))
    : log(1 + v);
}

/** The index of the first of the rising `values` that is above `x`. */
export function firstAbove(values: Float64Array, x: number): number {
  let low = 0;
  let high = values.length | 0; // a length may pass 2³¹, so V8 would search in doubles
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] > x) high = middle;
    else low = middle + 1;
  }
  return low;
}
