/** What the menus, their shortcuts and the buttons of the top bar do. */
import type { Command } from '../api/index.ts';
import { tick } from 'svelte';
import { exportVisibleFigure, resetVisibleZoom } from '../components/plot/export.ts';
import { copyOfferedCommand } from '../state/analysis/actions.ts';
import { catalogues } from '../state/analysis/catalogues.svelte.ts';
import { chooseData, showData } from '../state/analysis/index.ts';
import { spectrumView } from '../state/analysis/spectrum-view.svelte.ts';
import { editor } from '../state/editor.svelte.ts';
import { copyAsCommand, exportModel } from '../state/exports.ts';
import { library } from '../state/library.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { preview } from '../state/preview.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { undoStack } from '../state/undo.svelte.ts';
import { type LibraryTab, workspace } from '../state/workspace.svelte.ts';

const inDialog = (): boolean => workspace.modals.length > 0;

/** Text that is being typed has its own undo. A field that only shows a value of the model has not. */
function retrace(direction: 'undo' | 'redo'): unknown {
  const typing = document.activeElement?.matches('input:read-write:not([data-settled="true"]), textarea');
  if (typing && document.execCommand(direction)) return;
  return inDialog() ? undefined : undoStack[direction]();
}

/** For a command that opens another model: the next one waits for it. */
function changingModel(action: (id: number) => unknown): () => unknown {
  return () =>
    undoStack.inTurn(() =>
      library.currentId === null
        ? notices.show({ kind: 'info', text: 'Open a model first, or make one.' })
        : action(library.currentId),
    );
}

const withModel = (action: () => unknown): (() => unknown) =>
  changingModel(() => void notices.attempt(action));

const askExport = (kind: 'spectrum' | 'parameters' | 'report'): (() => unknown) =>
  withModel(() => (workspace.exporting = { kind, name: editor.model.name, model: editor.model }));

function showLibrary(tab: LibraryTab): void {
  workspace.libraryTab = tab;
  preferences.set('libraryShown', true);
}

/** The first time it goes to the parameters, and from there to the library. */
async function find(): Promise<void> {
  const filter = document.getElementById('parameter-filter');
  if (filter && document.activeElement !== filter) return filter.focus();
  showLibrary(workspace.libraryTab === 'data' ? 'models' : workspace.libraryTab);
  await tick();
  document.getElementById('library-search')?.focus();
}

const COMMANDS: Record<Command, () => unknown> = {
  'new-model': () => (workspace.dialog = 'wizard'),
  examples: () => (workspace.dialog = 'examples'),
  'import-data': chooseData,
  'find-source': () => catalogues.open(),
  'export-model': withModel(() => exportModel(editor.model)),
  'export-spectrum': askExport('spectrum'),
  'export-parameters': askExport('parameters'),
  'export-report': askExport('report'),
  'export-figure': exportVisibleFigure,
  'copy-command': withModel(
    () => copyOfferedCommand() ?? copyAsCommand(editor.model, spectrumView.options.frame),
  ),
  undo: () => retrace('undo'),
  redo: () => retrace('redo'),
  find,
  'rename-model': withModel(() => (workspace.dialog = 'rename')),
  'duplicate-model': changingModel((id) => library.duplicate(id)),
  'delete-model': changingModel((id) => library.remove(id, editor.model.name)),
  'describe-model': withModel(() => (workspace.dialog = 'description')),
  'save-run': withModel(() => runs.save()),
  'pin-curve': () => preview.result && spectrumView.pin(preview.result),
  'reset-zoom': resetVisibleZoom,
  'toggle-library': () => preferences.set('libraryShown', !preferences.values.libraryShown),
  'show-model': () => (workspace.tab = 'spectrum'),
  'show-history': () => showLibrary('history'),
  'show-compare': () => {
    workspace.tab = 'compare';
    showLibrary('history');
  },
  'show-data': () => {
    showLibrary('data');
    showData();
  },
  'show-fit': () => (workspace.tab = 'fit'),
  'show-sweep': () => (workspace.tab = 'sweep'),
};

/** A dialog holds the window until it is closed. Text that is being typed, or a drag, counts before a command runs. */
export function runCommand(command: Command): void {
  const retraces = command === 'undo' || command === 'redo';
  if (inDialog() && !retraces) return;
  const field = document.activeElement;
  if (field instanceof HTMLInputElement && (editor.dragging || !retraces)) {
    field.blur();
    field.focus();
  }
  void notices.attempt(COMMANDS[command]);
}
