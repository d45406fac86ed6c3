<script lang="ts">
  import { bandsSheet, chainSheet, posteriorSheet } from '#core/export/posterior-sheets.ts';
  import type { LiveTraces as Traces, PosteriorRequest } from '#core/inference/analysis.ts';
  import BandsPlot from '../../components/analysis/BandsPlot.svelte';
  import ChainPlot from '../../components/analysis/ChainPlot.svelte';
  import FreeParameters from '../../components/analysis/FreeParameters.svelte';
  import JobStatus from '../../components/analysis/JobStatus.svelte';
  import LiveTraces from '../../components/analysis/LiveTraces.svelte';
  import OutOfDate from '../../components/analysis/OutOfDate.svelte';
  import PosteriorSummary from '../../components/analysis/PosteriorSummary.svelte';
  import SamplerForm from '../../components/analysis/SamplerForm.svelte';
  import { paperItems, sheetItems } from '../../components/analysis/sheet-items.ts';
  import Menu from '../../components/ui/Menu.svelte';
  import Tabs from '../../components/ui/Tabs.svelte';
  import { medianSpectrum } from '../../figure/fit.ts';
  import { copyCommand, offerCommand } from '../../state/analysis/actions.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { applyBest, applySample, samplingOptions } from '../../state/analysis/sampling.svelte.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { library } from '../../state/library.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import StepBar from './StepBar.svelte';

  const study = studies.posterior;
  $effect(() => study.load());
  const { run } = $derived(study);
  const result = $derived(run?.analysis.result);

  /** They stay while the chain is summarised, and change only when they have more steps. */
  let traces = $state.raw<Traces>();
  $effect(() => {
    const latest = study.job?.progress?.traces;
    if (!study.running) traces = undefined;
    else if (latest && latest.steps.at(-1) !== traces?.steps.at(-1)) traces = latest;
  });
  const live = $derived(traces !== undefined);
  let part = $derived<'priors' | 'summary' | 'bands' | 'corner' | 'traces'>(
    live ? 'traces' : run ? 'summary' : 'priors',
  );

  const request = (): PosteriorRequest => ({
    kind: 'posterior',
    model: editor.model,
    data: dataSets.data,
    ...samplingOptions(),
  });

  const applyLabel = (what: string): string =>
    run && run.modelId !== library.currentId ? `Open ${what} as a model` : `Apply ${what} to the model`;

  const items = $derived([
    {
      label: applyLabel('the best sample'),
      disabled: !result?.fit, // with no data, no sample is better than another
      run: () => run && notices.attempt(() => applyBest(run)),
    },
    {
      label: applyLabel('the medians'),
      disabled: !result || result.modes !== undefined, // each mode has its own
      run: () => {
        const medians = result?.parameters.map(({ median }) => median) ?? [];
        return run && notices.attempt(() => applySample(run, medians, 'the medians'));
      },
    },
    ...paperItems(run),
    { label: 'Copy as command', run: () => copyCommand(shownRequest) },
    ...sheetItems(
      result?.evidence ? 'samples' : 'chain',
      run?.modelName ?? '',
      ['csv', 'ecsv'],
      result && (() => chainSheet(result)),
    ),
    ...sheetItems(
      'summary',
      run?.modelName ?? '',
      ['csv', 'latex', 'markdown'],
      result && (() => posteriorSheet(result)),
    ),
    ...sheetItems('bands', run?.modelName ?? '', ['csv'], result && (() => bandsSheet(result))),
  ]);

  const shownRequest = (): PosteriorRequest => (run && part !== 'priors' ? run.analysis.request : request());
  $effect(() => offerCommand(shownRequest));
</script>

<StepBar>
  {#if result && !result.evidence && run?.analysis.status === 'done'}
    <button
      disabled={study.running}
      title="Go on to {2 * result.chain.steps} steps"
      onclick={() => study.resume(2 * result.chain.steps)}
    >
      Double the chain
    </button>
  {/if}
  <button class="primary" disabled={study.running} onclick={() => study.start(request())}>Sample</button>
  <Menu label="More for the posterior" {items} />
</StepBar>
<JobStatus {study} />
{#if !study.running}<OutOfDate {run} />{/if}
<Tabs
  label="Posterior"
  bind:selected={part}
  tabs={[
    { id: 'priors', label: 'Priors' },
    ...(result
      ? ([
          { id: 'summary', label: 'Summary', count: result.warnings.length, warning: true },
          { id: 'bands', label: 'Credible bands' },
          { id: 'corner', label: 'Corner plot' },
        ] as const)
      : []),
    ...(live || (result && !result.evidence) ? ([{ id: 'traces', label: 'Traces' }] as const) : []),
  ]}
/>
{#if traces && part === 'traces'}
  <LiveTraces model={run?.model ?? editor.model} {traces} />
{:else if !run || !result || part === 'priors'}
  <SamplerForm />
  {#if dataSets.data.length === 0}<p class="callout warning none">
      No data set is in use, so only the priors will be sampled.
    </p>{/if}
  <div class="scroll">
    {#key library.currentId}<FreeParameters priors />{/key}
  </div>
{:else if part === 'summary'}
  <div class="scroll"><PosteriorSummary {run} /></div>
{:else if part === 'bands'}
  <BandsPlot {run} median={medianSpectrum(result, run.result)} />
  {#if result.typical}<p class="muted small legend-note">
      The sum is the median. The components are those of the sample that lies nearest to it.
    </p>{/if}
{:else}
  {#key part}<ChainPlot kind={part} {result} />{/key}
{/if}

<style>
  .none {
    border-radius: 0;
  }
  .legend-note {
    flex: none;
    margin: 0 10px 4px;
    text-align: center;
  }
</style>
