<!-- The spectra along one axis of a sweep. -->
<script lang="ts">
  import { axisValue, cellModel } from '#core/inference/sweep-outputs.ts';
  import { familyFigure, type FamilyMember } from '../../figure/sweep.ts';
  import { InputError } from '#core/base/errors.ts';
  import { call } from '../../api/index.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import type { SweepTable } from '../../state/analysis/sweep-table.svelte.ts';
  import { Latest } from '../../state/latest.svelte.ts';
  import Picker from '../plot/Picker.svelte';
  import PlotFrame from '../plot/PlotFrame.svelte';
  import UnitTools from '../plot/UnitTools.svelte';
  import SweepSlices from './SweepSlices.svelte';

  let { table, steps = $bindable() }: { table: SweepTable; steps: number[] } = $props();
  const MOST_CURVES = 15;
  const { request } = $derived(table);
  let along = $state(0);

  /** A cell that is no valid model has no curve. The table gives its cause. */
  async function memberAt(axis: number, cell: readonly number[]): Promise<FamilyMember[]> {
    try {
      const result = await call('engine.evaluate', { model: cellModel(request, table.indexOf(cell)) });
      return [{ value: axisValue(request.axes[axis], cell[axis]), result }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }

  const family = new Latest(async ({ axis, held }: { axis: number; held: number[] }) => {
    const last = request.axes[axis].count - 1;
    const gaps = Math.min(last, MOST_CURVES - 1);
    const picked = Array.from({ length: gaps + 1 }, (_, i) => Math.round((i * last) / (gaps || 1)));
    return (await Promise.all(picked.map((step) => memberAt(axis, held.with(axis, step))))).flat();
  });
  $effect(() => family.ask({ axis: along, held: steps }));
  const { address, count } = $derived(request.axes[family.answered?.question.axis ?? 0]);
  const figure = $derived(
    familyFigure(
      `${request.model.name} sweep`,
      request.model,
      address,
      family.answered?.answer ?? [],
      spectrumView.options,
    ),
  );
</script>

<PlotFrame
  {figure}
  empty={family.problem?.message ?? (family.answered ? 'No cell along this line is a valid model.' : '')}
>
  {#snippet tools()}
    {#if request.axes.length > 1}
      <Picker
        label="Curves along"
        value={along}
        options={request.axes.map((axis, i) => [i, axis.address])}
        choose={(i) => (along = i)}
      />
    {/if}
    <UnitTools />
    {#if count > MOST_CURVES}<span class="muted">{MOST_CURVES} of {count} curves</span>{/if}
  {/snippet}
</PlotFrame>
<SweepSlices {request} shown={[along]} bind:steps />
