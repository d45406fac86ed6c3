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
    max-width: 360px;
    padding: 12px;
  }
</style>
