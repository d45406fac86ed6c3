<!-- A few walkers of a chain while it runs. -->
<script lang="ts">
  import type { LiveTraces } from '#core/inference/analysis.ts';
  import type { Model } from '#core/model/types.ts';
  import { liveTraceFigure } from '../../figure/traces.ts';
  import PlotFrame from '../plot/PlotFrame.svelte';

  const { model, traces }: { model: Model; traces: LiveTraces } = $props();
  const figure = $derived(liveTraceFigure(`${model.name} traces`, model, traces));
</script>

<PlotFrame {figure} least={{ width: 0, height: 70 * traces.parameters.length + 100 }}>
  {#snippet tools()}<span class="muted">The chain so far</span>{/snippet}
</PlotFrame>
