<script lang="ts">
  import { maskOf } from '#core/tables/data-set.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import RichText from '../plot/RichText.svelte';
  import Pager from './Pager.svelte';
  import { pointColumns } from './point-columns.ts';
  import UseRow from './UseRow.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { data } = $derived(entry);
  const [columns, masked] = $derived([pointColumns(data), maskOf(data)]);
  const SIZE = 100;
  let offset = $state(0);
</script>

<div class="scroll">
  <table class="small" aria-label="Points">
    <thead>
      <tr>
        <th>Use</th>
        {#each columns as { title }, i (i)}<th><RichText text={title} /></th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each data.points.slice(offset, offset + SIZE) as point, i (offset + i)}
        <tr class={{ muted: masked[offset + i] }}>
          <td><UseRow {entry} row={offset + i} masked={masked[offset + i]} /></td>
          {#each columns as { has, text }, column (column)}
            <td><RichText text={has(point) ? text(point) : ''} /></td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<Pager total={data.points.length} size={SIZE} bind:offset />

<style>
  div {
    max-height: 420px;
    border-top: 1px solid var(--border);
  }
  td {
    white-space: nowrap;
  }
</style>
