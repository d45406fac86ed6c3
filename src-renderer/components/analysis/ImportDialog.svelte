<!-- Asks what a file leaves open, and previews the points that the answers give. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '#core/base/text.ts';
  import { dataSetOf } from '#core/tables/data-set.ts';
  import type { FluxOptions } from '#core/tables/flux-reading.ts';
  import { call } from '../../api/index.ts';
  import { fitFigure } from '../../figure/fit.ts';
  import { lightCurveFigure, tracksOf } from '../../figure/light-curves.ts';
  import { DEFAULT_UNITS } from '../../figure/spectral-axes.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { answerFields, settledBy, suggestedRoles, withAnswer } from '../../state/analysis/import-form.ts';
  import { type Import, importer, rowsIn, stemOf } from '../../state/analysis/importer.svelte.ts';
  import { Latest } from '../../state/latest.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import Plot from '../plot/Plot.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import ColumnRoles from './ColumnRoles.svelte';
  import ImportAnswer from './ImportAnswer.svelte';
  import ReadingReport from './ReadingReport.svelte';

  const { question }: { question: Import } = $props();
  const { file, reading: first, replaces, answers: earlier = {} } = untrack(() => question);
  const id = $props.id();
  let name = $state(dataSets.entries.find((entry) => entry.id === replaces)?.data.name ?? stemOf(file.name));
  /** Only what the user chose. The reader checks all the rest again. */
  let answers = $state.raw(earlier);
  const reader = new Latest((options: FluxOptions) => call('data.read', { file, options }));
  $effect(() => reader.ask(answers));

  const reading = $derived(reader.answered?.answer ?? first);
  const read = $derived(reading.kind === 'points' && !reader.problem ? reading : undefined);
  const open = $derived(reading.kind === 'question' ? reading : undefined);
  let asked = $state<readonly string[]>([]);
  $effect(() => {
    if (open) asked = [...new Set([...untrack(() => asked), ...open.needs])];
  });
  const fields = $derived(answerFields(reading, answers, asked));
  const columns = $derived(answers.columns ?? settledBy(reading).columns ?? {});
  const suggested = $derived(suggestedRoles(reading));
  const figure = $derived.by(() => {
    if (!read) return undefined;
    const scene = { title: 'Preview of the points', result: undefined, data: [dataSetOf(name, read)] };
    return read.lightCurve
      ? lightCurveFigure({ ...scene, tracks: tracksOf(scene.data) })
      : fitFigure(scene, { ...DEFAULT_UNITS, components: false, neutrinos: 'hidden' });
  });

  const chooseColumns = (chosen: FluxOptions['columns']): void =>
    void (answers = { ...answers, columns: chosen });

  async function accept(): Promise<void> {
    if (!read) return;
    const chosen = { file, reading: read, replaces, answers };
    importer.dismiss();
    await notices.attempt(() => importer.accept(chosen, name.trim() || stemOf(file.name)));
  }
</script>

<Dialog title="Read {file.name}" width="1000px" height="660px" onclose={() => importer.dismiss()}>
  <ColumnRoles preview={reading.preview} {columns} choose={chooseColumns} />
  <div class="sides">
    <div class="stack scroll">
      {#each fields as field (field.key)}
        <ImportAnswer {field} answer={(text) => (answers = withAnswer(answers, field.key, text))} />
      {/each}
      <label class="field" for={id}><span>Name</span><input {id} maxlength="200" bind:value={name} /></label>
    </div>
    <div class="result">
      {#if read && figure}
        <Plot {figure} />
        <div class="stack scroll notes"><ReadingReport reading={read} /></div>
      {:else}
        <p class="callout warning" role="status">{reader.problem?.message ?? open?.cause}</p>
        {#if open?.needs.includes('columns') && !answers.columns}
          <p class="muted">Choose what each column holds, above its values.</p>
          <button onclick={() => chooseColumns(open.suggested.columns)}>
            {suggested.length > 0 ? `Use ${suggested.join('; ')}` : 'Use the columns as shown'}
          </button>
        {/if}
      {/if}
    </div>
  </div>
  {#snippet footer()}
    <span class="grow muted">{reading.format}, {counted(reading.preview.rowCount, 'row')}</span>
    <button onclick={() => importer.dismiss()}>Cancel</button>
    <button class="primary" disabled={!read || reader.busy} onclick={accept}>
      {replaces === undefined ? 'Add' : 'Use'}
      {read ? rowsIn(read) : 'points'}
    </button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 290px minmax(0, 1fr);
    gap: 14px;
    min-height: 240px;
  }
  .result {
    display: flex;
    flex-direction: column;
    gap: 8px;
    min-height: 0;
  }
  .result > button {
    align-self: start;
    height: auto;
    min-height: 28px;
    text-align: left;
    white-space: normal;
  }
  .notes {
    flex: none;
    gap: 2px;
    max-height: 30%;
  }
</style>
