/** Where along an orbit a model jumps, and where it changes fast. This reads only its numbers, so it is cheap. */
import { DEGREE_RAD } from '#core/base/constants.ts';
import { conjunctionsOf, phaseOfTrueAnomaly, wrapPhase } from '#core/model/laws/orbit.ts';
import type { ResolvedModel } from '#core/model/resolve.ts';
import { stateAt } from '#core/model/state.ts';
import { activeZones } from './light-path.ts';

/** Rising phases from 0 to 1: some even in time, some even in angle, and the conjunctions. */
function scanOf({ orbit = {} }: ResolvedModel, count: number): number[] {
  const turns = Array.from({ length: count }, (_, i) => i / count);
  const phases = [
    ...turns,
    ...turns.map((turn) => phaseOfTrueAnomaly(orbit, 2 * Math.PI * turn)),
    ...Object.values(conjunctionsOf(orbit)),
    1,
  ];
  return [...new Set(phases)].sort((a, b) => a - b);
}

/** For each star of finite size, how far outside it the line of sight passes, in its radii. */
function clearances(state: ResolvedModel): number[] {
  return activeZones(state).flatMap(({ fields }) =>
    fields
      .filter(({ part, values }) => !part.muted && 'R_Star' in values)
      .map(({ values: { R_Star, d_Star, theta_Star } }) =>
        R_Star > 0 ? (d_Star * Math.sin(Math.max(90, theta_Star) * DEGREE_RAD)) / R_Star - 1 : 1,
      ),
  );
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The phases, rising from 0 to 1, at which a star begins or ends to eclipse a zone. */
export function eclipseEdges(resolved: ResolvedModel): number[] {
  if (!resolved.orbit || clearances(resolved).length === 0) return [];
  const clearancesAt = (phase: number): number[] =>
    clearances(stateAt(resolved, { phase: wrapPhase(phase) }));
  const scan = scanOf(resolved, 16);
  const table = scan.map(clearancesAt);
  const edges = table[0].flatMap((_, star) => {
    const at = (phase: number): number => clearancesAt(phase)[star];
    const points = scan.map((phase, i) => ({ phase, value: table[i][star] }));
    // A grazing eclipse can lie between two points of the scan, so look for the bottom of each near miss.
    const bottoms = points.slice(0, -1).flatMap(({ value }, i) => {
      const [before, after] = [points[i - 1] ?? points[points.length - 2], points[i + 1]];
      if (value <= 0 || value > 0.5 || value > before.value || value >= after.value) return [];
      let [low, high] = [i === 0 ? before.phase - 1 : before.phase, after.phase];
      for (let step = 0; step < 12; step++) {
        const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
        if (at(left) < at(right)) high = right;
        else low = left;
      }
      return { phase: wrapPhase((low + high) / 2), value: at((low + high) / 2) };
    });
    const all = [...points, ...bottoms].sort((a, b) => a.phase - b.phase);
    return all.slice(1).flatMap((last, i) => {
      const first = all[i];
      if (first.value < 0 === last.value < 0) return [];
      let [low, high] = [first.phase, last.phase];
      while (high - low > 1e-9) {
        const middle = (low + high) / 2;
        if (at(middle) < 0 === first.value < 0) low = middle;
        else high = middle;
      }
      return (low + high) / 2;
    });
  });
  return [...new Set(edges)].sort((a, b) => a - b);
}

/** A panel may span this much of a turn, this many degrees of an angle, or this change in the logarithm of a value. */
const [WIDEST_TURN, WIDEST_DEG, WIDEST_LN] = [0.25, 45, 1];

/** How much of a panel the change between two states fills. */
function changeBetween(a: ResolvedModel, b: ResolvedModel): number {
  const all = [...a.slots, ...a.outputs];
  return a.numbers.reduce((most, first, i) => {
    const [last, { spec, address }] = [b.numbers[i], all[i]];
    if (first === last || address === 'orbit.phase') return most;
    // A value that comes from nothing would otherwise fill endless panels.
    const change =
      spec.dimension === 'angle'
        ? Math.abs(last - first) / WIDEST_DEG
        : (2 * Math.abs(last - first)) / (Math.abs(last) + Math.abs(first)) / WIDEST_LN;
    return Math.max(most, Math.min(1, change || 0));
  }, 0);
}

/** The ends of panels that cover `from` to `to`, which is later by at most 1. Within each, the model changes smoothly. */
export function phasePanels(resolved: ResolvedModel, from: number, to: number): number[] {
  const within = (phases: readonly number[]): number[] =>
    phases.map((phase) => from + wrapPhase(phase - from)).filter((phase) => phase > from && phase < to);
  // Links that read the phase itself may jump where it wraps.
  const jumps = new Set(within([0, ...eclipseEdges(resolved)]));
  const scan = [...new Set([...within(scanOf(resolved, 64)), ...jumps])].sort((a, b) => a - b);
  const edges = [from];
  let [filled, phaseBefore, before] = [0, from, stateAt(resolved, { phase: wrapPhase(from) })];
  for (const phase of scan) {
    const state = stateAt(resolved, { phase: wrapPhase(phase) });
    filled += Math.max((phase - phaseBefore) / WIDEST_TURN, changeBetween(before, state));
    if (filled >= 1 || jumps.has(phase)) [filled, edges[edges.length]] = [0, phase];
    [phaseBefore, before] = [phase, state];
  }
  return [...edges, to];
}
