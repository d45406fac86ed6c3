<!-- One output of a sweep: a heat map over two of its axes, or a trend along its only one. -->
<script lang="ts">
  import { heatFigure, trendFigure } from '../../figure/sweep.ts';
  import type { SweepTable } from '../../state/analysis/sweep-table.svelte.ts';
  import Picker from '../plot/Picker.svelte';
  import PlotFrame from '../plot/PlotFrame.svelte';
  import type { Probe } from '../plot/probe.ts';
  import SweepSlices from './SweepSlices.svelte';

  let {
    table,
    steps = $bindable(),
    open,
  }: { table: SweepTable; steps: number[]; open: (index: number) => void } = $props();
  const { axes, model } = $derived(table.request);
  let picked = $state([0, 1]);
  const shown = $derived(picked.slice(0, axes.length));
  let name = $state('');
  const output = $derived(table.telling.find((each) => each.name === name) ?? table.telling.at(0));

  /** The row of the sweep that a cell of the plot shows. */
  function indexOf(cell: number): number {
    const { count } = axes[shown[0]];
    const along = steps.with(shown[0], cell % count);
    return table.indexOf(shown.length > 1 ? along.with(shown[1], Math.floor(cell / count)) : along);
  }

  const figure = $derived.by(() => {
    const title = `${model.name} ${output?.name}`;
    if (!output) return { title, panels: [] };
    const plotted = shown.map((i) => axes[i]);
    const length = plotted.reduce((size, { count }) => size * count, 1);
    const values = Float64Array.from({ length }, (_, cell) => table.value(output.name, indexOf(cell)));
    return plotted.length > 1
      ? heatFigure(title, model, plotted, output, values)
      : trendFigure(title, model, plotted[0], output, values);
  });

  function pick({ cell, point }: Probe): void {
    if (cell !== undefined || point?.id !== undefined) open(indexOf(cell ?? Number(point?.id)));
  }

  function place(side: number, axis: number): void {
    picked = picked[1 - side] === axis ? picked.toReversed() : picked.with(side, axis);
  }
</script>

<PlotFrame {figure} onpick={pick} empty="No model of this sweep has a result yet.">
  {#snippet tools()}
    <Picker
      label="Quantity"
      value={output?.name ?? ''}
      options={table.telling.map((each) => [each.name, each.name === 'chi2' ? 'χ²' : each.name])}
      choose={(next) => (name = next)}
    />
    {#if axes.length > 2}
      {#each ['Horizontal axis', 'Vertical axis'] as label, side (label)}
        <Picker
          {label}
          value={shown[side]}
          options={axes.map(({ address }, i) => [i, address])}
          choose={(axis) => place(side, axis)}
        />
      {/each}
    {:else}
      <span class="muted">Click a {axes.length > 1 ? 'cell' : 'point'} to open its model.</span>
    {/if}
  {/snippet}
</PlotFrame>
<SweepSlices request={table.request} {shown} bind:steps />
