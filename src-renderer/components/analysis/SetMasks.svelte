<!-- The rows of a data set that a fit leaves out. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { InputError } from '#core/base/errors.ts';
  import { counted } from '#core/base/text.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { bandText } from '../../figure/spans.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import { frequencyRange } from '../../state/analysis/typed.ts';
  import Field from '../plot/Field.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { data } = $derived(entry);
  const byFile = $derived([...data.points, ...(data.bowTies ?? [])].filter(({ masked }) => masked).length);

  function maskTyped(text: string): void {
    if (text && !dataSets.maskRange([entry], frequencyRange(text, spectrumView.options.x)))
      throw new InputError('no point lies there');
  }
</script>

<div class="row wrap masks">
  {#if !data.lightCurve}
    <Field titled label="Mask a range" width="120px" placeholder="1 to 3 keV" value="" commit={maskTyped} />
  {/if}
  {#each data.maskedRanges as range, i (i)}
    <button
      title="Remove this mask"
      onclick={() =>
        dataSets.edit(entry, { maskedRanges: data.maskedRanges.toSpliced(i, 1) }, 'remove a mask')}
    >
      {bandText(Math.min(...range), Math.max(...range))}
      <X />
    </button>
  {/each}
  {#if data.maskedPoints.length > 0}
    <button
      title="Unmask these points"
      onclick={() => dataSets.edit(entry, { maskedPoints: [] }, 'unmask points')}
    >
      {counted(data.maskedPoints.length, 'masked point')}
      <X />
    </button>
  {/if}
</div>
{#if byFile > 0}
  <p class="row muted small">
    <span class="grow">The file itself masks {counted(byFile, 'row')}.</span>
    <button onclick={() => dataSets.liftFileMask(entry)}>Let me choose</button>
  </p>
{/if}

<style>
  .masks {
    align-items: end;
  }
  .masks:not(:has(*)) {
    display: none;
  }
</style>
