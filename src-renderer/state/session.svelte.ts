/** Joins the page to the rest of the app, from the start until the window closes. */
import { beforeClose, call, type Notice, on, type Opened } from '../api/index.ts';
import { importData, showNewModel, startAnalysis } from './analysis/index.ts';
import { library } from './library.svelte.ts';
import { notices } from './notices.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { runs } from './runs.svelte.ts';
import { workspace } from './workspace.svelte.ts';

function relay({ id, level, text, actions }: Notice): void {
  const buttons = actions.map(({ action, label }) => ({
    label,
    run: () => notices.attempt(() => call('app.act', { action })),
  }));
  notices.show({ kind: level, key: id, text, actions: buttons, lasting: true });
}

/** A JetSeT import has many. They stay with the model, on a tab of the report. */
function keepNotes(id: number, file: string, notes: readonly string[]): void {
  preferences.set('importNotes', { ...$state.snapshot(preferences.values.importNotes), [id]: [...notes] });
  const run = (): void => {
    [workspace.tab, workspace.reportTab] = ['spectrum', 'notes'];
    preferences.set('reportShown', true);
  };
  const text = `Opened ${file}, with these notes: see “Import notes” beneath the plot.`;
  notices.show({ kind: 'info', text, action: { label: 'Show', run } });
}

function receive(files: readonly Opened[]): void {
  for (const opened of files)
    if (opened.kind === 'failed')
      notices.show({ kind: 'error', text: opened.failure.message, lasting: true });
    else if (opened.kind === 'model') {
      library.adopt(opened.entry);
      workspace.dialog = undefined;
      showNewModel();
      const { entry, file, notes } = opened;
      if (notes.some((note) => note.includes("JetSeT's"))) keepNotes(entry.id, file, notes);
      else if (notes.length > 0)
        notices.show({ kind: 'info', text: `Opened ${file}, with these notes:`, details: notes });
    }
}

export const session = $state({ started: false });

export async function startSession(): Promise<void> {
  on('notice', relay);
  on('noticeWithdrawn', (id) => notices.dismiss(id));
  on('opened', (files) => {
    receive(files);
    void importData(files);
  });
  on('changed', (list) => {
    library.refresh();
    if (list === 'runs') runs.refresh();
  });
  beforeClose(() => library.flush());
  await notices.attempt(async () => {
    const start = await call('app.start');
    preferences.load(start.preferences);
    workspace.gpu = start.gpu;
    start.notices.forEach(relay);
    receive(start.opened);
    if (library.currentId === null) await library.openNearest(preferences.values.modelId);
    void startAnalysis(start.opened);
  });
  session.started = true;
}
