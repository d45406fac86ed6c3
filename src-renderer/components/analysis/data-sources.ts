import { catalogues } from '../../state/analysis/catalogues.svelte.ts';
import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
import { importer } from '../../state/analysis/importer.svelte.ts';
import { SIMULATED, trySimulated } from '../../state/analysis/simulated.ts';
import { notices } from '../../state/notices.svelte.ts';
import type { MenuItem } from '../ui/Menu.svelte';

/** The ways in which data come in. The first two also have buttons of their own. */
export const DATA_SOURCES: readonly MenuItem[] = [
  { label: 'Open files…', run: () => notices.attempt(() => importer.choose()) },
  { label: 'Paste…', run: () => (importer.pasting = true) },
  { label: 'From a catalogue…', run: () => notices.attempt(() => catalogues.open()) },
  { label: 'Type a flux and an index…', run: () => (dataSets.typing = {}) },
];

/** Each opens a tutorial's data with its model. */
export const SIMULATED_SOURCES: readonly MenuItem[] = Object.entries(SIMULATED).map(
  ([source, { label }], i) => ({
    label,
    apart: i === 0,
    run: () => notices.attempt(() => trySimulated(source as keyof typeof SIMULATED)),
  }),
);
