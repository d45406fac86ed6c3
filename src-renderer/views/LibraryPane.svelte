<script lang="ts">
  import ModelList from '../components/library/ModelList.svelte';
  import RunList from '../components/library/RunList.svelte';
  import Tabs from '../components/ui/Tabs.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import DataSection from './analysis/DataSection.svelte';

  const { width }: { width: number } = $props();
  const TABS = [
    { id: 'models', label: 'Models' },
    { id: 'history', label: 'Run history' },
    { id: 'data', label: 'Data' },
  ] as const;
</script>

<aside class="pane" data-pane aria-label="Library" style:width="{width}px">
  <Tabs label="Library" tabs={TABS} bind:selected={workspace.libraryTab} />
  {#if workspace.libraryTab === 'models'}
    <ModelList />
  {:else if workspace.libraryTab === 'history'}
    <RunList />
  {:else}
    <DataSection />
  {/if}
</aside>
