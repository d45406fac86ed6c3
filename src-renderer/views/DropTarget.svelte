<!-- The whole window takes dropped files. -->
<script lang="ts">
  import { openDropped } from '../api/index.ts';
  import { notices } from '../state/notices.svelte.ts';

  /** How many elements the drag has entered and not left. */
  let depth = $state(0);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  /** When the element under the pointer changes, this event alone decides whether a drop is taken. */
  function enter(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    depth++;
  }

  function drop(event: DragEvent): void {
    depth = 0;
    if (!hasFiles(event)) return;
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    void notices.attempt(() => openDropped(files));
  }
</script>

<svelte:window
  ondragenter={enter}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  ondrop={drop}
/>
{#if depth > 0}<div><h2>Drop a GalSED model, a JetSeT model or flux points</h2></div>{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 10;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-soft) 88%, transparent);
    pointer-events: none;
  }
</style>
