import { mappedNumbers } from '#core/base/lists.ts';
import { DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import type { Resolved } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import { cornersOf } from '../numerics/corners.ts';
import { quadratureOf } from '../numerics/log-quadrature.ts';
import { panelEdges } from '../numerics/quadrature.ts';
import type { Shape } from './population.ts';

/** The narrowest spread in ln γ that rounding lets us resolve. Anything narrower is one energy. */
export const LINE_WIDTH = 1e-7;

/** An emitter's distribution between its gmin and gmax, up to a factor. */
export function shapeOf({ part: { distribution, table }, values }: Resolved<Emitter>): Shape {
  const { logShape, kinks } = DISTRIBUTIONS[distribution];
  const lnN = logShape(values, table);
  const from = Math.log(table ? Math.max(values.gmin, table[0][0]) : values.gmin);
  const to = Math.log(table ? Math.min(values.gmax, table[table.length - 1][0]) : values.gmax);
  // Far beyond a cut-off, all the particles sit at gmin.
  if (to - from < LINE_WIDTH || !(lnN(from) - lnN(from + LINE_WIDTH) < 1))
    return { lnDensity: () => 0, from, to: from + LINE_WIDTH, kinks: [] };
  return {
    lnDensity: (lnGamma) => lnN(lnGamma) + lnGamma,
    from,
    to,
    kinks: table ? cornersOf(table) : mappedNumbers(kinks?.(values) ?? [], Math.log),
  };
}

/** ln ∫ γ n dγ, and how far above its lower end the mean ln γ of that energy lies. */
export function energyOf({ lnDensity, from, to, kinks }: Shape): { lnEnergy: number; mean: number } {
  const edges = panelEdges(from, to, kinks, 3);
  let highest = -Infinity;
  for (const edge of edges) highest = Math.max(highest, lnDensity(edge) + edge);
  const quadrature = quadratureOf((above) => lnDensity(from + above) + from + above - highest, 1.7);
  for (let i = 1; i < edges.length; i++) quadrature.add(edges[i - 1] - from, edges[i] - from);
  const energy = quadrature.finish();
  return { lnEnergy: Math.log(energy) + highest, mean: quadrature.moment / energy };
}

/** Edges that follow the clock may have closed, or have left the table. */
export function isOpen({ part: { table }, values: { gmin, gmax } }: Resolved<Emitter>): boolean {
  return gmax > gmin && (!table || (gmin < table[table.length - 1][0] && gmax > table[0][0]));
}
