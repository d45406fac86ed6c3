<!-- One run of the history. Only its name and its note can change. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { listParameters } from '#core/model/parameters.ts';
  import type { Run } from '../api/index.ts';
  import FittedName from '../components/analysis/FittedName.svelte';
  import { paperItems } from '../components/analysis/sheet-items.ts';
  import { applies, readByLinks } from '../components/grid/applies.ts';
  import { fullWhen } from '../components/library/when.ts';
  import ModelDescription from '../components/ModelDescription.svelte';
  import MiniPlot from '../components/plot/MiniPlot.svelte';
  import EnergeticReport from '../components/report/EnergeticReport.svelte';
  import Dialog from '../components/ui/Dialog.svelte';
  import Menu from '../components/ui/Menu.svelte';
  import Tabs from '../components/ui/Tabs.svelte';
  import { copyCommand } from '../state/analysis/actions.ts';
  import { showAnalysis } from '../state/analysis/index.ts';
  import { copyAsCommand, exportModel } from '../state/exports.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { unitOf, valueText } from '../state/quantities.ts';
  import { runs } from '../state/runs.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { run }: { run: Run } = $props();
  const { id, name, model, result } = $derived(run);
  const parameters = $derived.by(() => {
    const rows = listParameters(model);
    const linked = readByLinks(rows);
    return rows.filter((row) => applies(row, model, linked));
  });
  const TABS = [
    { id: 'spectrum', label: 'Spectrum' },
    { id: 'parameters', label: 'Parameters' },
    { id: 'report', label: 'Report' },
    { id: 'description', label: 'Description' },
  ] as const;
  let tab = $state<(typeof TABS)[number]['id']>('spectrum');

  const table = (label: string, kind: 'spectrum' | 'parameters' | 'report') => ({
    label,
    run: () => (workspace.exporting = { kind, name, model, result }),
  });
  const exports = $derived([
    table('Spectrum…', 'spectrum'),
    table('Parameters…', 'parameters'),
    table('Report…', 'report'),
    { label: 'Model file…', run: () => notices.attempt(() => exportModel(model)) },
    { label: 'Copy as command', apart: true, run: () => notices.attempt(copy) },
    ...paperItems(run),
  ]);

  function copy(): Promise<unknown> {
    const { analysis } = run;
    return analysis ? copyCommand(() => analysis.request) : copyAsCommand(model, 'obs');
  }

  function openAnalysis(): void {
    const shown = run;
    close();
    void notices.attempt(() => showAnalysis(shown));
  }

  function rename(field: HTMLInputElement): void {
    field.value = field.value.trim() || name;
    void notices.attempt(() => runs.annotate(id, { name: field.value }));
  }

  function close(): void {
    (document.activeElement as HTMLElement | null)?.blur(); // which saves what is being typed
    runs.inspected = undefined;
  }
</script>

<Dialog title="Saved run" width="760px" height="640px" onclose={close}>
  <div class="texts">
    <label class="field">
      <span>Name</span><input value={name} onchange={(event) => rename(event.currentTarget)} />
    </label>
    <label class="field note">
      <span>Note</span>
      <textarea
        value={run.note}
        onchange={({ currentTarget: { value } }) => notices.attempt(() => runs.annotate(id, { note: value }))}
      ></textarea>
    </label>
    <p class="small muted">
      <span class="badge">{run.kind}</span> of {run.modelName}<br />
      {fullWhen(run.createdAt)} · engine {run.engineVersion}
    </p>
  </div>
  <Tabs label="Parts of the run" tabs={TABS} bind:selected={tab} />
  <div class="stack scroll grow" role="tabpanel" tabindex="0">
    {#if tab === 'spectrum'}
      <MiniPlot {result} />
    {:else if tab === 'parameters'}
      <table class="small">
        <tbody>
          {#each parameters as row (row.address)}
            <tr>
              <th scope="row"><FittedName address={row.address} {row} /></th>
              <td class="number">{valueText(row.value, unitOf(row), row.measure)}</td>
              <td class="muted">{row.parameter.link ?? (row.parameter.frozen ? 'frozen' : 'free')}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {:else if tab === 'report'}
      {#each result.warnings as warning, index (index)}<p class="callout warning small">{warning}</p>{/each}
      <EnergeticReport {model} {result} definitions={false} />
    {:else}
      <ModelDescription {model} />
    {/if}
  </div>
  {#snippet footer()}
    <button class="quiet danger" onclick={() => notices.attempt(() => runs.remove(run))}>Delete</button>
    <span class="grow"></span>
    <Menu label="Export this run" items={exports}>Export <ChevronDown /></Menu>
    {#if run.analysis}<button onclick={openAnalysis}>Open the {run.kind}</button>{/if}
    <button onclick={() => notices.attempt(() => runs.restore(id))}>Restore into the editor</button>
    <button class="primary" onclick={close}>Done</button>
  {/snippet}
</Dialog>

<style>
  .texts {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 6px 14px;
    overflow-wrap: anywhere;
  }
  .note {
    grid-row: span 2;
  }
  textarea {
    flex: 1;
    resize: none;
  }
</style>
