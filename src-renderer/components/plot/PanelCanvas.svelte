<script lang="ts">
  import type { Metrics, PlacedPanel } from '../../figure/layout.ts';
  import type { Theme } from '../../figure/style.ts';
  import { PanelChart } from './panel-chart.ts';

  interface Props {
    placed: PlacedPanel;
    metrics: Metrics;
    theme: Theme;
    /** Draws all curves but the sums thinly, which is quicker. */
    sketch: boolean;
  }
  const { placed, metrics, theme, sketch }: Props = $props();

  function draw(canvas: HTMLCanvasElement): () => void {
    const chart = new PanelChart(canvas);
    $effect(() => chart.show(placed, metrics, theme, sketch));
    return () => chart.destroy();
  }
</script>

<div style:left="{placed.box.left}px" style:top="{placed.box.top}px"><canvas {@attach draw}></canvas></div>

<style>
  div {
    position: absolute;
    isolation: isolate;
    pointer-events: none;
  }
  /* A layer of one colour, inside the ticks. Without a GPU, it spares each frame from drawing the page beneath. */
  div::before {
    position: absolute;
    inset: 7px;
    z-index: -1;
    background: var(--surface);
    content: '';
    will-change: opacity;
  }
</style>
