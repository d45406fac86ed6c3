<!-- The layer over a plot that takes the pointer and the keys, and shows the read-out. -->
<script lang="ts">
  import type { PlacedPanel } from '../../figure/layout.ts';
  import type { Theme } from '../../figure/style.ts';
  import type { Range } from '../../figure/types.ts';
  import type { PlotView } from '../../state/analysis/plot-view.svelte.ts';
  import { limitsForKey, panBetween, type Target, targetAt, zoomAbout, zoomToBox } from './navigation.ts';
  import { type Probe, probeAt } from './probe.ts';
  import ReadOut from './ReadOut.svelte';

  interface Props {
    panels: readonly PlacedPanel[];
    view: PlotView;
    theme: Theme;
    width: number;
    height: number;
    onpick?: (probe: Probe) => void;
    onrange?: (range: Range) => void;
  }
  const { panels, view, theme, width, height, onpick, onrange }: Props = $props();

  /** Pixels that the pointer may move in a click. */
  const SLOP = 4;
  let layer: HTMLElement;
  let cursor = $state.raw<Range>();
  let drag = $state.raw<{ target: Target; from: Range; tool: 'pan' | 'box' | 'range'; moved: boolean }>();

  const probe = $derived.by(() => {
    const placed = cursor && !drag?.moved ? targetAt(panels, cursor)?.placed : undefined;
    if (!placed || !cursor) return undefined;
    const [x, y] = [cursor[0] - placed.box.left, cursor[1] - placed.box.top];
    return x >= 0 && y >= 0 && y <= placed.box.height ? probeAt(placed, cursor) : undefined;
  });
  const selection = $derived.by(() => {
    if (!drag?.moved || drag.tool === 'pan' || !cursor) return undefined;
    const { top, height } = drag.target.placed.box;
    const [a, b] = drag.tool === 'range' ? [top, top + height] : [drag.from[1], cursor[1]];
    return {
      left: Math.min(drag.from[0], cursor[0]),
      width: Math.abs(drag.from[0] - cursor[0]),
      top: Math.min(a, b),
      height: Math.abs(a - b),
    };
  });

  const panning = $derived(drag?.moved && drag.tool === 'pan');
  const picking = $derived(onpick && (probe?.point?.id !== undefined || probe?.cell !== undefined));

  function pointOf({ clientX, clientY }: MouseEvent): Range {
    const { left, top } = layer.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  function press(event: PointerEvent): void {
    const from = (cursor = pointOf(event));
    const target = targetAt(panels, from);
    if (!target || event.button !== 0) return;
    layer.setPointerCapture(event.pointerId);
    drag = { target, from, tool: event.shiftKey ? 'box' : onrange ? 'range' : 'pan', moved: false };
  }

  function move(event: PointerEvent): void {
    cursor = pointOf(event);
    if (!drag) return;
    if (!drag.moved && Math.hypot(cursor[0] - drag.from[0], cursor[1] - drag.from[1]) > SLOP)
      drag = { ...drag, moved: true };
    if (drag.moved && drag.tool === 'pan') view.zoom(panBetween(drag.target, drag.from, cursor));
  }

  function release(event: PointerEvent): void {
    if (!drag) return;
    const [{ target, from, tool, moved }, to] = [drag, pointOf(event)];
    drag = undefined;
    if (!moved && probe) onpick?.(probe);
    else if (moved && tool === 'box') view.zoom(zoomToBox(target, from, to));
    else if (moved && tool === 'range') {
      const [a, b] = [from[0], to[0]].map(target.placed.x.valueAt);
      if (a !== b) onrange?.([Math.min(a, b), Math.max(a, b)]);
    }
  }

  function wheel(event: WheelEvent): void {
    const target = targetAt(panels, pointOf(event));
    if (!target) return;
    event.preventDefault();
    const notches = Math.max(-3, Math.min(3, event.deltaY / (event.ctrlKey ? 25 : 100))); // a pinch has ctrlKey
    view.zoom(zoomAbout(target, pointOf(event), 1.18 ** notches));
  }

  function key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const limits = panels[0] && limitsForKey(panels[0], event.key);
    if (limits) view.zoom(limits);
    else if (event.key === '0' || event.key === 'Home') view.reset();
    else return;
    event.preventDefault();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class={['layer', { panning, picking }]}
  role="application"
  aria-label="Plot. Arrow keys pan, plus and minus zoom, and 0 resets."
  tabindex="0"
  bind:this={layer}
  onpointerdown={press}
  onpointermove={move}
  onpointerup={release}
  onpointercancel={() => (drag = undefined)}
  onpointerleave={() => (cursor = undefined)}
  ondblclick={() => view.reset()}
  onwheel={wheel}
  onkeydown={key}
>
  {#if probe}<ReadOut {probe} {theme} {width} {height} />{/if}
  {#if selection}
    <div
      class="selection"
      style:left="{selection.left}px"
      style:top="{selection.top}px"
      style:width="{selection.width}px"
      style:height="{selection.height}px"
    ></div>
  {/if}
</div>

<style>
  .layer {
    position: absolute;
    inset: 0;
    outline-offset: -2px;
    cursor: crosshair;
    touch-action: none;
  }
  .panning {
    cursor: grabbing;
  }
  .picking {
    cursor: pointer;
  }
  .selection {
    position: absolute;
    border: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 14%, transparent);
  }
</style>
