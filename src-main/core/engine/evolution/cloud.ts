import { PROTON_REST_ERG, TEV_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import { lnBurstDensity } from '../particles/diffusion.ts';
import type { Path } from './arrivals.ts';
import { type Clock, lnAmount, spanAt, Timeline } from './timeline.ts';
import { cubicAt, setCubic } from './cubic.ts';

const LN_TEV = Math.log(TEV_ERG / PROTON_REST_ERG);

const [LN_SPREAD, INDEX] = [0, 1];
/** A step: its first time and its signed length, then ∫D dt since then as a cubic in the position within it. */
const [TIME, LENGTH, SPREAD, STEP_SIZE] = [0, 1, 2, 6];

/** The way to the cloud, for a source or a D that follows the clock. Energies stay, and weights are densities. */
export class Diffusion implements Path {
  readonly greatestGain = 0;
  stride = NaN;
  steps = 0;
  least = NaN;
  most = NaN;
  /** The cloud's distance from the source, at the time from which protons are next followed back. */
  distanceCm: number;
  /** ∫D dt over the way that was last followed. */
  spreadCm2 = NaN;
  readonly #timeline: Timeline;
  #values = new Float64Array(0);
  #offset = 0;

  constructor(valuesAt: (seconds: number) => Values, clock: Clock, tolerance: number) {
    const at = (time: number): number[] => {
      const seconds = clock.ageS * Math.exp(time);
      const { D_0, delta_D } = valuesAt(seconds);
      return [lnAmount(D_0 * seconds), delta_D];
    };
    this.#timeline = new Timeline({ at, unit: (_, curve) => (curve === INDEX ? 0.1 : 1) }, clock, tolerance);
    this.distanceCm = valuesAt(clock.ageS).r_source;
  }

  get breaks(): number[] {
    return this.#timeline.breaks;
  }

  follow(lnGamma: number, from: number, to: number): number {
    const timeline = this.#timeline;
    const { edges } = timeline;
    const lnRateAt = (time: number): number =>
      timeline.at(LN_SPREAD, time) + timeline.at(INDEX, time) * (lnGamma - LN_TEV);
    this.least = this.most = lnGamma;
    this.steps = this.spreadCm2 = 0;
    for (let time = from; time > to;) {
      const span = spanAt(edges, time);
      timeline.enter(span);
      const lnRate = lnRateAt(time);
      // Steps begin short enough to see the first protons arrive, and then grow with the spread.
      const room = 3 * this.spreadCm2 + this.distanceCm ** 2 / 100;
      let width = Math.min(time - Math.max(to, edges[span]), room / exp(lnRate));
      while (Math.abs(lnRateAt(time - width) - lnRate) > 0.4 * this.stride && width > 1e-13) width /= 2;
      const end = Math.max(to, edges[span], time - Math.max(width, -4e-16 * time));
      const [first, middle, last] = [lnRate, lnRateAt((time + end) / 2), lnRateAt(end)].map(exp);
      const rise = ((time - end) / 6) * (first + 4 * middle + last);
      const i = this.steps++ * STEP_SIZE;
      if (i === this.#values.length)
        this.#values = Float64Array.from({ length: 2 * i + 60 }, (_, k) => this.#values[k]);
      this.#values[i + TIME] = time;
      this.#values[i + LENGTH] = end - time;
      setCubic(this.#values, i + SPREAD, this.spreadCm2, rise, (time - end) * first, (time - end) * last);
      this.spreadCm2 += rise;
      time = end;
    }
    return lnGamma;
  }

  enter(step: number): void {
    this.#offset = step * STEP_SIZE;
  }

  get speed(): number {
    return this.#values[this.#offset + LENGTH];
  }

  timeAt(position: number): number {
    return this.#values[this.#offset + TIME] + position * this.speed;
  }

  positionAt(time: number): number {
    return (time - this.#values[this.#offset + TIME]) / this.speed;
  }

  lnGammaAt(): number {
    return this.least;
  }

  weightAt(position: number): number {
    return lnBurstDensity(this.distanceCm, cubicAt(this.#values, this.#offset + SPREAD, position));
  }
}
