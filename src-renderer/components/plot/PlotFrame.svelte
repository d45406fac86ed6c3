<!-- A plot under its toolbar: the caller's tools, then limits and export. -->
<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Palette from '@lucide/svelte/icons/palette';
  import Ruler from '@lucide/svelte/icons/ruler';
  import type { ComponentProps, Snippet } from 'svelte';
  import { PlotView } from '../../state/analysis/plot-view.svelte.ts';
  import { restyle } from '../../figure/restyle.ts';
  import { figureStyles } from '../../state/figure-styles.svelte.ts';
  import { library } from '../../state/library.svelte.ts';
  import { registerFrame } from './export.ts';
  import FigureExport from './FigureExport.svelte';
  import LimitsForm from './LimitsForm.svelte';
  import Plot from './Plot.svelte';
  import Popover from './Popover.svelte';
  import StyleForm from './StyleForm.svelte';

  interface Props extends ComponentProps<typeof Plot> {
    tools?: Snippet;
    /** Buttons that stand with those at the right. */
    actions?: Snippet;
    /** Shown instead of a plot that has nothing in it. */
    empty?: string;
    /** Pixels. In less room than this, the plot scrolls. */
    least?: { width: number; height: number };
  }
  const { figure, view = new PlotView(), tools, actions, empty = '', least, ...rest }: Props = $props();
  let plot = $state<ReturnType<typeof Plot>>();
  let exporting = $state.raw<ReturnType<NonNullable<typeof plot>['seen']>>();
  const filled = $derived(figure.panels.some(({ marks }) => marks.length > 0));
  const zoomed = $derived(figure.panels.some(({ x, y }) => x.id in view.limits || y.id in view.limits));

  function exportFigure(): void {
    exporting = plot?.seen();
  }
  const register = (element: HTMLElement): (() => void) =>
    registerFrame({ element, exportFigure, resetZoom: () => view.reset() });
</script>

<section>
  <div class="toolbar">
    {@render tools?.()}
    <div class="actions">
      {@render actions?.()}
      <button
        class="icon"
        aria-label="Reset zoom"
        title="Reset zoom"
        disabled={!zoomed}
        onclick={() => view.reset()}
      >
        <Maximize />
      </button>
      <Popover label="Axis limits">
        {#snippet face()}<Ruler />{/snippet}
        {#if plot}<LimitsForm {...plot.seen()} {view} />{:else}<p class="muted">There is no plot yet.</p>{/if}
      </Popover>
      {#if filled && library.currentId !== null}
        <Popover aside label="Labels, colours and notes">
          {#snippet face()}<Palette />{/snippet}
          <StyleForm {figure} />
        </Popover>
      {/if}
      <button
        class="icon"
        aria-label="Export figure"
        title="Export figure"
        disabled={!filled}
        onclick={exportFigure}
      >
        <ImageDown />
      </button>
    </div>
  </div>
  {#if filled}
    <div class="plot scroll" {@attach register}>
      <div class="plot" style:min-width="{least?.width ?? 0}px" style:min-height="{least?.height ?? 0}px">
        <Plot bind:this={plot} figure={restyle(figure, figureStyles.styles)} {view} {...rest} />
      </div>
    </div>
  {:else}
    <div class="empty"><p>{empty}</p></div>
  {/if}
</section>
{#if exporting}<FigureExport {...exporting} onclose={() => (exporting = undefined)} />{/if}

<style>
  section,
  .plot {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  section {
    height: 100%;
  }
  .actions {
    display: flex;
    gap: 2px;
    margin-left: auto;
  }
</style>
