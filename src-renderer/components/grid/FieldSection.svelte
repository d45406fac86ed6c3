<script lang="ts">
  import type { Snippet } from 'svelte';
  import { FIELD_KINDS, GREY_BODY_PRESETS } from '#core/model/catalogue/fields.ts';
  import { editModel, withValues } from '#core/model/edit.ts';
  import { fieldAt } from '../../editing/structure-document.ts';
  import { setCoordinates, setFieldTable } from '../../editing/structure-forms.ts';
  import type { Field } from '#core/model/types.ts';
  import { change, changeByTable } from '../../state/changes.ts';
  import Choice from '../ui/Choice.svelte';
  import { COORDINATES } from './choices.ts';
  import Heading from './Heading.svelte';

  const { address, field, rows }: { address: string; field: Field; rows: Snippet<[string]> } = $props();
  const kind = $derived(FIELD_KINDS[field.type]);
  let open = $state(true);

  const presets = GREY_BODY_PRESETS.map(({ label, parameters: { T, U } }) => ({
    label: `Set to ${label}`,
    run: () =>
      change(`set ${address} to a preset`, (model) =>
        withValues(model, { [`${address}.T`]: T, [`${address}.U`]: U }),
      ),
  }));
  const loadTable = (): Promise<void> =>
    changeByTable('photons', (model, table) => setFieldTable(model, address, table));
  const absorb = (): Promise<void> =>
    change(`switch absorption on ${address}`, (model) =>
      editModel(model, (document) => (fieldAt(document, address).absorbs = !field.absorbs)),
    );
</script>

<Heading
  {address}
  part={field}
  what={kind.label}
  actions={field.type === 'greybody' ? presets : []}
  bind:open
>
  {#if kind.mayAbsorb}
    <label class="row small" title="Gamma rays are absorbed by making pairs on this field">
      <input
        type="checkbox"
        tabindex="-1"
        aria-label="{address} absorbs"
        checked={field.absorbs}
        onchange={absorb}
      /> absorbs
    </label>
  {/if}
</Heading>
{#if open}
  {#if field.table}
    <div class="options">
      <span class="muted grow">{field.table.length} rows, stored in the model</span>
      <button onclick={loadTable}>Replace…</button>
    </div>
  {/if}
  {#if field.type === 'galaxy'}
    <div class="options">
      <Choice
        label="{address} coordinates"
        class="grow"
        value={field.parameters.l ? 'galactic' : 'equatorial'}
        options={COORDINATES}
        onchoose={(to) =>
          change(`give ${address} in ${to} coordinates`, (model) => setCoordinates(model, address, to))}
      />
    </div>
  {/if}
  {@render rows(address)}
{/if}

<style>
  label {
    gap: 4px;
    margin: 0 4px;
  }
</style>
