<!-- The wizard's parameters, choices and outputs that belong to one owner. -->
<script lang="ts">
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { wizard } from '../../state/wizard.svelte.ts';
  import { applies } from '../grid/applies.ts';
  import { type Item, layOutRows } from '../grid/layout.ts';
  import Outputs from '../grid/Outputs.svelte';
  import OwnerRows from '../grid/OwnerRows.svelte';
  import ParameterLine from '../grid/ParameterLine.svelte';

  interface Props {
    owner: string;
    explained?: boolean;
    /** Picks, by name, those that this step asks for. */
    only?: (name: string) => boolean;
  }
  const { owner, explained = false, only = () => true }: Props = $props();
  /** These keep their defaults here. The grid has them. */
  const LATER = [
    'NH_cold_to_rel_e',
    'R_H',
    'T_esc',
    'nuclear_factor',
    'I_ns',
    'r_source',
    'phase_peri',
    't',
    'E_neb',
  ];

  function asked({ about, row, choice }: Item): boolean {
    if (LATER.includes(about) || !only(about) || choice?.question.id === 'place') return false;
    if (about === 'age' && row?.ownerKind === 'emitter')
      return owner.endsWith('electrons') && !wizard.model.orbit;
    return about !== 'n_ISM' || wizard.answers.kind === 'remnant';
  }
  const rows = $derived(wizard.parameters.filter((row) => applies(row, wizard.model, new Set())));
  const items = $derived(layOutRows(wizard.model, rows).get(owner)?.filter(asked) ?? []);
  const outputs = $derived(
    wizard.outputs.filter((row) => row.owner === owner && only(row.name) && !LATER.includes(row.name)),
  );
</script>

{#snippet line(row: ParameterRow)}
  <ParameterLine
    {row}
    preview={wizard.preview}
    layout="brief"
    onpatch={(patch) => wizard.patch(row.address, patch)}
  />
  {#if explained && row.ownerKind !== 'variable'}<p class="small muted">{row.spec.description}</p>{/if}
{/snippet}

<div>
  <OwnerRows {items} {line} onchoose={(choice, answer) => wizard.decide(choice, answer)} />
  <Outputs rows={outputs} />
</div>

<style>
  div {
    --indent: 4px;
  }
  p {
    padding: 0 4px 6px;
  }
</style>
