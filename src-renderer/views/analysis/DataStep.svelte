<script lang="ts">
  import { counted } from '#core/base/text.ts';
  import { formatNumber } from '#core/base/units.ts';
  import DataSetForm from '../../components/analysis/DataSetForm.svelte';
  import FitPlot from '../../components/analysis/FitPlot.svelte';
  import NoData from '../../components/analysis/NoData.svelte';
  import Split from '../../components/analysis/Split.svelte';
  import Picker from '../../components/plot/Picker.svelte';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { importer } from '../../state/analysis/importer.svelte.ts';
  import { liveResiduals } from '../../state/analysis/residuals.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { preview } from '../../state/preview.svelte.ts';
  import StepBar from './StepBar.svelte';

  const { data, selected } = $derived(dataSets);
  const residuals = $derived(liveResiduals(data, preview.result));
  const chi2 = $derived(residuals.reduce((sum, { residual }) => sum + residual ** 2, 0));

  function fit(): void {
    studies.step = 'fit';
    if (!studies.fit.running) void studies.fit.start({ kind: 'fit', model: editor.model, data });
  }
</script>

<StepBar>
  <button onclick={() => notices.attempt(() => importer.choose())}>Add data…</button>
  <button class="primary" disabled={data.length === 0} onclick={fit}>Fit</button>
</StepBar>
{#if data.length > 0 && selected}
  <Split>
    {#snippet plot()}
      <FitPlot
        masking
        scene={{ title: `${editor.model.name} with data`, result: preview.result, data, residuals }}
      />
    {/snippet}
    <div class="toolbar">
      <div class="row set">
        <Picker
          label="Data set"
          value={selected.id}
          options={dataSets.entries.map(({ id, data }) => [id, data.name])}
          choose={(id) => dataSets.select(id)}
        />
      </div>
      <label class="row grow">
        <input
          type="checkbox"
          bind:checked={() => dataSets.used.includes(selected), (used) => dataSets.use(selected.id, used)}
        /> In use
      </label>
      {#if Number.isNaN(chi2)}
        <span class="muted" title="A fit counts them all the same.">
          Some points lie beyond the plotted frequencies
        </span>
      {:else if residuals.length > 0}
        <output class="muted number" aria-label="Present χ²">
          χ² ≈ {formatNumber(chi2)} on {counted(residuals.length, 'point')}
        </output>
      {/if}
    </div>
    <div class="scroll">
      {#key selected.id}<DataSetForm entry={selected} />{/key}
    </div>
  </Split>
{:else}
  <NoData />
{/if}

<style>
  .set {
    max-width: 220px;
  }
</style>
