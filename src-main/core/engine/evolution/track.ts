/**
 * The path of one particle through ln γ and time, by fourth-order Runge–Kutta steps. Within a step, time runs as
 * exp(warp × position), with the warp so chosen that a loss that is a power of γ moves ln γ evenly. A particle that
 * cools a million times faster than the zone ages then takes a few steps more than any other.
 */
import { exp } from '#core/base/exp.ts';
import { exprel } from '../numerics/quadrature.ts';
import type { Path } from './arrivals.ts';
import { cubicAt, setCubic } from './cubic.ts';
import type { Drift } from './drift.ts';
import { LN_NOTHING } from './timeline.ts';

/**
 * A step: its first time, d time/d position there, and its warp; then ln γ and the weight as cubics in the position.
 * The weight is ln(∂ ln γ then/∂ ln γ now) less the number of escape times between then and now.
 */
const [TIME, SPEED, WARP, LN_GAMMA, WEIGHT, STEP_SIZE] = [0, 1, 2, 3, 7, 11];
/** After this many escape times, no particle is left. */
const ESCAPES = 50;
/** The second difference that a step aims to have in each rate, over the cube of the stride. */
const AIM = 0.008;
/** A step whose second difference is this many times its aim is taken again. */
const RETAKE = 2.5;
/** Uneven motion makes an error that grows through a warped step. It counts as this times the warp's cube. */
const WARP_COST = 0.6;
const MOST_STEPS = 200000;

export class Track implements Path {
  /** About the longest step in ln γ. */
  stride = NaN;
  steps = 0;
  least = NaN;
  most = NaN;
  #values = new Float64Array(64 * STEP_SIZE);
  #offset = 0;
  readonly #drift: Drift;

  constructor(drift: Drift) {
    this.#drift = drift;
  }

  get breaks(): number[] {
    return this.#drift.timeline.breaks;
  }

  get greatestGain(): number {
    return this.#drift.compression();
  }

