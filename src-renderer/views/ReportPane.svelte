<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';

  import EnergeticReport from '../components/report/EnergeticReport.svelte';
  import Integrals from '../components/report/Integrals.svelte';
  import Tabs from '../components/ui/Tabs.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';

  const { height }: { height: number } = $props();
  let tab = $state<'energetics' | 'integrals' | 'warnings'>('energetics');
  let definitions = $state(false);
  const shown = $derived(preferences.values.reportShown);
  /** During a drag the report waits for the hand to rest: drawing it at every frame would hold up the curve. */
  const answered = $derived(preview.settled);
  const warnings = $derived(answered?.answer.warnings ?? []);
  const warningCount = $derived(warnings.length);
  const tabs = $derived([
    { id: 'energetics', label: 'Energetic report' },
    { id: 'integrals', label: 'Band flux and energy' },
    { id: 'warnings', label: 'Warnings', count: warningCount, warning: true },
  ] as const);

  function choose(next: typeof tab): void {
    tab = next;
    if (!shown) preferences.set('reportShown', true);
  }
</script>

<section aria-label="Report" aria-busy={preview.unsettled} style:height="{shown ? height : 34}px">
  <header class="row">
    <Tabs label="Report" {tabs} bind:selected={() => tab, choose} />
    <span class="grow"></span>
    {#if shown && tab === 'energetics'}
      <label class="row small muted"><input type="checkbox" bind:checked={definitions} /> Definitions</label>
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
        <EnergeticReport model={answered.question.model} result={answered.answer} {definitions} />
      {:else if tab === 'integrals'}
        <Integrals model={answered.question.model} />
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
    container-type: inline-size;
  }
  @container (width < 540px) {
    label {
      display: none;
    }
  }
  header {
    padding-right: 6px;
    box-shadow: inset 0 -1px var(--border);
    white-space: nowrap;
  }
  header > :global([role='tablist']) {
    flex: 0 1 auto;
    flex-wrap: nowrap;
    overflow-x: auto;
    scrollbar-width: none;
  }
  .warnings {
    gap: 6px;
    padding: 8px 10px;
  }
</style>
