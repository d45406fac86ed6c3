<!-- Measurements of what the model computes, such as a nebula's radius. Each counts in a fit as a Gaussian term. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { InputError } from '#core/base/errors.ts';
  import { editModel } from '#core/model/edit.ts';
  import { listOutputs, type OutputRow } from '#core/model/parameters.ts';
  import type { Measured } from '#core/model/types.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { quantityText, typedQuantity, valueText } from '../../state/quantities.ts';
  import Field from '../plot/Field.svelte';
  import Picker from '../plot/Picker.svelte';

  const measured = $derived(editor.model.measured ?? {});
  /** The clock is the age, and the orbit's outputs belong to a phase. */
  const outputs = $derived(
    listOutputs(editor.model).filter(({ name, ownerKind }) => name !== 't' && ownerKind !== 'orbit'),
  );
  const all = $derived<OutputRow[]>([...outputs, ...editor.parameters]);
  const offered = $derived(
    all.filter(
      (row) =>
        !row.muted &&
        !(row.address in measured) &&
        (outputs.includes(row) || row.parameter.link !== undefined),
    ),
  );
  /** It enters the model only once it has its value and its error. */
  let draft = $state<{ address: string } & Partial<Measured>>();
  const rows = $derived(all.filter(({ address }) => address in measured || address === draft?.address));

  function save(address: string, entry: Measured | undefined): void {
    const next = editModel(editor.model, (document) => {
      const { [address]: _, ...others } = document.measured ?? {};
      document.measured = entry ? { ...document.measured, [address]: entry } : others;
      if (Object.keys(document.measured).length === 0) delete document.measured;
    });
    editor.edit(next, `${entry ? 'set' : 'remove'} the measured ${address}`);
    if (draft?.address === address) draft = undefined;
  }

  function type(row: OutputRow, key: 'mean' | 'sigma', text: string): void {
    if (!text) throw new InputError('needs a value');
    const value = typedQuantity(text, row.measure);
    const old = measured[row.address] ?? { mean: draft?.mean, sigma: draft?.sigma };
    const [mean, sigma] = key === 'mean' ? [value, old.sigma] : [old.mean, value];
    if (mean !== undefined && sigma !== undefined) save(row.address, { ...old, mean, sigma });
    else draft = { address: row.address, mean, sigma };
  }
</script>

{#if rows.length + offered.length > 0}
  <section class="stack" aria-label="Measured values">
    {#each rows as row (row.address)}
      {const { address, measure, typedUnit: unit, value } = $derived(row)}
      {const entry = $derived(measured[address] ?? draft)}
      <div class="row wrap">
        <span
          class="grow clip"
          title="{row.spec.description} The model has {valueText(value, unit, measure, 4)}."
        >
          {address} <span class="muted small">is {valueText(value, unit, measure, 3)}</span>
        </span>
        <Field
          label="Measured {address}"
          width="84px"
          {unit}
          placeholder="measured"
          value={quantityText(entry?.mean, measure)}
          commit={(text) => type(row, 'mean', text)}
        />
        ±
        <Field
          label="Error of the measured {address}"
          width="74px"
          {unit}
          placeholder="error"
          value={quantityText(entry?.sigma, measure)}
          commit={(text) => type(row, 'sigma', text)}
        />
        <button
          class="icon"
          aria-label="Remove the measured {address}"
          onclick={() => notices.attempt(() => save(address, undefined))}
        >
          <X />
        </button>
      </div>
    {/each}
    {#if offered.length > 0}
      {#key rows.length}
        <Picker
          label="Add a measured value"
          value=""
          options={[
            [
              '',
              outputs.length > 0
                ? 'Add a measured radius, speed or other value…'
                : 'Add a measurement of a linked value…',
            ],
            ...offered.map(
              ({ address, spec }) => [address, `${address}: ${spec.description}`.slice(0, 70)] as const,
            ),
          ]}
          choose={(address) => (draft = address ? { address } : undefined)}
        />
      {/key}
    {/if}
  </section>
{/if}

<style>
  section {
    max-width: 520px;
    padding: 8px;
    border-bottom: 1px solid var(--border);
  }
</style>
