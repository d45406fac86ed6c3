<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open-text';
  import Bookmark from '@lucide/svelte/icons/bookmark-plus';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Terminal from '@lucide/svelte/icons/terminal';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Command } from '../api/index.ts';
  import Menu from '../components/ui/Menu.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { undoStack } from '../state/undo.svelte.ts';
  import { runCommand } from './commands.ts';

  const STATUS = { saved: 'Saved', saving: 'Saving…', unsaved: 'Not saved to disk' };
  const EXPORTS: [string, Command][] = [
    ['Figure…', 'export-figure'],
    ['Spectrum…', 'export-spectrum'],
    ['Parameters…', 'export-parameters'],
    ['Report…', 'export-report'],
    ['Model file…', 'export-model'],
  ];
  const { undoLabel, redoLabel } = $derived(undoStack);
  const { status: written } = $derived(library.autosave);
  /** A drag is saved when it ends. */
  const status = $derived(written === 'saved' && editor.dragging ? 'saving' : written);
</script>

<header class="row" data-pane>
  <button
    class="icon"
    aria-label="Library"
    title="Show or hide the library"
    aria-expanded={preferences.values.libraryShown}
    onclick={() => runCommand('toggle-library')}
  >
    <PanelLeft />
  </button>
  <button
    class="icon"
    aria-label="Undo"
    title="Undo {undoLabel ?? ''}"
    disabled={!undoLabel}
    onclick={() => undoStack.undo()}
  >
    <Undo />
  </button>
  <button
    class="icon"
    aria-label="Redo"
    title="Redo {redoLabel ?? ''}"
    disabled={!redoLabel}
    onclick={() => undoStack.redo()}
  >
    <Redo />
  </button>
  {#if library.currentId !== null}
    <h1>
      <button class="quiet" title="Rename the model" onclick={() => runCommand('rename-model')}>
        <span class="clip">{editor.model.name}</span>
      </button>
    </h1>
    <span class={['small status', { muted: status !== 'unsaved', problem: status === 'unsaved' }]}>
      {STATUS[status]}
    </span>
    <button class="quiet" onclick={() => runCommand('describe-model')}><BookOpen /> Description</button>
    <button class="quiet" onclick={() => runCommand('copy-command')}><Terminal /> Copy as command</button>
    <Menu
      label="Export"
      items={EXPORTS.map(([label, command]) => ({ label, run: () => runCommand(command) }))}
    >
      Export <ChevronDown />
    </Menu>
    <button
      class="primary"
      title="Keep this model and its results in the history"
      onclick={() => runCommand('save-run')}
    >
      <Bookmark /> Save run
    </button>
  {/if}
</header>

<style>
  header {
    flex: none;
    height: 40px;
    padding: 0 8px;
    border-bottom: 1px solid var(--border);
    background: var(--pane);
    contain: strict;
  }
  h1 {
    display: flex;
    min-width: 0;
    font-size: 14px;
  }
  h1 button {
    min-width: 0;
  }
  .status {
    flex: 1 0 110px;
  }
</style>
