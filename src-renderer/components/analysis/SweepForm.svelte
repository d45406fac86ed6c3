<!-- The grid of a sweep, and what to compute on it. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { onMount } from 'svelte';
  import { ANALYSIS_LIMITS, type SweepAxis } from '#core/inference/analysis.ts';
  import { withinBounds } from '#core/model/catalogue/spec.ts';
  import { InputError } from '#core/base/errors.ts';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { parseQuantity } from '#core/base/units.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { settings } from '../../state/analysis/settings.svelte.ts';
  import { frequency, wholeWithin } from '../../state/analysis/typed.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { shownBounds, typedQuantity, unitOf, valueText } from '../../state/quantities.ts';
  import Picker from '../plot/Picker.svelte';
  import Field from '../plot/Field.svelte';
  import { parameterOption } from './fit-labels.ts';

  const { sweep } = settings;
  const rows = $derived(editor.parameters.filter(({ muted }) => !muted));
  const unused = $derived(rows.filter(({ address }) => !sweep.axes.some((axis) => axis.address === address)));
  const rowOf = (address: string): ParameterRow | undefined => rows.find((row) => row.address === address);

  /** Its fit range if it has one, and else a stretch around its value. */
  function axisFor(row: ParameterRow): SweepAxis {
    const { address, name, ownerKind, value, parameter, spec, fitMin, fitMax } = row;
    if (ownerKind === 'orbit' && name === 'phase') return { address, from: 0, to: 1, count: 21, log: false };
    const around = parameter.log
      ? [value / 10, value * 10]
      : [value - (Math.abs(value) / 4 || 1), value + (Math.abs(value) / 4 || 1)];
    const [from, to] = [fitMin ?? around[0], fitMax ?? around[1]].map((end, i) => {
      const bounded = Math.min(Math.max(end, spec.min), spec.max);
      return Number.isFinite(bounded) && withinBounds(bounded, spec) && (bounded > 0 || !parameter.log)
        ? bounded
        : spec.usual[i];
    });
    return { address, from, to, count: 9, log: parameter.log && from > 0 };
  }

  function add(): void {
    const free = unused.filter(({ parameter }) => !parameter.frozen && parameter.link === undefined);
    const among = free.length > 0 ? free : unused;
    const row = among.find(({ name }) => name === 'B') ?? among.find(({ name }) => name === 'p') ?? among[0];
    sweep.axes.push(axisFor(row));
  }

  onMount(() => {
    if (sweep.axes.length === 0) add();
  });

  function setEnd(i: number, row: ParameterRow, end: 'from' | 'to', text: string): void {
    const { value } = parseQuantity(typedQuantity(text, row.measure), row.measure);
    if (!withinBounds(value, row.spec)) throw new InputError(`must be ${shownBounds(row)}`);
    if (!Number.isFinite(value)) throw new InputError('must be finite');
    if (sweep.axes[i].log && value <= 0) throw new InputError('must be above zero on a log scale');
    sweep.axes[i] = { ...sweep.axes[i], [end]: value };
  }

  function setBand(end: number, text: string): void {
    frequency(text);
    sweep.band[end] = text;
  }
</script>

<table aria-label="Grid">
  <thead><tr><th>Parameter</th><th>From</th><th>To</th><th>Values</th><th>Log</th><th></th></tr></thead>
  <tbody>
    {#each sweep.axes as axis, i (i)}
      {const row = $derived(rowOf(axis.address))}
      {#if row}
        <tr>
          <td class="address">
            <Picker
              label="Parameter {i + 1}"
              value={axis.address}
              options={rows.filter((each) => each === row || unused.includes(each)).map(parameterOption)}
              choose={(address) => (sweep.axes[i] = axisFor(rowOf(address) ?? row))}
            />
          </td>
          {#each ['from', 'to'] as const as end (end)}
            <td>
              <Field
                label="{axis.address} {end}"
                width="104px"
                value={valueText(axis[end], unitOf(row), row.measure, 5)}
                commit={(text) => setEnd(i, row, end, text)}
              />
            </td>
          {/each}
          <td>
            <Field
              label="Values of {axis.address}"
              width="58px"
              value={String(axis.count)}
              commit={(text) => (sweep.axes[i] = { ...axis, count: wholeWithin(text, 2, 1e6) })}
            />
          </td>
          <td>
            <input
              type="checkbox"
              aria-label="Log scale for {axis.address}"
              disabled={axis.from <= 0 || axis.to <= 0}
              bind:checked={() => axis.log, (log) => (sweep.axes[i] = { ...axis, log })}
            />
          </td>
          <td>
            <button class="icon" aria-label="Remove {axis.address}" onclick={() => sweep.axes.splice(i, 1)}>
              <X />
            </button>
          </td>
        </tr>
      {/if}
    {/each}
  </tbody>
</table>
<div class="stack rest">
  <div>
    <button disabled={unused.length === 0 || sweep.axes.length >= ANALYSIS_LIMITS.sweepAxes} onclick={add}>
      <Plus /> Add parameter
    </button>
  </div>
  <p class="muted">Each model on the grid gives every row of the energetic report, and also:</p>
  <div class="row wrap">
    <label class="row"><input type="checkbox" bind:checked={sweep.withBand} /> The flux from</label>
    <Field
      label="Band from"
      disabled={!sweep.withBand}
      value={sweep.band[0]}
      commit={(text) => setBand(0, text)}
    />
    to
    <Field
      label="Band to"
      disabled={!sweep.withBand}
      value={sweep.band[1]}
      commit={(text) => setBand(1, text)}
    />
  </div>
  <label class="row">
    <input
      type="checkbox"
      disabled={dataSets.data.length === 0}
      bind:checked={() => sweep.withData && dataSets.data.length > 0, (on) => (sweep.withData = on)}
    />
    <span class="clip">
      χ² against {dataSets.data.map(({ name }) => name).join(', ') || 'data (this model uses none yet)'}
    </span>
  </label>
</div>

<style>
  .rest {
    gap: 10px;
    padding: 10px;
  }
  .address :global(select) {
    width: 100%;
    max-width: 260px;
  }
  td {
    padding-inline: 8px 0;
  }
</style>
