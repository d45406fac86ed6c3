import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { kelner } from '../radiation/kelner.ts';
import { NEUTRINO_SHARES } from '../radiation/neutrino-mixing.ts';
import { type Process, targetDensity, throughout } from './process.ts';

/** Every component is a mixture of the same spectra. `leptons` stands for its protons and their target. */
const fromPions = new WeakMap<Spectrum, Spectrum>();

function pionNeutrinos(
  leptons: Spectrum,
  protons: Population,
  targetPerCm3: number,
  resolution: Resolution,
): Spectrum {
  const spectrum =
    fromPions.get(leptons) ?? new Spectrum(kelner(protons, 'pionNeutrinos', targetPerCm3), resolution);
  fromPions.set(leptons, spectrum);
  return spectrum;
}

export const neutrinos: Process = {
  id: 'neutrinos',
  kind: 'neutrinos',
  emit(scene, component) {
    const { setting, particles } = scene;
    const [electronShare, muonShare] = NEUTRINO_SHARES[component];
    return particles.flatMap(({ population, emitter, leptons }) => {
      if (!leptons) return [];
      const fromMuons = throughout(scene, [leptons], electronShare + muonShare);
      if (muonShare === 0) return fromMuons;
      const direct = pionNeutrinos(leptons, population, targetDensity(setting, emitter), setting.resolution);
      return [...fromMuons, ...throughout(scene, [direct], muonShare)];
    });
  },
};
