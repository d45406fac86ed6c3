/** Particles that the model states outright, and those of a cloud, which have a closed form. */
import { PROTON_REST_ERG } from '#core/base/constants.ts';
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import type { Resolved } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { diffusionOf, lnBurstDensity, lnSteadyDensity } from './diffusion.ts';
import { type Population, type Shape, tabulate } from './population.ts';
import { energyOf, shapeOf } from './shapes.ts';

/** By `N` or `W`. For `L_inj` it is the injection Q, in cm⁻³ s⁻¹. */
export function givenPopulation(
  emitter: Resolved<Emitter>,
  volumeCm3: number,
  resolution: Resolution,
): Population {
  const { N, W, L_inj } = emitter.values;
  const total = N ?? (W ?? L_inj) / volumeCm3 / REST_ENERGY_ERG[emitter.part.type];
  return tabulate(shapeOf(emitter), resolution, { power: N === undefined ? 1 : 0, total });
}

/**
 * Protons at `r_source` from a burst of energy `W`, or from a constant `L_inj`, after `ageS`.
 * `spreadAt` is ∫D dt since a burst, where D has changed.
 */
export function cloudShape(
  emitter: Resolved<Emitter>,
  ageS: number,
  spreadAt?: (lnGamma: number) => number,
): Shape {
  const { W, L_inj, r_source } = emitter.values;
  const shape = shapeOf(emitter);
  const diffusion = diffusionOf(emitter.values, PROTON_REST_ERG);
  const lnScale = Math.log((W ?? L_inj) / PROTON_REST_ERG) - energyOf(shape).lnEnergy;
  const lnArrived = (lnGamma: number): number =>
    W === undefined
      ? lnSteadyDensity(r_source, diffusion(lnGamma), ageS)
      : lnBurstDensity(r_source, spreadAt?.(lnGamma) ?? diffusion(lnGamma) * ageS);
  const lnDensity = (lnGamma: number): number => lnScale + shape.lnDensity(lnGamma) + lnArrived(lnGamma);
  return { ...shape, lnDensity };
}

export const cloudPopulation = (
  emitter: Resolved<Emitter>,
  ageS: number,
  resolution: Resolution,
  spreadAt?: (lnGamma: number) => number,
): Population => tabulate(cloudShape(emitter, ageS, spreadAt), resolution);
