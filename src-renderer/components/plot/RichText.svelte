<script lang="ts">
  import { spansOf, type Text } from '../../../src-main/shared/figure/text.ts';

  const { text }: { text: Text } = $props();
</script>

{#each spansOf(text) as span, i (i)}
  <svelte:element this={span.shift === 'up' ? 'sup' : span.shift ? 'sub' : span.italic ? 'i' : 'span'}>
    {span.text}
  </svelte:element>
{/each}

<style>
  :is(sup, sub) {
    font-size: 0.75em;
    line-height: 0;
  }
</style>
