/** Particle spectra, seed photons and time scales, sampled for plots. */
import { PARTICLES, type Particle, REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { C_CM_PER_S } from '#core/base/constants.ts';
import type {
  EnergyAbove,
  ParticleSpectrum,
  SeedSpectrum,
  TimeScales,
  ZoneDetails,
} from '#core/model/result.ts';
import { panelEdges } from '../numerics/quadrature.ts';
import type { Source } from '../numerics/spectrum.ts';
import { above, isEmpty, moment } from '../particles/population.ts';
import { LN_HZ_PER_ENERGY } from '../photons/planck.ts';
import { inelasticCrossSection } from '../radiation/kelner.ts';
import type { Emission } from './emission.ts';
import { leftOutLosses } from './left-out.ts';
import { type Particles, targetDensity } from './particles.ts';
import { energyDensityOf } from './report.ts';
import { coolingLosses, type NamedLoss, totalRate } from './setting.ts';

const POINTS = 160;

function lattice(from: number, to: number, kinks: readonly number[] = [], points = POINTS): Float64Array {
  return Float64Array.from(to > from ? panelEdges(from, to, kinks, (to - from) / points) : []);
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

/** The share of its energy that a proton loses in one collision. */
const PROTON_INELASTICITY = 0.5;

function lossesOf(emission: Emission, particle: Particle, populations: readonly Particles[]): NamedLoss[] {
  const { setting } = emission;
  const steady = (name: string, seconds: number): NamedLoss => ({ name, rate: () => 1 / seconds });
  const crossing = steady('Light crossing, R/c', setting.geometry.radiusCm / C_CM_PER_S);
  if (particle === 'protons')
    return [
      ...populations.map(({ emitter }) => ({
        name: `Collisions of ${emitter.part.name}`,
        rate: (lnGamma: number) =>
          PROTON_INELASTICITY *
          C_CM_PER_S *
          targetDensity(setting, emitter) *
          inelasticCrossSection(Math.exp(lnGamma), lnGamma),
      })),
      crossing,
    ];
  const cooling = coolingLosses(setting);
  return [
    { name: 'Cooling in all', rate: totalRate(cooling) },
    ...cooling,
    ...leftOutLosses(emission).map(({ name, rate }) => ({ name: `${name} (left out)`, rate })),
    ...populations.flatMap(({ history, emitter, secondary }) => {
      const owner = secondary ? `secondaries of ${emitter.part.name}` : emitter.part.name;
      return history
        ? [steady(`Escape of ${owner}`, history.escapeS), steady(`Age of ${owner}`, history.ageS)]
        : [];
    }),
    crossing,
  ];
}

function timeScales(emission: Emission, particle: Particle): TimeScales[] {
  const populations = emission.particles.filter((each) => each.particle === particle);
  if (populations.length === 0) return [];
  const top = Math.max(
    ...populations.map(({ population, emitter }) =>
      isEmpty(population) ? Math.log(emitter.values.gmax) : population.shape.to,
    ),
  );
  const lnGamma = lattice(particle === 'protons' ? 0.4 : 0, Math.max(top + 1, 7), [], POINTS / 2);
  const curves = lossesOf(emission, particle, populations).map(
    ({ name, rate }) => [name, lnGamma.map((x) => 1 / rate(x))] as const,
  );
  return [
    {
      particle,
      gamma: lnGamma.map(Math.exp),
      seconds: Object.fromEntries(curves.filter(([, times]) => times.every(Number.isFinite))),
    },
  ];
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
    timeScales: PARTICLES.flatMap((particle) => timeScales(emission, particle)),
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
