/**
 * The particles at one energy and time are all that was injected along their track and has stayed:
 * γN = ∫ γ′Q(γ′, t′) (∂ ln γ′/∂ ln γ) exp(−∫dt/T) dt′. No grid in γ enters, so nothing is smeared.
 */
import type { Fineness } from './fineness.ts';
import { type Injection, LOWER_END, UPPER_END } from './injection.ts';
import { type Integrand, Quadrature } from '../numerics/log-quadrature.ts';
import { spanAt } from './timeline.ts';

/** The way by which particles came to one energy, in steps. */
export interface Path {
  /** Times at which the way turns sharply, and a bound on the gain in ln γ along any. */
  readonly breaks: readonly number[];
  readonly greatestGain: number;
  /** How long a step may be, in logarithms. */
  stride: number;
  /** Finds the way from one time to another, no further than `ceiling` in ln γ, and gives its last ln γ. */
  follow(lnGamma: number, from: number, to: number, ceiling: number): number;
  readonly steps: number;
  /** Chooses the step that the members below read. A position within it runs from 0 to 1. */
  enter(step: number): void;
  /** d time/d position at its start: negative, going back. A change of it within the step is part of the weight. */
  readonly speed: number;
  /** Bounds on ln γ within it. */
  readonly least: number;
  readonly most: number;
  timeAt(position: number): number;
  positionAt(time: number): number;
  lnGammaAt(position: number): number;
  /** ln of what a unit of γN, injected there, adds where the way began. */
  weightAt(position: number): number;
}

/** A piece's tag is its span times this, plus its step. */
const STEPS = 2 ** 18;

/** Its variable is the position within a step of the track. */
export class Arrivals implements Integrand {
  readonly track: Path;
  scale = NaN;
  readonly #injection: Injection;
  readonly #quadrature: Quadrature;
  /** Where the track crosses a corner of the injection, within one piece, rising. */
  readonly #crossings: number[] = [];
  #count = 0;
  /** For each span and corner of the injection, the least and the greatest ln γ that it has. */
  readonly #reach: number[] = [];

  constructor(track: Path, injection: Injection) {
    this.track = track;
    this.#injection = injection;
    this.#quadrature = new Quadrature(this, NaN);
    const { edges, corners } = injection;
    for (let span = 0; span + 1 < edges.length; span++) {
      injection.enter(span);
      for (let corner = 0; corner < corners; corner++) {
        let [least, most] = [Infinity, -Infinity];
        for (let i = 0; i <= 8; i++) {
          const lnGamma = injection.cornerAt(corner, (edges[span] * (8 - i) + edges[span + 1] * i) / 8);
          least = Math.min(least, lnGamma);
          most = Math.max(most, lnGamma);
        }
        this.#reach.push(least - 0.05 * (most - least), most + 0.05 * (most - least));
      }
    }
  }

  /** A ln γ above which nothing is injected in a span. */
  topOf(span: number): number {
    return this.#reach[2 * (span * this.#injection.corners + UPPER_END) + 1];
  }

  setFineness({ stride, rise }: Fineness): void {
    this.track.stride = stride;
    this.#quadrature.rise = rise;
  }

  select(tag: number): void {
    this.track.enter(tag % STEPS);
    this.#injection.enter(Math.floor(tag / STEPS));
    this.scale = -this.track.speed;
  }

  lnAt(position: number): number {
    const { track } = this;
    const lnMade = this.#injection.lnAt(track.lnGammaAt(position), track.timeAt(position));
    return lnMade + track.weightAt(position);
  }

  /** γN. Nothing that was above `ceiling` at any time has been injected. */
  at(lnGamma: number, time: number, ceiling: number): number {
    const { track } = this;
    const injection = this.#injection;
    const { edges } = injection;
    if (Number.isNaN(track.follow(lnGamma, time, Math.min(time, edges[0]), ceiling))) return NaN;
    let span = spanAt(edges, time);
    injection.enter(span);
    for (let step = 0; step < track.steps; step++) {
      track.enter(step);
      this.scale = -track.speed;
      const end = track.timeAt(1);
      for (let from = 0; ; injection.enter(--span)) {
        const to = span > 0 && edges[span] > end ? Math.min(1, track.positionAt(edges[span])) : 1;
        if (to > from) this.#addPiece(from, to, span, span * STEPS + step);
        if (to === 1) break;
        from = Math.max(from, to);
      }
    }
    return this.#quadrature.finish();
  }

  #addPiece(from: number, to: number, span: number, tag: number): void {
    const { corners, kinks } = this.#injection;
    const { least, most } = this.track;
    const reach = this.#reach;
    const k = 2 * span * corners;
    if (most < reach[k + 2 * LOWER_END] || least > reach[k + 2 * UPPER_END + 1]) return;
    this.#count = 0;
    for (let corner = 0; corner < corners; corner++)
      if (most >= reach[k + 2 * corner] && least <= reach[k + 2 * corner + 1]) this.#cross(corner, from, to);
    for (let i = 0; i < kinks.length; i++)
      if (most > kinks[i] && least < kinks[i]) this.#cross(corners + i, from, to);
    const inside = least > reach[k + 2 * LOWER_END + 1] && most < reach[k + 2 * UPPER_END];
    for (let i = 0, start = from; i <= this.#count; i++) {
      const end = i < this.#count ? this.#crossings[i] : to;
      if (end > start && (inside || this.#isInside((start + end) / 2))) this.#quadrature.add(start, end, tag);
      start = end;
    }
  }

  #isInside(position: number): boolean {
    return this.#above(LOWER_END, position) >= 0 && this.#above(UPPER_END, position) <= 0;
  }

  /** How far the track is above a corner. The kinks that never move are numbered after the others. */
  #above(corner: number, position: number): number {
    const { track } = this;
    const injection = this.#injection;
    const { corners } = injection;
    return (
      track.lnGammaAt(position) -
      (corner < corners
        ? injection.cornerAt(corner, track.timeAt(position))
        : injection.kinks[corner - corners])
    );
  }

  #cross(corner: number, from: number, to: number): void {
    const first = this.#above(corner, from);
    const last = this.#above(corner, to);
    if (first > 0 !== last > 0) return this.#root(corner, from, to, first, last);
    if (Math.abs(first) > 0.5 && Math.abs(last) > 0.5) return;
    // A corner that moves as the particles do may be crossed twice.
    const bend = first + last - 2 * this.#above(corner, (from + to) / 2);
    const turn = from + (to - from) * (0.5 - (last - first) / (4 * bend));
    if (!(turn > from && turn < to)) return;
    const nearest = this.#above(corner, turn);
    if (nearest > 0 === first > 0) return;
    this.#root(corner, from, turn, first, nearest);
    this.#root(corner, turn, to, nearest, last);
  }

  /** By false position, with Anderson and Björck's weights. */
  #root(corner: number, from: number, to: number, first: number, last: number): void {
    let a = from;
    let b = to;
    let atA = first;
    let atB = last;
    for (let i = 0; i < 40 && Math.abs(atB) > 1e-12; i++) {
      const next = b - (atB * (b - a)) / (atB - atA);
      const value = this.#above(corner, next);
      if (value > 0 !== atB > 0) {
        a = b;
        atA = atB;
      } else atA *= value / atB < 1 ? 1 - value / atB : 0.5;
      b = next;
      atB = value;
    }
    const crossings = this.#crossings;
    let i = this.#count++;
    for (; i > 0 && crossings[i - 1] > b; i--) crossings[i] = crossings[i - 1];
    crossings[i] = b;
  }
}
