import type { DetailKind, DetailOptions } from '../../figure/details.ts';
import { DEFAULT_UNITS } from '../../figure/spectral-axes.ts';
import type { NamedResult, SpectrumOptions } from '../../figure/spectrum.ts';
import type { Result } from '#core/model/result.ts';
import { preferences } from '../preferences.svelte.ts';
import { PlotView } from './plot-view.svelte.ts';

const MAX_GHOSTS = 6;

/** The user's choices for the plots of the model. They outlast a change of tab. */
class SpectrumView {
  readonly options: SpectrumOptions = $derived({
    ...DEFAULT_UNITS,
    components: true,
    neutrinos: 'overlaid',
    ...preferences.values.spectrum,
  });
  details = $state.raw<DetailOptions>({ against: 'gamma', power: 2, time: 'yr' });
  /** The data sets in use are drawn over the model's spectrum, and their residuals beneath it. */
  data = $state(true);
  residuals = $state(false);
  ghosts = $state.raw<readonly NamedResult[]>([]);
  readonly views: Record<DetailKind | 'spectrum' | 'fit', PlotView> = {
    spectrum: new PlotView(),
    fit: new PlotView(),
    particles: new PlotView(),
    seeds: new PlotView(),
    times: new PlotView(),
    tau: new PlotView(),
  };
  #pinned = 0;

  choose(change: Partial<SpectrumOptions>): void {
    preferences.set('spectrum', { ...this.options, ...change });
  }

  chooseDetails(change: Partial<DetailOptions>): void {
    this.details = { ...this.details, ...change };
  }

  pin(result: Result): void {
    if (this.ghosts.some((ghost) => ghost.result === result)) return;
    this.ghosts = [...this.ghosts, { name: `Pinned ${++this.#pinned}`, result }].slice(-MAX_GHOSTS);
  }

  unpin(): void {
    this.ghosts = [];
    this.#pinned = 0;
  }

  /** For when another model is opened: the old limits may show none of it. */
  resetZoom(): void {
    for (const view of Object.values(this.views)) view.reset();
  }
}

export const spectrumView = new SpectrumView();
