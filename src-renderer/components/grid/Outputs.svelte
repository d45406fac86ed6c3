<!-- What a law or the orbit computes. Links can read each, and a measurement can constrain it. -->
<script lang="ts">
  import type { OutputRow } from '#core/model/parameters.ts';
  import type { Model } from '#core/model/types.ts';
  import { quantityText, valueText } from '../../state/quantities.ts';
  import { alongRow } from '../ui/keys.ts';
  import MeasuredForm from './MeasuredForm.svelte';
  import ParameterName from './ParameterName.svelte';

  /** Without `measured`, as in the wizard, they can only be read. */
  const { rows, measured }: { rows: readonly OutputRow[]; measured?: Model['measured'] } = $props();
  let opened = $state<string>();
</script>

{#if rows.length > 0}
  <div
    class="outputs"
    role="toolbar"
    tabindex="-1"
    aria-label="Outputs of {rows[0].owner}"
    onkeydown={alongRow}
  >
    {#each rows as row, index (row.address)}
      {const { address, name, spec, value, typedUnit, measure } = $derived(row)}
      {const given = $derived(measured?.[address])}
      <button
        class={['quiet', { dim: row.muted }]}
        title="{address}: {spec.description}"
        aria-label="{address} output"
        aria-expanded={opened === address}
        disabled={!measured}
        tabindex={index === 0 ? 0 : -1}
        onclick={() => (opened = opened === address ? undefined : address)}
      >
        <span class="clip grow"><ParameterName {name} words={spec.label} /></span>
        <output aria-label={address} aria-live="off" class="number">
          {valueText(value, typedUnit, measure, 4)}
        </output>
      </button>
      {#if opened === address}
        <div class="stack small details">
          <p>
            <code>{address}</code>: {spec.description} A link can read it. If it was measured, give that here.
          </p>
          <MeasuredForm {row} />
        </div>
      {:else if given}
        <p class="small number measured">
          measured {quantityText(given.mean, measure)} ± {quantityText(given.sigma, measure)}
        </p>
      {/if}
    {/each}
  </div>
{/if}

<style>
  .outputs {
    --control: 21px;
    max-width: 526px;
    margin: 4px 10px 6px var(--indent, 24px);
    padding: 2px 0;
    border-radius: var(--radius);
    background: var(--hover);
    contain: layout paint;
  }
  button {
    display: flex;
    width: 100%;
    padding: 0 6px;
    opacity: 1;
    text-align: left;
  }
  .dim {
    opacity: 0.55;
  }
  .details {
    --control: 23px;
    gap: 4px;
    padding: 2px 7px 6px;
  }
  .measured {
    padding: 0 7px;
    color: var(--accent);
  }
</style>
