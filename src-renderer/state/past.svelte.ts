import { YEAR_S } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import { formatNumber, parseQuantity } from '#core/base/units.ts';
import type { Age } from '#core/export/history-sheets.ts';
import type { History } from '#core/model/history.ts';
import type { Model } from '#core/model/types.ts';
import { call } from '../api/index.ts';
import { Latest } from './latest.svelte.ts';

export const MOST_KEPT = 12;
/** Unless the user says otherwise, the view runs between these multiples of today's age. */
const [FIRST, LAST] = [1 / 300, 5];

export function readAge(text: string): number {
  const { value } = parseQuantity(text, { dimension: 'time' });
  if (value > 0 && value < Infinity) return value;
  throw new InputError('must be a finite age above 0');
}

interface CurvesQuestion {
  readonly model: Model;
  readonly fromS: number;
  readonly toS: number;
  readonly ageS: number;
  readonly bands: readonly (readonly [number, number])[];
}

/** A model whose links fail in the future still has a past. */
async function curvesOf({ ageS, ...question }: CurvesQuestion): Promise<History> {
  try {
    return await call('engine.history', question);
  } catch (error) {
    if (!(error instanceof InputError) || question.toS <= ageS || question.fromS >= ageS) throw error;
    const past = await call('engine.history', { ...question, toS: ageS });
    return { ...past, warnings: [`The curves end today. ${error.message}`, ...past.warnings] };
  }
}

const ageOf = async (model: Model, at: number): Promise<Age> => ({
  at,
  result: await call('engine.evaluate', { model, at, details: true }),
});

/** The History view's choices, which outlast a change of tab, and the engine's answers to them. Ages are in seconds. */
export class Past {
  show = $state<'curves' | 'ages'>('curves');
  /** Without one, it is today. */
  chosenS = $state<number>();
  /** Rising. */
  keptS = $state.raw<readonly number[]>([]);
  fromS = $state<number>();
  toS = $state<number>();
  readonly curves = new Latest(curvesOf);
  readonly chosen = new Latest(({ model, at }: { model: Model; at: number }) => ageOf(model, at));
  readonly kept = new Latest(({ model, ages }: { model: Model; ages: readonly number[] }) =>
    Promise.all(ages.map((at) => ageOf(model, at))),
  );
  #modelId: unknown;

  /** Another model starts afresh. */
  open(modelId: unknown): void {
    if (modelId === this.#modelId) return;
    this.#modelId = modelId;
    this.chosenS = this.fromS = this.toS = undefined;
    this.keptS = [];
    for (const answers of [this.curves, this.chosen, this.kept]) answers.clear();
  }

  rangeFor(ageS: number): readonly [number, number] {
    const toS = this.toS ?? LAST * Math.max(ageS, this.fromS ?? 0);
    return [this.fromS ?? FIRST * Math.min(ageS, toS), toS];
  }

  /** Chooses the age at a place from 0 to 1 along the slider: a round number of years, or today if that is near. */
  slideTo(place: number, ageS: number): void {
    const [fromS, toS] = this.rangeFor(ageS);
    const seconds = fromS * (toS / fromS) ** place;
    const near = Math.abs(Math.log(seconds / ageS)) < 0.0025 * Math.log(toS / fromS);
    this.chosenS = near ? undefined : Number(formatNumber(seconds / YEAR_S, 3)) * YEAR_S;
  }

  keep(seconds: number): void {
    if (this.keptS.length < MOST_KEPT)
      this.keptS = [...this.keptS.filter((each) => each !== seconds), seconds].sort((a, b) => a - b);
    this.show = 'ages';
  }

  drop(seconds: number): void {
    this.keptS = this.keptS.filter((each) => each !== seconds);
  }
}

export const past = new Past();
