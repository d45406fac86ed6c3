/** A star as a uniformly bright sphere. θ is the angle between the way from its centre and the way to the observer. */
import { forGaussNodes, panelEdges } from '../numerics/quadrature.ts';

export interface StarView {
  /** α = arcsin(R/d), which is 0 for a point. */
  readonly halfAngleRad: number;
  readonly thetaRad: number;
}

/** A part of the starlight, all of which makes one angle ψ with the way to the observer. */
export interface Share {
  /** (1 − cos ψ)/2. */
  readonly haversine: number;
  readonly share: number;
}

export const haversine = (angleRad: number): number => Math.sin(angleRad / 2) ** 2;

/** A disc whose size is this part of its distance from the ray differs from a point by under 1e-5. */
const POINT_BELOW = 1e-3;
const isPoint = ({ halfAngleRad, thetaRad }: StarView): boolean =>
  halfAngleRad < 1e-9 || Math.sin(halfAngleRad) < POINT_BELOW * Math.sin(thetaRad);

export const isEclipsed = ({ halfAngleRad, thetaRad }: StarView): boolean =>
  halfAngleRad > 0 && thetaRad + halfAngleRad > Math.PI;

/** Gauss nodes for a function that rises from either end as a square root: x = −cos u makes it smooth. */
function forRootedNodes(
  from: number,
  to: number,
  panels: number,
  visit: (x: number, weight: number) => void,
): void {
  const half = (to - from) / 2;
  if (half > 0)
    forGaussNodes(0, Math.PI, Math.PI / panels, (u, weight) =>
      visit(from + half * (1 - Math.cos(u)), half * Math.sin(u) * weight),
    );
}

/** The directions of the disc as the zone sees it, gathered by ψ. Their shares add up to 1. */
export function discShares(view: StarView, panelWidth: number): Share[] {
  const { halfAngleRad: alpha, thetaRad: theta } = view;
  if (isPoint(view)) return [{ haversine: haversine(theta), share: 1 }];
  const rings: Share[] = [];
  let total = 0;
  const add = (psi: number, weight: number, arc: number): void => {
    rings.push({ haversine: haversine(psi), share: weight * arc * Math.sin(psi) });
    total += weight * arc * Math.sin(psi);
  };
  const [near, far] = [Math.abs(theta - alpha), Math.PI - Math.abs(Math.PI - theta - alpha)];
  // A ring of constant ψ lies wholly on the disc if the line of sight meets the star, forward or backward.
  const whole = (from: number, to: number): void =>
    forGaussNodes(from, to, ((to - from) * panelWidth) / 1.5, (psi, weight) => add(psi, weight, Math.PI));
  if (theta < alpha) whole(0, near);
  if (isEclipsed(view) && far < Math.PI) whole(far, Math.PI);
  forRootedNodes(near, far, Math.ceil((2 + alpha) / panelWidth), (psi, weight) => {
    const arcHaversine = (haversine(alpha) - haversine(theta - psi)) / (Math.sin(theta) * Math.sin(psi));
    add(psi, weight, 2 * Math.asin(Math.sqrt(arcHaversine > 0 ? Math.min(1, arcHaversine) : 0)));
  });
  return rings.map((ring) => ({ haversine: ring.haversine, share: ring.share / total }));
}

/** Parts of the greatest ψ. Near the pair threshold the first stretch of the ray counts, and far above it the last. */
const STRETCHES = [0.02, 0.08, 0.25, 0.55, 0.85];

/**
 * ∫ ds ∫ dφ over the ray, of the ring of directions at ψ that lies on the disc. Lengths are in units of d.
 * At t beyond its closest approach b, the ray sees the star where t cos ψ + b sin ψ cos φ ≥ √(t² + b² − R²).
 */
function ringColumn(psi: number, { halfAngleRad: alpha, thetaRad: theta }: StarView): number {
  const [R, b, start] = [Math.sin(alpha), Math.sin(theta), Math.cos(theta)];
  const [sin, cos] = [Math.sin(psi), Math.cos(psi)];
  const wholeRing = psi < alpha - theta;
  const from = wholeRing ? (R - b * cos) / sin : Math.max(start, (b * cos - R) / sin);
  let total = wholeRing ? 2 * Math.PI * (from - start) : 0;
  forRootedNodes(from, (b * cos + R) / sin, 2, (t, weight) => {
    const cosine = (Math.sqrt(Math.max(0, t * t + b * b - R * R)) - t * cos) / (b * sin);
    if (cosine < 1) total += 2 * weight * Math.acos(Math.max(-1, cosine));
  });
  return Math.max(0, total);
}

/**
 * The starlight that a photon meets on its way out, by rising ψ. A share is ∫ U ds over U d at the zone.
 * A ray that meets the star is given the light of one that grazes it.
 */
export function rayShares(seen: StarView): Share[] {
  const alpha = seen.halfAngleRad;
  const view = { halfAngleRad: alpha, thetaRad: Math.min(seen.thetaRad, Math.PI - alpha) };
  const theta = view.thetaRad;
  const point = isPoint(view);
  const top = point ? theta : theta + alpha;
  const cuts = [...STRETCHES.map((part) => part * top), ...(point ? [] : [Math.abs(theta - alpha), theta])];
  const edges = top > 0 ? panelEdges(0, top, cuts, top) : [];
  const solidAngle = 4 * Math.PI * haversine(alpha);
  const shares: Share[] = [];
  for (let i = 1; i < edges.length; i++)
    forGaussNodes(edges[i - 1], edges[i], 4, (psi, weight) =>
      shares.push({
        haversine: haversine(psi),
        share: weight * (point ? 1 / Math.sin(theta) : (Math.sin(psi) * ringColumn(psi, view)) / solidAngle),
      }),
    );
  return shares;
}
