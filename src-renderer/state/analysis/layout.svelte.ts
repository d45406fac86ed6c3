import { MediaQuery } from 'svelte/reactivity';
import { workspace } from '../workspace.svelte.ts';

/** Beside a fit's plot stand its panel and the model's sliders. In a narrow window they take turns. */
class FitLayout {
  readonly #wide = new MediaQuery('min-width: 1600px');
  #chosen = $state<boolean>();
  readonly sliders = $derived(this.#chosen ?? this.#wide.current);
  readonly panelShown = $derived(!this.sliders || this.#wide.current);
  /** Whether the window shows the grid of parameters. */
  readonly gridShown = $derived(workspace.tab !== 'fit' || this.sliders);

  toggleSliders(): void {
    this.#chosen = !this.sliders;
  }

  showPanel(): void {
    if (!this.panelShown) this.#chosen = undefined;
  }
}

export const fitLayout = new FitLayout();
