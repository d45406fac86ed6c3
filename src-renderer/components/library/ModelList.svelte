<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { counted } from '#core/base/text.ts';
  import { call, type ModelSummary } from '../../api/index.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { library } from '../../state/library.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { bySource, sources } from '../../state/sources.svelte.ts';
  import { undoStack } from '../../state/undo.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import SourceHeading from '../sources/SourceHeading.svelte';
  import Menu, { type MenuItem } from '../ui/Menu.svelte';
  import NameDialog from '../ui/NameDialog.svelte';
  import { shortWhen } from './when.ts';

  let renaming = $state.raw<ModelSummary>();
  $effect(() => library.refresh());

  const nameOf = ({ id, name }: ModelSummary): string =>
    id === library.currentId ? editor.model.name : name;
  async function open(id: number): Promise<void> {
    await library.open(id);
    if (workspace.tab === 'compare') workspace.tab = 'spectrum';
  }

  const actions = (summary: ModelSummary): MenuItem[] => [
    { label: 'Rename…', run: () => (renaming = summary) },
    { label: 'Duplicate', run: () => undoStack.inTurn(() => library.duplicate(summary.id)) },
    {
      label: 'File under a source…',
      run: () =>
        (sources.filing = {
          list: 'models',
          id: summary.id,
          name: nameOf(summary),
          source: summary.source ?? null,
        }),
    },
    {
      label: 'Delete',
      danger: true,
      apart: true,
      run: () => undoStack.inTurn(() => library.remove(summary.id, nameOf(summary))),
    },
  ];
</script>

<div class="stack tools">
  <div class="row">
    <button class="grow" onclick={() => (workspace.dialog = 'wizard')}><Plus /> New model</button>
    <Menu
      label="Other ways to start"
      items={[
        { label: 'Examples and templates…', run: () => (workspace.dialog = 'examples') },
        { label: 'Open a file…', run: () => notices.attempt(() => call('files.open')) },
      ]}
    />
  </div>
  <input
    id="library-search"
    type="search"
    placeholder="Search models"
    aria-label="Search models"
    bind:value={library.search}
  />
</div>
<ul class="scroll grow" aria-label="Models">
  {#each bySource(library.models, ({ source }) => source) as { item: summary, heading } (summary.id)}
    {const name = $derived(nameOf(summary))}
    <SourceHeading source={heading} />
    <li class={['list-item', { chosen: summary.id === library.currentId }]}>
      <button
        class="list-face"
        aria-current={summary.id === library.currentId}
        title={name}
        onclick={() => notices.attempt(() => open(summary.id))}
        ondblclick={() => (renaming = summary)}
      >
        <span class="clip">{name}</span>
        <span class="clip small muted">
          {shortWhen(summary.updatedAt)}{summary.runCount > 0 ? ` · ${counted(summary.runCount, 'run')}` : ''}
        </span>
      </button>
      <Menu label="Actions for the model {name}" items={actions(summary)} />
    </li>
  {:else}
    <li class="empty">
      {library.search ? 'No model matches.' : 'Your models will be here. They save themselves.'}
    </li>
  {/each}
</ul>
{#if renaming}
  {const { id } = $derived(renaming)}
  <NameDialog
    title="Rename the model"
    name={nameOf(renaming)}
    onsubmit={(name) => library.rename(id, name)}
    onclose={() => (renaming = undefined)}
  />
{/if}

<style>
  .tools {
    gap: 6px;
    padding: 8px;
  }
  ul {
    margin: 0;
    padding: 0 4px 8px;
  }
</style>
