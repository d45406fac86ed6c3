import { flatMapped } from '#core/base/lists.ts';
import { shared } from '#core/base/memo.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { kelner } from '../radiation/kelner.ts';
import { NEUTRINO_SHARES } from '../radiation/neutrino-mixing.ts';
import { type Process, targetDensity, throughout } from './process.ts';

/** Every component is a mixture of the same spectra. */
const pionNeutrinos = shared(
  (protons: Population, targetPerCm3: number, resolution: Resolution): Spectrum =>
    new Spectrum(kelner(protons, 'pionNeutrinos', targetPerCm3), resolution),
);

export const neutrinos: Process = {
  id: 'neutrinos',
  kind: 'neutrinos',
  emit(scene, component) {
    const { setting, particles } = scene;
    const [electronShare, muonShare] = NEUTRINO_SHARES[component];
    return flatMapped(particles, ({ population, emitter, leptons }) => {
      if (!leptons) return [];
      const fromMuons = throughout(scene, [leptons], electronShare + muonShare);
      if (muonShare === 0) return fromMuons;
      const direct = pionNeutrinos(population, targetDensity(setting, emitter), setting.resolution);
      return [...fromMuons, ...throughout(scene, [direct], muonShare)];
    });
  },
};
