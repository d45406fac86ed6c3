<!-- The tick that lets one row of a data set count in a fit. -->
<script lang="ts">
  import { rowAt } from '#core/tables/data-set.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';

  const { entry, row, masked }: { entry: DataSetEntry; row: number; masked: boolean } = $props();
  const cause = $derived.by(() => {
    if (rowAt(entry.data, row).masked) return 'Masked by its file';
    return masked && !entry.data.maskedPoints.includes(row) ? 'In a masked range' : undefined;
  });
</script>

<input
  type="checkbox"
  aria-label="Use point {row + 1}"
  title={cause}
  disabled={cause !== undefined}
  bind:checked={() => !masked, () => dataSets.toggleMask(entry, row)}
/>
