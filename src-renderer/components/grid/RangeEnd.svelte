<!-- One end of a parameter's fit range. Empty text takes it away. -->
<script lang="ts">
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { quantityText, typedQuantity, unitOf } from '../../state/quantities.ts';
  import Entry from '../ui/Entry.svelte';
  import type { Patcher } from './parameter.ts';

  interface Props {
    row: ParameterRow;
    end: 'min' | 'max';
    onpatch: Patcher;
    problem?: string;
    tabindex?: number;
  }
  let { row, end, onpatch, tabindex, problem = $bindable() }: Props = $props();

  function commit(text: string): void {
    const quantity = text.trim() ? typedQuantity(text, row.measure) : undefined;
    onpatch({ [end]: quantity }, `change the fit range of ${row.address}`);
  }
</script>

<Entry
  label="{row.address} fit {end}"
  class="number"
  placeholder="none"
  value={quantityText(row.parameter[end], row.measure)}
  unit={unitOf(row)}
  address="{row.address}.{end}"
  oncommit={commit}
  {tabindex}
  bind:problem
/>
