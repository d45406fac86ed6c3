<!-- A source through its life: its curves against time, and its spectrum and particles at any age. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import { InputError } from '#core/base/errors.ts';
  import { parseQuantity } from '#core/base/units.ts';
  import { agedParticlesSheet, agesSheet, historySheet } from '#core/export/history-sheets.ts';
  import { resolveModel } from '#core/model/resolve.ts';
  import { ageOf, timeText } from '#core/model/state.ts';
  import { sheetItems } from '../components/analysis/sheet-items.ts';
  import Warnings from '../components/analysis/Warnings.svelte';
  import TimeSlider from '../components/past/TimeSlider.svelte';
  import Picker from '../components/plot/Picker.svelte';
  import PlotFrame from '../components/plot/PlotFrame.svelte';
  import UnitTools from '../components/plot/UnitTools.svelte';
  import Entry from '../components/ui/Entry.svelte';
  import Menu from '../components/ui/Menu.svelte';
  import { agesFigure, historyFigure } from '../figure/past.ts';
  import { spectrumView } from '../state/analysis/spectrum-view.svelte.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { past } from '../state/past.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';

  const FORMATS = ['csv', 'ecsv', 'json'] as const;
  const { model } = $derived(editor);
  const ageS = $derived(ageOf(resolveModel(model)));
  const { band, bandEnd } = $derived(preferences.values);
  const problems = $state<Record<string, string | undefined>>({});
  let sliding = $state(false);

  function readFrequency(text: string): number {
    const { value } = parseQuantity(text, { dimension: 'frequency' });
    if (value > 0 && value < Infinity) return value;
    throw new InputError('must be a finite frequency or energy above 0');
  }
  function setBand(key: 'band' | 'bandEnd', text: string): void {
    readFrequency(text);
    preferences.set(key, text.trim());
  }
  const [nuLowHz, nuHighHz] = $derived([readFrequency(band), readFrequency(bandEnd)]);

  $effect.pre(() => {
    const id = library.currentId;
    untrack(() => past.open(id));
  });
  // The curves take as long as a hundred spectra, so they wait until the hand rests.
  $effect(() => {
    if (ageS === undefined || past.show !== 'curves' || editor.dragging) return;
    const [fromS, toS] = past.rangeFor(ageS);
    const question = {
      model,
      ageS,
      fromS,
      toS,
      bands: nuLowHz < nuHighHz ? [[nuLowHz, nuHighHz] as const] : [],
    };
    untrack(() => past.curves.ask(question));
  });
  $effect(() => {
    if (ageS === undefined || past.show !== 'ages') return;
    const question = { model, at: past.chosenS ?? ageS };
    untrack(() => past.chosen.ask(question));
  });
  $effect(() => {
    if (past.show !== 'ages') return;
    const question = { model, ages: past.keptS };
    untrack(() => past.kept.ask(question));
  });

  const curves = $derived(past.curves.answered?.answer);
  const chosen = $derived(past.chosen.answered?.answer);
  const kept = $derived(past.kept.answered?.answer ?? []);
  const ages = $derived(
    chosen && !kept.some(({ at }) => at === chosen.at) ? [...kept, chosen].sort((a, b) => a.at - b.at) : kept,
  );
  const onCurves = $derived(past.show === 'curves');
  const figure = $derived(
    (onCurves
      ? curves && historyFigure(model.name, curves, past.chosenS)
      : chosen && agesFigure(model.name, chosen, kept, spectrumView.options, spectrumView.details)) ?? {
      title: model.name,
      panels: [],
    },
  );
  const busy = $derived(onCurves ? past.curves.busy : past.chosen.busy || past.kept.busy);
  const problem = $derived(
    onCurves
      ? (problems.band ??
          problems.bandEnd ??
          (nuLowHz < nuHighHz ? past.curves.problem?.message : 'The band must end above where it starts.'))
      : (past.chosen.problem ?? past.kept.problem)?.message,
  );
  const warnings = $derived(
    (onCurves
      ? curves?.warnings
      : chosen?.result.warnings.map((text) => `At the age ${timeText(chosen.at)}: ${text}`)) ?? [],
  );
  const exports = $derived(
    onCurves
      ? sheetItems('history', model.name, FORMATS, curves && (() => historySheet(model.name, curves)))
      : [
          ...sheetItems('spectra', model.name, FORMATS, chosen && (() => agesSheet(model.name, ages))),
          ...sheetItems(
            'particles',
            model.name,
            FORMATS,
            chosen && (() => agedParticlesSheet(model.name, ages)),
          ),
        ],
  );
</script>

<div class="history" aria-busy={busy}>
  {#if ageS !== undefined}<TimeSlider {ageS} bind:sliding />{/if}
  {#if problem}<div class="callout error" role="alert">{problem}</div>{/if}
  {#key past.show}
    <PlotFrame
      {figure}
      hold={!onCurves && (sliding || editor.dragging)}
      empty={busy ? 'Following the source through its life…' : 'There is nothing to show at these ages.'}
    >
      {#snippet tools()}
        <Picker
          buttons
          label="Show"
          value={past.show}
          options={[
            ['curves', 'Curves', 'Radius, field, power, energy and flux against time'],
            ['ages', 'Spectrum', 'The spectrum and the particles at the age shown'],
          ]}
          choose={(show) => (past.show = show)}
        />
        {#if onCurves}
          <div class="row band">
            Flux from
            <Entry
              label="Band start"
              value={band}
              oncommit={(text) => setBand('band', text)}
              bind:problem={problems.band}
            />
            to
            <Entry
              label="Band end"
              value={bandEnd}
              oncommit={(text) => setBand('bandEnd', text)}
              bind:problem={problems.bandEnd}
            />
          </div>
        {:else}
          <UnitTools />
        {/if}
      {/snippet}
      {#snippet actions()}
        <Menu label="Export table" class="icon" items={exports}><Download /></Menu>
      {/snippet}
    </PlotFrame>
  {/key}
  <details class="small">
    <summary class={{ muted: warnings.length === 0 }}>Warnings ({warnings.length})</summary>
    <div class="scroll"><Warnings {warnings} /></div>
  </details>
</div>

<style>
  .history {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .callout {
    border-radius: 0;
  }
  .band :global(input) {
    width: 64px;
  }
  details {
    flex: none;
    padding: 3px 10px;
    border-top: 1px solid var(--border);
  }
  details > div {
    max-height: 130px;
  }
</style>
