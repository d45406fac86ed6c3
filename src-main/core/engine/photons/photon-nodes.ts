import { forGaussNodes, panelEdges } from '../numerics/quadrature.ts';
import type { Source } from '../numerics/spectrum.ts';

/** A field as a sum of lines, for smooth kernels: each with its ln ε and its energy density in erg cm⁻³. */
export function photonNodes(
  { at, from, to, kinks = [] }: Source,
  widest: number,
): { lnEnergy: number; amount: number }[] {
  const nodes: { lnEnergy: number; amount: number }[] = [];
  const edges = to > from ? panelEdges(from, to, kinks, widest) : [];
  for (let i = 1; i < edges.length; i++)
    forGaussNodes(edges[i - 1], edges[i], 2 * widest, (lnEnergy, weight) =>
      nodes.push({ lnEnergy, amount: weight * at(lnEnergy) }),
    );
  return nodes;
}
