<script lang="ts">
  const { warnings }: { warnings: readonly string[] } = $props();
</script>

{#if warnings.length > 0}
  <ul class="callout warning" aria-label="Warnings">
    {#each warnings as warning, i (i)}<li>{warning}</li>{/each}
  </ul>
{/if}

<style>
  ul {
    margin: 8px 10px;
    padding-left: 24px;
  }
</style>
