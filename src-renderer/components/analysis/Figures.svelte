<!-- A row of headline numbers, each with its name. -->
<script lang="ts">
  import type { Text } from '../../figure/text.ts';
  import RichText from '../plot/RichText.svelte';

  const { label, figures }: { label: string; figures: readonly (readonly [string, Text])[] } = $props();
</script>

<dl aria-label={label}>
  {#each figures as [name, text] (name)}
    <div>
      <dt>{name}</dt>
      <dd><RichText {text} /></dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 20px;
    margin: 7px 10px;
  }
  div {
    display: flex;
    align-items: baseline;
    gap: 6px;
  }
  dt {
    color: var(--muted);
  }
  dd {
    margin: 0;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
</style>
