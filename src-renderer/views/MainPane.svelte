<script lang="ts">
  import { InputError } from '#core/base/errors.ts';
  import { hasPast } from '#core/model/history.ts';
  import OtherJobs from '../components/analysis/OtherJobs.svelte';
  import DetailPlot from '../components/plot/DetailPlot.svelte';
  import SpectrumPlot from '../components/plot/SpectrumPlot.svelte';
  import Splitter from '../components/ui/Splitter.svelte';
  import Tabs from '../components/ui/Tabs.svelte';
  import { studies } from '../state/analysis/studies.svelte.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { undoStack } from '../state/undo.svelte.ts';
  import { MAIN_TABS, type MainTab, workspace } from '../state/workspace.svelte.ts';
  import FitView from './analysis/FitView.svelte';
  import SweepView from './analysis/SweepView.svelte';
  import CompareView from './CompareView.svelte';
  import HistoryView from './HistoryView.svelte';
  import OrbitView from './OrbitView.svelte';
  import ReportPane from './ReportPane.svelte';

  const { height }: { height: number } = $props();
  const tab = $derived.by(() => (offered[workspace.tab] === false ? 'spectrum' : workspace.tab));
  const details = $derived(tab === 'particles' || tab === 'seeds' || tab === 'times');
  const withReport = $derived(details || tab === 'spectrum' || tab === 'tau');
  /** The views that only some models have. */
  const offered: Partial<Record<MainTab, boolean>> = $derived({
    history: hasPast(editor.model),
    orbit: editor.model.orbit !== undefined,
    tau: editor.model.zones.some(({ fields }) => fields.some(({ absorbs }) => absorbs)),
  });
  const tabs = $derived(
    MAIN_TABS.filter(({ id }) => offered[id] ?? true).map((each) => ({
      ...each,
      count: studies.runningOn(each.id).length,
    })),
  );
  const name = $derived(editor.model.name);
  const tallest = $derived(Math.max(100, height - 300));
  const reportHeight = $derived(Math.min(tallest, preferences.values.reportHeight));
  let plotted = false;

  // Before the page is updated, so that the engine works meanwhile.
  $effect.pre(() => {
    if (library.currentId !== null) preview.follow(details);
  });

  /** The benchmark reads the mark and the event. */
  function painted(): void {
    if (!preview.result) return;
    if (!plotted) performance.mark('first-plot');
    plotted = true;
    dispatchEvent(new CustomEvent('curve', { detail: preview.answered?.askedAt }));
  }
</script>

<main data-pane>
  <Tabs label="Views" {tabs} bind:selected={() => tab, (next) => (workspace.tab = next)} />
  {#if preview.problem && tab !== 'compare'}
    <div class="callout error row" role="alert">
      <span class="grow">
        {preview.problem.message}
        {#if preview.result}<span class="muted">
            The plot and the report show the last model that could be computed.
          </span>{/if}
      </span>
      {#if !(preview.problem instanceof InputError)}
        <button onclick={() => preview.follow(details)}>Try again</button>
      {/if}
      {#if editor.undoLabel}<button onclick={() => undoStack.undo()}>Undo the edit</button>{/if}
    </div>
  {/if}
  <OtherJobs {tab} />
  <div class="view" role="tabpanel" aria-label={MAIN_TABS.find(({ id }) => id === tab)?.label}>
    {#if tab === 'spectrum'}
      <SpectrumPlot result={preview.result} {name} hold={editor.dragging} onpainted={painted} />
    {:else if tab === 'compare'}
      <CompareView />
    {:else if tab === 'history'}
      <HistoryView />
    {:else if tab === 'orbit'}
      {#key library.currentId}<OrbitView />{/key}
    {:else if tab === 'fit'}
      <FitView />
    {:else if tab === 'sweep'}
      <SweepView />
    {:else}
      {#key tab}<DetailPlot kind={tab} result={preview.result} {name} hold={editor.dragging} />{/key}
    {/if}
  </div>
  {#if withReport}
    <Splitter
      label="Height of the report"
      pane="below"
      size={reportHeight}
      min={100}
      max={tallest}
      onresize={(size, done) => {
        preferences[done ? 'set' : 'show']('reportHeight', size);
        if (!preferences.values.reportShown) preferences.set('reportShown', true);
      }}
    />
    <ReportPane height={reportHeight} />
  {/if}
</main>

<style>
  main,
  .view {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    contain: strict;
  }
  .callout {
    border-radius: 0;
  }
</style>
