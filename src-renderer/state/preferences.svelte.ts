import type { FluxPointsRead } from '#core/tables/flux-reading.ts';
import { call, type Input } from '../api/index.ts';

/** How a file was read. `skipped` may hold only the first of `skippedCount` rows. */
export type ReadingRecord = Pick<FluxPointsRead, 'format' | 'notes' | 'skipped'> & { skippedCount?: number };

const DEFAULTS = {
  modelId: 0,
  libraryShown: true,
  libraryWidth: 236,
  gridWidth: 372,
  reportShown: true,
  reportHeight: 200,
  band: '1 TeV',
  bandEnd: '100 TeV',
  threshold: '1 TeV',
  /** The frame, units and parts of spectra, where they are not the usual ones. */
  spectrum: {} as Record<string, string | boolean>,
  /** The ids of the data sets in use, by the id of the model. */
  dataSetsOfModel: {} as Record<string, number[]>,
  /** What an import changed, by the id of the model. */
  importNotes: {} as Record<string, string[]>,
  /** By the id of the data set. */
  readings: {} as Record<string, ReadingRecord>,
};
type Values = typeof DEFAULTS;

/** Choices that outlast a restart. */
class Preferences {
  #values = $state({ ...DEFAULTS });

  get values(): Readonly<Values> {
    return this.#values;
  }

  load(kept: Readonly<Record<string, unknown>>): void {
    for (const [key, initial] of Object.entries(DEFAULTS))
      if (typeof kept[key] === typeof initial) Object.assign(this.#values, { [key]: kept[key] });
  }

  /** Shows a value without keeping it, as while a pane is dragged. */
  show<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    this.#values[key] = value;
  }

  set<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    this.show(key, value);
    // The app reports a disk that refuses writes by itself.
    call('preferences.set', { key, value } as Input<'preferences.set'>).catch(console.warn);
  }
}

export const preferences = new Preferences();
