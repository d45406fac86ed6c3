import { C_CM_PER_S } from '#core/base/constants.ts';
import type { PpModel } from '#core/model/catalogue/emitters.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { kafexhiu } from '../radiation/kafexhiu.ts';
import { inelasticCrossSection, kelner } from '../radiation/kelner.ts';
import { type Process, targetDensity, throughout } from './process.ts';

const pionPhotons = (
  protons: Population,
  model: PpModel,
  targetPerCm3: number,
  resolution: Resolution,
): Spectrum =>
  new Spectrum(
    model === 'kelner06'
      ? kelner(protons, 'photons', targetPerCm3)
      : kafexhiu(protons, model, targetPerCm3, resolution),
    resolution,
  );

/** The share of its kinetic energy that a proton loses in one collision. */
const INELASTICITY = 0.5;

export const pionDecay: Process = {
  id: 'pionDecay',
  kind: 'moving',
  emit(scene, _component, memo) {
    const { setting, particles } = scene;
    const spectra = particles
      .filter(({ particle }) => particle === 'protons')
      .map(({ population, emitter }) =>
        memo(
          pionPhotons,
          population,
          emitter.part.pp_model ?? 'kelner06',
          targetDensity(setting, emitter),
          setting.resolution,
        ),
      );
    return throughout(scene, spectra);
  },
  loss: {
    particles: ['protons'],
    switch: 'gas',
    rates: ({ setting, emitter }) => [
      {
        name: `Collisions of ${emitter.part.name}`,
        rate: (lnGamma) =>
          INELASTICITY *
          C_CM_PER_S *
          targetDensity(setting, emitter) *
          inelasticCrossSection(Math.exp(lnGamma), lnGamma),
      },
    ],
  },
};
