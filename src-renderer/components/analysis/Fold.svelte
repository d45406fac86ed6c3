<!-- A part of a form that opens with a click. Closed, it still tells what is set in it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, brief = '', children }: { title: string; brief?: string; children: Snippet } = $props();
  let open = $state(false);
</script>

<details bind:open>
  <summary class="clip"><b>{title}</b> <span class="muted" title={brief}>{open ? '' : brief}</span></summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  details {
    border-top: 1px solid var(--border);
  }
  summary {
    padding: 5px 10px;
  }
  b {
    margin-right: 4px;
    font-weight: 550;
  }
  div {
    padding: 2px 10px 10px;
  }
</style>
