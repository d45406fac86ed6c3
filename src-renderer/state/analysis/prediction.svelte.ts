/** A model beside its data, as the engine's own likelihood has it. */
import type { FitResult, Prediction, PredictionOptions } from '#core/inference/analysis.ts';
import { whyNotFitted } from '#core/inference/data-checks.ts';
import type { Model } from '#core/model/types.ts';
import { type DataSet, newDataSet, rowCount } from '#core/tables/data-set.ts';
import { untrack } from 'svelte';
import { call } from '../../api/index.ts';
import { gridOf } from '../../figure/flux-points.ts';
import { editor } from '../editor.svelte.ts';
import { Latest } from '../latest.svelte.ts';

/** A prediction that takes longer waits for the slider to rest, since it would hold up the curve. */
const FOLLOWS_A_DRAG_MS = 60;

/** The fitted scales and own values of the data sets, by address. */
export const nuisanceOf = ({ parameters }: FitResult): Record<string, number> =>
  Object.fromEntries(
    parameters.flatMap(({ address, value, nuisance }) => (nuisance ? [[address, value]] : [])),
  );

type Seen = Prediction & { readonly nu: Float64Array };

/** A set that the model cannot fit keeps its place, and the others still get their residuals. */
export async function predict(
  model: Model,
  given: readonly DataSet[],
  nuisance?: PredictionOptions['nuisance'],
): Promise<Seen | undefined> {
  const data = given.map((set) => (whyNotFitted(set, model) ? newDataSet(set.name, []) : set));
  if (!data.some(rowCount)) return undefined;
  const nu = gridOf(data);
  return { ...(await call('engine.predict', { model, data, nuisance, nu })), nu };
}

/** The prediction for a model and data that may be changing. */
export class Predicted {
  #tookMs = 0;
  readonly #latest = new Latest(async ({ model, data, nuisance }: PredictionOptions) => {
    const began = performance.now();
    const answer = await predict(model, data, nuisance);
    this.#tookMs = performance.now() - began;
    return answer;
  });

  /** Why there is no prediction. */
  get problem(): Error | undefined {
    return this.#latest.problem;
  }

  /** For an effect, which then asks again after each change. */
  follow(model: Model, data: readonly DataSet[], nuisance?: PredictionOptions['nuisance']): void {
    if (this.#tookMs > FOLLOWS_A_DRAG_MS && editor.dragging) return;
    untrack(() => this.#latest.ask({ model, data, nuisance }));
  }

  /** It may be a step behind an edit, but is never of other rows. */
  of(data: readonly DataSet[]): Seen | undefined {
    const { question, answer } = this.#latest.answered ?? {};
    const shape = (sets: readonly DataSet[] = []): string =>
      JSON.stringify(
        sets.map((set) => [set.points.length, rowCount(set), set.points[0]?.nufnu, set.lightCurve]),
      );
    return !this.problem && shape(question?.data) === shape(data) ? answer : undefined;
  }
}
