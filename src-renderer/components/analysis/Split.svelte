<!-- A plot with its numbers: beneath it, or beside it where there is room. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { plot, children }: { plot: Snippet; children: Snippet } = $props();
</script>

<div class="room">
  <div class="split">
    <div class="part">{@render plot()}</div>
    <div class="part numbers">{@render children()}</div>
  </div>
</div>

<style>
  .room {
    flex: 1;
    min-height: 0;
    container-type: size;
  }
  .split {
    display: grid;
    grid-template: minmax(0, 1fr) clamp(170px, 34%, 340px) / minmax(0, 1fr);
    height: 100%;
  }
  .part {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .numbers {
    border-top: 1px solid var(--border);
  }
  @container (min-width: 1280px) {
    .split {
      grid-template: minmax(0, 1fr) / minmax(0, 1fr) 480px;
    }
    .numbers {
      border-top: 0;
      border-left: 1px solid var(--border);
    }
  }
</style>
