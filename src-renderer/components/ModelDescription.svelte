<script lang="ts">
  import { describeModel } from '#core/model/describe.ts';
  import type { Model } from '#core/model/types.ts';

  const { model }: { model: Model } = $props();
</script>

{#each describeModel(model) as { title, lines }, index (index)}
  <section>
    <h3 class="caption">{title}</h3>
    <dl>
      {#each lines as { label, text }, line (line)}
        <dt class="muted">{label}</dt>
        <dd>{text}</dd>
      {/each}
    </dl>
  </section>
{/each}

<style>
  h3 {
    text-transform: none;
    letter-spacing: 0;
    color: var(--text);
    font-size: 13px;
  }
  dl {
    display: grid;
    grid-template-columns: 118px minmax(0, 1fr);
    gap: 2px 10px;
    margin: 4px 0 0;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  dd {
    margin: 0;
    white-space: pre-line;
  }
</style>
