/**
 * External light at a zone on the axis, as JetSeT 1.3 takes it and as GalSED does, reduced to what sets the scattered
 * power in the Thomson regime. It only sizes an import's notes: no spectrum is computed from it.
 */
import { C_CM_PER_S } from '#core/base/constants.ts';

/** The light that passes the zone at one angle to the axis, in the Galaxy's frame. */
export interface Ray {
  /** In erg cm⁻³. */
  readonly density: number;
  /** 1 when it comes from behind. */
  readonly cosine: number;
}

export const sumOver = (rays: readonly Ray[], weight: (cosine: number) => number = () => 1): number =>
  rays.reduce((sum, { density, cosine }) => sum + density * weight(cosine), 0);

/** JetSeT's own number of intervals. Over a disk they are too few, and its result is what a note compares with. */
const INTERVALS = 50;

/** Simpson's rule, as the values of `at` for each node and its weight. */
function nodes<T>(from: number, to: number, at: (x: number, weight: number) => T): T[] {
  const step = (to - from) / INTERVALS;
  return Array.from({ length: INTERVALS + 1 }, (_, i) =>
    at(from + i * step, (step / 3) * (i === 0 || i === INTERVALS ? 1 : 2 + 2 * (i % 2))),
  );
}

export const isotropicRays = (density: number): Ray[] =>
  nodes(-1, 1, (cosine, weight) => ({ cosine, density: (density * weight) / 2 }));

/** A ring that shines equally in all directions. */
export function ringRay(ergPerS: number, radiusCm: number, heightCm: number): Ray {
  const distanceCm = Math.hypot(radiusCm, heightCm);
  return { density: ergPerS / (4 * Math.PI * C_CM_PER_S * distanceCm ** 2), cosine: heightCm / distanceCm };
}

/** GalSED's disk, whose rings have a luminosity that goes as d(1/r). */
export const ringedDiskRays = (ergPerS: number, innerCm: number, outerCm: number, heightCm: number): Ray[] =>
  nodes(0, Math.log(outerCm / innerCm), (lnR, weight) => {
    const share = (weight * Math.exp(-lnR)) / (1 - innerCm / outerCm);
    return ringRay(ergPerS * share, innerCm * Math.exp(lnR), heightCm);
  });

/** JetSeT's disk: an opaque surface, which fades when it is seen edge-on. Beyond 50 radii it dims as 1/height². */
export function flatDiskRays(
  intensityAt: (radiusCm: number) => number,
  innerCm: number,
  outerCm: number,
  heightCm: number,
): Ray[] {
  const height = Math.min(heightCm, 50 * outerCm);
  const [low, high] = [outerCm, innerCm].map((radius) => height / Math.hypot(radius, height));
  return nodes(low, high, (cosine, weight) => {
    const radius = Math.max(innerCm, (height * Math.sqrt(1 - cosine ** 2)) / cosine);
    const density = (2 * Math.PI * intensityAt(radius) * weight) / C_CM_PER_S;
    return { cosine, density: density * (height / heightCm) ** 2 };
  });
}

/** The light of a shell with no thickness diverges on it, so a zone keeps this part of its radius away. */
const NEAREST = 1e-6;

/** Equal steps in the logarithm of the distance from the zone bring equal light. With `fromCm`, nearer parts are left out. */
export function thinShellRays(ergPerS: number, radiusCm: number, heightCm: number, fromCm = 0): Ray[] {
  const height = Math.max(heightCm / radiusCm, NEAREST);
  const central = ringRay(ergPerS, radiusCm, 0).density;
  const nearest = Math.max(Math.abs(height - 1), NEAREST, fromCm / radiusCm);
  return nodes(Math.log(nearest), Math.log(height + 1), (lnD, weight) => {
    const distance = Math.exp(lnD);
    const cosine = (height ** 2 + distance ** 2 - 1) / (2 * height * distance);
    return { cosine: Math.max(-1, Math.min(1, cosine)), density: (central * weight) / (2 * height) };
  });
}

/** JetSeT's line region scatters as much at each radius. */
export const thickShellRays = (ergPerS: number, innerCm: number, outerCm: number, heightCm: number): Ray[] =>
  nodes(0, 1, (part, weight) =>
    thinShellRays(ergPerS * weight, innerCm + part * (outerCm - innerCm), heightCm),
  ).flat();

/** JetSeT's torus: even light inside a sphere, and from outside a ball that darkens toward its limb. */
export function ballRays(ergPerS: number, radiusCm: number, heightCm: number): Ray[] {
  const central = ringRay(ergPerS, radiusCm, 0).density;
  if (heightCm < radiusCm) return isotropicRays(central);
  return nodes(0, Math.asin(radiusCm / heightCm), (angle, weight) => {
    const facing = Math.sqrt(Math.max(0, 1 - ((heightCm * Math.sin(angle)) / radiusCm) ** 2));
    return { cosine: Math.cos(angle), density: 2 * central * facing * Math.sin(angle) * weight };
  });
}

/** The mean of (1 − cos ψ)² around a ray's cone, where ψ is the angle through which it is scattered to the observer. */
export const headOn =
  (viewCosine: number) =>
  (cosine: number): number =>
    (1 - cosine * viewCosine) ** 2 + ((1 - cosine ** 2) * (1 - viewCosine ** 2)) / 2;
