import type { FitRequest } from '#core/inference/analysis.ts';
import type { FitScene } from '../../figure/fit.ts';
import { editor } from '../editor.svelte.ts';
import { library } from '../library.svelte.ts';
import { preview } from '../preview.svelte.ts';
import { dataChanges } from './changes-since.ts';
import { dataSets } from './data-sets.svelte.ts';
import { nuisanceOf, Predicted } from './prediction.svelte.ts';
import { settings } from './settings.svelte.ts';
import { studies } from './studies.svelte.ts';

/** The open model beside the data in use, as it is edited. */
class Live {
  readonly #predicted = new Predicted();
  /** Those of the model's last fit, for as long as the data stay as they were. */
  readonly nuisance = $derived.by(() => {
    const { run } = studies.fit;
    if (!run || run.modelId !== library.currentId) return undefined;
    const values = nuisanceOf(run.analysis.result);
    const holds =
      Object.keys(values).length > 0 && dataChanges(run.analysis.request.data, dataSets.data).length === 0;
    return holds ? values : undefined;
  });
  readonly prediction = $derived(this.#predicted.of(dataSets.data));
  readonly problem = $derived(this.#predicted.problem);
  readonly scene: FitScene = $derived({
    title: `${editor.model.name} with data`,
    result: preview.result,
    data: dataSets.data,
    residuals: this.prediction?.residuals,
    seen: this.prediction,
  });

  /** For an effect of a screen that shows it. */
  follow(): void {
    studies.fit.load();
    this.#predicted.follow(editor.model, dataSets.data, this.nuisance);
  }

  /** The fit that would start from here. */
  request(): FitRequest {
    return { kind: 'fit', model: editor.model, data: dataSets.data, priors: settings.priors };
  }
}

export const live = new Live();
