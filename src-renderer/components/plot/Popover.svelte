<!-- A button that opens a small form beneath it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    face: Snippet;
    children: Snippet;
    /** It opens to the right if there is room, and leaves the plot in view. */
    aside?: boolean;
  }
  const { label, face, children, aside }: Props = $props();
  const id = $props.id();
  let open = $state(false);
</script>

<button class="icon" popovertarget={id} aria-expanded={open} aria-label={label} title={label}>
  {@render face()}
</button>
<div
  {id}
  popover="auto"
  class={{ aside }}
  role="dialog"
  aria-label={label}
  onbeforetoggle={({ newState }) => (open = newState === 'open')}
>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</div>

<style>
  [popover] {
    max-width: 400px;
    padding: 12px;
  }
  [popover].aside {
    max-width: 450px;
    position-area: bottom span-right;
  }
</style>
