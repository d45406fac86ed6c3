<!-- A parameter's symbol and plain words, then its address. A data set's parameter has only words. -->
<script lang="ts">
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { unitOf } from '../../state/quantities.ts';
  import ParameterName from '../grid/ParameterName.svelte';
  import { parameterLabel } from './fit-labels.ts';

  const { address, row }: { address: string; row: ParameterRow | undefined } = $props();
</script>

{#if row}
  <ParameterName
    name={row.name}
    unit={unitOf(row)}
    address={row.parameter.label ?? row.spec.label}
    words=""
  />
  <span class="small muted">{address}</span>
{:else}
  {parameterLabel(address)}
{/if}
