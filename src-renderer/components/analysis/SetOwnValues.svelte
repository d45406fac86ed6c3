<!-- A state: the parameters that have another value for one data set, or for several that share its name. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { InputError } from '#core/base/errors.ts';
  import { withValues } from '#core/model/edit.ts';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import type { OwnValue } from '#core/tables/data-set.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { dataSets, LONGEST_NAME } from '../../state/analysis/data-sets.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { quantityText, typedQuantity, unitOf, valueText } from '../../state/quantities.ts';
  import Field from '../plot/Field.svelte';
  import Picker from '../plot/Picker.svelte';
  import Fold from './Fold.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { own = [], state: name } = $derived(entry.data);
  const others = $derived(
    editor.parameters.filter(
      ({ address, muted, parameter }) =>
        !muted && parameter.link === undefined && !own.some((each) => each.address === address),
    ),
  );
  const save = (next: readonly OwnValue[]): void => dataSets.setOwnValues(entry, next);

  function setValue(i: number, row: ParameterRow, text: string): void {
    const value = text ? typedQuantity(text, row.measure) : undefined;
    if (value !== undefined) withValues(editor.model, { [row.address]: value }); // it refuses one out of bounds
    save(own.with(i, { ...own[i], value }));
  }

  function rename(text: string): void {
    if (text.length > LONGEST_NAME) throw new InputError(`must have at most ${LONGEST_NAME} characters`);
    dataSets.setState(entry, text || undefined);
  }
</script>

<Fold title="Own values" brief={own.map(({ address }) => address).join(', ') || 'none'}>
  <p class="muted small">For a source in another state: these parameters are fitted to this set apart.</p>
  {#each own as { address, value, frozen }, i (address)}
    {const row = $derived(editor.parameters.find((each) => each.address === address))}
    <div class="row">
      <span class="grow clip" title={address}>{address}</span>
      {#if row}
        <Field
          label="Own value of {address}"
          width="96px"
          unit={unitOf(row)}
          placeholder={valueText(row.value, unitOf(row), row.measure, 4)}
          value={quantityText(value, row.measure)}
          commit={(text) => setValue(i, row, text)}
        />
        <label class="row">
          <input
            type="checkbox"
            aria-label="Fit the own value of {address}"
            bind:checked={
              () => !frozen, (free) => save(own.with(i, { ...own[i], frozen: !free || undefined }))
            }
          /> Free
        </label>
      {:else}
        <span class="problem">not in this model</span>
      {/if}
      <button
        class="icon"
        aria-label="Remove the own value of {address}"
        onclick={() => save(own.toSpliced(i, 1))}
      >
        <X />
      </button>
    </div>
  {/each}
  {#key own}
    <Picker
      label="Add an own value"
      value=""
      options={[['', 'Add a parameter…'], ...others.map(({ address }) => [address, address] as const)]}
      choose={(address) => address && save([...own, { address }])}
    />
  {/key}
  <Field
    titled
    label="State, to share the values with other sets"
    width="100%"
    placeholder="a name, such as flare"
    value={name ?? ''}
    commit={rename}
  />
</Fold>
