<!-- A posterior's credible bands over its data. -->
<script lang="ts">
  import type { Result } from '#core/model/result.ts';
  import { nuisanceOf, Predicted } from '../../state/analysis/prediction.svelte.ts';
  import { liveResiduals, seesThePlainSum } from '../../state/analysis/residuals.ts';
  import type { RunOf } from '../../state/analysis/studies.svelte.ts';
  import FitPlot from './FitPlot.svelte';

  const { run, median }: { run: RunOf<'posterior'>; median: Result } = $props();
  const { data } = $derived(run.analysis.request);
  const { bands, fit } = $derived(run.analysis.result);
  /** The bands are of the plain sum. Data that see something else are drawn with the best fit. */
  const best = $derived(data.every((set) => seesThePlainSum(set, median)) ? null : fit);
  const predicted = new Predicted();
  $effect(() => {
    if (best) predicted.follow(best.model, data, nuisanceOf(best));
  });
</script>

<FitPlot
  model={fit?.model ?? run.model}
  scene={{
    title: `${run.modelName} credible bands`,
    result: median,
    data,
    bands,
    residuals: best?.residuals ?? liveResiduals(data, median),
    seen: best ? predicted.of(data) : undefined,
  }}
/>
{#if best}<p class="muted small">
    The residuals, and the curves in the data’s colours, are those of the best fit.
  </p>{/if}

<style>
  p {
    padding: 0 10px 4px;
    text-align: center;
  }
</style>
