import { mapped } from '#core/base/lists.ts';
import type { Beaming } from '#core/model/catalogue/zones.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { NOTHING, Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { isotropicGain, type PhotonField } from '../photons/field.ts';
import { compton } from '../radiation/compton.ts';
import { type LossRate, planckLoss, spectrumLoss } from '../radiation/losses.ts';
import { fieldSeed, type Seed } from '../radiation/seed-table.ts';
import { type Process, throughout } from './process.ts';

const scattered = (
  electrons: Population,
  seed: Seed | undefined,
  delta: number,
  resolution: Resolution,
): Spectrum => new Spectrum(seed ? compton(electrons, seed, resolution, delta) : NOTHING, resolution);

/** For its losses alone, a field is isotropic in the zone, at Γ(1 + β²/3)T and Γ²(1 + β²/3)U. */
export function fieldLoss({ glows, energy }: PhotonField, beaming: Beaming): LossRate {
  const densityGain = isotropicGain(beaming);
  const energyGain = densityGain / beaming.bulk;
  if (!glows) return spectrumLoss(energy, energyGain, densityGain);
  return planckLoss(
    mapped(glows, ({ lnTheta, amount }) => ({
      lnTheta: lnTheta + Math.log(energyGain),
      amount: amount * densityGain,
    })),
  );
}

export const externalCompton: Process = {
  id: 'externalCompton',
  kind: 'moving',
  emit(scene, component, memo) {
    const { fields, beaming, resolution } = scene.setting;
    const field = fields.find(({ part }) => part.name === component.slice('EC_'.length));
    const seed = field && memo(fieldSeed, field.light, resolution);
    return throughout(
      scene,
      mapped(scene.electrons, (each) => memo(scattered, each, seed, beaming.delta, resolution)),
    );
  },
  loss: {
    particles: ['electrons'],
    rates: ({ setting: { fields, beaming } }) =>
      mapped(fields, ({ part, light }) => ({
        name: `Inverse Compton on ${part.name}`,
        rate: fieldLoss(light, beaming),
      })),
  },
};
