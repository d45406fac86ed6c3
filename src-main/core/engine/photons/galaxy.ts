/** The Galaxy's light at a source's place, and along the line of sight to it. */
import { DEGREE_RAD, EV_ERG, PC_CM } from '#core/base/constants.ts';
import { galacticOf } from '#core/base/sky.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { firstAbove, forGaussNodes, panelEdges } from '../numerics/quadrature.ts';
import { DENSITIES, HEIGHTS_KPC, RADII_KPC, TEMPERATURES_K } from './galactic-light.ts';
import { type Glow, lnThermalEnergy } from './planck.ts';

const KPC_CM = 1e3 * PC_CM;
/** The Sun's distance from the centre in the model that was fitted. */
const SUN_KPC = 8;
/** No place in the table is further from the Sun. */
const REACH_KPC = 34;

/** A line of sight. In the plane it passes the centre at `missKpc`, after `closestKpc`. */
interface Sight {
  readonly cosB: number;
  readonly sinB: number;
  readonly closestKpc: number;
  readonly missKpc: number;
}

function sightOf(values: Values): Sight {
  const { l, b } = values.RA === undefined ? values : galacticOf(values.RA, values.Dec);
  return {
    cosB: Math.cos(b * DEGREE_RAD),
    sinB: Math.abs(Math.sin(b * DEGREE_RAD)),
    closestKpc: SUN_KPC * Math.cos(l * DEGREE_RAD),
    missKpc: SUN_KPC * Math.sin(l * DEGREE_RAD),
  };
}

/** The cell of a grid that holds x, and the position within it, which passes 1 beyond the grid. */
function place(grid: Float64Array, x: number): [number, number] {
  const cell = Math.min(firstAbove(grid, x), grid.length - 1) - 1;
  return [cell, (x - grid[cell]) / (grid[cell + 1] - grid[cell])];
}

/** Adds `weight` × each grey body's U in eV/cm³, linear in R and |z| and zero outside the table. */
function addLight(
  totals: number[],
  { cosB, sinB, closestKpc, missKpc }: Sight,
  distanceKpc: number,
  weight: number,
): void {
  const [i, u] = place(RADII_KPC, Math.hypot(distanceKpc * cosB - closestKpc, missKpc));
  const [j, v] = place(HEIGHTS_KPC, distanceKpc * sinB);
  if (u > 1 || v > 1) return;
  const atRadius = (row: (typeof DENSITIES)[number], k: number): number =>
    (1 - v) * row[j][k] + v * row[j + 1][k];
  for (const k of totals.keys())
    totals[k] += weight * ((1 - u) * atRadius(DENSITIES[i], k) + u * atRadius(DENSITIES[i + 1], k));
}

const glowsOf = (amounts: readonly number[]): Glow[] =>
  amounts.map((amount, k) => ({ lnTheta: lnThermalEnergy(TEMPERATURES_K[k]), amount }));

/** The five grey bodies by their energy densities. `values` has `l` and `b`, or `RA` and `Dec`. */
export function galacticLight(values: Values, distanceCm: number): Glow[] {
  const totals = TEMPERATURES_K.map(() => 0);
  addLight(totals, sightOf(values), distanceCm / KPC_CM, EV_ERG);
  return glowsOf(totals);
}

/** The same by their columns ∫ U ds from the Sun, in erg cm⁻². */
export function galacticColumns(values: Values, distanceCm: number): Glow[] {
  const sight = sightOf(values);
  const { cosB, sinB, closestKpc, missKpc } = sight;
  const corners = [
    closestKpc / cosB,
    ...Array.from(HEIGHTS_KPC, (z) => z / sinB),
    ...Array.from(RADII_KPC, (R) => Math.sqrt(R * R - missKpc * missKpc)).flatMap((half) => [
      (closestKpc - half) / cosB,
      (closestKpc + half) / cosB,
    ]),
  ];
  const edges = panelEdges(0, Math.min(distanceCm / KPC_CM, REACH_KPC), corners, REACH_KPC);
  const totals = TEMPERATURES_K.map(() => 0);
  for (let i = 1; i < edges.length; i++)
    forGaussNodes(edges[i - 1], edges[i], REACH_KPC, (s, weight) =>
      addLight(totals, sight, s, weight * KPC_CM * EV_ERG),
    );
  return glowsOf(totals);
}
