<!-- A measurement of a value that the model computes. It counts in a fit as a normal prior. -->
<script lang="ts">
  import { baseUnit, toQuantity } from '#core/base/units.ts';
  import type { OutputRow } from '#core/model/parameters.ts';
  import type { Measured } from '#core/model/types.ts';
  import { setMeasured } from '../../editing/sections.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { quantityText, typedQuantity } from '../../state/quantities.ts';
  import Entry from '../ui/Entry.svelte';

  const { row }: { row: OutputRow } = $props();
  const { address, measure } = $derived(row);
  const measured = $derived(editor.model.measured?.[address]);
  const problems = $state<Record<string, string | undefined>>({});

  const set = (next: Measured | undefined): void =>
    editor.edit(setMeasured(editor.model, address, next), `change the measurement of ${address}`);

  /** The error starts at a tenth. Empty text takes the measurement away. */
  function commit(key: 'mean' | 'sigma', text: string): void {
    if (!text.trim()) return set(undefined);
    const [mean, sigma] = [row.value, Math.abs(row.value) / 10 || 1].map((x) =>
      toQuantity(x, row.typedUnit, measure, 3),
    );
    set({ mean, sigma, ...measured, [key]: typedQuantity(text, measure) });
  }
</script>

<div class="row" title="A measurement counts in every fit, as a normal prior">
  {#each ['mean', 'sigma'] as const as key (key)}
    {#if key === 'sigma'}±{/if}
    <Entry
      label="{address} measured {key}"
      class="grow"
      placeholder={key === 'mean' ? 'value' : 'error'}
      value={quantityText(measured?.[key], measure)}
      unit={row.typedUnit || baseUnit(measure.dimension)}
      address="measured.{address}.{key}"
      oncommit={(text) => commit(key, text)}
      bind:problem={problems[key]}
    />
  {/each}
</div>
{#if problems.mean ?? problems.sigma}<p class="problem" role="alert">
    {problems.mean ?? problems.sigma}
  </p>{/if}

<style>
  p {
    grid-column: 1 / -1;
  }
</style>
