import type { Model } from '#core/model/types.ts';
import { call, type ModelEntry, type ModelSummary } from '../api/index.ts';
import { Autosave } from './autosave.svelte.ts';
import { editor } from './editor.svelte.ts';
import { type History, startHistory } from './history.ts';
import { Latest } from './latest.svelte.ts';
import { notices } from './notices.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { preview } from './preview.svelte.ts';
import { undoStack } from './undo.svelte.ts';

/** The user's models, and which of them is in the editor. */
class Library {
  /** Null while no model is open. */
  currentId = $state<number | null>(null);
  search = $state('');
  readonly #list = new Latest((search: string) => call('models.list', { search }));
  readonly models: readonly ModelSummary[] = $derived(this.#list.answered?.answer ?? []);
  #listedName = '';
  readonly autosave = new Autosave(({ name }) => {
    if (name !== this.#listedName) this.refresh();
    this.#listedName = name;
  });
  /** The edits of each model that has been open, so that they can still be undone on coming back to it. */
  readonly #histories = new Map<number, History<Model>>();
  #lastQueued: Model | undefined;
  #opening = 0;

  refresh(): void {
    this.#list.ask(this.search);
  }

  /** Queues the editor's model for saving, if it has changed. */
  keep(): void {
    const { model } = editor;
    if (this.currentId === null || model === this.#lastQueued) return;
    this.autosave.put(this.currentId, (this.#lastQueued = model));
  }

  flush(): Promise<void> {
    this.keep();
    return this.autosave.flush();
  }

  /** Puts an entry in the editor, or with null closes it. */
  show(entry: ModelEntry | null): void {
    this.#opening++;
    if (this.currentId === (entry?.id ?? null)) return;
    void this.flush();
    if (this.currentId !== null) this.#histories.set(this.currentId, editor.history);
    if (entry) editor.load(this.#histories.get(entry.id) ?? startHistory(entry.model));
    this.#lastQueued = editor.model;
    this.currentId = entry?.id ?? null;
    preview.clear();
    preferences.set('modelId', entry?.id ?? 0);
  }

  async open(id: number): Promise<void> {
    const ticket = ++this.#opening;
    const entry = await call('models.get', { id });
    if (ticket === this.#opening) this.show(entry);
  }

  /** Opens an entry that is new to the list. */
  adopt(entry: ModelEntry): void {
    this.search = '';
    this.show(entry);
    this.refresh();
  }

  /** Opens that model if it is still there, or else the newest. */
  async openNearest(id: number | null): Promise<void> {
    const models = await call('models.list', {});
    const summary = models.find((each) => each.id === id) ?? models.at(0);
    if (summary) await notices.attempt(() => this.open(summary.id));
    else this.show(null);
    this.refresh();
  }

  /** A name that another model has gains a number. */
  async create(model: Model): Promise<void> {
    await this.flush();
    const taken = new Set((await call('models.list', {})).map(({ name }) => name));
    let { name } = model;
    for (let number = 2; taken.has(name); number++) name = `${model.name} (${number})`;
    this.#admit(await call('models.create', { model: { ...model, name } }), 'create');
  }

  async duplicate(id: number): Promise<void> {
    await this.flush();
    const copy = await call('models.duplicate', { id });
    const inUse = $state.snapshot(preferences.values.dataSetsOfModel);
    if (id in inUse) preferences.set('dataSetsOfModel', { ...inUse, [copy.id]: inUse[id] });
    this.#admit(copy, 'duplicate');
  }

  /** A rename is an edit like any other, so the model is opened for it. */
  async rename(id: number, name: string): Promise<void> {
    await this.open(id);
    if (this.currentId === id) editor.edit({ ...editor.model, name }, 'rename the model');
  }

  async remove(id: number, name: string): Promise<void> {
    const wasOpen = id === this.currentId;
    const redo = (): Promise<void> => this.#delete(id, null);
    await redo();
    const action = undoStack.push(`delete “${name}”`, () => this.#undelete(id, wasOpen), redo);
    notices.show({ kind: 'info', key: `deleted-${id}`, text: `Deleted “${name}”.`, action, lasting: true });
  }

  #admit(entry: ModelEntry, verb: string): void {
    const previous = this.currentId;
    this.adopt(entry);
    undoStack.push(
      `${verb} “${entry.name}”`,
      () => this.#delete(entry.id, previous),
      () => this.#undelete(entry.id, true),
    );
  }

  async #delete(id: number, successor: number | null): Promise<void> {
    await this.flush();
    await call('models.delete', { id });
    this.autosave.forget(id);
    if (id === this.currentId) await this.openNearest(successor);
    this.refresh();
  }

  async #undelete(id: number, open: boolean): Promise<void> {
    const entry = await call('models.undelete', { id });
    notices.dismiss(`deleted-${id}`);
    if (open) this.show(entry);
    this.refresh();
  }
}

export const library = new Library();
