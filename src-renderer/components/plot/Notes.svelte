<!-- The notes of a plot, each of which can be dragged. -->
<script lang="ts">
  import { drawNotes } from '../../figure/draw-axes.ts';
  import type { Metrics, PlacedPanel } from '../../figure/layout.ts';
  import type { Theme } from '../../figure/style.ts';
  import { textWidth } from '../../figure/text.ts';
  import { figureStyles } from '../../state/figure-styles.svelte.ts';
  import Shapes from './Shapes.svelte';

  const {
    placed,
    metrics,
    theme,
    plot,
  }: { placed: PlacedPanel; metrics: Metrics; theme: Theme; plot: string } = $props();
  const { box, panel } = $derived(placed);
  let held: { clientX: number; clientY: number; x: number; y: number; gesture: symbol } | undefined;

  function move({ clientX, clientY }: PointerEvent, index: number): void {
    if (!held) return;
    const [x, y] = [
      held.x + (clientX - held.clientX) / box.width,
      held.y - (clientY - held.clientY) / box.height,
    ].map((fraction) => Number(Math.max(0, Math.min(1, fraction)).toFixed(3)));
    const notes = figureStyles.styles.notes[plot];
    figureStyles.set('notes', plot, notes.with(index, { ...notes[index], x, y }), held.gesture);
  }
</script>

<svg width="100%" height="100%"><Shapes {...drawNotes(placed, metrics, theme)} /></svg>
{#each panel.notes ?? [] as { text, x, y }, index (index)}
  <div
    role="presentation"
    title="Drag to move this note"
    style:left="{box.left + x * box.width}px"
    style:top="{box.top + (1 - y) * box.height - metrics.fontSize}px"
    style:width="{textWidth(text, metrics.measure) * metrics.fontSize}px"
    style:height="{1.3 * metrics.fontSize}px"
    onpointerdown={({ currentTarget, pointerId, clientX, clientY }) => {
      currentTarget.setPointerCapture(pointerId);
      held = { clientX, clientY, x, y, gesture: Symbol() };
    }}
    onpointermove={(event) => move(event, index)}
    onlostpointercapture={() => (held = undefined)}
  ></div>
{/each}

<style>
  svg {
    position: absolute;
    pointer-events: none;
  }
  div {
    position: absolute;
    cursor: move;
    touch-action: none;
  }
</style>
