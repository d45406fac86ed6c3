<!-- A parameter as a figure names it, for a table with no room for words. A data set's parameter has only words. -->
<script lang="ts">
  import type { Model } from '#core/model/types.ts';
  import { ownerText, symbolSpans } from '../../figure/parameter-text.ts';
  import { shownUnits } from '../../figure/quantities.ts';
  import { joinText } from '../../figure/text.ts';
  import RichText from '../plot/RichText.svelte';
  import { parameterLabel } from './fit-labels.ts';

  const { address, model }: { address: string; model: Model } = $props();
  const owner = $derived(ownerText(model, address));
</script>

<span title={address}>
  {#if address.includes('@')}
    {parameterLabel(address)}
  {:else}
    <RichText text={joinText(symbolSpans(address, shownUnits(model)(address).unit), owner && `, ${owner}`)} />
  {/if}
</span>
