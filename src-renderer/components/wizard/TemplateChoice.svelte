<script lang="ts">
  import type { Model } from '#core/model/types.ts';
  import { templates } from '../../state/starters.ts';

  const { chosen, onchoose }: { chosen: Model | undefined; onchoose: (template: Model) => void } = $props();
  const id = $props.id();
</script>

<h3>Or start from a template</h3>
<div role="radiogroup" aria-label="Templates">
  {#each templates() as template (template.name)}
    <label class="card small">
      <span class="row">
        <input
          type="radio"
          name={id}
          checked={template.name === chosen?.name}
          onchange={() => onchoose(template)}
        />
        {template.name}
      </span>
    </label>
  {/each}
</div>

<style>
  h3 {
    margin-top: 2px;
  }
  div {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 4px;
  }
  .card {
    justify-content: center;
    padding: 3px 8px;
  }
</style>
