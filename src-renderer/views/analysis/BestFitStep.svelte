<script lang="ts">
  import type { FitRequest } from '#core/inference/analysis.ts';
  import { freeAddresses } from '#core/inference/free-values.ts';
  import { fitSheet, residualSheet } from '#core/export/analysis-sheets.ts';
  import type { FitScene } from '../../figure/fit.ts';
  import Correlations from '../../components/analysis/Correlations.svelte';
  import FitPlot from '../../components/analysis/FitPlot.svelte';
  import FitSummary from '../../components/analysis/FitSummary.svelte';
  import FreeParameters from '../../components/analysis/FreeParameters.svelte';
  import JobStatus from '../../components/analysis/JobStatus.svelte';
  import Minima from '../../components/analysis/Minima.svelte';
  import NoData from '../../components/analysis/NoData.svelte';
  import OutOfDate from '../../components/analysis/OutOfDate.svelte';
  import { paperItems, sheetItems } from '../../components/analysis/sheet-items.ts';
  import Split from '../../components/analysis/Split.svelte';
  import Menu from '../../components/ui/Menu.svelte';
  import Tabs from '../../components/ui/Tabs.svelte';
  import {
    applyValues,
    copyCommand,
    isApplied,
    modelAddresses,
    offerCommand,
  } from '../../state/analysis/actions.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { fitLayout } from '../../state/analysis/layout.svelte.ts';
  import { live } from '../../state/analysis/live.svelte.ts';
  import { nuisanceOf, Predicted } from '../../state/analysis/prediction.svelte.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { library } from '../../state/library.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import StepBar from './StepBar.svelte';

  const study = studies.fit;
  $effect(() => study.load());
  const { run } = $derived(study);
  const fit = $derived(run?.analysis.result);
  const addresses = $derived(fit ? modelAddresses(fit) : []);
  const freeCount = $derived(freeAddresses(editor.model).length);
  const request = (): FitRequest => live.request();
  let part = $derived<'free' | 'result' | 'correlations' | 'minima'>(run ? 'result' : 'free');
  /** Beside the free parameters or the sliders stands the model as it is now, from which the next fit starts. */
  const fitted = $derived(part !== 'free' && fitLayout.panelShown ? run : undefined);

  const predicted = new Predicted();
  $effect(() => {
    if (!fitted) return live.follow();
    const { request, result } = fitted.analysis;
    predicted.follow(result.model, request.data, nuisanceOf(result));
  });
  const scene = $derived.by((): FitScene => {
    if (!fitted) return { ...live.scene, ghosts: run && [{ name: 'Last fit', result: run.result }] };
    const { request, result } = fitted.analysis;
    return {
      title: `${fitted.modelName} fit`,
      result: fitted.result,
      data: request.data,
      seen: predicted.of(request.data),
      residuals: result.residuals,
    };
  });

  const shownRequest = (): FitRequest => fitted?.analysis.request ?? request();
  $effect(() => offerCommand(shownRequest));
</script>

<StepBar>
  {#if run}
    {const own = $derived(run.modelId === library.currentId)}
    <button
      disabled={own && isApplied(run, addresses)}
      onclick={() => notices.attempt(() => applyValues(run, addresses, 'the best fit'))}
    >
      {own ? 'Apply to model' : 'Open as model'}
    </button>
  {/if}
  <button
    class="primary"
    disabled={study.running || dataSets.data.length === 0}
    onclick={() => study.start(request())}
  >
    Fit
  </button>
  <Menu
    label="More for the fit"
    items={[
      {
        label: 'Copy as command',
        disabled: scene.data.length === 0,
        run: () => copyCommand(shownRequest),
      },
      ...paperItems(run),
      ...sheetItems(
        'fit',
        run?.modelName ?? '',
        ['csv', 'ecsv', 'latex', 'markdown'],
        fit && (() => fitSheet(fit)),
      ),
      ...sheetItems(
        'residuals',
        run?.modelName ?? '',
        ['csv'],
        run && (() => residualSheet(run.analysis.result, run.analysis.request.data)),
      ),
    ]}
  />
</StepBar>
<JobStatus {study} />
{#if !study.running}<OutOfDate run={study.run} />{/if}
{#if run || dataSets.data.length > 0}
  <Split>
    {#snippet plot()}<FitPlot {scene} model={fitted?.model ?? editor.model} />{/snippet}
    <Tabs
      label="Fit"
      bind:selected={part}
      tabs={[
        { id: 'free', label: 'Free parameters', count: freeCount },
        ...(fit
          ? ([
              { id: 'result', label: 'Result', count: fit.warnings.length, warning: true },
              { id: 'correlations', label: 'Correlations' },
            ] as const)
          : []),
        ...(fit?.minima?.[1] ? ([{ id: 'minima', label: 'Minima', count: fit.minima.length }] as const) : []),
      ]}
    />
    {#key part}<div class="scroll">
        {#if !run || !fit || part === 'free'}
          {#key library.currentId}<FreeParameters />{/key}
        {:else if part === 'result'}
          <FitSummary {fit} data={run.analysis.request.data} />
        {:else if part === 'minima'}
          <Minima {run} taken={() => (part = 'free')} />
        {:else}
          <Correlations {fit} />
        {/if}
      </div>{/key}
  </Split>
{:else}
  <NoData />
{/if}
