<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';

  import EnergeticReport from '../components/report/EnergeticReport.svelte';
  import Integrals from '../components/report/Integrals.svelte';
  import Tabs from '../components/ui/Tabs.svelte';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const { height }: { height: number } = $props();
  const notes = $derived(preferences.values.importNotes[library.currentId ?? ''] ?? []);
  const tab = $derived(
    workspace.reportTab === 'notes' && notes.length === 0 ? 'energetics' : workspace.reportTab,
  );
  let full = $state(false);
  const shown = $derived(preferences.values.reportShown);
  /** During a drag the report waits for the hand to rest: drawing it at every frame would hold up the curve. */
  const answered = $derived(preview.settled);
  const warnings = $derived(answered?.answer.warnings ?? []);
  const warningCount = $derived(warnings.length);
  let width = $state(Infinity);
  const narrow = $derived(width < 500);
  const tabs = $derived([
    { id: 'energetics', label: narrow ? 'Report' : 'Energetic report' },
    { id: 'integrals', label: narrow ? 'Bands' : 'Band flux and energy' },
    { id: 'warnings', label: 'Warnings', count: warningCount, warning: true },
    ...(notes.length > 0 ? [{ id: 'notes', label: 'Import notes', count: notes.length } as const] : []),
  ] as const);

  function choose(next: typeof tab): void {
    workspace.reportTab = next;
    if (!shown) preferences.set('reportShown', true);
  }
</script>

<section data-pane aria-label="Report" aria-busy={preview.unsettled} style:height="{shown ? height : 34}px">
  <header class="row" bind:clientWidth={width}>
    <Tabs label="Report" {tabs} bind:selected={() => tab, choose} />
    <span class="grow"></span>
    {#if shown && tab === 'energetics'}
      <label class="row small muted" title="Every row of JetSeT’s report, with its definition">
        <input type="checkbox" bind:checked={full} /> Full report
      </label>
    {/if}
    <button
      class="icon"
      aria-label={shown ? 'Fold the report' : 'Show the report'}
      title={shown ? 'Fold the report' : 'Show the report'}
      onclick={() => preferences.set('reportShown', !shown)}
    >
      {#if shown}<ChevronDown />{:else}<ChevronUp />{/if}
    </button>
  </header>
  {#if shown && answered}
    <div class="scroll grow" role="tabpanel" tabindex="0">
      {#if tab === 'energetics'}
        <EnergeticReport model={answered.question.model} result={answered.answer} definitions={full} />
      {:else if tab === 'integrals'}
        <Integrals model={answered.question.model} />
      {:else if tab === 'notes'}
        <div class="stack warnings">
          <p class="muted">What the import of this model had to change, or could not carry over.</p>
          {#each notes as note, index (index)}<p class="callout">{note}</p>{/each}
        </div>
      {:else}
        <div class="stack warnings">
          {#each warnings as warning, index (index)}
            <p class="callout warning">{warning}</p>
          {:else}
            <p class="empty">The engine has no warning about this model.</p>
          {/each}
        </div>
      {/if}
    </div>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    contain: strict;
  }
  header {
    padding-right: 6px;
    box-shadow: inset 0 -1px var(--border);
    white-space: nowrap;
  }
  header > :global([role='tablist']) {
    flex: 0 1 auto;
    flex-wrap: nowrap;
    min-width: 0;
  }
  /* In a narrow pane the long names give way, so that Warnings and its count stay in view. */
  header :global([role='tab']:nth-child(-n + 2)) {
    display: block;
    flex: 0 1 auto;
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .warnings {
    gap: 6px;
    padding: 8px 10px;
  }
</style>
