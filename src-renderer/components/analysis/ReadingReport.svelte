<!-- The conventions that a file was read by, and each row that was skipped. -->
<script lang="ts">
  import { counted } from '#core/base/text.ts';
  import type { ReadingRecord } from '../../state/preferences.svelte.ts';

  const { reading }: { reading: ReadingRecord } = $props();
  const count = $derived(reading.skippedCount ?? reading.skipped.length);
  const STEP = 200;
  let shown = $state(STEP);
</script>

{#if reading.skipped.length > 0}
  <details class="callout warning" open={reading.skipped.length <= 5}>
    <summary>{counted(count, 'row')} skipped</summary>
    <ul>
      {#each reading.skipped.slice(0, shown) as { line, reason, text }, i (i)}
        <li>Line {line}: {reason} <code class="clip">{text}</code></li>
      {/each}
    </ul>
    {#if shown < reading.skipped.length}<button onclick={() => (shown += STEP)}>
        Show more
      </button>{:else if count > reading.skipped.length}<p>Add the file again to list the rest.</p>{/if}
  </details>
{/if}
{#each reading.notes as note, i (i)}<p class="muted small">{note}</p>{/each}

<style>
  ul {
    margin: 4px 0 0;
    padding: 0;
    list-style: none;
  }
  code {
    display: block;
    opacity: 0.8;
  }
</style>
