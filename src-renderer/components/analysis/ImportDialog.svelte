<!-- Asks what a file's columns and units are, and previews the points that each answer gives. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { newDataSet } from '#core/tables/data-set.ts';
  import { fitFigure } from '../../figure/fit.ts';
  import { DEFAULT_UNITS } from '../../figure/spectral-axes.ts';
  import { type FluxOptions, X_UNITS, Y_UNITS } from '#core/tables/flux-reading.ts';
  import { counted } from '#core/base/text.ts';
  import { call } from '../../api/index.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { type Import, importer, stemOf } from '../../state/analysis/importer.svelte.ts';
  import { numberWithin } from '../../state/analysis/typed.ts';
  import { Latest } from '../../state/latest.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import Picker from '../plot/Picker.svelte';
  import Field from '../plot/Field.svelte';
  import Plot from '../plot/Plot.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import ColumnRoles from './ColumnRoles.svelte';
  import ReadingReport from './ReadingReport.svelte';

  const { question }: { question: Import } = $props();
  const { file, reading: first, replaces } = untrack(() => question);
  const id = $props.id();
  let name = $state(dataSets.entries.find((entry) => entry.id === replaces)?.data.name ?? stemOf(file.name));
  let options = $state.raw(first.kind === 'question' ? first.suggested : first.used);
  const reader = new Latest((asked: FluxOptions) => call('data.read', { file, options: asked }));
  $effect(() => reader.ask(options));

  const reading = $derived(reader.problem ? undefined : reader.answered?.answer);
  const read = $derived(reading?.kind === 'points' ? reading : undefined);
  const problem = $derived(reader.problem?.message ?? (reading?.kind === 'question' ? reading.cause : ''));
  const figure = $derived(
    fitFigure(
      { title: 'Preview of the points', result: undefined, data: [newDataSet(name, read?.points ?? [])] },
      { ...DEFAULT_UNITS, components: false, neutrinos: 'hidden' },
    ),
  );
  let asked = $state<readonly string[]>(first.kind === 'question' ? first.needs : []);
  $effect(() => {
    if (reading?.kind === 'question') asked = [...untrack(() => asked), ...reading.needs];
  });
  const offers = (key: keyof FluxOptions): boolean => asked.includes(key) || options[key] !== undefined;

  function answer(change: FluxOptions): void {
    options = Object.fromEntries(
      Object.entries({ ...options, ...change }).filter(([, value]) => value !== undefined && value !== ''),
    );
  }

  async function accept(): Promise<void> {
    if (!read) return;
    const chosen = { file, reading: read, replaces };
    importer.dismiss();
    await notices.attempt(() => importer.accept(chosen, name.trim() || stemOf(file.name)));
  }
</script>

{#snippet unit(label: string, key: 'xUnit' | 'yUnit', units: readonly string[])}
  <label class="field">
    <span>{label}</span>
    <select bind:value={() => options[key] ?? '', (value) => answer({ [key]: value })}>
      <option value="" disabled>Choose…</option>
      {#each new Set([...units, options[key] ?? units[0]]) as each (each)}<option>{each}</option>{/each}
    </select>
  </label>
{/snippet}

<Dialog title="Read {file.name}" width="1000px" height="660px" onclose={() => importer.dismiss()}>
  {#if first.kind === 'question'}
    <p class="callout warning">{first.cause} Check the choices below against the preview.</p>
  {/if}
  <ColumnRoles
    preview={(reading ?? first).preview}
    columns={options.columns ?? {}}
    choose={(columns) => answer({ columns })}
  />
  <div class="sides">
    <div class="stack scroll">
      <label class="field" for={id}><span>Name</span><input {id} maxlength="200" bind:value={name} /></label>
      {@render unit('Unit of frequency, energy or wavelength', 'xUnit', X_UNITS)}
      {@render unit('Unit of flux', 'yUnit', Y_UNITS)}
      <div class="field">
        <span>Columns that hold log₁₀</span>
        <Picker
          label="Columns that hold log₁₀"
          value={options.log ?? 'none'}
          options={[
            ['none', 'Neither'],
            ['x', 'Frequency, energy or wavelength'],
            ['y', 'Flux'],
            ['both', 'Both'],
          ]}
          choose={(log) => answer({ log })}
        />
      </div>
      {#if offers('distance')}
        <Field
          titled
          label="Distance, for luminosities"
          width="auto"
          placeholder="2 kpc"
          value={String(options.distance ?? '')}
          commit={(distance) => answer({ distance })}
        />
      {/if}
      {#if offers('decimal')}
        <div class="field">
          <span>Decimal mark</span>
          <Picker
            label="Decimal mark"
            value={options.decimal ?? 'point'}
            options={[
              ['point', 'Point: 1.5'],
              ['comma', 'Comma: 1,5'],
            ]}
            choose={(decimal) => answer({ decimal })}
          />
        </div>
      {/if}
      {#if offers('tsThreshold')}
        <Field
          titled
          label="A limit below this test statistic"
          width="auto"
          value={String(options.tsThreshold ?? 4)}
          commit={(text) => answer({ tsThreshold: numberWithin(text, 0, 1e6) })}
        />
      {/if}
      <label class="row">
        <input
          type="checkbox"
          bind:checked={() => options.integrated ?? false, (integrated) => answer({ integrated })}
        />
        Each flux is integrated over its bin
      </label>
      {#if read}<ReadingReport reading={read} />{/if}
    </div>
    {#if read}<Plot {figure} />{:else}<div class="empty"><p role="status">{problem}</p></div>{/if}
  </div>
  {#snippet footer()}
    <span class="grow muted">{first.format}, {counted(first.preview.rowCount, 'row')}</span>
    <button onclick={() => importer.dismiss()}>Cancel</button>
    <button class="primary" disabled={!read || reader.busy} onclick={accept}>
      {replaces === undefined ? 'Add' : 'Use'}
      {read ? counted(read.points.length, 'point') : 'points'}
    </button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 270px minmax(0, 1fr);
    gap: 14px;
    min-height: 240px;
  }
</style>
