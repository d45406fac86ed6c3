import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import type { Population } from '../particles/population.ts';
import { bremsstrahlung } from '../radiation/bremsstrahlung.ts';
import { bremsstrahlungLoss } from '../radiation/losses.ts';
import { type Process, throughout } from './process.ts';

const lightOf = (
  electrons: Population,
  target: 'ions' | 'electrons',
  gasPerCm3: number,
  resolution: Resolution,
): Spectrum => new Spectrum(bremsstrahlung(electrons, target, gasPerCm3, resolution), resolution);

export const bremsstrahlungProcess: Process = {
  id: 'bremsstrahlung',
  kind: 'moving',
  emit(scene, component, memo) {
    const { values, resolution } = scene.setting;
    const target = component === 'Bremss_ep' ? 'ions' : 'electrons';
    return throughout(
      scene,
      scene.electrons.map((each) => memo(lightOf, each, target, values.NH_pp, resolution)),
    );
  },
  loss: {
    particles: ['electrons'],
    switch: 'gas',
    rates: ({ setting: { values } }) =>
      values.NH_pp > 0 ? [{ name: 'Bremsstrahlung', rate: bremsstrahlungLoss(values.NH_pp) }] : [],
  },
};
