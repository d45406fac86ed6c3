<!-- Where the axes that a plot does not show are held. -->
<script lang="ts">
  import type { SweepRequest } from '#core/inference/analysis.ts';
  import { axisValue } from '#core/inference/sweep-outputs.ts';
  import { shownUnits } from '../../figure/quantities.ts';
  import { joinText, numberText, unitText } from '../../figure/text.ts';
  import RichText from '../plot/RichText.svelte';

  let {
    request,
    shown,
    steps = $bindable(),
  }: { request: SweepRequest; shown: readonly number[]; steps: number[] } = $props();
  const unitOf = $derived(shownUnits(request.model));
</script>

{#each request.axes as axis, i (axis.address)}
  {#if !shown.includes(i)}
    {const { unit, factor } = $derived(unitOf(axis.address))}
    <label class="row">
      <span class="clip">{axis.address}</span>
      <input
        class="grow"
        type="range"
        min="0"
        max={axis.count - 1}
        bind:value={() => steps[i], (step) => (steps = steps.with(i, step))}
      />
      <output>
        <RichText text={joinText(numberText(axisValue(axis, steps[i]) * factor, 4), ' ', unitText(unit))} />
      </output>
    </label>
  {/if}
{/each}

<style>
  label {
    flex: none;
    padding: 6px 12px;
    border-top: 1px solid var(--border);
  }
  output {
    width: 110px;
  }
</style>
