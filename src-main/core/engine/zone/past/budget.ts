/** Where the energy of an evolving zone's particles has gone. Each term is integrated in time by itself. */
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import { type EnergyBudget, FATES } from '#core/model/history.ts';
import { AT_REST } from '../../evolution/evolve.ts';
import { roughly } from '../../evolution/fineness.ts';
import { UPPER_END } from '../../evolution/injection.ts';
import type { Sheet } from '../../evolution/sheet.ts';
import { spanAt } from '../../evolution/timeline.ts';
import { integrate, panelEdges } from '../../numerics/quadrature.ts';
import { moment } from '../../particles/population.ts';
import { isOpen } from '../../particles/shapes.ts';
import { lossesInUse } from '../../processes/index.ts';
import { type Evolved, type Lineage, lineagesOf } from './lineages.ts';
import type { ZoneTimes } from './zone-times.ts';

const FLOWS = ['injected', 'radiated', 'expansion', 'gas', 'gone'] as const;
const nothing = (): EnergyBudget => ({ injected: 0, stored: 0, radiated: 0, expansion: 0, gas: 0, gone: 0 });

/** The power given to the particles of one emitter, in erg/s. */
export function injectedPower(times: ZoneTimes, index: number, seconds: number): number {
  const emitter = times.emitterAt(index, seconds);
  const { L_inj = 0, r_source } = emitter.values;
  return !emitter.part.muted && r_source === undefined && isOpen(emitter) ? L_inj : 0;
}

/** The energy that takes each way in a unit of ln t. */
function flowsAt(
  times: ZoneTimes,
  lineage: Lineage,
  { drift, evolution }: Evolved,
  own: Sheet | undefined,
  time: number,
): EnergyBudget {
  const { emitter, particle, secondary, populationAt } = lineage;
  const index = times.zone.emitters.indexOf(emitter);
  const [seconds, restErg] = [times.secondsAt(time), REST_ENERGY_ERG[particle]];
  const losses = lossesInUse(times.zone.part, particle);
  const [radiative, gas] = [undefined, 'gas'].map((kind) =>
    times.rateAt(
      losses.filter((loss) => loss.switch === kind),
      index,
      particle,
      seconds,
    ),
  );
  const { lnGamma, gamma, weight } = populationAt(time, roughly(times.resolution));
  const atRest = evolution.numberAt(AT_REST, time);
  drift.enter(time, false);
  drift.move(time);
  drift.read(AT_REST);
  own?.enterAt(time);
  const flows = { ...nothing(), gone: restErg * atRest * Math.max(0, drift.loss) };
  const scale = restErg * times.geometryAt(seconds).volumeCm3;
  lnGamma.forEach((x, i) => {
    const energy = scale * weight[i] * gamma[i];
    flows.radiated += energy * seconds * (radiative(x) + (own?.at(x, time) ?? 0));
    flows.expansion -= energy * drift.expansion * Math.expm1(-2 * x);
    flows.gas += energy * seconds * gas(x);
    flows.gone += energy * drift.escapeAt(x);
  });
  if (!secondary) return { ...flows, injected: seconds * injectedPower(times, index, seconds) };
  const { injection } = evolution;
  injection.enter(spanAt(injection.edges, time));
  const made = integrate(0, injection.cornerAt(UPPER_END, time), 1, (x) =>
    Math.exp(injection.lnAt(x, time) + x),
  );
  return { ...flows, injected: restErg * made };
}

/** The two Gauss nodes of a stretch. */
const NODES = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];
/** A stretch is halved while its books are out by this share, which shows a brief event between its nodes. */
const OUT_BY = 4e-3;
const MOST_HALVINGS = 16;

function* budgetsOf(
  times: ZoneTimes,
  lineage: Lineage,
  evolved: Evolved,
  own: Sheet | undefined,
  wanted: readonly number[],
): Generator<EnergyBudget> {
  const storedAt = (time: number): number =>
    REST_ENERGY_ERG[lineage.particle] *
    times.geometryAt(times.secondsAt(time)).volumeCm3 *
    moment(lineage.populationAt(time, times.resolution), 1);
  const total = nothing();
  const advance = (from: number, to: number, stored: number, halvings: number): void => {
    const [first, last] = NODES.map((node) =>
      flowsAt(times, lineage, evolved, own, from + node * (to - from)),
    );
    const added = FLOWS.map((flow) => ((to - from) * (first[flow] + last[flow])) / 2);
    const [injected, ...spent] = added;
    const missing = spent.reduce((rest, each) => rest - each, injected - stored + total.stored);
    const allowed =
      OUT_BY * times.leewayAt(to) * (injected + Math.max(stored, total.stored) + 0.1 * total.injected);
    if (Math.abs(missing) > allowed && halvings < MOST_HALVINGS && halvingsLeft-- > 0) {
      const middle = (from + to) / 2;
      advance(from, middle, storedAt(middle), halvings + 1);
      advance(middle, to, stored, halvings + 1);
      return;
    }
    FLOWS.forEach((flow, i) => (total[flow] += added[i]));
    total.stored = stored;
  };

  const { injection, breaks } = evolved.evolution;
  const start = injection.edges[0];
  let halvingsLeft = 200 + 20 * breaks.length;
  let reached = start;
  for (const time of wanted) {
    const edges = time > reached ? panelEdges(reached, time, breaks, reached === start ? 1 : 0.5) : [];
    for (let i = 1; i < edges.length; i++) advance(edges[i - 1], edges[i], storedAt(edges[i]), 0);
    reached = Math.max(reached, time);
    yield { ...total };
  }
}

/**
 * At each of the rising `wanted` times. What secondaries gain comes out of their protons' loss to the gas. Where the
 * protons do not feel that loss, it counts as injected. Particles that are given by N or W are not counted.
 */
export function* energyBudgets(times: ZoneTimes, wanted: readonly number[]): Generator<void, EnergyBudget[]> {
  const { all, ownLoss } = lineagesOf(times);
  const totals = wanted.map(nothing);
  for (const [i, lineage] of all.entries()) {
    if (!lineage.evolved) continue;
    const own = lineage.particle === 'electrons' ? ownLoss() : undefined;
    const paidFor = lineage.secondary && all[i - 1].evolved && lossIsOn(times.zone.part, 'gas');
    let next = 0;
    for (const budget of budgetsOf(times, lineage, lineage.evolved(), own, wanted)) {
      const total = totals[next++];
      for (const fate of FATES) total[fate] += budget[fate];
      if (paidFor) total.gas -= budget.injected;
      else total.injected += budget.injected;
      yield;
    }
  }
  return totals;
}
