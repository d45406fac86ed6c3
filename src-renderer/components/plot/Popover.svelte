<!-- A button that opens a small form beneath it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, face, children }: { label: string; face: Snippet; children: Snippet } = $props();
  const id = $props.id();
  let open = $state(false);
</script>

<button class="icon" popovertarget={id} aria-expanded={open} aria-label={label} title={label}>
  {@render face()}
</button>
<div
  {id}
  popover="auto"
  role="dialog"
  aria-label={label}
  onbeforetoggle={({ newState }) => (open = newState === 'open')}
>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</div>

<style>
  [popover] {
    position-area: bottom span-left;
    position-try-fallbacks: flip-inline, flip-block;
    max-width: 360px;
    max-height: 80vh;
    margin: 2px 0;
    padding: 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
  }
</style>
