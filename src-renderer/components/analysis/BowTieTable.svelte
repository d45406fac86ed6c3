<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { maskOf } from '#core/tables/data-set.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { isTypable } from '../../state/analysis/bow-tie-form.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import RichText from '../plot/RichText.svelte';
  import { bowTieColumns } from './point-columns.ts';
  import UseRow from './UseRow.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { data } = $derived(entry);
  const [columns, masked] = $derived([bowTieColumns(data), maskOf(data)]);
</script>

<div class="scroll">
  <table class="small" aria-label="Bow-ties">
    <thead>
      <tr>
        <th colspan="2">Use</th>
        {#each columns as { title }, i (i)}<th><RichText text={title} /></th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each data.bowTies ?? [] as tie, index (index)}
        {const row = $derived(data.points.length + index)}
        <tr class={{ muted: masked[row] }}>
          <td><UseRow {entry} {row} masked={masked[row]} /></td>
          <td class="edit">
            {#if isTypable(tie)}
              <button
                class="icon"
                aria-label="Edit bow-tie {index + 1}"
                onclick={() => (dataSets.typing = { entry, index })}
              >
                <Pencil />
              </button>
            {/if}
          </td>
          {#each columns as { has, text }, column (column)}
            <td><RichText text={has(tie) ? text(tie) : ''} /></td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    max-height: 420px;
    border-top: 1px solid var(--border);
  }
  td {
    white-space: nowrap;
  }
  .edit {
    --control: 20px;
    padding: 0;
  }
</style>
