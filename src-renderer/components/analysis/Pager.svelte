<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';

  let { total, size, offset = $bindable() }: { total: number; size: number; offset: number } = $props();
</script>

{#if total > size}
  <div class="row muted">
    <button class="icon" aria-label="Previous rows" disabled={offset === 0} onclick={() => (offset -= size)}>
      <ChevronLeft />
    </button>
    <span>{offset + 1}–{Math.min(offset + size, total)} of {total}</span>
    <button
      class="icon"
      aria-label="Next rows"
      disabled={offset + size >= total}
      onclick={() => (offset += size)}
    >
      <ChevronRight />
    </button>
  </div>
{/if}
