<!-- The wizard's parameters that belong to one owner. -->
<script lang="ts">
  import { wizard } from '../../state/wizard.svelte.ts';
  import ParameterLine from '../grid/ParameterLine.svelte';

  const { owner, explained = false }: { owner: string; explained?: boolean } = $props();
  /** These keep their defaults here. The grid has them. */
  const LATER = ['NH_cold_to_rel_e', 'R_H', 'T_esc', 'nuclear_factor'];
  const rows = $derived(
    wizard.parameters.filter(
      ({ owner: its, name }) =>
        its === owner &&
        !LATER.includes(name) &&
        !(name === 'age' && owner.endsWith('protons')) &&
        (name !== 'path' || wizard.answers.absorbs),
    ),
  );
</script>

<div>
  {#each rows as row (row.address)}
    <ParameterLine
      {row}
      preview={wizard.preview}
      layout="brief"
      onpatch={(patch) => wizard.patch(row.address, patch)}
    />
    {#if explained}<p class="small muted">{row.spec.description}</p>{/if}
  {/each}
</div>

<style>
  p {
    padding: 0 4px 6px;
  }
</style>
