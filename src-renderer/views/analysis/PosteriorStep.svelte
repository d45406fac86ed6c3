<script lang="ts">
  import { ANALYSIS_LIMITS, type PosteriorRequest } from '#core/inference/analysis.ts';
  import { bandsSheet, chainSheet, posteriorSheet } from '#core/export/analysis-sheets.ts';
  import { InputError } from '#core/base/errors.ts';
  import { medianSpectrum } from '../../figure/fit.ts';
  import { parseQuantity } from '#core/base/units.ts';
  import ChainPlot from '../../components/analysis/ChainPlot.svelte';
  import FitPlot from '../../components/analysis/FitPlot.svelte';
  import FreeParameters from '../../components/analysis/FreeParameters.svelte';
  import JobStatus from '../../components/analysis/JobStatus.svelte';
  import OutOfDate from '../../components/analysis/OutOfDate.svelte';
  import PosteriorSummary from '../../components/analysis/PosteriorSummary.svelte';
  import { sheetItems } from '../../components/analysis/sheet-items.ts';
  import Field from '../../components/plot/Field.svelte';
  import Menu from '../../components/ui/Menu.svelte';
  import Tabs from '../../components/ui/Tabs.svelte';
  import { applyBestSample, applyValues, copyCommand, offerCommand } from '../../state/analysis/actions.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { liveResiduals } from '../../state/analysis/residuals.ts';
  import { settings } from '../../state/analysis/settings.svelte.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { wholeWithin } from '../../state/analysis/typed.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { library } from '../../state/library.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import StepBar from './StepBar.svelte';

  const study = studies.posterior;
  $effect(() => study.load());
  const { posterior: form } = settings;
  const { run } = $derived(study);
  const result = $derived(run?.analysis.result);
  let part = $derived<'priors' | 'summary' | 'bands' | 'corner' | 'traces'>(run ? 'summary' : 'priors');

  function energy(text: string): number {
    const { value, unit } = parseQuantity(text, { dimension: 'energy' });
    if (!unit || !(value >= 0 && value < Infinity))
      throw new InputError('must be an energy with its unit, such as 1 TeV');
    return value;
  }

  function setThreshold(text: string): void {
    energy(text);
    form.threshold = text;
  }

  function request(): PosteriorRequest {
    const { threshold, ...chain } = form;
    return {
      kind: 'posterior',
      model: editor.model,
      data: dataSets.data,
      ...chain,
      thresholdErg: energy(threshold),
    };
  }

  const applyLabel = (what: string): string =>
    run && run.modelId !== library.currentId ? `Open ${what} as a model` : `Apply ${what} to the model`;

  const items = $derived([
    {
      label: applyLabel('the best sample'),
      disabled: !result?.fit, // with no data, no sample is better than another
      run: () => run && notices.attempt(() => applyBestSample(run, run.analysis.result.chain)),
    },
    {
      label: applyLabel('the medians'),
      disabled: !run,
      run: () =>
        run && notices.attempt(() => applyValues(run, run.analysis.result.chain.addresses, 'the medians')),
    },
    {
      label: 'Copy as command',
      run: () => copyCommand(shownRequest),
    },
    ...sheetItems('chain', run?.modelName ?? '', ['csv', 'ecsv'], result && (() => chainSheet(result))),
    ...sheetItems(
      'summary',
      run?.modelName ?? '',
      ['csv', 'latex'],
      result && (() => posteriorSheet(result)),
    ),
    ...sheetItems('bands', run?.modelName ?? '', ['csv'], result && (() => bandsSheet(result))),
  ]);

  const shownRequest = (): PosteriorRequest => (run && part !== 'priors' ? run.analysis.request : request());
  $effect(() => offerCommand(shownRequest));
</script>

<StepBar>
  {#if result && run?.analysis.status === 'done'}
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
          { id: 'traces', label: 'Traces' },
        ] as const)
      : []),
  ]}
/>
{#if !run || !result || part === 'priors'}
  <div class="toolbar form">
    <Field
      titled
      label="Walkers"
      placeholder="automatic"
      value={String(form.walkers ?? '')}
      commit={(text) => (form.walkers = text ? wholeWithin(text, 4, ANALYSIS_LIMITS.walkers) : undefined)}
    />
    <Field
      titled
      label="Steps"
      value={String(form.steps)}
      commit={(text) => (form.steps = wholeWithin(text, 10, ANALYSIS_LIMITS.steps))}
    />
    <Field
      titled
      label="Burn-in"
      placeholder="automatic"
      value={String(form.burn ?? '')}
      commit={(text) => (form.burn = text ? wholeWithin(text, 0, form.steps - 1) : undefined)}
    />
    <Field
      titled
      label="Seed"
      value={String(form.seed)}
      commit={(text) => (form.seed = wholeWithin(text, 0, 2 ** 32 - 1))}
    />
    <Field titled label="Particle energy above" width="130px" value={form.threshold} commit={setThreshold} />
  </div>
  {#if dataSets.data.length === 0}<p class="callout warning none">
      No data set is in use, so the chain will only sample the priors.
    </p>{/if}
  <div class="scroll">
    {#key library.currentId}<FreeParameters priors />{/key}
  </div>
{:else if part === 'summary'}
  <div class="scroll"><PosteriorSummary {result} /></div>
{:else if part === 'bands'}
  {const { data } = $derived(run.analysis.request)}
  {const median = $derived(medianSpectrum(result.bands, run.result))}
  <FitPlot
    scene={{
      title: `${run.modelName} credible bands`,
      result: median,
      data,
      bands: result.bands,
      residuals: liveResiduals(data, median),
    }}
  />
{:else}
  {#key part}<ChainPlot kind={part} {result} />{/key}
{/if}

<style>
  .form {
    align-items: start;
    gap: 10px;
  }
  .none {
    border-radius: 0;
  }
</style>
