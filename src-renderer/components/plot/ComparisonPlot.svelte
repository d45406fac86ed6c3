<!-- Runs overlaid, in linked panels, or as a ratio to one of them. -->
<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import { comparisonFigure, type ComparisonMode, type PlottedRun } from '../../figure/comparison.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import Picker from './Picker.svelte';
  import PlotFrame from './PlotFrame.svelte';
  import UnitTools from './UnitTools.svelte';

  /** `reference` is the index of the run that ratios are taken to. */
  let { runs, reference = $bindable(0) }: { runs: readonly PlottedRun[]; reference?: number } = $props();
  let mode = $state<ComparisonMode>('overlaid');
  let components = $derived(mode === 'panels');
  const base = $derived(reference < runs.length ? reference : 0);
  const figure = $derived(comparisonFigure(runs, mode, base, { ...spectrumView.options, components }));
</script>

<PlotFrame {figure} empty="Choose runs to compare.">
  {#snippet tools()}
    <Picker
      buttons
      label="Comparison"
      value={mode}
      options={[
        ['overlaid', 'Overlaid'],
        ['panels', 'Panels'],
        ['ratio', 'Ratio'],
      ]}
      choose={(next) => (mode = next)}
    />
    {#if mode === 'ratio'}
      <label class="row reference">
        to <Picker
          label="Reference run"
          value={base}
          options={runs.map(({ name }, i) => [i, name])}
          choose={(i) => (reference = i)}
        />
      </label>
    {/if}
    <UnitTools />
  {/snippet}
  {#snippet actions()}
    <button
      class="icon"
      aria-label="Components"
      title="Show components"
      aria-pressed={components}
      onclick={() => (components = !components)}
    >
      <Layers />
    </button>
  {/snippet}
</PlotFrame>

<style>
  .reference {
    max-width: 190px;
  }
</style>
