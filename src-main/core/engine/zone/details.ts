/** Particle spectra and seed photons, sampled for plots. */
import { PARTICLES, REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import type { EnergyAbove, ParticleSpectrum, SeedSpectrum, ZoneDetails } from '#core/model/result.ts';
import { panelEdges } from '../numerics/quadrature.ts';
import type { Source } from '../numerics/spectrum.ts';
import { above, moment } from '../particles/population.ts';
import { LN_HZ_PER_ENERGY } from '../photons/planck.ts';
import type { Emission } from './emission.ts';
import type { Particles } from '../processes/process.ts';
import { timeScalesOf } from './time-scales.ts';
import { energyDensityOf } from './report.ts';

const POINTS = 160;

function lattice(from: number, to: number, kinks: readonly number[] = []): Float64Array {
  return Float64Array.from(to > from ? panelEdges(from, to, kinks, (to - from) / POINTS) : []);
}

function particleSpectrum(particles: Particles, volumeCm3: number): ParticleSpectrum {
  const { emitter, particle, secondary, population } = particles;
  const { from, to, kinks, lnDensity } = population.shape;
  const lnGamma = lattice(from, to, [...kinks, ...population.to]);
  return {
    emitter: emitter.part.name,
    particle,
    secondary,
    gamma: lnGamma.map(Math.exp),
    n: lnGamma.map((x) => Math.exp(lnDensity(x) - x)),
    N: moment(population, 0),
    W: volumeCm3 * energyDensityOf(particles),
  };
}

function seedSpectrum(name: string, { at, from, to, floor = -Infinity, kinks }: Source): SeedSpectrum {
  const lnEnergy = lattice(Math.max(floor, from - 3), to, kinks);
  return { name, nu: lnEnergy.map((x) => Math.exp(x + LN_HZ_PER_ENERGY)), nuUnu: lnEnergy.map((x) => at(x)) };
}

export function detailsOf(emission: Emission): ZoneDetails {
  const { particles, ownLight, setting } = emission;
  const own =
    ownLight &&
    seedSpectrum('Sync', { ...ownLight.inside.source, at: (lnEnergy) => ownLight.inside.at(lnEnergy) });
  return {
    particles: particles.map((each) => particleSpectrum(each, setting.geometry.volumeCm3)),
    seeds: [
      ...(own ? [own] : []),
      ...setting.fields.map(({ part, light }) => seedSpectrum(part.name, light.energy)),
    ],
    timeScales: PARTICLES.flatMap((particle) => timeScalesOf(emission, particle)),
  };
}

export function energiesAbove(
  { particles, setting }: Pick<Emission, 'particles' | 'setting'>,
  thresholdErg: number,
): EnergyAbove[] {
  return particles.map(({ emitter, particle, secondary, population }) => {
    const restErg = REST_ENERGY_ERG[particle];
    const kept = above(population, Math.log(thresholdErg / restErg), setting.resolution);
    return {
      address: emitter.address,
      particle,
      secondary,
      energyErg: setting.geometry.volumeCm3 * restErg * moment(kept, 1),
    };
  });
}
