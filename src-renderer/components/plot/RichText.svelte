<script lang="ts">
  import { type Span, spansOf, type Text } from '../../figure/text.ts';

  const { text }: { text: Text } = $props();
  const spans = $derived(spansOf(text));
  const tagOf = ({ shift, italic }: Span): string =>
    shift === 'up' ? 'sup' : shift ? 'sub' : italic ? 'i' : 'span';
</script>

{#each spans as span, i (i)}
  <svelte:element this={tagOf(span)} class={{ over: spans[i + 1]?.stacked }}>{span.text}</svelte:element>
{/each}

<style>
  :is(sup, sub) {
    font-size: 0.75em;
    line-height: 0;
  }
  .over + sub {
    position: relative;
    top: 0.2em;
  }
  .over {
    display: inline-block;
    width: 0;
    white-space: pre;
  }
</style>
