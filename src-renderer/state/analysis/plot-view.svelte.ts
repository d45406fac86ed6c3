import { SvelteSet } from 'svelte/reactivity';
import type { Limits } from '../../figure/limits.ts';

/** How the user has zoomed one plot, and which of its curves they have hidden. */
export class PlotView {
  /** Axes that are not here have automatic limits. */
  limits = $state.raw<Limits>({});
  readonly hidden = new SvelteSet<string>();

  zoom(limits: Limits): void {
    this.limits = { ...this.limits, ...limits };
  }

  reset(): void {
    this.limits = {};
  }

  toggle(key: string): void {
    if (!this.hidden.delete(key)) this.hidden.add(key);
  }
}
