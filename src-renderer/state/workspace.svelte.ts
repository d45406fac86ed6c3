import { MediaQuery } from 'svelte/reactivity';

export const MAIN_TABS = [
  { id: 'spectrum', label: 'Spectrum' },
  { id: 'particles', label: 'Particles' },
  { id: 'seeds', label: 'Seed photons' },
  { id: 'times', label: 'Time scales' },
  { id: 'compare', label: 'Compare' },
  { id: 'fit', label: 'Fit' },
  { id: 'sweep', label: 'Sweep' },
] as const;
export type MainTab = (typeof MAIN_TABS)[number]['id'];

/** What the window shows. */
class Workspace {
  tab = $state<MainTab>('spectrum');
  readonly #dark = new MediaQuery('prefers-color-scheme: dark');

  get dark(): boolean {
    return this.#dark.current;
  }
}

export const workspace = new Workspace();
