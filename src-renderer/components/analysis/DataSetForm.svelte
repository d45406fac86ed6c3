<!-- How one data set counts in a fit. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { InputError } from '#core/base/errors.ts';
  import { counted } from '#core/base/text.ts';
  import { formatNumber } from '#core/base/units.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { importer } from '../../state/analysis/importer.svelte.ts';
  import { frequency, percentText, percentWithin } from '../../state/analysis/typed.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import Field from '../plot/Field.svelte';
  import PointsTable from './PointsTable.svelte';
  import ReadingReport from './ReadingReport.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { data } = $derived(entry);
  const source = $derived(importer.sources.get(entry.id));
  const reading = $derived(source?.reading ?? preferences.values.readings[entry.id]);
  const bare = $derived(
    data.points.filter((point) => !point.upper_limit && !point.err_lo && !point.err_hi).length,
  );

  function rename(name: string): void {
    if (!name || name.length > 200) throw new InputError('must have from 1 to 200 characters');
    dataSets.edit(entry, { name }, 'rename the data set');
  }

  function maskTyped(text: string): void {
    if (!text) return;
    const ends = text.split(/\s+to\s+|\s+-\s+|\s*[–:]\s*/);
    if (ends.length !== 2) throw new InputError('type two ends, as in "1 keV to 3 keV"');
    const [a, b] = ends.map(frequency);
    if (!dataSets.maskRange([entry], [Math.min(a, b), Math.max(a, b)]))
      throw new InputError('no point lies there');
  }
</script>

<div class="stack form">
  <div class="row wrap fields">
    <Field titled label="Name" width="130px" value={data.name} commit={rename} />
    <Field
      titled
      label="Systematic (%)"
      width="92px"
      value={percentText(data.systematic)}
      commit={(text) =>
        dataSets.edit(
          entry,
          { systematic: text ? percentWithin(text, 0, 1000) : 0 },
          'change the systematic error',
        )}
    />
    <Field
      titled
      label="Assumed error (%)"
      width="112px"
      placeholder="none"
      value={data.assumedError === null ? '' : percentText(data.assumedError)}
      commit={(text) =>
        dataSets.edit(
          entry,
          { assumedError: text ? percentWithin(text, 0.001, 1000) : null },
          'change the assumed error',
        )}
    />
    <Field
      titled
      label="Limit confidence (%)"
      width="124px"
      value={percentText(data.limitConfidence)}
      commit={(text) =>
        dataSets.edit(
          entry,
          { limitConfidence: percentWithin(text, 50.1, 99.99999) },
          'change the confidence of limits',
        )}
    />
    <Field
      titled
      label="Mask a range"
      width="116px"
      placeholder="1 keV to 3 keV"
      value=""
      commit={maskTyped}
    />
  </div>
  {#if data.maskedRanges.length + data.maskedPoints.length > 0}
    <div class="row wrap">
      <span class="muted">Masked:</span>
      {#each data.maskedRanges as range, i (i)}
        <button
          title="Remove this mask"
          onclick={() =>
            dataSets.edit(entry, { maskedRanges: data.maskedRanges.toSpliced(i, 1) }, 'remove a mask')}
        >
          {formatNumber(range[0], 3)} to {formatNumber(range[1], 3)} Hz <X />
        </button>
      {/each}
      {#if data.maskedPoints.length > 0}
        <button
          title="Unmask these points"
          onclick={() => dataSets.edit(entry, { maskedPoints: [] }, 'unmask points')}
        >
          {counted(data.maskedPoints.length, 'point')}
          <X />
        </button>
      {/if}
    </div>
  {/if}
  {#if bare > 0 && data.assumedError === null}
    <p class="callout warning">
      A fit leaves out {counted(bare, 'point')} with no error, unless you give an assumed error.
    </p>
  {/if}
  {#if reading}
    <ReadingReport {reading} />
    <p class="muted small">
      Read as {reading.format}.
      {#if source}
        <button class="quiet" onclick={() => importer.ask({ ...source, replaces: entry.id })}>
          Change columns or units…
        </button>{/if}
    </p>
  {/if}
</div>
<PointsTable {entry} />

<style>
  .form {
    padding: 8px 10px;
  }
  .fields {
    align-items: start;
  }
  p button {
    min-height: 0;
    padding: 0 4px;
    color: var(--accent);
  }
</style>
