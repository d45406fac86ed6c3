<script lang="ts">
  import type { Metrics, PlacedPanel } from '../../../src-main/shared/figure/layout.ts';
  import type { Theme } from '../../../src-main/shared/figure/style.ts';
  import { PanelChart } from './panel-chart.ts';

  const { placed, metrics, theme }: { placed: PlacedPanel; metrics: Metrics; theme: Theme } = $props();

  function draw(canvas: HTMLCanvasElement): () => void {
    const chart = new PanelChart(canvas);
    $effect(() => chart.show(placed, metrics, theme));
    return () => chart.destroy();
  }
</script>

<div style:left="{placed.box.left}px" style:top="{placed.box.top}px"><canvas {@attach draw}></canvas></div>

<style>
  div {
    position: absolute;
    pointer-events: none;
  }
</style>