  /**
   * The track ends early below γ = 1, above `ceiling`, or, going back, where none can have stayed.
   * Each step's length is a continuous function of all that went before, so results are smooth in the parameters.
   */
  follow(lnGamma: number, from: number, to: number, ceiling: number): number {
    const drift = this.#drift;
    const forward = to > from;
    const sign = forward ? 1 : -1;
    const stride = this.stride;
    const aim = AIM * stride * stride * stride;
    let x = lnGamma;
    let time = from;
    let weight = 0;
    let escapes = 0;
    /** The inverse of the length that the last step's error asks for, and of that with which a step is retaken. */
    let pace = 1;
    let retake = 0;
    this.steps = 0;
    while (time !== to) {
      const edge = drift.enter(time, forward);
      const end = forward ? Math.min(edge, to) : Math.max(edge, to);
      drift.move(time);
      drift.read(x);
      let k1 = drift.loss;
      let s1 = drift.stretch;
      let e1 = forward ? 0 : drift.escapeAt(x);
      while (time !== end) {
        const quickest = Math.max(Math.abs(s1), 0.8 * Math.abs(k1)) / stride;
        let h = sign / Math.max(pace, retake, quickest, e1 / (6 + escapes));
        const last = sign * (time + h * exprel(s1 * h) - end) >= 0;
        if (last) h = (end - time) * lnRelative(s1 * (end - time));
        const warp = s1 * h;
        const middleSpeed = h * exp(warp / 2);
        const lastSpeed = (middleSpeed * middleSpeed) / h;
        const next = last ? end : time + h * exprel(warp);

        // Falls are in ln γ for a whole step. One loop serves three stages and the new point, so each call is inlined.
        const firstFall = h * k1;
        let middleFall = 0;
        let middleStretch = 0;
        let middleEscape = 0;
        let fall = firstFall;
        let rise = 0;
        let e5 = 0;
        for (let stage = 0; stage < 4; stage++) {
          if ((stage & 1) === 0) drift.move(stage === 0 ? time + (h / 2) * exprel(warp / 2) : next);
          if (stage === 3) rise = -(firstFall + 4 * middleFall + fall) / 6;
          drift.read(stage === 3 ? x + rise : x - (stage === 2 ? fall : fall / 2));
          fall = drift.loss * (stage < 2 ? middleSpeed : lastSpeed);
          if (stage < 2) {
            middleFall += fall / 2;
            middleStretch += (drift.stretch * middleSpeed) / 2;
          }
          if ((stage & 1) === 0 || forward) continue;
          e5 = drift.escapeAt(stage === 3 ? x + rise : x - (firstFall + middleFall) / 4);
          if (stage === 1) middleEscape = e5 * middleSpeed;
        }
        const s5 = drift.stretch;
        const error =
          Math.max(
            Math.abs(firstFall - 2 * middleFall + fall),
            Math.abs(warp - 2 * middleStretch + s5 * lastSpeed),
            Math.abs(e1 * h - 2 * middleEscape + e5 * lastSpeed) / (1 + 0.2 * escapes),
            WARP_COST * Math.abs((fall - firstFall) * warp * warp * warp),
          ) / aim;
        const size = Math.abs(h);
        if (!(error <= (retake > 0 ? 2 * RETAKE : RETAKE))) {
          retake = Math.min(Math.sqrt(error / RETAKE) || Infinity, 8) / size;
          if (retake < Infinity) continue;
          return NaN;
        }
        retake = 0;
        // In a warped step the time that is left shrinks, or grows, by as much as the speed does.
        pace =
          (Math.max(Math.cbrt(error) / size, pace * (1 - 0.7 * Math.min(1, size * pace))) * h) / lastSpeed;

        const left = (e1 * h + 4 * middleEscape + e5 * lastSpeed) / -6;
        const gain = -(warp + 4 * middleStretch + s5 * lastSpeed) / 6 - left;
        const i = this.#nextStep();
        const values = this.#values;
        values[i + TIME] = time;
        values[i + SPEED] = h;
        values[i + WARP] = warp;
        setCubic(values, i + LN_GAMMA, x, rise, -firstFall, -fall);
        // The stored weight also holds ln of the speed over its first value.
        setCubic(values, i + WEIGHT, weight, gain + warp, h * e1, lastSpeed * (e5 - s5) + warp);
        x += rise;
        weight += gain;
        escapes += left;
        time = next;
        if (x < 0 || x > ceiling || escapes > ESCAPES) return x;
        // A particle that is held where its loss changes sign takes endless short steps, and goes nowhere.
        if (forward ? Math.abs(rise) < 1e-9 * x && Math.abs(warp) > 0.1 : weight < LN_NOTHING) return x;
        if (this.steps > MOST_STEPS) return NaN;
        k1 = drift.loss;
        s1 = s5;
        e1 = e5;
      }
    }
    return x;
  }

  #nextStep(): number {
    const offset = this.steps++ * STEP_SIZE;
    if (offset === this.#values.length) {
      const larger = new Float64Array(2 * offset);
      larger.set(this.#values);
      this.#values = larger;
    }
    return offset;
  }

  enter(step: number): void {
    const c = this.#values;
    const i = (this.#offset = step * STEP_SIZE) + LN_GAMMA;
    // A cubic stays within its four Bézier points.
    const early = c[i + 1] / 3;
    const late = 2 * early + c[i + 2] / 3;
    const rise = c[i + 1] + c[i + 2] + c[i + 3];
    this.least = c[i] + Math.min(0, early, late, rise);
    this.most = c[i] + Math.max(0, early, late, rise);
  }

  get speed(): number {
    return this.#values[this.#offset + SPEED];
  }

  timeAt(position: number): number {
    const c = this.#values;
    const i = this.#offset;
    return c[i + TIME] + position * c[i + SPEED] * exprel(position * c[i + WARP]);
  }

  positionAt(time: number): number {
    const c = this.#values;
    const i = this.#offset;
    const plain = (time - c[i + TIME]) / c[i + SPEED];
    return plain * lnRelative(plain * c[i + WARP]);
  }

  lnGammaAt(position: number): number {
    return cubicAt(this.#values, this.#offset + LN_GAMMA, position);
  }

  weightAt(position: number): number {
    return cubicAt(this.#values, this.#offset + WEIGHT, position);
  }
}

/** ln(1 + x)/x. */
const lnRelative = (x: number): number => (Math.abs(x) < 1e-4 ? 1 - x * (0.5 - x / 3) : Math.log(1 + x) / x);
