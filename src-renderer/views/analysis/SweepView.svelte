<!-- A grid over parameters: its set-up, and its results as they come. -->
<script lang="ts" module>
  import type { SweepTable } from '../../state/analysis/sweep-table.svelte.ts';

  /** The form takes the grid of a sweep once, when that sweep is first shown. */
  let filledFrom: SweepTable | undefined;
</script>

<script lang="ts">
  import type { SweepRequest } from '#core/inference/analysis.ts';
  import { cellModel, cellValues, sweepSize } from '#core/inference/sweep-outputs.ts';
  import { shownUnits } from '../../figure/quantities.ts';
  import { counted } from '#core/base/text.ts';
  import { formatNumber } from '#core/base/units.ts';
  import JobStatus from '../../components/analysis/JobStatus.svelte';
  import OutOfDate from '../../components/analysis/OutOfDate.svelte';
  import { sheetItems } from '../../components/analysis/sheet-items.ts';
  import SweepCurves from '../../components/analysis/SweepCurves.svelte';
  import SweepForm from '../../components/analysis/SweepForm.svelte';
  import SweepMap from '../../components/analysis/SweepMap.svelte';
  import SweepRows from '../../components/analysis/SweepRows.svelte';
  import Picker from '../../components/plot/Picker.svelte';
  import { exportSweepForXspec } from '../../state/fits-exports.ts';
  import Menu from '../../components/ui/Menu.svelte';
  import { copyCommand, offerCommand, openVariant } from '../../state/analysis/actions.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { settings } from '../../state/analysis/settings.svelte.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { MOST_CELLS, sweepTableOf } from '../../state/analysis/sweep-table.svelte.ts';
  import { frequency } from '../../state/analysis/typed.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { Latest } from '../../state/latest.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { unitText } from '../../state/quantities.ts';

  const study = studies.sweep;
  const { sweep: form } = settings;
  const tables = new Latest(sweepTableOf);
  const table = $derived(tables.answered?.question === study.jobId ? tables.answered?.answer : undefined);
  $effect(() => study.load());
  $effect(() => {
    if (study.jobId !== undefined) tables.ask(study.jobId);
  });
  $effect(() => {
    void study.job; // each piece of news may bring rows
    if (table) void notices.attempt(() => table.catchUp());
  });
  $effect(() => {
    if (table && table !== filledFrom) form.axes = [...(filledFrom = table).request.axes];
  });
  $effect(() => {
    const known = form.axes.filter((axis) =>
      editor.parameters.some(({ address, muted }) => address === axis.address && !muted),
    );
    if (known.length < form.axes.length) form.axes = known;
  });

  type Part = 'grid' | 'curves' | 'map' | 'table';
  let part = $derived<Part>(!table ? 'grid' : table.request.axes.length > 1 ? 'map' : 'curves');
  let steps = $derived(table?.request.axes.map(({ count }) => count >> 1) ?? []);
  const parts = $derived<[Part, string][]>([
    ['grid', 'Grid'],
    ...(table
      ? ([
          ['curves', 'Curves'],
          ['map', table.request.axes.length > 1 ? 'Heat map' : 'Trend'],
          ['table', 'Table'],
        ] as [Part, string][])
      : []),
  ]);
  const size = $derived(form.axes.length > 0 ? sweepSize(form.axes) : 0);

  function request(): SweepRequest {
    const [a, b] = form.band.map(frequency);
    return {
      kind: 'sweep',
      model: editor.model,
      axes: $state.snapshot(form.axes),
      band: form.withBand ? [Math.min(a, b), Math.max(a, b)] : undefined,
      data: form.withData && dataSets.data.length > 0 ? dataSets.data : undefined,
    };
  }

  function open(index: number): void {
    if (!table) return;
    const { request } = table;
    const unitOf = shownUnits(request.model);
    const values = cellValues(request.axes, index).map((value, i) => {
      const { unit, factor } = unitOf(request.axes[i].address);
      return `${request.axes[i].address} = ${formatNumber(value * factor)} ${unitText(unit)}`.trim();
    });
    void notices.attempt(() =>
      openVariant(cellModel(request, index), (study.job ?? study.run)?.modelId, values.join(' and ')),
    );
  }

  const shownRequest = (): SweepRequest => (table && part !== 'grid' ? table.request : request());
  $effect(() => offerCommand(shownRequest));
</script>

<div class="toolbar">
  <Picker buttons label="View" value={part} options={parts} choose={(next) => (part = next)} />
  <span class="grow muted number">{part === 'grid' && size > 0 ? counted(size, 'model') : ''}</span>
  <button
    class="primary"
    disabled={study.running || size === 0 || size > MOST_CELLS}
    onclick={() => study.start(request())}
  >
    Run sweep
  </button>
  <Menu
    label="More for the sweep"
    items={[
      {
        label: 'Copy as command',
        disabled: part === 'grid' && size === 0,
        run: () => copyCommand(shownRequest),
      },
      ...sheetItems(
        'sweep',
        table?.request.model.name ?? '',
        ['csv', 'ecsv', 'json'],
        table && (() => table.sheet()),
      ),
      {
        label: 'Export sweep as an XSPEC table…',
        disabled: !table,
        run: () => table && exportSweepForXspec(table.request),
      },
    ]}
  />
</div>
<JobStatus {study} />
{#if !study.running}<OutOfDate run={study.run} />{/if}
{#if !table || part === 'grid'}
  {#if size > MOST_CELLS}
    <p class="callout warning">
      The window holds up to {MOST_CELLS.toLocaleString('en')} models. For a larger grid, use “Copy as command”:
      the command line streams its rows.
    </p>
  {/if}
  <div class="scroll"><SweepForm /></div>
{:else}
  {#key table}
    {#if part === 'curves'}
      <SweepCurves {table} bind:steps />
    {:else if part === 'map'}
      <SweepMap {table} {open} bind:steps />
    {:else}
      <SweepRows {table} {open} />
    {/if}
  {/key}
{/if}

<style>
  .toolbar {
    background: var(--pane);
  }
  p {
    border-radius: 0;
  }
</style>
