/** An evolving zone at any time of its past, and what its particles meet there. */
import { REST_ENERGY_ERG, type Particle } from '#core/model/catalogue/emitters.ts';
import { createMemory } from '#core/base/memo.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { Resolved, ResolvedZone } from '#core/model/resolve.ts';
import { followsClock } from '#core/model/state.ts';
import type { Emitter } from '#core/model/types.ts';
import type { Resolution } from '../../numerics/resolution.ts';
import { type Geometry, geometryOf } from '../../photons/geometry.ts';
import { lossesInUse } from '../../processes/index.ts';
import type { Loss, Setting } from '../../processes/process.ts';
import { type LossRate, sumOfRates } from '../../radiation/losses.ts';
import { settingOf } from '../setting.ts';
import { clockOf, rememberedTimes, type ZoneAt } from '../../evolution/clock.ts';
import { type Conditions, Drift, HIGHEST } from '../../evolution/drift.ts';
import { type Fineness, finenessOf } from '../../evolution/fineness.ts';
import { march, Sheet } from '../../evolution/sheet.ts';
import { type Clock, lnAmount, Timeline } from '../../evolution/timeline.ts';

/** A loss that has today's value at these ln γ, at these times and at each turn of a link, never changes. */
const PROBES = [1, 8, 15, 22];
const PROBE_TIMES = [-7.3, -0.61];

/** How the losses of one kind of particle are followed. Expansion and SSC are followed apart. */
interface Losses {
  readonly scaled: readonly NonNullable<Loss['scaled']>[];
  readonly steady: LossRate | undefined;
  readonly changing: Sheet | undefined;
}

export class ZoneTimes {
  readonly zone: ResolvedZone;
  readonly resolution: Resolution;
  readonly fineness: Fineness;
  readonly clock: Clock;
  readonly at: ZoneAt;
  /** The first time at which the particles are wanted. */
  readonly earliest: number;
  readonly #distanceCm: number;
  readonly #memory = createMemory();
  readonly #settings = new Map<number, Setting>();

  /** Populations are as exact at any time from `earliestS` on as they are today. */
  constructor(zone: ResolvedZone, resolution: Resolution, distanceCm: number, earliestS = zone.values.t) {
    this.#distanceCm = distanceCm;
    this.zone = zone;
    this.resolution = resolution;
    this.fineness = finenessOf(resolution);
    this.at = rememberedTimes(zone);
    this.earliest = Math.log(earliestS / zone.values.t);
    this.clock = clockOf(zone, this.at, this.earliest);
  }

  secondsAt(time: number): number {
    return this.clock.ageS * Math.exp(time);
  }

  follows(address: string): boolean {
    return followsClock(this.zone, address);
  }

  /** A lower edge that has sunk below γ = 1 stands there. */
  emitterAt(index: number, seconds: number): Resolved<Emitter> {
    const emitter = this.at(seconds).emitters[index];
    return emitter.values.gmin >= 1 ? emitter : { ...emitter, values: { ...emitter.values, gmin: 1 } };
  }

  /** A shell whose inner radius is a constant had today's proportions. */
  geometryAt(seconds: number): Geometry {
    const { values, address } = this.zone;
    const { R, R_in = 0 } = this.at(seconds).values;
    const kept = R_in === 0 || R === values.R || (this.follows(`${address}.R_in`) && R_in < R);
    return geometryOf(R, kept && R_in < R ? R_in : (R * values.R_in) / values.R);
  }

  /** How much larger an error may be at a time, since little had been injected by then. */
  leewayAt(time: number): number {
    return Math.exp(0.3 * Math.max(0, this.clock.bulk - time));
  }

  settingAt(seconds: number): Setting {
    const known = this.#settings.get(seconds);
    if (known) return known;
    const then = this.at(seconds);
    const { radiusCm, thicknessCm } = this.geometryAt(seconds);
    const zone = then.values.R_in
      ? { ...then, values: { ...then.values, R_in: radiusCm - thicknessCm } }
      : then;
    this.#memory.begin();
    const setting = settingOf(zone, this.#distanceCm, this.resolution, this.#memory.memo);
    if (this.#settings.size < 50) this.#settings.set(seconds, setting);
    return setting;
  }

  /** The sum of some of the registry's losses, for an emitter's particles or its secondaries. */
  rateAt(losses: readonly Loss[], index: number, particle: Particle, seconds: number): LossRate {
    const context = { setting: this.settingAt(seconds), emitter: this.emitterAt(index, seconds), particle };
    return sumOfRates(losses.flatMap((loss) => loss.rates(context).map(({ rate }) => rate)));
  }

  #lossesOf(index: number, particle: Particle): Losses {
    const { zone, clock, fineness } = this;
    const all = lossesInUse(zone.part, particle).filter(
      (loss) => loss.switch !== 'adiabatic' && loss.switch !== 'SSC',
    );
    const scaled = all.flatMap((loss) => loss.scaled ?? []);
    const rateAt = (losses: readonly Loss[], time: number): LossRate =>
      this.rateAt(losses, index, particle, this.secondsAt(time));
    const [steady, changing]: Loss[][] = [[], []];
    for (const loss of all.filter((each) => !each.scaled)) {
      const today = PROBES.map(rateAt([loss], 0));
      const differs = (time: number): boolean =>
        PROBES.map(rateAt([loss], time)).some((rate, i) => rate !== today[i]);
      if ([...PROBE_TIMES, clock.start, ...clock.turns].some(differs)) changing.push(loss);
      else if (today.some((rate) => rate !== 0)) steady.push(loss);
    }
    const losses = { scaled, steady: steady.length > 0 ? rateAt(steady, 0) : undefined, changing: undefined };
    if (changing.length === 0) return losses;

    const probes = (time: number): number[] => PROBES.map(rateAt(changing, time)).map(lnAmount);
    const { edges } = new Timeline({ at: probes }, clock, fineness.history);
    const sheet = new Sheet(HIGHEST, 0.7 * fineness.sheetStep);
    march(sheet, clock.start, [...edges], fineness.foretold / 4, (time) => {
      const values = sheet.lnGamma.map(rateAt(changing, time));
      const slight = 0.1 / this.secondsAt(time);
      return { values, scales: values.map((value) => value + slight) };
    });
    return { ...losses, changing: sheet };
  }

  /** For an emitter's particles, or for its secondary electrons. A cloud's D is that on the way to it. */
  driftOf(index: number, particle: Particle): Drift {
    const { part } = this.zone;
    const { scaled, steady, changing } = this.#lossesOf(index, particle);
    const at = (seconds: number): Conditions => {
      const { values, emitters } = this.at(seconds);
      const { T_esc = Infinity, D_0 = 0, delta_D = 0, r_source } = emitters[index].values;
      const amounts = scaled.map(({ amount }) => amount(values));
      return {
        radiusCm: values.R,
        speedCmPerS: part.evolution === 'given' ? undefined : values.v_exp,
        amounts,
        escapeS: T_esc,
        diffusionCm2PerS: r_source === undefined ? D_0 : 0,
        diffusionIndex: delta_D,
      };
    };
    const losses = scaled.map(({ unit }) => unit);
    const surroundings = {
      at,
      losses,
      steady,
      adiabatic: lossIsOn(part, 'adiabatic'),
      restErg: REST_ENERGY_ERG[particle],
    };
    const drift = new Drift(surroundings, this.clock, this.fineness.history);
    if (changing) drift.sheets.push(changing);
    return drift;
  }
}
