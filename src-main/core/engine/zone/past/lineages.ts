/** The populations of an evolving zone, each at any time up to today. Nothing is computed until one is asked for. */
import { ELECTRON_REST_ERG, PROTON_REST_ERG } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import type { Particle } from '#core/model/catalogue/emitters.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { Resolved } from '#core/model/resolve.ts';
import { timeText } from '#core/model/state.ts';
import type { Emitter } from '#core/model/types.ts';
import { once } from '../../numerics/cubic-table.ts';
import type { Resolution } from '../../numerics/resolution.ts';
import { Spectrum } from '../../numerics/spectrum.ts';
import { cloudPopulation, givenPopulation } from '../../particles/given.ts';
import { EMPTY, type Population } from '../../particles/population.ts';
import { isOpen } from '../../particles/shapes.ts';
import { targetDensity } from '../../processes/process.ts';
import { kelner } from '../../radiation/kelner.ts';
import { Diffusion } from '../../evolution/cloud.ts';
import { type Drift, HIGHEST } from '../../evolution/drift.ts';
import { Evolution } from '../../evolution/evolve.ts';
import { roughly } from '../../evolution/fineness.ts';
import { EmitterInjection, type Injection, SheetInjection } from '../../evolution/injection.ts';
import { ownLossRow, settle } from '../../evolution/own-loss.ts';
import { march, type RowResult, Sheet } from '../../evolution/sheet.ts';
import { Track } from '../../evolution/track.ts';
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
  readonly populationAt: (time: number, resolution: Resolution) => Population;
  /** Absent for particles that are given, and for a cloud's. */
  readonly evolved?: () => Evolved;
}

/** For the protons and the light of earlier times, nothing matters this long before the bulk of the injection. */
const BEFORE_BULK = 13;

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
    populationAt: (time, resolution) =>
      evolved().evolution.populationAt(time, times.geometryAt(times.secondsAt(time)).volumeCm3, resolution),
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

/** Each time's protons make electrons. A row is γ²tQ, so its sum is the energy made in a unit of ln t. */
function secondaryInjection(times: ZoneTimes, index: number, protons: Lineage): Injection {
  const { clock, fineness } = times;
  const resolution = roughly(times.resolution);
  const { address, values } = protons.emitter;
  const evolution = protons.evolved?.().evolution;
  const highest = evolution?.ceiling ?? (times.follows(`${address}.gmax`) ? HIGHEST : Math.log(values.gmax));
  const top = Math.min(HIGHEST, highest + Math.log(PROTON_REST_ERG / ELECTRON_REST_ERG));
  const sheet = new Sheet(top, fineness.sheetStep);
  const gamma = sheet.lnGamma.map(Math.exp);
  const madeAt = (time: number): Float64Array => {
    const seconds = times.secondsAt(time);
    const target = targetDensity(times.at(seconds), times.emitterAt(index, seconds));
    const scale = (seconds * times.geometryAt(seconds).volumeCm3) / ELECTRON_REST_ERG;
    if (target === 0) return gamma.map(() => 0);
    const power = new Spectrum(
      kelner(protons.populationAt(time, resolution), 'electrons', target),
      resolution,
    );
    return sheet.lnGamma.map((lnGamma) => scale * power.exactly(lnGamma));
  };
  const today = madeAt(0);
  let most = Math.max(...today);
  const rowAt = (time: number): RowResult => {
    const made = time === 0 ? today : madeAt(time);
    // Their light goes as this if they cool, and as γ times this if they do not.
    const [peak, brightest] = [Math.max(...made), Math.max(...made.map((each, i) => each * gamma[i]))];
    most = Math.max(most, peak);
    const leeway = Math.min(Math.sqrt(most / peak), time < times.earliest ? Infinity : 1);
    const scales = made.map((each, i) =>
      peak > 0 ? leeway * (each + 0.03 * Math.min(peak, brightest / gamma[i])) : 0.01 * most,
    );
    return { values: made, scales };
  };
  const stops = [...(evolution?.breaks ?? []), ...clock.turns];
  march(sheet, Math.max(clock.start, clock.bulk - BEFORE_BULK), stops, fineness.foretold, rowAt);
  return new SheetInjection(sheet, top);
}

/** Finds the loss to the zone's own light at each time in turn, and gives it to all the electrons that evolve. */
function addOwnLoss(times: ZoneTimes, electrons: readonly Lineage[]): Sheet | undefined {
  const { clock, fineness, zone } = times;
  const evolved = electrons.flatMap((each) => each.evolved?.() ?? []);
  if (evolved.length === 0) return undefined;
  const resolution = roughly(times.resolution);
  const sheet = new Sheet(
    Math.max(...evolved.map(({ evolution }) => evolution.ceiling)),
    1.25 * fineness.sheetStep,
  );
  for (const { drift } of evolved) drift.sheets.push(sheet);
  const [{ drift }] = evolved;

  const rowAt = (time: number, foretold: Float64Array): RowResult => {
    const seconds = times.secondsAt(time);
    const cavity = {
      fieldGauss: times.at(seconds).values.B,
      geometry: times.geometryAt(seconds),
      absorbed: zone.part.components.Sync !== 'on',
    };
    const row = settle(foretold, fineness.foretold / (time === 0 ? 40 : 10), (guess) => {
      sheet.append(time, guess);
      const populations = electrons.map((each) => each.populationAt(time, resolution));
      const values = ownLossRow(populations, cavity, sheet);
      drift.enter(time, false);
      drift.move(time);
      const scales = values.map((value, i) => {
        drift.read(sheet.lnGamma[i]);
        const others = Math.abs(drift.loss / seconds - guess[i]) + 1 / seconds;
        return times.leewayAt(time) * (value + others);
      });
      sheet.removeLast();
      return { values, scales };
    });
    if (row) return row;
    throw new InputError(
      `at the time ${timeText(seconds)}, no loss to the zone's own light agrees with the light that it leaves`,
      { address: `${zone.address}.losses.SSC` },
    );
  };
  const stops = evolved.flatMap(({ evolution }) => evolution.breaks);
  march(sheet, Math.max(clock.start + 1, clock.bulk - BEFORE_BULK), stops, fineness.foretold, rowAt);
  return sheet;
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
      populationAt: (time, resolution) => settled() && populationAt(time, resolution),
    };
  };
  return { all: all.map(afterSettling), ownLoss: () => settled().sheet };
}
