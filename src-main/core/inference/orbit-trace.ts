/**
 * Many fluxes over one orbit, from one set of phases. The nodes start even in an anomaly halfway between the eccentric
 * and the true one, and an interval is halved until a quintic and a cubic through its neighbours agree. The result
 * depends on the model alone, and never on an earlier call.
 */
import { GAUSS_THREE } from '#core/base/gauss-rules.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { eccentricAnomaly, phaseOfAnomaly } from '#core/model/laws/orbit.ts';
import type { Span } from './phases.ts';

/** What is wanted of one flux. */
export interface Need {
  /** The length of the shortest span over which it is averaged. A mean forgives an error in a small part of it. */
  readonly shortest: number;
  /** As in a Question. */
  readonly precision: number;
}

export interface TraceSettings {
  /** Intervals in a whole orbit, before any is halved. */
  readonly intervals: number;
  /** The cubic's error, as a share of the flux. The quintic, which is used, is several times closer. */
  readonly tolerance: number;
}

/** The mean of each flux, by its index. */
export type Means = (flux: number) => number;

interface Node {
  /** It names the node's place among all that halving can give, whatever the orbit's elements. */
  readonly id: number;
  readonly u: number;
  readonly fluxes: Float64Array;
  /** ln(1 + flux/floor), which is smooth where pairs absorb the flux by many powers of e. */
  logs: Float64Array;
}

const TURN = 2 * Math.PI;
const [MOST_HALVINGS, MOST_NODES] = [8, 240];
/** The ends of a stretch are computed this far inside it, in phase, clear of the jump there. */
const INSIDE = 1e-7;
/** A flux is interpolated in its logarithm down to this share of its peak. */
const FLOOR = 0.02;

/** y with tan(y/2) = ratio × tan(x/2), growing with x through any number of turns. */
function warped(x: number, ratio: number): number {
  const beta = (ratio - 1) / (ratio + 1);
  return x + 2 * Math.atan2(beta * Math.sin(x), 1 - beta * Math.cos(x));
}

interface Stencil {
  readonly nodes: readonly Node[];
  readonly weights: readonly number[];
}

/** Lagrange's weights at `u`, for the `size` nodes around an interval. */
function stencilAt(stretch: readonly Node[], interval: number, u: number, size: number): Stencil {
  const first = Math.max(0, Math.min(interval + 1 - (size >> 1), stretch.length - size));
  const nodes = stretch.slice(first, first + size);
  const weights = nodes.map((own) =>
    nodes.reduce(
      (weight, other) => (other === own ? weight : (weight * (u - other.u)) / (own.u - other.u)),
      1,
    ),
  );
  return { nodes, weights };
}

function logAt({ nodes, weights }: Stencil, flux: number): number {
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) sum += weights[i] * nodes[i].logs[flux];
  return sum;
}

