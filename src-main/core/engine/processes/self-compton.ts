import { once } from '../numerics/cubic-table.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { compton } from '../radiation/compton.ts';
import { spectrumLoss, thomsonLoss } from '../radiation/losses.ts';
import type { OwnLight } from './own-light.ts';
import { type Process, throughout } from './process.ts';

const scattered = (electrons: Population, own: OwnLight, resolution: Resolution): Spectrum =>
  new Spectrum(compton(electrons, own.seed(), resolution), resolution);

export const selfCompton: Process = {
  id: 'selfCompton',
  kind: 'moving',
  emit(scene, _component, memo) {
    const { electrons, ownLight, setting } = scene;
    if (!ownLight) return [];
    return throughout(
      scene,
      electrons.map((each) => memo(scattered, each, ownLight, setting.resolution)),
    );
  },
  loss: {
    particles: ['electrons'],
    switch: 'SSC',
    rates({ ownLight }) {
      if (!ownLight) return [];
      const { inside, mostInside } = ownLight;
      const exact = once(() => spectrumLoss({ ...inside.source, at: (lnEnergy) => inside.at(lnEnergy) }));
      return [{ name: 'SSC', rate: (lnGamma) => exact()(lnGamma), atMost: thomsonLoss(mostInside()) }];
    },
  },
};
