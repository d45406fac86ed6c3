import type { DataSet } from '#core/tables/data-set.ts';
import { call, type DataSetEntry } from '../../api/index.ts';
import { library } from '../library.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { preferences } from '../preferences.svelte.ts';
import { undoStack } from '../undo.svelte.ts';

/** The user's data sets, and which of them go with the open model. */
class DataSets {
  entries = $state.raw<readonly DataSetEntry[]>([]);
  #selectedId = $state<number>();
  #changes = 0;
  #saving: Promise<unknown> = Promise.resolve();

  /** Those that are plotted and fitted. Data sets belong to no model, but each model remembers its choice. */
  readonly used = $derived.by(() => {
    const ids = preferences.values.dataSetsOfModel[library.currentId ?? 0] ?? [];
    return this.entries.filter(({ id }) => ids.includes(id));
  });
  readonly data = $derived(this.used.map(({ data }) => data));
  /** The one whose settings are shown. */
  readonly selected = $derived<DataSetEntry | undefined>(
    this.entries.find(({ id }) => id === this.#selectedId) ?? this.used.at(0) ?? this.entries.at(0),
  );

  async refresh(): Promise<void> {
    const changes = this.#changes;
    await this.#saving;
    const entries = await call('datasets.list');
    if (changes === this.#changes) this.entries = entries; // else a later refresh is on its way
  }

  select(id: number): void {
    this.#selectedId = id;
  }

  use(id: number, used: boolean): void {
    const [all, model] = [$state.snapshot(preferences.values.dataSetsOfModel), library.currentId ?? 0];
    const others = (all[model] ?? []).filter((each) => each !== id);
    preferences.set('dataSetsOfModel', { ...all, [model]: used ? [...others, id] : others });
  }

  /** Data that came in while no model was open go with the next one. */
  adoptWaiting(): void {
    const { 0: waiting = [], ...others } = $state.snapshot(preferences.values.dataSetsOfModel);
    if (library.currentId === null || waiting.length === 0) return;
    preferences.set('dataSetsOfModel', others);
    for (const id of waiting) this.use(id, true);
  }

  async add(data: DataSet): Promise<DataSetEntry> {
    const entry = await call('datasets.create', { data });
    await this.refresh();
    this.use(entry.id, true);
    this.select(entry.id);
    undoStack.push(
      `add “${data.name}”`,
      () => this.#setDeleted(entry.id, true),
      () => this.#setDeleted(entry.id, false),
    );
    return entry;
  }

  /** `label` completes "Undo …". */
  edit({ id, data }: DataSetEntry, change: Partial<DataSet>, label: string): void {
    const next = { ...data, ...change };
    void this.#save(id, next);
    undoStack.push(
      label,
      () => this.#save(id, data),
      () => this.#save(id, next),
    );
  }

  toggleMask(entry: DataSetEntry, point: number): void {
    const { maskedPoints } = entry.data;
    if (maskedPoints.includes(point))
      this.edit(entry, { maskedPoints: maskedPoints.filter((each) => each !== point) }, 'unmask a point');
    else this.edit(entry, { maskedPoints: [...maskedPoints, point] }, 'mask a point');
  }

  /** In each data set that has a point there. False if none has. */
  maskRange(entries: readonly DataSetEntry[], range: readonly [number, number]): boolean {
    const touched = entries.filter(({ data }) =>
      data.points.some(({ nu_hz }) => nu_hz >= range[0] && nu_hz <= range[1]),
    );
    for (const entry of touched)
      this.edit(entry, { maskedRanges: [...entry.data.maskedRanges, range] }, 'mask a range');
    return touched.length > 0;
  }

  async remove({ id, data: { name } }: DataSetEntry): Promise<void> {
    await this.#setDeleted(id, true);
    const action = undoStack.push(
      `delete “${name}”`,
      () => this.#setDeleted(id, false),
      () => this.#setDeleted(id, true),
    );
    notices.show({
      kind: 'info',
      key: `deleted-data-${id}`,
      text: `Deleted the data set “${name}”.`,
      action,
    });
  }

  async #setDeleted(id: number, deleted: boolean): Promise<void> {
    await call(deleted ? 'datasets.delete' : 'datasets.undelete', { id });
    notices.dismiss(`deleted-data-${id}`);
    await this.refresh();
  }

  async #save(id: number, data: DataSet): Promise<void> {
    this.#changes++;
    this.entries = this.entries.map((entry) => (entry.id === id ? { ...entry, data } : entry));
    await (this.#saving = notices.attempt(() => call('datasets.save', { id, data })));
  }
}

export const dataSets = new DataSets();
