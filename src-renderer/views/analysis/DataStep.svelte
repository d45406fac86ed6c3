<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { counted } from '#core/base/text.ts';
  import { formatNumber } from '#core/base/units.ts';
  import { whyNotFitted } from '#core/inference/data-checks.ts';
  import { DATA_SOURCES } from '../../components/analysis/data-sources.ts';
  import DataSetForm from '../../components/analysis/DataSetForm.svelte';
  import FitPlot from '../../components/analysis/FitPlot.svelte';
  import NoData from '../../components/analysis/NoData.svelte';
  import SharedWith from '../../components/analysis/SharedWith.svelte';
  import Split from '../../components/analysis/Split.svelte';
  import Picker from '../../components/plot/Picker.svelte';
  import Menu from '../../components/ui/Menu.svelte';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { live } from '../../state/analysis/live.svelte.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import StepBar from './StepBar.svelte';

  const { data, selected } = $derived(dataSets);
  const { prediction, problem } = $derived(live);
  const unfit = $derived(data.filter((set) => whyNotFitted(set, editor.model)).length);
  const remarks = $derived([
    ...(unfit > 0 ? [`without ${counted(unfit, 'set')} that this model cannot fit`] : []),
    ...(live.nuisance ? ['with the last fit’s scales and own values'] : []),
  ]);
  $effect(() => live.follow());

  function fit(): void {
    studies.step = 'fit';
    if (!studies.fit.running) void studies.fit.start(live.request());
  }
</script>

<StepBar>
  {#snippet status()}
    {#if prediction}
      <output class="muted number" aria-label="Present χ²">
        χ² = {formatNumber(prediction.chi2)} on {[
          counted(prediction.residuals.length, 'point'),
          ...remarks,
        ].join(', ')}
      </output>
    {/if}
  {/snippet}
  <Menu label="Add data" items={DATA_SOURCES}>Add data <ChevronDown /></Menu>
  <button class="primary" disabled={data.length === 0} onclick={fit}>Fit</button>
</StepBar>
{#if data.length > 0 && selected}
  <Split>
    {#snippet plot()}
      <FitPlot masking scene={live.scene} model={editor.model} timed={selected.data.lightCurve} />
    {/snippet}
    <div class="toolbar">
      <div class="field grow">
        <Picker
          label="Data set"
          value={selected.id}
          options={dataSets.entries.map(({ id, data }) => [id, data.name])}
          choose={(id) => dataSets.select(id)}
        />
      </div>
      <label class="row">
        <input
          type="checkbox"
          bind:checked={() => dataSets.used.includes(selected), (used) => dataSets.use(selected.id, used)}
        /> In use
      </label>
    </div>
    <SharedWith entry={selected} />
    {#if problem}<p class="callout warning small" role="status">No χ²: {problem.message}</p>{/if}
    <div class="scroll">
      {#key selected.id}<DataSetForm entry={selected} />{/key}
    </div>
  </Split>
{:else}
  <NoData />
{/if}

<style>
  p {
    flex: none;
    border-radius: 0;
  }
</style>
