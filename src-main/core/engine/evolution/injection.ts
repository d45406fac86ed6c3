/** What is injected at any ln γ and time. */
import { exp } from '#core/base/exp.ts';
import { DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import type { Resolved } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import type { Shape } from '../particles/population.ts';
import { energyOf, isOpen, LINE_WIDTH, shapeOf } from '../particles/shapes.ts';
import type { Sheet } from './sheet.ts';
import { type Clock, LN_NOTHING, lnAmount, Timeline } from './timeline.ts';

export interface Injection {
  /** The ends of the spans of time on which it is smooth, and those of them that are sharp breaks. */
  readonly edges: ArrayLike<number>;
  readonly breaks: readonly number[];
  /** How many corners `cornerAt` knows: the lower end, the upper end, and then the kinks that may move. */
  readonly corners: number;
  /** Kinks that never move, rising. */
  readonly kinks: readonly number[];
  /** Chooses the span that the methods below read. */
  enter(span: number): void;
  cornerAt(corner: number, time: number): number;
  /** ln(γ t Q): the zone's new particles in each unit of ln γ and of ln t. It holds between the two ends. */
  lnAt(lnGamma: number, time: number): number;
}

export const [LOWER_END, UPPER_END] = [0, 1];
/** LN_SCALE is `lnAt` less the shape. A shape that changes is taken over its value at the mean ln γ of its energy. */
const [FROM, WIDTH, LN_SCALE, LN_MEAN, KINKS] = [0, 1, 2, 3, 4];
const isLine = (width: number): boolean => width < 2 * LINE_WIDTH;

/** An emitter with `L_inj`. Its parameters are followed in time, so an edge or a break moves and stays sharp. */
export class EmitterInjection implements Injection {
  readonly edges: Float64Array;
  readonly breaks: readonly number[];
  readonly corners: number;
  readonly kinks: readonly number[];
  readonly #timeline: Timeline;
  /** The shape's parameters that change, each with a curve from `#firstParameter` on. */
  readonly #changing: readonly { name: string; logarithmic: boolean }[];
  readonly #firstParameter: number;
  readonly #values: Record<string, number>;
  readonly #shapeOf: (values: Record<string, number>) => (lnGamma: number) => number;
  readonly #steadyShape: (lnGamma: number) => number;

  constructor(
    emitterAt: (seconds: number) => Resolved<Emitter>,
    follows: (parameter: string) => boolean,
    clock: Clock,
    tolerance: number,
  ) {
    const today = emitterAt(clock.ageS);
    const { distribution, table, type } = today.part;
    const { logShape, parameters, kinks } = DISTRIBUTIONS[distribution];
    const changing = (this.#changing = Object.entries(parameters)
      .filter(([name]) => follows(name))
      .map(([name, { scale }]) => ({ name, logarithmic: scale !== 'linear' })));
    const kinksOf = (values: typeof today.values): number[] =>
      table || !kinks ? [] : kinks(values).map(lnAmount);
    this.#values = { ...today.values };
    this.#shapeOf = (values) => logShape(values, table);
    this.#steadyShape = logShape(today.values, table);
    this.kinks = table ? shapeOf(today).kinks : [];
    this.corners = 2 + kinksOf(today.values).length;
    this.#firstParameter = KINKS + this.corners - 2;

    const rigid = changing.length === 0 && !follows('gmin') && !follows('gmax');
    const measured = (emitter: Resolved<Emitter>): [Shape, ReturnType<typeof energyOf>] => {
      const shape = shapeOf(emitter);
      return [shape, energyOf(shape)];
    };
    const kept = rigid ? measured(today) : undefined;
    const curvesAt = (time: number): number[] => {
      const seconds = clock.ageS * Math.exp(time);
      const emitter = emitterAt(seconds);
      const { values } = emitter;
      const [{ lnDensity, from, to }, { lnEnergy, mean }] = kept ?? measured(emitter);
      const lnMade = isOpen(emitter) ? Math.log((values.L_inj * seconds) / REST_ENERGY_ERG[type]) : -Infinity;
      const relative = changing.length > 0 || isLine(to - from);
      const curves = [
        from,
        to - from,
        Math.max(LN_NOTHING, lnMade - lnEnergy + (relative ? lnDensity(from + mean) : 0)),
        changing.length > 0 ? Math.log(mean) : 0,
        ...kinksOf(values),
      ];
      for (const { name, logarithmic } of changing)
        curves.push(logarithmic ? lnAmount(values[name]) : values[name]);
      return curves;
    };
    const unit = (curves: readonly number[], curve: number): number => {
      if (curve === WIDTH) return Math.min(1, curves[WIDTH]);
      return changing[curve - this.#firstParameter]?.logarithmic === false ? 0.2 : 1;
    };
    this.#timeline = new Timeline({ at: curvesAt, unit }, clock, tolerance);
    this.edges = this.#timeline.edges;
    this.breaks = this.#timeline.breaks;
  }

  enter(span: number): void {
    this.#timeline.enter(span);
  }

  cornerAt(corner: number, time: number): number {
    const timeline = this.#timeline;
    if (corner > UPPER_END) return timeline.at(KINKS + corner - 2, time);
    return timeline.at(FROM, time) + (corner === UPPER_END ? timeline.at(WIDTH, time) : 0);
  }

  lnAt(lnGamma: number, time: number): number {
    const timeline = this.#timeline;
    const lnScale = timeline.at(LN_SCALE, time);
    if (lnScale < LN_NOTHING + 1) return -Infinity;
    if (isLine(timeline.at(WIDTH, time))) return lnScale;
    if (this.#changing.length === 0) return lnScale + this.#steadyShape(lnGamma) + lnGamma;
    return lnScale + this.#changingShape(lnGamma, time);
  }

  #changingShape(lnGamma: number, time: number): number {
    const timeline = this.#timeline;
    const changing = this.#changing;
    for (let i = 0; i < changing.length; i++) {
      const value = timeline.at(this.#firstParameter + i, time);
      this.#values[changing[i].name] = changing[i].logarithmic ? exp(value) : value;
    }
    const shape = this.#shapeOf(this.#values);
    const mean = timeline.at(FROM, time) + exp(timeline.at(LN_MEAN, time));
    return shape(lnGamma) - shape(mean) + lnGamma - mean;
  }
}

/** From a sheet of γ²tQ. */
export class SheetInjection implements Injection {
  readonly edges: readonly number[];
  readonly breaks = [];
  readonly corners = 2;
  readonly kinks = [];
  readonly #sheet: Sheet;
  readonly #top: number;

  constructor(sheet: Sheet, top: number) {
    this.edges = sheet.edges;
    this.#sheet = sheet;
    this.#top = top;
  }

  enter(span: number): void {
    this.#sheet.enter(span);
  }

  cornerAt(corner: number): number {
    return corner === LOWER_END ? 0 : this.#top;
  }

  lnAt(lnGamma: number, time: number): number {
    const lnPower = Math.log(this.#sheet.at(lnGamma, time));
    return lnPower < LN_NOTHING + 50 ? -Infinity : lnPower - lnGamma;
  }
}
