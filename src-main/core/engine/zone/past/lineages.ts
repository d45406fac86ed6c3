/** The populations of an evolving zone, each at any time up to today. Nothing is computed until one is asked for. */
import type { Particle } from '#core/model/catalogue/emitters.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { Resolved } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import { Diffusion } from '../../evolution/cloud.ts';
import type { Drift } from '../../evolution/drift.ts';
import { Evolution } from '../../evolution/evolve.ts';
import { EmitterInjection, type Injection } from '../../evolution/injection.ts';
import type { Sheet } from '../../evolution/sheet.ts';
import { Track } from '../../evolution/track.ts';
import { once } from '../../numerics/cubic-table.ts';
import type { Resolution } from '../../numerics/resolution.ts';
import { cloudPopulation, givenPopulation } from '../../particles/given.ts';
import { EMPTY, type Population } from '../../particles/population.ts';
import { isOpen } from '../../particles/shapes.ts';
import { addOwnLoss } from './own-light.ts';
import { secondaryInjection } from './secondaries.ts';
import type { ZoneTimes } from './zone-times.ts';

/** Particles that are injected, cool and escape. */
export interface Evolved {
  readonly drift: Drift;
  readonly evolution: Evolution;
}

export interface Lineage {
  /** With today's values. Secondary electrons belong to the emitter of their protons. */
  readonly emitter: Resolved<Emitter>;
  readonly particle: Particle;
  readonly secondary: boolean;
  /** Those below the ln γ `lowest` may be left out. */
  readonly populationAt: (time: number, resolution: Resolution, lowest?: number) => Population;
  /** Absent for particles that are given, and for a cloud's. */
  readonly evolved?: () => Evolved;
}

function evolvedLineage(
  times: ZoneTimes,
  index: number,
  particle: Particle,
  injectionOf: () => Injection,
): Lineage {
  const { clock, fineness, zone } = times;
  const emitter = zone.emitters[index];
  const evolved = once((): Evolved => {
    const drift = times.driftOf(index, particle);
    return {
      drift,
      evolution: new Evolution(new Track(drift), injectionOf(), clock, fineness),
    };
  });
  return {
    emitter,
    particle,
    secondary: particle !== emitter.part.type,
    evolved,
    populationAt: (time, resolution, lowest) =>
      evolved().evolution.populationAt(
        time,
        times.geometryAt(times.secondsAt(time)).volumeCm3,
        resolution,
        lowest,
      ),
  };
}

function injectionOf(times: ZoneTimes, index: number): Injection {
  const { address } = times.zone.emitters[index];
  return new EmitterInjection(
    (seconds) => times.emitterAt(index, seconds),
    (name) => times.follows(`${address}.${name}`),
    times.clock,
    times.fineness.history,
  );
}

function cloudAt(times: ZoneTimes, index: number): Lineage['populationAt'] {
  const { clock, fineness, zone } = times;
  const { address, values } = zone.emitters[index];
  const way = once(
    () => new Diffusion((seconds) => times.emitterAt(index, seconds).values, clock, fineness.history),
  );
  const evolution = once(() => new Evolution(way(), injectionOf(times, index), clock, fineness));
  return (time, resolution) => {
    const seconds = times.secondsAt(time);
    const emitter = times.emitterAt(index, seconds);
    if (!times.follows(address)) return cloudPopulation(emitter, seconds, resolution);
    way().distanceCm = emitter.values.r_source;
    if (values.W === undefined) return evolution().populationAt(time, 1, resolution);
    way().stride = fineness.stride;
    const spreadAt = (lnGamma: number): number => {
      way().follow(lnGamma, time, clock.start);
      return way().spreadCm2;
    };
    return isOpen(emitter) ? cloudPopulation(emitter, seconds, resolution, spreadAt) : EMPTY;
  };
}

function primariesOf(times: ZoneTimes, index: number): Lineage {
  const emitter = times.zone.emitters[index];
  const { part, values } = emitter;
  if (values.L_inj !== undefined && values.r_source === undefined)
    return evolvedLineage(times, index, part.type, () => injectionOf(times, index));
  const givenAt: Lineage['populationAt'] = (time, resolution) => {
    const seconds = times.secondsAt(time);
    const then = times.emitterAt(index, seconds);
    return isOpen(then) ? givenPopulation(then, times.geometryAt(seconds).volumeCm3, resolution) : EMPTY;
  };
  const populationAt = values.r_source === undefined ? givenAt : cloudAt(times, index);
  return { emitter, particle: part.type, secondary: false, populationAt };
}

export interface Lineages {
  /** Of the emitters that are not muted, each followed by its secondaries. */
  readonly all: readonly Lineage[];
  /** The loss to the zone's own light, if that is switched on. */
  readonly ownLoss: () => Sheet | undefined;
}

export function lineagesOf(times: ZoneTimes): Lineages {
  const { emitters, part } = times.zone;
  const all = emitters.flatMap((emitter, index) => {
    if (emitter.part.muted) return [];
    const primaries = primariesOf(times, index);
    if (primaries.particle === 'electrons') return primaries;
    return [
      primaries,
      evolvedLineage(times, index, 'electrons', () => secondaryInjection(times, index, primaries)),
    ];
  });
  if (!lossIsOn(part, 'SSC')) return { all, ownLoss: () => undefined };
  const electrons = all.filter(({ particle }) => particle === 'electrons');
  const settled = once(() => ({ sheet: addOwnLoss(times, electrons) }));
  const afterSettling = (lineage: Lineage): Lineage => {
    const { evolved, populationAt, particle } = lineage;
    if (!evolved || particle === 'protons') return lineage;
    return {
      ...lineage,
      evolved: () => settled() && evolved(),
      populationAt: (...given) => settled() && populationAt(...given),
    };
  };
  return { all: all.map(afterSettling), ownLoss: () => settled().sheet };
}
