<script lang="ts">
  import { cellValues } from '#core/inference/sweep-outputs.ts';
  import { shownUnits } from '../../figure/quantities.ts';
  import { withUnit } from '../../figure/text.ts';
  import { counted } from '#core/base/text.ts';
  import { formatNumber } from '#core/base/units.ts';
  import type { SweepTable } from '../../state/analysis/sweep-table.svelte.ts';
  import RichText from '../plot/RichText.svelte';
  import Pager from './Pager.svelte';

  const { table, open }: { table: SweepTable; open: (index: number) => void } = $props();
  const SIZE = 100;
  const { axes, model } = $derived(table.request);
  const units = $derived(axes.map(({ address }) => address).map(shownUnits(model)));
  let offset = $state(0);
  let filter = $state('');
  let sorting = $state.raw<{ name: string; sign: number }>();
  const outputs = $derived(
    filter.trim()
      ? table.outputs.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase()))
      : table.telling,
  );

  const order = $derived.by(() => {
    const indices = Array.from({ length: table.loaded }, (_, i) => i);
    if (!sorting) return indices;
    const { name, sign } = sorting;
    const keys = indices
      .map((i) => sign * table.value(name, i))
      .map((key) => (Number.isNaN(key) ? Number.MAX_VALUE : key));
    return indices.sort((a, b) => keys[a] - keys[b]);
  });

  function sortBy(name: string): void {
    sorting = sorting?.name !== name ? { name, sign: 1 } : sorting.sign > 0 ? { name, sign: -1 } : undefined;
    offset = 0;
  }
</script>

<div class="toolbar">
  <input type="search" aria-label="Filter columns" placeholder="Filter columns" bind:value={filter} />
  <span class="grow muted">
    {counted(table.loaded, 'model')}{table.errors.size ? `, ${table.errors.size} not valid` : ''}
  </span>
  <Pager total={table.loaded} size={SIZE} bind:offset />
</div>
<div class="scroll grow">
  <table aria-label="Sweep">
    <thead>
      <tr>
        <th></th>
        {#each axes as { address }, i (address)}<th class="number">
            <RichText text={withUnit(address, units[i].unit)} />
          </th>{/each}
        {#each outputs as { name, unit, definition } (name)}
          {const sign = $derived(sorting?.name === name ? sorting.sign : 0)}
          <th class="number" aria-sort={sign ? (sign > 0 ? 'ascending' : 'descending') : undefined}>
            <button class="quiet" title={definition} onclick={() => sortBy(name)}>
              <span><RichText text={withUnit(name, unit)} />{sign ? (sign > 0 ? ' ↑' : ' ↓') : ''}</span>
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each order.slice(offset, offset + SIZE) as index (index)}
        <tr>
          <td>
            <button class="quiet open" aria-label="Open model {index + 1}" onclick={() => open(index)}>
              Open
            </button>
          </td>
          {#each cellValues(axes, index) as value, i (i)}<td class="number axis">
              {formatNumber(value * units[i].factor)}
            </td>{/each}
          {#if table.errors.has(index)}
            <td class="problem" colspan={outputs.length || 1}>{table.errors.get(index)}</td>
          {:else}
            {#each outputs as { name } (name)}
              {const value = $derived(table.value(name, index))}
              <td class="number">{Number.isNaN(value) ? '' : formatNumber(value)}</td>
            {/each}
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  table button {
    min-height: 0;
    padding: 0 2px;
  }
  .open {
    color: var(--accent);
  }
  .axis {
    background: var(--pane);
  }
</style>
