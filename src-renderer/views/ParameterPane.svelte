<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { defined } from '#core/model/json.ts';
  import type { Grouping } from '../components/grid/grouping.ts';
  import ParameterGrid from '../components/grid/ParameterGrid.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { library } from '../state/library.svelte.ts';

  const { width, wide, onwiden }: { width: number; wide: boolean; onwiden: () => void } = $props();
  let filter = $state('');
  let grouping = $state<Grouping>('owner');

  let pane: HTMLElement;

  /** A parameter with that very name comes before those that only mention it. */
  function goToMatch(): void {
    const entries = [...pane.querySelectorAll<HTMLInputElement>('input.value')];
    const named = entries.find(({ ariaLabel }) => `.${ariaLabel}`.endsWith(`.${filter.trim()}`));
    const entry = named ?? entries.at(0);
    entry?.focus();
    entry?.select();
  }

  const reset = (): void =>
    editor.edit(
      defined({ ...editor.opened, name: editor.model.name, figure: editor.model.figure }),
      'reset the model',
    );
</script>

<aside
  id="parameters"
  class="pane"
  tabindex="-1"
  data-pane
  bind:this={pane}
  aria-label="Parameters"
  style:width="{width}px"
>
  <div class="row tools">
    <input
      id="parameter-filter"
      class="grow"
      type="search"
      placeholder="Filter parameters"
      aria-label="Filter parameters"
      title="By name, owner or type, or by “free”, “frozen” or “linked”"
      bind:value={filter}
      onkeydown={({ key }) => key === 'Enter' && goToMatch()}
    />
    <select aria-label="Group parameters" bind:value={grouping}>
      <option value="owner">by owner</option>
      <option value="type">by type</option>
      <option value="status">by free, frozen</option>
    </select>
    <button
      class="icon"
      aria-label="Reset all"
      title="Reset the model to how it was when opened"
      disabled={editor.opened === editor.model}
      onclick={reset}
    >
      <RotateCcw />
    </button>
    <button
      class="icon"
      aria-label="All columns"
      title="Show every parameter, with all columns"
      aria-pressed={wide}
      onclick={onwiden}
    >
      <Columns />
    </button>
  </div>
  {#key library.currentId}<ParameterGrid {filter} {grouping} {wide} />{/key}
</aside>

<style>
  aside {
    outline: none;
  }
  .tools {
    gap: 4px;
    padding: 4px 6px 3px 8px;
  }
</style>
