<script lang="ts">
  import type { Snippet } from 'svelte';
  import { LIGHT_KINDS } from '#core/model/catalogue/light.ts';
  import type { Light } from '#core/model/types.ts';
  import { setLightTable } from '../../editing/sections.ts';
  import { changeByTable } from '../../state/changes.ts';
  import Heading from './Heading.svelte';

  const { light, rows }: { light: Light; rows: Snippet<[string]> } = $props();
  const { name, type, table } = $derived(light);
  let open = $state(true);
</script>

<Heading address={name} part={light} what={LIGHT_KINDS[type].label} bind:open />
{#if open}
  <div class="options">
    <span class="muted grow">
      {table ? `${table.length} rows, stored in the model` : LIGHT_KINDS[type].description}
    </span>
    {#if table}
      <button onclick={() => changeByTable('spectrum', (model, rows) => setLightTable(model, name, rows))}>
        Replace…
      </button>
    {/if}
  </div>
  {@render rows(name)}
{/if}
