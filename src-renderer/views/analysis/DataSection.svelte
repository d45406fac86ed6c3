<!-- The library's data sets. Those that are ticked are plotted with the open model, and fitted. -->
<script lang="ts">
  import { counted } from '#core/base/text.ts';
  import type { DataSet } from '#core/tables/data-set.ts';
  import { DATA_SOURCES, SIMULATED_SOURCES } from '../../components/analysis/data-sources.ts';
  import SourceHeading from '../../components/sources/SourceHeading.svelte';
  import Menu from '../../components/ui/Menu.svelte';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { importer } from '../../state/analysis/importer.svelte.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { bySource, sources } from '../../state/sources.svelte.ts';

  function contentsOf({ points, bowTies = [], lightCurve }: DataSet): string {
    const parts = [
      ...(lightCurve ? ['light curve'] : []),
      ...(points.length > 0 ? [counted(points.length, 'point')] : []),
      ...(bowTies.length > 0 ? [counted(bowTies.length, 'bow-tie')] : []),
    ];
    return parts.join(', ');
  }

  function show(id: number): void {
    dataSets.select(id);
    studies.showStep('data');
  }
</script>

<div class="row tools">
  <button class="grow" onclick={() => notices.attempt(() => importer.choose())}>Open…</button>
  <button class="grow" onclick={() => (importer.pasting = true)}>Paste…</button>
  <Menu label="More ways to get data" items={[...DATA_SOURCES.slice(2), ...SIMULATED_SOURCES]} />
</div>
{#if dataSets.entries.length > 0}
  <ul class="scroll grow" aria-label="Data sets">
    {#each bySource( dataSets.entries, (entry) => sources.ofData(entry) ) as { item: entry, heading } (entry.id)}
      {const { id, data } = $derived(entry)}
      <SourceHeading source={heading} />
      <li class={['row', { selected: id === dataSets.selected?.id }]}>
        <input
          type="checkbox"
          aria-label="Use {data.name}"
          title="Plot and fit it with the open model"
          bind:checked={() => dataSets.used.includes(entry), (used) => dataSets.use(id, used)}
        />
        <button class="quiet grow" title={data.name} onclick={() => show(id)}>
          <span class="clip">{data.name}</span>
          <span class="muted small">{contentsOf(data)}</span>
        </button>
        <Menu
          label="Actions for {data.name}"
          items={[
            { label: 'Errors and masks', run: () => show(id) },
            ...sources.actionsOn(entry),
            { label: 'Delete', danger: true, run: () => notices.attempt(() => dataSets.remove(entry)) },
          ]}
        />
      </li>
    {/each}
  </ul>
{:else}
  <div class="empty"><p>Drop files of flux points anywhere in the window.</p></div>
{/if}

<style>
  .tools {
    flex: none;
    padding: 8px;
  }
  ul {
    margin: 0;
    padding: 0 6px 6px;
  }
  li {
    gap: 2px;
    padding-left: 8px;
    border-radius: var(--radius);
  }
  li.selected {
    background: var(--accent-soft);
  }
  li > button.grow {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    padding: 4px 6px;
    background: none;
    text-align: left;
  }
</style>
