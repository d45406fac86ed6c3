import { C_CM_PER_S } from '#core/base/constants.ts';
import type { PpModel } from '#core/model/catalogue/emitters.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { kafexhiu } from '../radiation/kafexhiu.ts';
import { inelasticCrossSection, kelner } from '../radiation/kelner.ts';
import { collisionLoss, INELASTICITY } from '../radiation/losses.ts';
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
    scaled: { unit: collisionLoss(1), amount: ({ NH_pp }) => NH_pp },
    rates({ setting, emitter }) {
      const name = `Collisions of ${emitter.part.name}`;
      const { L_inj, r_source } = emitter.values;
      if (L_inj !== undefined && r_source === undefined)
        return [{ name, rate: collisionLoss(setting.values.NH_pp) }];
      // Protons that are given do not cool. Their time scale is that of their total energy, in the gas that they light.
      const collisions = INELASTICITY * C_CM_PER_S * targetDensity(setting, emitter);
      return [
        {
          name,
          rate: (lnGamma) => collisions * inelasticCrossSection(Math.exp(lnGamma), lnGamma),
          counted: false,
        },
      ];
    },
  },
};
