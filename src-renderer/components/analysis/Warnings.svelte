<script lang="ts">
  /** `title` says what they are about. */
  const { warnings, title }: { warnings: readonly string[]; title?: string } = $props();
</script>

{#if warnings.length > 0}
  <div class="callout warning">
    {#if title}<b>{title}</b>{/if}
    <ul aria-label={title ? `Warnings: ${title}` : 'Warnings'}>
      {#each warnings as warning, i (i)}<li>{warning}</li>{/each}
    </ul>
  </div>
{/if}

<style>
  div {
    margin: 8px 10px;
  }
  ul {
    margin: 0;
    padding-left: 14px;
  }
</style>
