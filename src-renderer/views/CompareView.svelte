<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formatNumber } from '#core/base/units.ts';
  import { resolveModel } from '#core/model/resolve.ts';
  import { call } from '../api/index.ts';
  import Differences from '../components/compare/Differences.svelte';
  import FitRanking from '../components/compare/FitRanking.svelte';
  import ComparisonPlot from '../components/plot/ComparisonPlot.svelte';
  import Splitter from '../components/ui/Splitter.svelte';
  import { copyTable } from '../state/analysis/actions.ts';
  import { comparison, MOST_COMPARED } from '../state/comparison.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { runs as history } from '../state/runs.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const runs = $derived(comparison.runs);
  const plotted = $derived(
    runs.map(({ name, model, result, analysis }) => {
      // A run keeps its spectrum at one phase, whatever the phases of its data.
      const phase = resolveModel(model).orbit?.phase;
      const label = phase === undefined ? name : `${name}, at phase ${formatNumber(phase, 3)}`;
      return { name: label, result, data: analysis?.request.data };
    }),
  );
  let chosen = $state(0);
  let all = $state(false);
  let height = $state(0);
  let draggedHeight = $state<number>();
  const tablesHeight = $derived(draggedHeight ?? Math.max(190, Math.round(0.36 * height)));
  const reference = $derived(chosen < runs.length ? chosen : 0);

  $effect(() => {
    workspace.libraryTab = 'history';
  });

  async function addCurrent(): Promise<void> {
    await comparison.add((await history.save()).id);
  }

  async function addLatest(): Promise<void> {
    const latest = await call('runs.list', { limit: 2 });
    if (latest.total < 2)
      throw new Error('The history has fewer than two runs. Save a run, change the model, and save another.');
    for (const { id } of latest.runs.toReversed()) await comparison.add(id);
  }
</script>

<div class="compare" bind:clientHeight={height}>
  {#if runs.length > 0}
    <ul class="toolbar" aria-label="Compared runs">
      {#each runs as { id, name } (id)}
        <li class="row small">
          <span class="clip" title={name}>{name}</span>
          <button class="icon" aria-label="Take {name} out" onclick={() => comparison.remove(id)}>
            <X />
          </button>
        </li>
      {/each}
    </ul>
  {/if}
  {#if runs.length < 2}
    <div class="empty">
      <h2>Compare runs</h2>
      <p>
        Tick {runs.length === 1 ? 'at least one more run' : `2 to ${MOST_COMPARED} runs`} in the history, of one
        model or of several.
      </p>
      <div class="row wrap">
        <button onclick={() => notices.attempt(addLatest)}>Take the latest two</button>
        {#if library.currentId !== null}<button onclick={() => notices.attempt(addCurrent)}>
            Save this model as a run and add it
          </button>{/if}
        {#if !preferences.values.libraryShown}
          <button onclick={() => preferences.set('libraryShown', true)}>Show the history</button>
        {/if}
      </div>
    </div>
  {:else}
    <div class="plot"><ComparisonPlot runs={plotted} bind:reference={chosen} /></div>
    <Splitter
      label="Height of the tables"
      pane="below"
      size={tablesHeight}
      min={34}
      max={height - 220}
      onresize={(size) => (draggedHeight = size)}
    />
    <section aria-label="Differences" style:height="{tablesHeight}px">
      <div class="row head">
        <h3>What differs</h3>
        <label class="row grow muted">
          <input type="checkbox" bind:checked={all} /> And what is the same
        </label>
        <button class="quiet" onclick={() => comparison.clear()}>Clear</button>
        <button onclick={() => copyTable(runs)}>Copy table</button>
        <button onclick={() => (workspace.exporting = { kind: 'comparison', name: 'runs', runs })}>
          Export table…
        </button>
      </div>
      <div class="scroll grow">
        <FitRanking {runs} {reference} />
        <Differences {runs} {reference} {all} />
      </div>
    </section>
  {/if}
</div>

<style>
  .compare,
  .plot,
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  section {
    flex: none;
  }
  ul {
    --control: 20px;
    gap: 4px;
    margin: 0;
    padding-block: 4px;
  }
  li {
    gap: 0;
    max-width: 240px;
    padding-left: 9px;
    border-radius: 10px;
    background: var(--hover);
  }
  .head {
    flex: none;
    gap: 10px;
    height: 34px;
    padding: 0 8px;
  }
  h2 {
    color: var(--text);
  }
</style>
