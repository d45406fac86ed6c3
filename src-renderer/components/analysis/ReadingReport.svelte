<!-- The conventions that a file was read by, and each row that was skipped. -->
<script lang="ts">
  import type { FluxPointsRead } from '../../../src-main/shared/flux-reading.ts';
  import { counted } from '../../../src-main/shared/text.ts';

  const { reading }: { reading: FluxPointsRead } = $props();
  const STEP = 200;
  let shown = $state(STEP);
</script>

{#if reading.skipped.length > 0}
  <details class="callout warning" open={reading.skipped.length <= 5}>
    <summary>{counted(reading.skipped.length, 'row')} skipped</summary>
    <ul>
      {#each reading.skipped.slice(0, shown) as { line, reason, text }, i (i)}
        <li>Line {line}: {reason} <code class="clip">{text}</code></li>
      {/each}
    </ul>
    {#if shown < reading.skipped.length}<button onclick={() => (shown += STEP)}>Show more</button>{/if}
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
