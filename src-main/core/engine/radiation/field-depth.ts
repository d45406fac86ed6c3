import type { Values } from '#core/model/catalogue/spec.ts';
import type { Field } from '#core/model/types.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { type PhotonField, starGlowOf, starViewOf } from '../photons/field.ts';
import { galacticColumns } from '../photons/galaxy.ts';
import { type Depth, greyBodyDepth, spectrumDepth, starDepth } from './pairs.ts';

/** The pair optical depth of one field, between its zone and an observer at `distanceCm`. */
export function fieldDepth(
  { part, values, light }: { readonly part: Field; readonly values: Values; readonly light: PhotonField },
  distanceCm: number,
  resolution: Resolution,
): Depth {
  if (!light.glows) return spectrumDepth(light.energy, values.path, resolution.panelWidth / 3);
  if (part.type === 'star') {
    const { thetaRad, halfAngleRad } = starViewOf(values);
    return starDepth(starGlowOf(values), values.d_Star, thetaRad, halfAngleRad);
  }
  if (part.type === 'galaxy') {
    const depths = galacticColumns(values, distanceCm).map((column) => greyBodyDepth(column, 1));
    return (lnEnergy) => depths.reduce((sum, depth) => sum + depth(lnEnergy), 0);
  }
  return greyBodyDepth(light.glows[0], part.type === 'cmb' ? distanceCm : values.path);
}
