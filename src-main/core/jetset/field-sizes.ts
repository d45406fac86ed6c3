/** How each external field's light, and what a zone scatters of it, differ from JetSeT's. */
import { DEGREE_RAD } from '#core/base/constants.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import type { Beaming } from '#core/model/catalogue/zones.ts';
import {
  ballRays,
  flatDiskRays,
  headOn,
  isotropicRays,
  type Ray,
  ringedDiskRays,
  ringRay,
  sumOver,
  thickShellRays,
  thinShellRays,
} from './rays.ts';

/** 2GM/c² of one solar mass. */
export const SCHWARZSCHILD_CM = 2.95325e5;
/** What JetSeT assumes where a model has no parameter for it. */
export const HIDDEN = { thetaDeg: 0.1, diskCm: [3, 500].map((radii) => radii * 1e9 * SCHWARZSCHILD_CM) };
/** The ring that stands for a disk of one temperature. Half of that disk's area lies inside it. */
export const NARROW_RING_CM = [1, 1.01].map((factor) => (factor * HIDDEN.diskCm[1]) / Math.SQRT2);

export interface Scene {
  /** The saved parameters, by JetSeT's names. */
  readonly values: Values;
  /** Its angle is that of the line of sight to the axis, also for a zone at rest. */
  readonly beaming: Beaming;
  /** JetSeT scattered in its 'disk' frame, and not in the 'blob'. */
  readonly atRest: boolean;
}

/** GalSED's, divided by JetSeT's. */
export interface FieldSize {
  /** The energy density at the zone. */
  readonly density: number;
  /** The scattered power in the Thomson regime, with the change of density. */
  readonly scattered: number;
}

const axisCosine = ({ theta = HIDDEN.thetaDeg }: Values): number => Math.cos(theta * DEGREE_RAD);

/** The part of L_Disk in JetSeT's spectrum of the disk, which also lights its line region and its torus. */
export const diskShare = (values: Values): number =>
  Math.abs(axisCosine(values)) / ('M_BH' in values ? 12 * values.accr_eff : 1);

interface Theirs {
  readonly at: (heightCm: number) => Ray[];
  /** Above this height, the 'disk' frame scales the result for a zone at the centre. */
  readonly radiusCm?: number;
  readonly centreCm?: number;
}

/** How the 'disk' frame dims the scattered light above a sphere: by its pieces, less the cap that faces the zone. */
function dimming(heightOverRadius: number, viewCosine: number): number {
  const pieces = (height: number): number =>
    sumOver(thinShellRays(1, 1, height, Math.sqrt(Math.max(0, height ** 2 - 1))), (cosine) =>
      headOn(viewCosine)(Math.abs(cosine)),
    );
  return pieces(heightOverRadius) / pieces(0);
}

/** JetSeT takes any light as isotropic in the frame where it scatters. All powers here are per δ⁴. */
function theirPower({ at, radiusCm = Infinity, centreCm = 0 }: Theirs, scene: Scene): number {
  const { values, beaming, atRest } = scene;
  const { delta, bulk, beta } = beaming;
  const { R_H: heightCm = 0 } = values;
  if (atRest)
    return (
      (4 / 3) *
      delta ** 2 *
      (heightCm > radiusCm
        ? sumOver(at(centreCm)) * dimming(heightCm / radiusCm, axisCosine(values))
        : sumOver(at(heightCm)))
    );
  const rays = at(heightCm);
  const boost = (cosine: number): number => bulk * (1 - beta * cosine);
  // It shifts the whole spectrum of a disk, line region or torus by the boost of the ray that is most head-on.
  const most = boost(Math.min(...rays.map(({ cosine }) => cosine)));
  return (4 / 3) * sumOver(rays, (cosine) => boost(cosine) * (radiusCm < Infinity ? most : boost(cosine)));
}

/** `weight` is our (1 − cos ψ)², where that does not follow from the ray and the line of sight. */
function sizeOf(
  ours: readonly Ray[],
  theirs: Theirs,
  scene: Scene,
  weight?: (cosine: number) => number,
): FieldSize {
  const { delta, thetaDeg } = scene.beaming;
  const power = delta ** 2 * sumOver(ours, weight ?? headOn(Math.cos(thetaDeg * DEGREE_RAD)));
  return {
    density: sumOver(ours) / sumOver(theirs.at(scene.values.R_H ?? 0)),
    scattered: power / theirPower(theirs, scene),
  };
}

export const cmbSize = (scene: Scene): FieldSize =>
  sizeOf(isotropicRays(1), { at: () => isotropicRays(1) }, scene);

/** Ours is scattered through 90°. The star of JetSeT 1.2 has no `theta_Star`, and its size is NaN. */
export function starSize(scene: Scene): FieldSize {
  const rays = [{ density: 1, cosine: Math.cos(scene.values.theta_Star * DEGREE_RAD) }];
  return sizeOf(rays, { at: () => rays }, scene, () => 1);
}

export function diskSize(scene: Scene): FieldSize {
  const { L_Disk, M_BH, accr_eff, R_inner_Sw, R_ext_Sw, R_H } = scene.values;
  const isGraded = 'M_BH' in scene.values;
  const [inner, outer] = isGraded
    ? [R_inner_Sw, R_ext_Sw].map((radii) => radii * M_BH * SCHWARZSCHILD_CM)
    : HIDDEN.diskCm;
  const intensityAt = (radius: number): number =>
    isGraded
      ? (inner * L_Disk * (1 - Math.sqrt(inner / radius))) / (8 * Math.PI ** 3 * accr_eff * radius ** 3)
      : L_Disk / (4 * Math.PI ** 2 * (outer ** 2 - inner ** 2));
  const [from, to] = isGraded ? [inner, outer] : NARROW_RING_CM;
  const at = (height: number): Ray[] => flatDiskRays(intensityAt, inner, outer, height);
  return sizeOf(ringedDiskRays(L_Disk, from, to, R_H), { at, radiusCm: inner, centreCm: inner / 10 }, scene);
}

export function lineRegionSize(scene: Scene): FieldSize {
  const { R_BLR_in: inner, R_BLR_out: outer, R_H } = scene.values;
  const at = (height: number): Ray[] => thickShellRays(diskShare(scene.values), inner, outer, height);
  return sizeOf(thinShellRays(1, (inner + outer) / 2, R_H), { at, radiusCm: outer }, scene);
}

export function torusSize(scene: Scene): FieldSize {
  const { R_DT: radiusCm, R_H } = scene.values;
  const at = (height: number): Ray[] => ballRays(diskShare(scene.values), radiusCm, height);
  return sizeOf([ringRay(1, radiusCm, R_H)], { at, radiusCm }, scene);
}
