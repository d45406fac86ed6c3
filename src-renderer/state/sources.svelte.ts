import { gadfSheet } from '#core/export/gadf.ts';
import { call, type DataSetEntry, type Events, type ModelSummary } from '../api/index.ts';
import { dataSets } from './analysis/data-sets.svelte.ts';
import { exportDataAsFits } from './fits-exports.ts';
import { library } from './library.svelte.ts';
import { notices } from './notices.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { undoStack } from './undo.svelte.ts';

/** A model or a data set whose source is being chosen. */
export interface Filing {
  readonly list: 'models' | 'dataSets';
  readonly id: number;
  readonly name: string;
  readonly source: string | null;
}

/**
 * By source, with what has none last, and otherwise in the given order. The first of each group has its `heading`,
 * which is null for no source. A list in which nothing is filed has no headings.
 */
export function bySource<Item>(
  items: readonly Item[],
  sourceOf: (item: Item) => string | null | undefined,
): { item: Item; heading?: string | null }[] {
  const order = (a: string | null, b: string | null): number =>
    a === null || b === null
      ? Number(a === null) - Number(b === null)
      : a.localeCompare(b, undefined, { numeric: true });
  return items
    .map((item) => ({ item, source: sourceOf(item) ?? null }))
    .sort((a, b) => order(a.source, b.source))
    .map(({ item, source }, i, all) =>
      source === (all[i - 1]?.source ?? null) ? { item } : { item, heading: source },
    );
}

/** The sources under which models, runs and data sets are filed. */
class Sources {
  filing = $state.raw<Filing>();
  renaming = $state<string>();
  /** All the models, whatever their list is searched for. */
  #models = $state.raw<readonly ModelSummary[]>([]);
  names = $state.raw<readonly string[]>([]);

  async refresh(): Promise<void> {
    [this.#models, this.names] = await Promise.all([call('models.list', {}), call('sources.list')]);
  }

  /** A set that is filed under none goes with the first model that uses it and has one. */
  ofData({ id, source }: DataSetEntry): string | null {
    const { dataSetsOfModel } = preferences.values;
    return (
      source ??
      this.#models.findLast((model) => model.source && dataSetsOfModel[model.id]?.includes(id))?.source ??
      null
    );
  }

  async file({ list, id, name, source: before }: Filing, source: string | null): Promise<void> {
    const under = (source: string | null) => () => call('sources.file', { source, [list]: [id] });
    await under(source)();
    undoStack.push(`file “${name}”`, under(before), under(source));
  }

  /** Two sources that are joined could not be told apart again, so that is refused. */
  async rename(from: string, to: string): Promise<void> {
    if (to !== from && this.names.includes(to)) throw new Error(`There is already a source “${to}”.`);
    const move = (from: string, to: string) => () => call('sources.rename', { from, to });
    await move(from, to)();
    undoStack.push(`rename the source “${from}”`, move(to, from), move(from, to));
  }

  async exportData({ data }: DataSetEntry): Promise<void> {
    const saved = await call('export.data', { data });
    if (saved) notices.show({ kind: 'success', text: `Saved ${saved.path}` });
  }

  async exportForGammapy({ data }: DataSetEntry): Promise<void> {
    const sheet = gadfSheet(data);
    const saved = await call('export.table', {
      name: data.name,
      request: { kind: 'sheet', format: 'ecsv', sheet },
    });
    if (saved)
      notices.show({
        kind: 'success',
        text: [`Saved ${saved.path}`, sheet.meta?.comments ?? []].flat().join('. '),
      });
  }

  /** For the menu of a data set. */
  actionsOn(entry: DataSetEntry): { label: string; run: () => unknown }[] {
    const { id, data, source = null } = entry;
    return [
      {
        label: 'File under a source…',
        run: () => (this.filing = { list: 'dataSets', id, name: data.name, source }),
      },
      { label: 'Export…', run: () => notices.attempt(() => this.exportData(entry)) },
      { label: 'Export for Gammapy…', run: () => notices.attempt(() => this.exportForGammapy(entry)) },
      { label: 'Export for Gammapy as FITS…', run: () => exportDataAsFits(data) },
    ];
  }

  async imported({ modelId, preferences: kept }: Events['imported']): Promise<void> {
    preferences.load(kept);
    await dataSets.refresh();
    if (modelId !== null) library.adopt(await call('models.get', { id: modelId }));
  }
}

export const sources = new Sources();
