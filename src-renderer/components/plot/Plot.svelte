<!-- A figure on the screen, with its legend. It fills its parent. -->
<script lang="ts">
  import { drawAxes } from '../../figure/draw-axes.ts';
  import { layOut, type PlacedPanel } from '../../figure/layout.ts';
  import { type LegendGroup, legendGroups, marksOf } from '../../figure/legend.ts';
  import { automaticLimits, type Limits, outOfView, withoutMarks } from '../../figure/limits.ts';
  import { notesKey } from '../../figure/restyle.ts';
  import { DARK, LIGHT } from '../../figure/style.ts';
  import type { Figure, Range } from '../../figure/types.ts';
  import { PlotView } from '../../state/analysis/plot-view.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import Legend from './Legend.svelte';
  import { screenMeasurer } from './measure.ts';
  import Notes from './Notes.svelte';
  import PanelCanvas from './PanelCanvas.svelte';
  import PlotGestures from './PlotGestures.svelte';
  import type { Probe } from './probe.ts';
  import Shapes from './Shapes.svelte';
  import { steady } from './steady.ts';

  interface Props {
    figure: Figure;
    view?: PlotView;
    /** Keeps the automatic limits as they are, for the length of a drag. */
    hold?: boolean;
    /** Small type, and no zoom or read-out. */
    still?: boolean;
    onpick?: (probe: Probe) => void;
    /** With it, a drag chooses a range of x instead of panning. */
    onrange?: (range: Range) => void;
    onpainted?: () => void;
  }
  const {
    figure,
    view = new PlotView(),
    hold = false,
    still = false,
    onpick,
    onrange,
    onpainted,
  }: Props = $props();

  let size = $state.raw<DOMRectReadOnly>();
  const [width, height] = $derived([Math.floor(size?.width ?? 0), Math.floor(size?.height ?? 0)]);
  const theme = $derived(workspace.dark ? DARK : LIGHT);
  const small = $derived(still || figure.panels.length > 6);
  const metrics = $derived({
    fontSize: small ? 11 : 12.5,
    lineWidth: small ? 1.5 : 1.7,
    measure: screenMeasurer(),
  });
  const shown = $derived(withoutMarks(figure, (key) => view.hidden.has(key)));

  let held: Limits = {};
  const automatic = $derived.by(() => {
    const known = shown.panels.every(({ x, y }) => x.id in held && y.id in held);
    return hold && known ? held : (held = automaticLimits(shown));
  });
  const limits = $derived({ ...automatic, ...view.limits });
  const steadyFrames = steady<PlacedPanel[]>();
  /** The panels' boxes and axes. Their marks may be those of an earlier step of a drag. */
  const frames = $derived(
    steadyFrames(hold, [limits, width, height, shown.panels.map(({ x, y }) => [x, y])], () =>
      width > 0 && height > 0
        ? layOut(shown, limits, { left: 4, top: 2, width: width - 8, height: height - 4 }, metrics)
        : [],
    ),
  );
  const panels = $derived(frames.map((frame, i) => ({ ...frame, panel: shown.panels[i] })));

  const steadyLegend = steady<LegendGroup[]>();
  let unseen = new Set<string>();
  const groups = $derived.by(() => {
    // An entry that came or went during a drag would move the plot.
    if (!hold) unseen = outOfView(shown, limits);
    const marks = marksOf(figure).filter(({ key }) => !unseen.has(key));
    return steadyLegend(
      hold,
      marks.map(({ key, label }) => [key, label]),
      () => legendGroups(marks),
    );
  });

  /** The figure as the user sees it. */
  export const seen = (): { figure: Figure; limits: Limits } => ({ figure: shown, limits });

  $effect(() => {
    if (panels.length > 0) onpainted?.();
  });
</script>

<figure aria-label={figure.title}>
  <div class="stage" bind:contentRect={size}>
    <svg {width} {height} class="axes">
      {#each frames as placed, i (i)}
        <g transform="translate(0.5 0.5)">
          <Shapes {...drawAxes(placed, frames, metrics, theme)} />
        </g>
      {/each}
    </svg>
    {#each panels as placed, i (i)}<PanelCanvas
        {placed}
        {metrics}
        {theme}
        sketch={hold && !workspace.gpu}
      />{/each}
    {#if !still}<PlotGestures {panels} {view} {theme} {width} {height} {onpick} {onrange} />{/if}
    {#if panels[0]?.panel.notes}<Notes placed={panels[0]} {metrics} {theme} plot={notesKey(figure)} />{/if}
  </div>
  <Legend {groups} {view} {metrics} {theme} {still} />
</figure>

<style>
  figure {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    height: 100%;
    min-height: 0;
    margin: 0;
    user-select: none;
  }
  .stage {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
    contain: strict;
  }
  .axes {
    position: absolute;
  }
</style>
