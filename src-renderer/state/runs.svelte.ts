import { call, type Run, type RunKind, type RunPage, type RunSummary } from '../api/index.ts';
import { comparison } from './comparison.svelte.ts';
import { editor } from './editor.svelte.ts';
import { Latest } from './latest.svelte.ts';
import { library } from './library.svelte.ts';
import { notices } from './notices.svelte.ts';
import { undoStack } from './undo.svelte.ts';
import { workspace } from './workspace.svelte.ts';

export interface RunWindow {
  readonly search: string;
  readonly modelId: number | undefined;
  readonly source?: string;
  readonly kind: RunKind | undefined;
  readonly offset: number;
  readonly limit: number;
}

/** The history. Only the stretch of it that is on screen is ever loaded. */
class Runs {
  readonly page = new Latest<RunWindow, RunPage>((window) => call('runs.list', window));
  /** It changes whenever the history does. */
  revision = $state(0);
  /** The run whose details are open. */
  inspected = $state.raw<Run>();

  refresh(): void {
    this.revision++;
  }

  async save(): Promise<RunSummary> {
    const run = await call('runs.save', { modelId: library.currentId, model: editor.model });
    this.refresh();
    library.refresh();
    workspace.libraryTab = 'history';
    const action = { label: 'Add a note', run: () => notices.attempt(() => this.inspect(run.id)) };
    notices.show({ kind: 'success', key: 'run-saved', text: `Saved the run “${run.name}”.`, action });
    return run;
  }

  async inspect(id: number): Promise<void> {
    this.inspected = await call('runs.get', { id });
  }

  async annotate(id: number, text: { name?: string; note?: string }): Promise<void> {
    const summary = await call('runs.annotate', { id, ...text });
    if (this.inspected?.id === id) this.inspected = { ...this.inspected, ...summary };
    comparison.update(summary);
    this.refresh();
  }

  /** Into its own model, as an edit that can be undone; or into a new one, if that model is gone. */
  async restore(id: number): Promise<void> {
    const { model, modelId, name } = await call('runs.get', { id });
    const home = (await call('models.list', {})).find((each) => each.id === modelId);
    if (home) {
      await library.open(home.id);
      editor.edit({ ...model, name: editor.model.name }, `restore “${name}”`);
    } else await library.create(model);
    this.inspected = undefined;
    if (workspace.tab === 'compare') workspace.tab = 'spectrum';
    notices.show({ kind: 'success', key: 'run-restored', text: `Restored “${name}” into the editor.` });
  }

  async remove({ id, name }: RunSummary): Promise<void> {
    const key = `deleted-run-${id}`;
    const change = async (route: 'runs.delete' | 'runs.undelete'): Promise<void> => {
      await call(route, { id });
      notices.dismiss(key);
      comparison.remove(id);
      this.inspected = undefined;
      this.refresh();
      library.refresh();
    };
    await change('runs.delete');
    const action = undoStack.push(
      `delete the run “${name}”`,
      () => change('runs.undelete'),
      () => change('runs.delete'),
    );
    notices.show({ kind: 'info', key, text: `Deleted the run “${name}”.`, action });
  }
}

export const runs = new Runs();
