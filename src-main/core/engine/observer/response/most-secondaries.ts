/**
 * A bound on secondary electrons that does not follow them: at each node, no fewer than lie above it today. Time goes in
 * a few stretches. Each counts with its most protons and gas, and its least escape and synchrotron loss. No other loss
 * counts but expansion, by which every momentum goes as 1/R.
 */
import { ELECTRON_REST_ERG, PROTON_REST_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { mapped } from '#core/base/lists.ts';
import { zeros } from '#core/base/zeros.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import type { Resolved } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import { HIGHEST } from '../../evolution/drift.ts';
import { roughly } from '../../evolution/fineness.ts';
import { lnAmount, Timeline } from '../../evolution/timeline.ts';
import { once } from '../../numerics/cubic-table.ts';
import { log } from '../../numerics/log.ts';
import { diffusionRateOf } from '../../particles/diffusion.ts';
import { givenPopulation } from '../../particles/given.ts';
import { EMPTY, type Population } from '../../particles/population.ts';
import { isOpen } from '../../particles/shapes.ts';
import { magneticDensity, type Setting, targetDensity } from '../../processes/process.ts';
import { thomsonLoss } from '../../radiation/losses.ts';
import type { Family } from '../../zone/particles.ts';
import { Matrix } from './matrix.ts';
import { binsOf, LN_GAMMA, mostMadeBy, STEP } from './secondary-nodes.ts';

/** Protons lie in bins of ln γβ, four to a unit, and count as if at the top of theirs. The first also holds all slower ones. */
const BINS = 4 * (HIGHEST + 1);
const bins = binsOf(BINS / 4);
const injection = once(
  () =>
    new Matrix(LN_GAMMA.length, (unit) =>
      [1, 2, 3, 4].map((bin) => mostMadeBy(Math.log1p(Math.exp(2 * unit + bin / 2)) / 2)),
    ),
);
/** 1/γβ at the electrons' nodes. */
const SLOWNESS = LN_GAMMA.map((x) => 1 / Math.sqrt(Math.expm1(2 * x)));
const SYNCHROTRON = thomsonLoss(1)(0);

/** The longest stretch that ends at a time, in ln t, and how well a quartic must fit the logarithms of a zone's values. */
const longestStretch = (time: number): number => 0.15 - 0.2 * time;
const SMOOTH = 0.1;

/** What one emitter's particles meet at one time. */
interface Moment {
  readonly seconds: number;
  /** ln of the radius over today's, or 0 if expansion costs nothing. */
  readonly lnSize: number;
  readonly gasPerCm3: number;
  /** The rate at which 1/γ grows by synchrotron light. */
  readonly cooling: number;
  /** In s⁻¹, at ln γ. */
  readonly escapeOf: (restErg: number) => (lnGamma: number) => number;
  /** These times `count`: all that the zone holds, or for protons that evolve, those injected in a second. */
  readonly protons: Population;
  readonly count: number;
}

function momentOf(
  zone: { readonly values: Values },
  emitter: Resolved<Emitter>,
  radiusCm: number,
  rest: Pick<Moment, 'seconds' | 'lnSize' | 'protons' | 'count'>,
): Moment {
  const { values } = emitter;
  const escape = 1 / (values.T_esc ?? Infinity);
  return {
    ...rest,
    gasPerCm3: targetDensity(zone, emitter),
    cooling: SYNCHROTRON * magneticDensity(zone),
    escapeOf(restErg) {
      if (!(values.D_0 > 0 && values.r_source === undefined)) return () => escape;
      const diffusion = diffusionRateOf(values, restErg, radiusCm);
      return (lnGamma) => escape + diffusion(lnGamma);
    },
  };
}

/** From the birth to today, so close that no value turns between two. */
function momentsOf({ times, lineage }: NonNullable<Family['past']>): Moment[] {
  const { clock, zone } = times;
  const [{ address, values }] = zone.emitters;
  const changing = Object.keys(values).filter((name) => times.follows(`${address}.${name}`));
  const curvesAt = (time: number): number[] => {
    const then = times.at(times.secondsAt(time));
    const { R, B, NH_pp } = then.values;
    const own = changing.map((name) => then.emitters[0].values[name]);
    return [R, B, NH_pp, ...own].map((value) => Math.min(300, lnAmount(Math.abs(value))));
  };
  const { edges } = new Timeline({ at: curvesAt }, clock, SMOOTH);
  const grid = [0];
  for (let span = edges.length - 2; span >= 0; span--)
    for (let time = edges[span + 1]; time > edges[span]; grid.push(time))
      time = Math.max(
        edges[span],
        time - Math.min(longestStretch(time), 0.6 * (edges[span + 1] - edges[span])),
      );

  const resolution = roughly(times.resolution);
  const expands = lossIsOn(zone.part, 'adiabatic');
  return grid.reverse().map((time) => {
    const seconds = times.secondsAt(time);
    const [then, emitter] = [times.at(seconds), times.emitterAt(0, seconds)];
    const { R } = then.values;
    const injected = (): Population => (isOpen(emitter) ? givenPopulation(emitter, 1, resolution) : EMPTY);
    return momentOf(then, emitter, R, {
      seconds,
      lnSize: expands ? Math.log(R / zone.values.R) : 0,
      protons: lineage.evolved ? injected() : lineage.populationAt(time, resolution),
      count: lineage.evolved ? 1 : times.geometryAt(seconds).volumeCm3,
    });
  });
}

/** For each bin, the more of the two moments' protons that lie in or above it, when they are `lnGain` faster. */
function protonsAbove(moments: readonly Moment[], lnGain: number): Float64Array {
  const most = zeros(BINS);
  for (const { protons, count } of moments) {
    const { lnGamma, weight } = protons;
    let [i, sum] = [weight.length - 1, 0];
    for (let bin = BINS - 1; bin >= 0; bin--) {
      for (; i >= 0 && (bin === 0 || 4 * (lnGamma[i] + lnGain) >= bin); i--) sum += count * weight[i];
      if (sum > most[bin]) most[bin] = sum;
    }
  }
  return most;
}

/** For each node, the electrons that these protons make around or above it, in a second and in unit gas density. The next call overwrites it. */
function madeAbove(protons: Float64Array): Float64Array {
  const { weight } = bins;
  bins.count = 0;
  for (let bin = 0; bin < BINS; bin++) {
    weight[bin] = protons[bin] - (bin + 1 < BINS ? protons[bin + 1] : 0);
    if (protons[bin] > 0) bins.count = (bin >> 2) + 1;
  }
  const made = injection().times(bins);
  for (let node = made.length - 2; node >= 0; node--) made[node] += made[node + 1];
  return made;
}

/** The time between two moments. */
class Stretch {
  readonly ends: readonly [Moment, Moment];
  readonly seconds: number;
  readonly leastSize: number;
  readonly mostSize: number;

  constructor(early: Moment, late: Moment) {
    this.ends = [early, late];
    this.seconds = late.seconds - early.seconds;
    this.leastSize = Math.min(early.lnSize, late.lnSize);
    this.mostSize = Math.max(early.lnSize, late.lnSize);
  }

  leastEscape(restErg: number): (lnGamma: number) => number {
    const [early, late] = [this.ends[0].escapeOf(restErg), this.ends[1].escapeOf(restErg)];
    return (lnGamma) => Math.min(early(lnGamma), late(lnGamma));
  }
}

/** For each stretch, the most protons that it has had above each bin. A bin moves with their momentum. */
function heldIn(stretches: readonly Stretch[]): Float64Array[] {
  let [held, frame] = [zeros(BINS), 0];
  return stretches.map((stretch) => {
    const { seconds, leastSize, mostSize } = stretch;
    const [before, shift] = [held, Math.floor(4 * leastSize) - frame];
    frame += shift;
    const lnGain = mostSize - frame / 4;
    const [most, escapeAt] = [protonsAbove(stretch.ends, lnGain), stretch.leastEscape(PROTON_REST_ERG)];
    held = zeros(BINS);
    for (let bin = 0; bin < BINS; bin++) {
      const from = bin === 0 ? 0 : Math.max(0, bin + shift);
      const first = from < BINS ? before[from] : 0;
      if (first === 0 && most[bin] === 0) break;
      const escapes = seconds * escapeAt(bin === 0 ? 0 : Math.max(0, bin / 4 - lnGain));
      held[bin] = first * exp(-escapes) + (most[bin] * seconds) / Math.max(1, escapes);
      most[bin] = Math.max(first, held[bin]);
    }
    return most;
  });
}

/** Adds those that the protons of each stretch have left, going back from today. */
function addLeft(
  above: Float64Array,
  stretches: readonly Stretch[],
  protons: readonly Float64Array[],
  volumeCm3: number,
): void {
  const escapes = zeros(above.length);
  /** What synchrotron light has added to 1/γβ since the stretch, as it is today. */
  let slowed = 0;
  for (let i = stretches.length - 1; i >= 0; i--) {
    const { ends, seconds, mostSize } = stretches[i];
    const gasPerCm3 = Math.max(ends[0].gasPerCm3, ends[1].gasPerCm3);
    const cooling = Math.min(ends[0].cooling, ends[1].cooling) * exp(-mostSize);
    const [made, escapeAt] = [madeAbove(protons[i]), stretches[i].leastEscape(ELECTRON_REST_ERG)];
    for (let node = 0; node < above.length; node++) {
      const room = SLOWNESS[node] - slowed;
      if (!(room > 0)) break;
      const place = node === 0 ? 0 : Math.max(0, 0.5 - (log(room) + mostSize) / STEP);
      const first = Math.min(place | 0, made.length - 2);
      const rate = gasPerCm3 * (made[first] + Math.min(1, place - first) * (made[first + 1] - made[first]));
      const escape = escapeAt(Math.max(0, LN_GAMMA[node] - Math.max(0, mostSize)));
      const staysS = Math.min(seconds, 1 / escape, room / cooling);
      if (rate > 0) above[node] += (rate * staysS * exp(-escapes[node])) / volumeCm3;
      escapes[node] += escape * seconds;
    }
    slowed += cooling * seconds;
  }
}

/** At each of the nodes, no fewer than the secondaries in a cm³ that lie above it. The first may be infinite. */
export function mostSecondaries(families: readonly Family[], setting: Setting): Float64Array {
  const above = zeros(LN_GAMMA.length);
  const { radiusCm, volumeCm3 } = setting.geometry;
  for (const { primaries, secondaries, past } of families) {
    if (!secondaries) continue;
    const { emitter, population } = primaries;
    const steadyAt = (seconds: number): Moment =>
      momentOf(setting, emitter, radiusCm, { seconds, lnSize: 0, protons: population, count: volumeCm3 });
    const moments = past ? momentsOf(past) : [steadyAt(0), steadyAt(emitter.values.age)];
    const stretches = mapped(moments.slice(1), (late, i) => new Stretch(moments[i], late));
    const protons = past?.lineage.evolved
      ? heldIn(stretches)
      : mapped(stretches, ({ ends }) => protonsAbove(ends, 0));
    addLeft(above, stretches, protons, volumeCm3);
  }
  return above;
}
