/** The electrons that an evolving zone's protons have made, at each time of its past. */
import { ELECTRON_REST_ERG, PROTON_REST_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { HIGHEST } from '../../evolution/drift.ts';
import { roughly } from '../../evolution/fineness.ts';
import { type Injection, SheetInjection } from '../../evolution/injection.ts';
import { march, missOf, type RowResult, Sheet } from '../../evolution/sheet.ts';
import { panelEdges } from '../../numerics/quadrature.ts';
import { Spectrum } from '../../numerics/spectrum.ts';
import { moment, type Population } from '../../particles/population.ts';
import { targetDensity } from '../../processes/process.ts';
import { kelner } from '../../radiation/kelner.ts';
import type { Lineage } from './lineages.ts';
import type { ZoneTimes } from './zone-times.ts';

/** Secondaries do not matter until they are made at this share of today's rate. */
const FEW_SECONDARIES = 3e-4;
/** Below this ln γ, protons make no pions. */
export const LN_THRESHOLD = 0.25;
const MOST_HALVINGS = 3;

/** When protons begin to make secondaries that matter, judged by the gas and by the energy that they have been given. */
function firstSecondaries(times: ZoneTimes, index: number, todayErg: number): number {
  const { clock, earliest } = times;
  const probes = panelEdges(clock.start, 0, [...clock.turns, earliest], 1.5);
  let held = 0;
  const made = probes.map((time) => {
    const seconds = times.secondsAt(time);
    const emitter = times.emitterAt(index, seconds);
    const { L_inj = 0, W = 0, N = 0 } = emitter.values;
    held = Math.max(held, L_inj * seconds);
    const given = W + (N > 0 ? N * times.geometryAt(seconds).volumeCm3 * PROTON_REST_ERG : 0);
    return seconds * targetDensity(times.at(seconds), emitter) * (held + given);
  });
  // Protons that have escaped or cooled since make fewer than this foretells.
  const survivors = held > 0 ? Math.min(1, todayErg / held) : 1;
  const enough = FEW_SECONDARIES * Math.min(...made.filter((_, i) => probes[i] >= earliest)) * survivors;
  const first = made.findIndex((each) => each > enough);
  if (first <= 0) return clock.start;
  const part = Math.log(enough / made[first - 1]) / Math.log(made[first] / made[first - 1]) || 0;
  return probes[first - 1] + part * (probes[first] - probes[first - 1]);
}

/** Each time's protons make electrons. A row is γ²tQ, so its sum is the energy made in a unit of ln t. */
export function secondaryInjection(times: ZoneTimes, index: number, protons: Lineage): Injection {
  const { clock, fineness } = times;
  const resolution = roughly(times.resolution);
  const { address, values } = protons.emitter;
  const evolution = protons.evolved?.().evolution;
  const highest = evolution?.ceiling ?? (times.follows(`${address}.gmax`) ? HIGHEST : Math.log(values.gmax));
  const top = Math.min(HIGHEST, highest + Math.log(PROTON_REST_ERG / ELECTRON_REST_ERG));
  const madeBy = (population: Population, time: number): ((lnGamma: number) => number) => {
    const seconds = times.secondsAt(time);
    const target = targetDensity(times.at(seconds), times.emitterAt(index, seconds));
    const scale = (seconds * times.geometryAt(seconds).volumeCm3) / ELECTRON_REST_ERG;
    const power = new Spectrum(kelner(population, 'electrons', target), resolution);
    return (lnGamma) => scale * power.exactly(lnGamma);
  };
  let most = 0;
  const rowOf = (made: Float64Array, lnGamma: Float64Array, time: number): RowResult => {
    // Their light goes as this if they cool, and as γ times this if they do not.
    const [peak, brightest] = [Math.max(...made), Math.max(...made.map((each, i) => each * exp(lnGamma[i])))];
    most = Math.max(most, peak);
    const leeway = time < times.earliest ? Math.sqrt(most / peak) : 1;
    const scales = made.map((each, i) =>
      peak > 0 ? leeway * (each + 0.01 * Math.min(peak, brightest * exp(-lnGamma[i]))) : 0.01 * most,
    );
    return { values: made, scales };
  };

  // Protons that end low make a narrow spectrum, so today's sets the step in ln γ.
  const protonsToday = protons.populationAt(0, resolution, LN_THRESHOLD);
  const madeToday = madeBy(protonsToday, 0);
  let sheet = new Sheet(top, fineness.sheetStep);
  let today = sheet.lnGamma.map(madeToday);
  for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
    const finer = new Sheet(top, sheet.lnGamma[2] / 2);
    const known = today;
    const values = finer.lnGamma.map((lnGamma, i) => (i % 2 === 1 ? known[(i + 1) / 2] : madeToday(lnGamma)));
    sheet.append(0, today);
    const guess = finer.lnGamma.map((lnGamma, i) => (lnGamma < top ? sheet.at(lnGamma, 0) : values[i]));
    sheet.removeLast();
    if (missOf(guess, rowOf(values, finer.lnGamma, 0)) < fineness.foretold / 4) break;
    [sheet, today] = [finer, values];
  }
  const { lnGamma } = sheet;
  const todayErg = PROTON_REST_ERG * times.geometryAt(clock.ageS).volumeCm3 * moment(protonsToday, 1);
  march(sheet, firstSecondaries(times, index, todayErg), clock.turns, fineness.foretold, (time) => {
    if (time === 0) return rowOf(today, lnGamma, 0);
    return rowOf(
      lnGamma.map(madeBy(protons.populationAt(time, resolution, LN_THRESHOLD), time)),
      lnGamma,
      time,
    );
  });
  return new SheetInjection(sheet, top);
}
