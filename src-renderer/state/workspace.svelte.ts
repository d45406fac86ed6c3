import { MediaQuery } from 'svelte/reactivity';
import type { Export } from './exports.ts';

export const MAIN_TABS = [
  { id: 'spectrum', label: 'Spectrum' },
  { id: 'particles', label: 'Particles' },
  { id: 'seeds', label: 'Seed photons' },
  { id: 'times', label: 'Time scales' },
  { id: 'history', label: 'History' },
  { id: 'orbit', label: 'Orbit' },
  { id: 'tau', label: 'Absorption' },
  { id: 'compare', label: 'Compare' },
  { id: 'fit', label: 'Fit' },
  { id: 'sweep', label: 'Sweep' },
] as const;
export type MainTab = (typeof MAIN_TABS)[number]['id'];

export type LibraryTab = 'models' | 'history' | 'data';
export type ReportTab = 'energetics' | 'integrals' | 'warnings' | 'notes';
export type DialogName = 'wizard' | 'examples' | 'description' | 'rename';

/** What the window shows. */
class Workspace {
  tab = $state<MainTab>('spectrum');
  libraryTab = $state<LibraryTab>('models');
  reportTab = $state<ReportTab>('energetics');
  dialog = $state<DialogName>();
  /** A zone, emitter or field that is new or newly named. Its heading comes into view and takes the focus. */
  revealed = $state<string>();
  /** The table whose export is being set up. */
  exporting = $state.raw<Export>();
  /** The dialogs that are open, the topmost last. */
  modals = $state.raw<readonly HTMLDialogElement[]>([]);
  /** Whether a GPU draws the plots. */
  gpu = $state(true);
  readonly #dark = new MediaQuery('prefers-color-scheme: dark');

  get dark(): boolean {
    return this.#dark.current;
  }
}

export const workspace = new Workspace();
