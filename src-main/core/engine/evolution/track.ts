/** The path of one particle through ln γ and time, by fourth-order Runge–Kutta steps. */
import type { Drift } from './drift.ts';
import type { Path } from './arrivals.ts';

/**
 * A step: its first time and its signed length, then ln γ and the weight as cubics in the position within it.
 * The weight is ln(∂ ln γ then/∂ ln γ now) less the number of escape times between then and now.
 */
const [TIME, LENGTH, LN_GAMMA, WEIGHT, STEP_SIZE] = [0, 1, 2, 6, 10];
/** After this many escape times, no particle is left. */
const ESCAPES = 50;
/** The longest step in ln γ, over the longest stretch. Losses bend on about this scale. */
const LN_GAMMA_PER_STRETCH = 5;
/** A step whose error is this many times its aim is taken again. */
const RETAKE = 4;
const MOST_STEPS = 200000;

export class Track implements Path {
  steps = 0;
  least = NaN;
  most = NaN;
  #values = new Float64Array(64 * STEP_SIZE);
  #offset = 0;
  readonly #drift: Drift;
  readonly #stretch: number = NaN;

  constructor(drift: Drift, stretch: number) {
    this.#drift = drift;
    this.#stretch = stretch;
  }

  get breaks(): number[] {
    return this.#drift.timeline.breaks;
  }

  get greatestGain(): number {
    return this.#drift.compression();
  }

  /**
   * Follows a particle from one time to another, earlier or later, and gives its last ln γ. The track ends sooner
   * below γ = 1, above `ceiling`, or, going back, where none can have stayed.
   * Each step's length is a continuous function of the one before, so results are smooth in the parameters.
   */
  follow(lnGamma: number, from: number, to: number, ceiling: number): number {
    const drift = this.#drift;
    const forward = to > from;
    const sign = forward ? 1 : -1;
    const stretch = this.#stretch;
    const aim = stretch * stretch * stretch;
    let x = lnGamma;
    let time = from;
    let escapes = 0;
    let pace = 1;
    let weight = 0;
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
        const limit = Math.max(
          pace,
          Math.abs(s1) / stretch,
          Math.abs(k1) / (LN_GAMMA_PER_STRETCH * stretch),
          e1 / (6 + escapes),
        );
        const last = sign * (end - time) * limit <= 1;
        const h = last ? end - time : sign / limit;
        // One loop serves the three stages and the new point, so that the compiler inlines each call once.
        let k5 = k1;
        let s5 = 0;
        let e5 = 0;
        let em = 0;
        let rise = 0;
        let middleLoss = 0;
        let middleStretch = 0;
        for (let stage = 0; stage < 4; stage++) {
          if ((stage & 1) === 0) drift.move(stage === 0 ? time + h / 2 : time + h);
          if (stage === 3) rise = (-h / 6) * (k1 + 4 * middleLoss + k5);
          drift.read(stage === 3 ? x + rise : x - (stage === 2 ? h : h / 2) * k5);
          k5 = drift.loss;
          s5 = drift.stretch;
          if (stage < 2) {
            middleLoss += k5 / 2;
            middleStretch += s5 / 2;
          }
          if ((stage & 1) === 0 || forward) continue;
          e5 = drift.escapeAt(stage === 3 ? x + rise : x - (h / 4) * (k1 + middleLoss));
          if (stage === 1) em = e5;
        }
        const size = Math.abs(h);
        const error =
          (size / aim) *
          Math.max(
            Math.abs(k1 - 2 * middleLoss + k5),
            Math.abs(s1 - 2 * middleStretch + s5),
            Math.abs(e1 - 2 * em + e5) / (1 + 0.1 * escapes * escapes),
          );
        const asked = Math.cbrt(error) / size;
        if (!(error <= RETAKE)) {
          pace = Math.min(asked || Infinity, 8 / size);
          if (pace < Infinity) continue;
          return NaN;
        }
        pace = Math.max(asked, pace * (1 - 0.7 * Math.min(1, size * pace)));

        const left = (size / 6) * (e1 + 4 * em + e5);
        const gain = (-h / 6) * (s1 + 4 * middleStretch + s5) - left;
        const i = this.#nextStep();
        const values = this.#values;
        values[i + TIME] = time;
        values[i + LENGTH] = h;
        setCubic(values, i + LN_GAMMA, x, rise, -h * k1, -h * k5);
        setCubic(values, i + WEIGHT, weight, gain, h * (e1 - s1), h * (e5 - s5));
        x += rise;
        weight += gain;
        escapes += left;
        time = last ? end : time + h;
        if (x < 0 || x > ceiling || escapes > ESCAPES || this.steps > MOST_STEPS) return x;
        k1 = k5;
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

  get length(): number {
    return this.#values[this.#offset + LENGTH];
  }

  timeAt(position: number): number {
    return this.#values[this.#offset + TIME] + position * this.#values[this.#offset + LENGTH];
  }

  lnGammaAt(position: number): number {
    return cubicAt(this.#values, this.#offset + LN_GAMMA, position);
  }

  weightAt(position: number): number {
    return cubicAt(this.#values, this.#offset + WEIGHT, position);
  }
}

/** Hermite's cubic, from a first value, its rise, and the slopes at both ends. */
export function setCubic(
  c: Float64Array,
  i: number,
  first: number,
  rise: number,
  early: number,
  late: number,
): void {
  c[i] = first;
  c[i + 1] = early;
  c[i + 2] = 3 * rise - 2 * early - late;
  c[i + 3] = early + late - 2 * rise;
}

export const cubicAt = (c: Float64Array, i: number, s: number): number =>
  c[i] + s * (c[i + 1] + s * (c[i + 2] + s * c[i + 3]));
