<!-- The first line of a source's group in a list. With no `source`, there is none. -->
<script lang="ts">
  import { notices } from '../../state/notices.svelte.ts';
  import { sources } from '../../state/sources.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import { exportFolder } from './folder.ts';

  const { source }: { source: string | null | undefined } = $props();
</script>

{#if source}
  <li class="row source">
    <b class="clip grow" title={source}>{source}</b>
    <Menu
      label="Actions for the source {source}"
      items={[
        { label: 'Export as a folder…', run: () => notices.attempt(() => exportFolder({ source })) },
        { label: 'Rename…', run: () => (sources.renaming = source) },
      ]}
    />
  </li>
{:else if source === null}
  <li class="row source muted"><b>No source</b></li>
{/if}

<style>
  .source {
    min-height: 30px;
    padding: 0 4px 0 8px;
    font-size: 12px;
  }
  .source:not(:first-child) {
    margin-top: 6px;
    border-top: 1px solid var(--border);
  }
</style>
