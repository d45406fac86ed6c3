<script lang="ts">
  import { untrack } from 'svelte';
  import { on } from '../api/index.ts';
  import Notices from '../components/Notices.svelte';
  import { cyclePanes } from '../components/ui/keys.ts';
  import Splitter from '../components/ui/Splitter.svelte';
  import { modelOpened } from '../state/analysis/index.ts';
  import { fitLayout } from '../state/analysis/layout.svelte.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { session, startSession } from '../state/session.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import { runCommand } from './commands.ts';
  import Dialogs from './Dialogs.svelte';
  import DropTarget from './DropTarget.svelte';
  import LibraryPane from './LibraryPane.svelte';
  import MainPane from './MainPane.svelte';
  import ParameterPane from './ParameterPane.svelte';
  import TopBar from './TopBar.svelte';
  import Welcome from './Welcome.svelte';

  /** In pixels. From `wideGrid` up, the grid has room for all its columns. */
  const LEAST = { library: 200, main: 400, grid: 330, wideGrid: 840 };
  let width = $state(innerWidth);
  let height = $state(innerHeight);
  /** What "All columns" has set aside, to be given back. */
  let narrower: { gridWidth: number; libraryShown: boolean } | undefined;

  const open = $derived(library.currentId !== null);
  const wanted = $derived(preferences.values);
  const widestLibrary = $derived(Math.max(LEAST.library, Math.min(520, width - LEAST.main - LEAST.grid)));
  const libraryWidth = $derived(wanted.libraryShown ? Math.min(wanted.libraryWidth, widestLibrary) : 0);
  const widestGrid = $derived(Math.max(LEAST.grid, width - libraryWidth - LEAST.main));
  const gridWidth = $derived(Math.min(wanted.gridWidth, widestGrid));
  const wide = $derived(gridWidth >= LEAST.wideGrid);

  function toggleColumns(): void {
    const before = { gridWidth, libraryShown: wanted.libraryShown };
    const next = wide
      ? (narrower ?? { gridWidth: 372, libraryShown: true })
      : { gridWidth: LEAST.wideGrid + 30, libraryShown: wanted.libraryShown && widestGrid >= LEAST.wideGrid };
    narrower = wide ? undefined : before;
    preferences.set('gridWidth', next.gridWidth);
    preferences.set('libraryShown', next.libraryShown);
  }

  function press(event: KeyboardEvent): void {
    if (event.key !== 'F6' || workspace.modals.length > 0) return;
    event.preventDefault();
    cyclePanes(event.shiftKey ? -1 : 1);
  }

  on('command', runCommand);
  void startSession();
  $effect(() => {
    if (!editor.dragging) library.keep();
  });
  $effect(() => {
    void library.currentId;
    untrack(modelOpened);
  });
  const title = $derived(open ? `${editor.model.name} – GalSED` : 'GalSED');
</script>

<svelte:window bind:innerWidth={width} bind:innerHeight={height} onkeydown={press} />
<svelte:head><title>{title}</title></svelte:head>

<div class="window">
  <TopBar />
  {#if session.started}
    <div class="panes">
      {#if wanted.libraryShown}
        <LibraryPane width={libraryWidth} />
        <Splitter
          label="Width of the library"
          pane="left"
          size={libraryWidth}
          min={LEAST.library}
          max={widestLibrary}
          onresize={(size, done) => preferences[done ? 'set' : 'show']('libraryWidth', size)}
        />
      {/if}
      {#if open || workspace.tab === 'compare'}<MainPane {height} />{:else}<Welcome />{/if}
      {#if open && workspace.tab !== 'compare' && fitLayout.gridShown}
        <Splitter
          label="Width of the parameters"
          pane="right"
          size={gridWidth}
          min={LEAST.grid}
          max={widestGrid}
          onresize={(size, done) => preferences[done ? 'set' : 'show']('gridWidth', size)}
        />
        <ParameterPane width={gridWidth} {wide} onwiden={toggleColumns} />
      {/if}
    </div>
  {/if}
  <Notices />
</div>
<Dialogs />
<DropTarget />

<style>
  .window {
    display: flex;
    flex-direction: column;
    height: 100%;
    overflow: clip; /* or a splitter's margin would let the page scroll */
  }
  .panes {
    display: flex;
    flex: 1;
    min-height: 0;
    /* Without a GPU, Chromium draws a see-through layer to the screen in a quarter of the time of an opaque one. */
    will-change: opacity;
  }
</style>
