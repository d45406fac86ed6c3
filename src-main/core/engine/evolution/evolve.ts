/** Solves ∂N/∂t = ∂(bN)/∂γ − N/T + Q from N = 0, for the population at any time up to today. */
import type { Resolution } from '../numerics/resolution.ts';
import { type Population, tabulate } from '../particles/population.ts';
import { Arrivals, type Path } from './arrivals.ts';
import { HIGHEST } from './drift.ts';
import { type Fineness, finenessOf } from './fineness.ts';
import { type Injection, LOWER_END, UPPER_END } from './injection.ts';
import { sampled } from './profile.ts';
import { type Clock, spanAt } from './timeline.ts';

/** Of a history with more breaks than this, only the latest are traced to their corners. Panels find the rest. */
const MOST_BREAKS = 40;
/** Corners closer than this in ln γ are one. */
const SAME_CORNER = 1e-9;
/** Below this ln γ a particle is at rest, and counts as gone. */
export const AT_REST = 1e-7;

export class Evolution {
  readonly injection: Injection;
  readonly #arrivals: Arrivals;
  /** The times at which anything that the particles meet breaks sharply, rising. */
  readonly breaks: readonly number[];
  /** For each span of the injection, a ln γ that no particle has passed by its end. */
  readonly #ceilings: number[] = [];

  constructor(path: Path, injection: Injection, { turns }: Clock, fineness: Fineness) {
    this.injection = injection;
    this.#arrivals = new Arrivals(path, injection);
    this.#arrivals.setFineness(fineness);
    this.breaks = [...new Set([...turns, ...path.breaks, ...injection.breaks])].sort((a, b) => a - b);
    const { edges } = injection;
    const gain = path.greatestGain;
    for (let span = 0, top = 0; span + 1 < edges.length; span++) {
      top = Math.max(top, this.#arrivals.topOf(span));
      this.#ceilings.push(Math.min(HIGHEST, top + gain + 0.02));
    }
  }

  /** A ln γ that no particle has ever passed. */
  get ceiling(): number {
    return this.#ceilings[this.#ceilings.length - 1];
  }

  /** γN, for the whole zone. */
  numberAt(lnGamma: number, time: number): number {
    return this.#arrivals.at(lnGamma, time, this.#ceilings[spanAt(this.injection.edges, time)]);
  }

  /** Where the corners of the injection, at its start, at each break and at `time` itself, have come to by `time`. */
  #cornersAt(time: number): number[] {
    const { injection } = this;
    const { edges } = injection;
    const breaks = this.breaks.filter((each) => each > edges[0] && each < time).slice(-MOST_BREAKS);
    const corners: number[] = [];
    for (const then of [edges[0], ...breaks, time]) {
      injection.enter(spanAt(edges, then));
      const [from, to] = [injection.cornerAt(LOWER_END, then), injection.cornerAt(UPPER_END, then)];
      const idle = [from, to].every((end) => injection.lnAt(end, then) === -Infinity);
      if (idle && then > edges[0] && (then < time || corners.length > injection.corners)) continue;
      const kinks = then === time ? [...injection.kinks] : [];
      for (let i = UPPER_END + 1; i < injection.corners; i++) kinks.push(injection.cornerAt(i, then));
      for (const corner of [from, to, ...kinks.filter((kink) => kink > from && kink < to)])
        corners.push(
          Math.max(AT_REST, this.#arrivals.track.follow(Math.min(HIGHEST, corner), then, time, HIGHEST)),
        );
    }
    return corners.sort((a, b) => a - b).filter((corner, i) => !(corner - corners[i - 1] < SAME_CORNER));
  }

  /** Where the particles end, going from a corner toward `limit`. An edge that moves can leave some beyond it. */
  #endBeyond(corner: number, limit: number, time: number): number {
    const [sign, room] = [Math.sign(limit - corner), Math.abs(limit - corner)];
    const holds = (distance: number): boolean => this.numberAt(corner + sign * distance, time) > 0;
    if (room < SAME_CORNER || !holds(SAME_CORNER)) return corner;
    let [inside, outside] = [0, Math.min(room, 2e-4)];
    for (; holds(outside); outside = Math.min(room, 32 * outside))
      if ((inside = outside) === room) return limit;
    while (outside - inside > Math.min(2e-3, outside / 16 + 1e-6)) {
      const middle = (inside + outside) / 2;
      if (holds(middle)) inside = middle;
      else outside = middle;
    }
    return corner + sign * inside;
  }

  /** Those below the ln γ `lowest` are left out. */
  populationAt(time: number, volumeCm3: number, resolution: Resolution, lowest = AT_REST): Population {
    this.#arrivals.setFineness(finenessOf(resolution));
    const corners = this.#cornersAt(time);
    const lnVolume = Math.log(volumeCm3);
    const from = corners[0] > lowest ? this.#endBeyond(corners[0], lowest, time) : lowest;
    const highest = corners[corners.length - 1];
    const to = this.#endBeyond(highest, Math.max(highest, this.ceiling), time);
    const lnDensity = (lnGamma: number): number => Math.log(this.numberAt(lnGamma, time)) - lnVolume;
    return tabulate(sampled({ lnDensity, from, to, kinks: corners, spiky: true }, resolution), resolution);
  }
}
