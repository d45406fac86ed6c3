import { untrack } from 'svelte';
import type { Trial } from '#core/contract/bridge.ts';
import { withValues } from '#core/model/edit.ts';
import type { Model } from '#core/model/types.ts';
import { serializeModel } from '#core/model/write.ts';
import type { Result } from '#core/model/result.ts';
import { call } from '../api/index.ts';
import { askByLine, LINE_PATIENCE_MS, openLine } from '../api/line.ts';
import { editor } from './editor.svelte.ts';
import { Latest } from './latest.svelte.ts';

interface Question {
  readonly model: Model;
  readonly details: boolean;
  /** With the model's text. */
  readonly trial?: Trial & { readonly text: string };
}

let lastTookMs = 0;

async function compute({ model, details, trial }: Question): Promise<Result> {
  const began = performance.now();
  // A model that outlasted the line's patience would be computed twice.
  const byLine = trial && lastTookMs < LINE_PATIENCE_MS / 4 && (await askByLine({ ...trial, details }));
  const result =
    byLine ||
    (await call('engine.evaluate', {
      model: trial ? withValues(model, { [trial.address]: trial.value }) : model,
      details,
    }));
  lastTookMs = performance.now() - began;
  openLine(); // the engine is known to run, and the next move may need it
  return result;
}

/** The spectrum that follows a model as it is edited, in the `obs` frame. While a slider moves, it follows that. */
export class Preview extends Latest<Question, Result> {
  readonly #model: () => Model;
  #details = false;
  /** The model as it was when the slider began to move. */
  #base = $state.raw<{ model: Model; text: string }>();

  constructor(model: () => Model) {
    super(compute);
    this.#model = model;
  }

  /** The model that it follows. `result` may be a step behind. */
  get model(): Model {
    return this.#model();
  }

  get result(): Result | undefined {
    return this.answered?.answer;
  }

  /** Whether `settled` is out of date. */
  get unsettled(): boolean {
    return this.#base !== undefined || this.busy;
  }

  /** Asks for the model's spectrum. In an effect, it does so again after each edit, and when the trials end. */
  follow(details: boolean): void {
    this.#details = details;
    if (this.#base) return;
    const { model } = this;
    untrack(() => this.ask({ model, details }));
  }

  try(trial: Trial): void {
    const { model, text } = (this.#base ??= { model: this.model, text: serializeModel(this.model) });
    this.ask({ model, details: this.#details, trial: { ...trial, text } }, { inPassing: true });
  }

  endTrials(): void {
    this.#base = undefined;
  }
}

export const preview = new Preview(() => editor.model);