/** `jumps` are the phases, from 0 to 1, at which the fluxes may jump. So may they at phase 0, by a link. */
export function traceOrbit(
  orbit: Values,
  jumps: readonly number[],
  fluxesAt: (phase: number, id: number) => Float64Array,
  needs: readonly Need[],
  { intervals, tolerance }: TraceSettings,
): (span: Span) => Means {
  const { e, phase_peri } = orbit;
  const ratio = ((1 + e) / (1 - e)) ** 0.25;
  const uOf = (phase: number): number => warped(eccentricAnomaly(phase - phase_peri, e), ratio);
  const phaseOf = (u: number): number => phaseOfAnomaly(orbit, warped(u, 1 / ratio));
  /** d phase/du, but for a constant factor. */
  const dwellAt = (u: number): number => {
    const cosine = Math.cos(warped(u, 1 / ratio));
    return (1 - e * cosine) * (1 + cosine + ratio * ratio * (1 - cosine));
  };

  const ends = [0, ...jumps.filter((phase) => phase > 0 && phase < 1).sort((a, b) => a - b), 1];
  let count = 0;
  const nodeAt = (id: number, u: number, phase = phaseOf(u)): Node => {
    const fluxes = fluxesAt(phase, id);
    count++;
    return { id, u, fluxes, logs: fluxes };
  };
  const stretches = ends.slice(1).flatMap((to, i) => {
    const [from, firstId] = [ends[i], count];
    if (to - from < 4 * INSIDE) return [];
    const [low, high] = [uOf(from), uOf(to)];
    const parts = Math.max(3, Math.ceil((intervals * (high - low)) / TURN - 1e-9));
    const inside = (k: number): number | undefined =>
      k === 0 ? from + INSIDE : k === parts ? to - INSIDE : undefined;
    return [
      Array.from({ length: parts + 1 }, (_, k) =>
        nodeAt(firstId + k, low + ((high - low) * k) / parts, inside(k)),
      ),
    ];
  });
  const first = stretches.flat();
  const floors = needs.map(
    (_, flux) => FLOOR * Math.max(...first.map(({ fluxes }) => fluxes[flux])) || 1e-300,
  );
  const takeLogs = (node: Node): Node =>
    Object.assign(node, { logs: node.fluxes.map((value, flux) => Math.log1p(value / floors[flux])) });
  first.forEach(takeLogs);
  const dwells = first.map(({ u }) => dwellAt(u));
  const allDwells = dwells.reduce((sum, each) => sum + each);
  /** The geometric mean over time, which a short flare does not raise. */
  const typical = floors.map(
    (floor, flux) =>
      floor * Math.expm1(first.reduce((sum, { logs }, i) => sum + dwells[i] * logs[flux], 0) / allDwells),
  );

  function isCoarse(stretch: readonly Node[], interval: number): boolean {
    const [left, right] = [stretch[interval], stretch[interval + 1]];
    if (right.id - left.id <= 2 ** -MOST_HALVINGS) return false;
    const size = Math.min(6, stretch.length & ~1);
    const [fine, rough] = [size, size - 2].map((n) =>
      stencilAt(stretch, interval, (left.u + right.u) / 2, n),
    );
    const length = phaseOf(right.u) - phaseOf(left.u);
    return needs.some(({ shortest, precision }, flux) => {
      const log = logAt(fine, flux);
      const raised = floors[flux] * Math.exp(log);
      const value = Math.max(0, raised - floors[flux]);
      const forgiven = (Math.min(value, typical[flux]) * shortest) / (3 * length);
      return (
        Math.abs(log - logAt(rough, flux)) * raised > tolerance * (Math.max(value, forgiven) + precision)
      );
    });
  }
  for (let halved = true; halved && count < MOST_NODES;) {
    halved = false;
    for (const stretch of stretches)
      for (const i of stretch.flatMap((_, k) => (k > 0 && isCoarse(stretch, k - 1) ? k : [])).reverse()) {
        const [left, right] = [stretch[i - 1], stretch[i]];
        stretch.splice(i, 0, takeLogs(nodeAt((left.id + right.id) / 2, (left.u + right.u) / 2)));
        halved = true;
      }
  }

  type Tap = Stencil & { readonly time: number };
  const tapAt = (stretch: readonly Node[], interval: number, u: number, time: number): Tap => ({
    ...stencilAt(stretch, interval, u, 6),
    time,
  });
  function tapsBetween(fromPhase: number, toPhase: number, times: number): Tap[] {
    const [from, to, taps] = [uOf(fromPhase), uOf(toPhase), [] as Tap[]];
    for (const stretch of stretches)
      for (let i = 0; i < stretch.length - 1; i++) {
        const [low, high] = [Math.max(from, stretch[i].u), Math.min(to, stretch[i + 1].u)];
        if (high > low)
          for (const [node, weight] of GAUSS_THREE) {
            const u = low + node * (high - low);
            taps.push(tapAt(stretch, i, u, times * weight * (high - low) * dwellAt(u)));
          }
      }
    return taps;
  }
  function tapsOf({ from, length }: Span): Tap[] {
    const [turns, to] = [Math.floor(length), from + (length % 1)];
    const taps = length < INSIDE ? [] : tapsBetween(from, Math.min(to, 1), 1);
    if (to > 1) taps.push(...tapsBetween(0, to - 1, 1));
    if (turns > 0) taps.push(...tapsBetween(0, 1, turns));
    if (taps.length > 0) return taps;
    const u = uOf(from);
    const stretch = stretches.findLast((nodes) => nodes[0].u <= u) ?? stretches[0];
    return [
      tapAt(
        stretch,
        stretch.findLastIndex((node) => node.u <= u),
        u,
        1,
      ),
    ];
  }

  return (span) => {
    const taps = tapsOf(span);
    const total = taps.reduce((sum, { time }) => sum + time, 0);
    return (flux) => {
      let sum = 0;
      for (const tap of taps) sum += tap.time * Math.max(0, Math.expm1(logAt(tap, flux)));
      return (floors[flux] * sum) / total;
    };
  };
}
