import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import { type Glow, glowAt, glowRange } from '../photons/planck.ts';
import type { Process } from './process.ts';

const lightOf = (shine: readonly Glow[], resolution: Resolution): Spectrum =>
  new Spectrum({ at: (lnEnergy) => glowAt(shine, lnEnergy), ...glowRange(shine) }, resolution);

/** The own light of a star, a disk or a torus. */
export const thermal: Process = {
  id: 'thermal',
  kind: 'resting',
  emit: ({ setting: { fields, resolution } }, component, memo) =>
    fields
      .filter(({ part }) => part.name === component)
      .map(({ light }) => ({ spectrum: memo(lightOf, light.shine, resolution), weight: 1 })),
};
