/** Quantities that the user asks of a model, beyond its report. */
import { H_ERG_S } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { afresh } from '#core/base/memo.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import type { BandFlux, EnergyAbove } from '#core/model/result.ts';
import { forGaussNodes } from '../numerics/quadrature.ts';
import { energiesAbove } from '../zone/details.ts';
import { particlesOf } from '../zone/particles.ts';
import { settingOf } from '../zone/setting.ts';
import { createFluxModel, type FluxModelOptions } from './flux-model.ts';
import { activeZones, dilution, resolutionOf } from './light-path.ts';

/** The photons between two observed frequencies, from all zones. */
export function bandFlux(
  resolved: ResolvedModel,
  nuLowHz: number,
  nuHighHz: number,
  options?: FluxModelOptions,
): BandFlux {
  if (!(nuLowHz > 0 && nuHighHz > nuLowHz && nuHighHz < Infinity))
    throw new InputError('must run from a frequency above 0 to a higher, finite one', { address: 'band' });
  const nu: number[] = [];
  const weights: number[] = [];
  const span = Math.log1p((nuHighHz - nuLowHz) / nuLowHz);
  forGaussNodes(0, Math.min(span, 700), Math.min(0.25, span / 4), (lnRatio, weight) => {
    nu.push(nuLowHz * Math.exp(lnRatio));
    weights.push(weight);
  });
  const flux = createFluxModel(nu, options)(resolved);
  const energy = flux.reduce((sum, value, i) => sum + weights[i] * value, 0);
  return {
    energyFluxErgPerCm2S: energy,
    photonFluxPerCm2S: flux.reduce((sum, value, i) => sum + (weights[i] * value) / H_ERG_S / nu[i], 0),
    luminosityErgPerS: energy / dilution(resolved),
  };
}

/** For each population, the energy in particles whose own energy, in the zone's frame, is above a threshold. */
export function energyAbove(resolved: ResolvedModel, thresholdErg: number): EnergyAbove[] {
  if (!(thresholdErg >= 0)) throw new InputError('must be an energy of 0 or more', { address: 'threshold' });
  return activeZones(resolved).flatMap((zone) => {
    const setting = settingOf(zone, resolved.distanceCm, resolutionOf(resolved), afresh);
    return energiesAbove(
      { setting, particles: particlesOf(zone, setting, resolved.distanceCm, afresh) },
      thresholdErg,
    );
  });
}
