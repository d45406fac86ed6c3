<!-- How one data set counts in a fit. It shows only what applies to the set and to the open model. -->
<script lang="ts">
  import { InputError } from '#core/base/errors.ts';
  import { whyNotFitted } from '#core/inference/data-checks.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { dataSets, LONGEST_NAME } from '../../state/analysis/data-sets.svelte.ts';
  import { importer } from '../../state/analysis/importer.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import Field from '../plot/Field.svelte';
  import BowTieTable from './BowTieTable.svelte';
  import PointsTable from './PointsTable.svelte';
  import ReadingReport from './ReadingReport.svelte';
  import SetAperture from './SetAperture.svelte';
  import SetErrors from './SetErrors.svelte';
  import SetMasks from './SetMasks.svelte';
  import SetOwnValues from './SetOwnValues.svelte';
  import SetTime from './SetTime.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { data } = $derived(entry);
  const source = $derived(importer.sources.get(entry.id));
  const reading = $derived(source?.reading ?? preferences.values.readings[entry.id]);
  const obstacle = $derived(whyNotFitted(data, editor.model));

  function rename(name: string): void {
    if (!name || name.length > LONGEST_NAME)
      throw new InputError(`must have from 1 to ${LONGEST_NAME} characters`);
    dataSets.edit(entry, { name }, 'rename the data set');
  }
</script>

<div class="stack form">
  {#if obstacle}<p class="callout warning" role="status">This set cannot be fitted: {obstacle}.</p>{/if}
  <Field titled label="Name" width="100%" value={data.name} commit={rename} />
  <SetTime {entry} />
  <SetErrors {entry} />
  <SetMasks {entry} />
</div>
<SetAperture {entry} />
<SetOwnValues {entry} />
<div class="stack form origin">
  <Field
    titled
    label="Reference"
    width="100%"
    placeholder="Aharonian et al. 2006, A&A 460, 743; or a bibcode"
    value={data.citation ?? ''}
    commit={(text) => dataSets.edit(entry, { citation: text || undefined }, 'change the reference')}
  />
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
{#if data.bowTies?.length}<BowTieTable {entry} />{/if}
{#if data.points.length > 0}<PointsTable {entry} />{/if}

<style>
  .form {
    padding: 8px 10px;
  }
  .origin {
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  p button {
    min-height: 0;
    padding: 0 4px;
    color: var(--accent);
  }
</style>
