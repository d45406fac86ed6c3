import { type DataSet, maskOf, type OwnValue, rowAt } from '#core/tables/data-set.ts';
import { call, type DataSetEntry, type ModelSummary } from '../../api/index.ts';
import { library } from '../library.svelte.ts';
import { notices } from '../notices.svelte.ts';
import { preferences } from '../preferences.svelte.ts';
import { undoStack } from '../undo.svelte.ts';

export const LONGEST_NAME = 200;

/** A bow-tie that is being typed: a new one, or that of `entry` at `index`. */
export interface Typing {
  readonly entry?: DataSetEntry;
  readonly index?: number;
}

/** The user's data sets, and which of them go with the open model. */
class DataSets {
  entries = $state.raw<readonly DataSetEntry[]>([]);
  typing = $state.raw<Typing>();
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

  use(id: number, used: boolean, model = library.currentId ?? 0): void {
    const all = $state.snapshot(preferences.values.dataSetsOfModel);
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

  /** Of these models, those besides the open one that use a set. Its errors and masks hold for them too. */
  otherUsers(id: number, models: readonly ModelSummary[]): ModelSummary[] {
    const { dataSetsOfModel } = preferences.values;
    return models.filter(
      (model) => model.id !== library.currentId && dataSetsOfModel[model.id]?.includes(id),
    );
  }

  /** The open model takes a copy of a set in its place, so that its errors and masks are its own. */
  async copyForModel({ id, data }: DataSetEntry, modelName: string): Promise<void> {
    const model = library.currentId ?? 0;
    const name = `${data.name} (${modelName})`.slice(0, LONGEST_NAME);
    const copy = await call('datasets.create', { data: { ...data, name } });
    const readings = $state.snapshot(preferences.values.readings);
    if (id in readings) preferences.set('readings', { ...readings, [copy.id]: readings[id] });
    const swap = (own: boolean): void => {
      this.use(id, !own, model);
      this.use(copy.id, own, model);
      this.select(own ? copy.id : id);
    };
    const setCopied = async (own: boolean): Promise<void> => {
      await this.#setDeleted(copy.id, !own);
      swap(own);
    };
    await this.refresh();
    swap(true);
    undoStack.push(
      `copy “${data.name}” for this model`,
      () => setCopied(false),
      () => setCopied(true),
    );
  }

  /** `label` completes "Undo …". */
  edit(entry: DataSetEntry, change: Partial<DataSet>, label: string): void {
    this.#editEach([entry], () => change, label);
  }

  /** Several sets in one step of Undo. */
  #editEach(
    entries: readonly DataSetEntry[],
    change: (data: DataSet) => Partial<DataSet>,
    label: string,
  ): void {
    const edited = entries.map((entry) => ({ ...entry, data: { ...entry.data, ...change(entry.data) } }));
    const save = async (all: readonly DataSetEntry[]): Promise<void> =>
      void (await Promise.all(all.map(({ id, data }) => this.#save(id, data))));
    void save(edited);
    undoStack.push(
      label,
      () => save(entries),
      () => save(edited),
    );
  }

  /** The sets in use that share its state get the same. */
  setOwnValues(entry: DataSetEntry, own: readonly OwnValue[]): void {
    const { state } = entry.data;
    const sharers = this.used.filter(({ id, data }) => id !== entry.id && state && data.state === state);
    this.#editEach(
      [entry, ...sharers],
      () => ({ own: own.length > 0 ? own : undefined }),
      'change the own values',
    );
  }

  /** A set that joins a state takes its values. */
  setState(entry: DataSetEntry, state: string | undefined): void {
    const member = this.data.find((data) => state && data.state === state && data.own);
    this.edit(entry, { state, own: member?.own ?? entry.data.own }, 'change the state');
  }

  /** The rows that the file masks become the user's masked points, so each can be ticked again. */
  liftFileMask(entry: DataSetEntry): void {
    const { points, bowTies, maskedPoints } = entry.data;
    const lifted = <Row extends { masked?: boolean }>(row: Row): Row =>
      row.masked ? { ...row, masked: undefined } : row;
    const rows = [...points, ...(bowTies ?? [])].flatMap(({ masked }, row) => (masked ? [row] : []));
    this.edit(
      entry,
      {
        points: points.map(lifted),
        bowTies: bowTies?.map(lifted),
        maskedPoints: [...new Set([...maskedPoints, ...rows])],
      },
      'lift the mask of the file',
    );
  }

  toggleMask(entry: DataSetEntry, point: number): void {
    const { maskedPoints, name } = entry.data;
    if (rowAt(entry.data, point).masked)
      notices.show({
        kind: 'info',
        text: `The file of “${name}” masks this point. To use it, press “Let me choose” in its form.`,
      });
    else if (maskedPoints.includes(point))
      this.edit(entry, { maskedPoints: maskedPoints.filter((each) => each !== point) }, 'unmask a point');
    else this.edit(entry, { maskedPoints: [...maskedPoints, point] }, 'mask a point');
  }

  /** In each data set that has a point there. False if none has. */
  maskRange(entries: readonly DataSetEntry[], range: readonly [number, number]): boolean {
    const touched = entries.filter(
      ({ data }) =>
        !data.lightCurve &&
        maskOf({ ...data, maskedPoints: [], maskedRanges: [range] }).some(
          (masked, row) => masked && !rowAt(data, row).masked,
        ),
    );
    if (touched.length > 0)
      this.#editEach(
        touched,
        ({ maskedRanges }) => ({ maskedRanges: [...maskedRanges, range] }),
        'mask a range',
      );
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
