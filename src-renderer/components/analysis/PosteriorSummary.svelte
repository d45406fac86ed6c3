<script lang="ts">
  import { counted, grouped } from '#core/base/text.ts';
  import type { Interval } from '#core/inference/analysis.ts';
  import { listParameters } from '#core/model/parameters.ts';
  import { rowApplies, wordsFor } from '#core/model/report-lines.ts';
  import { type ShownUnit, shownUnits, withErrors } from '../../figure/quantities.ts';
  import { joinText, numberText, type Text, unitText } from '../../figure/text.ts';
  import { applySample } from '../../state/analysis/sampling.svelte.ts';
  import type { RunOf } from '../../state/analysis/studies.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import RichText from '../plot/RichText.svelte';
  import DeriveForm from './DeriveForm.svelte';
  import Figures from './Figures.svelte';
  import { parameterLabel } from './fit-labels.ts';
  import FittedName from './FittedName.svelte';
  import Warnings from './Warnings.svelte';

  const { run }: { run: RunOf<'posterior'> } = $props();
  const { result } = $derived(run.analysis);
  const { evidence, converged, chain, modes = [], pulls = [] } = $derived(result);
  const unitOf = $derived(shownUnits(result.model));
  const rows = $derived(listParameters(result.model));
  const quantities = $derived(
    result.derived.filter(
      ({ name, p2_5, p97_5, asked }) =>
        asked || (p97_5 - p2_5 > 1e-9 * Math.abs(p97_5) && rowApplies(name, result.model)),
    ),
  );
  const whole = (value: number | null): string => (value === null ? '–' : `${Math.round(value)}`);
  const plain: ShownUnit = { unit: '', factor: 1 };

  const figures = $derived.by((): [string, Text][] =>
    evidence
      ? [
          ['ln Z', withErrors(evidence.logEvidence, Math.max(evidence.error, 1e-3))],
          ['Live points', `${evidence.livePoints}`],
          ['Effective samples', whole(result.parameters[0].effectiveSamples)],
          ['Evaluations', grouped(evidence.evaluations)],
          ['Seed', `${result.seed}`],
        ]
      : [
          ['Walkers', `${chain.walkers}`],
          ['Steps', `${chain.steps}`],
          ['Burn-in', `${result.burn}`],
          ['Accepted', `${Math.round(100 * result.acceptance)}%`],
          ['Seed', `${result.seed}`],
          ...(converged === undefined ? [] : [['Converged', converged ? 'yes' : 'no'] as [string, Text]]),
        ],
  );

  function applyMode(index: number): void {
    const medians = modes[index].parameters.map(({ median }) => median);
    void notices.attempt(() => applySample(run, medians, `the medians of mode ${index + 1}`));
  }
</script>

{#snippet named(address: string)}
  <FittedName {address} row={rows.find((row) => row.address === address)} />
{/snippet}

{#snippet central({ median, p16, p84 }: Interval, { unit, factor }: ShownUnit)}
  <td>
    <RichText
      text={joinText(
        withErrors(median * factor, (median - p16) * factor, (p84 - median) * factor),
        ' ',
        unitText(unit),
      )}
    />
  </td>
{/snippet}

{#snippet interval(of: Interval, shown: ShownUnit)}
  {@render central(of, shown)}
  <td>
    <RichText
      text={joinText(numberText(of.p2_5 * shown.factor), ' to ', numberText(of.p97_5 * shown.factor))}
    />
  </td>
{/snippet}

<Figures label={evidence ? 'Evidence' : 'Chain'} {figures} />
{#if evidence}
  <p class="muted small note">
    The evidence Z depends on the priors below. For a Bayes factor, compare this run with one of another
    model.
  </p>
{/if}
<Warnings warnings={result.warnings} />
{#if result.fit?.warnings.length}
  <details>
    <summary>{counted(result.fit.warnings.length, 'warning')} from the best fit</summary>
    <Warnings warnings={result.fit.warnings} />
  </details>
{/if}
<table aria-label="Posterior">
  <thead>
    <tr>
      <th>Parameter and prior</th>
      <th>Median, 68%</th>
      <th>95% interval</th>
      {#if !evidence}
        <th class="number" title="Autocorrelation time, in steps">τ</th>
        <th class="number" title="Effective sample size">ESS</th>
        <th class="number" title="Rank-normalised split R-hat. Below 1.01, the walkers agree">R-hat</th>
      {/if}
    </tr>
  </thead>
  <tbody>
    {#each result.parameters as parameter (parameter.address)}
      <tr>
        <th scope="row">
          {@render named(parameter.address)}
          <p class="muted small">{parameter.prior}</p>
        </th>
        {@render interval(parameter, unitOf(parameter.address))}
        {#if !evidence}
          <td class="number">{whole(parameter.autocorrelationTime)}</td>
          <td class="number">{whole(parameter.effectiveSamples)}</td>
          <td class="number">{parameter.rHat?.toFixed(3) ?? '–'}</td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>
{#if modes.length > 0}
  <table aria-label="Modes">
    <thead>
      <tr>
        <th>Each mode alone</th>
        {#each modes as { weight }, n (n)}
          <th>
            Mode {n + 1}: {Math.round(100 * weight)}%
            <button
              class="quiet"
              aria-label="Apply mode {n + 1}"
              title="Give the model these medians"
              onclick={() => applyMode(n)}
            >
              Apply
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each result.parameters as { address }, i (address)}
        <tr>
          <th scope="row">{@render named(address)}</th>
          {#each modes as mode, n (n)}{@render central(mode.parameters[i], unitOf(address))}{/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
{#if pulls.length > 0}
  <table aria-label="Pulls">
    <thead><tr><th>Pull, in standard deviations</th><th>Median, 68%</th><th>95% interval</th></tr></thead>
    <tbody>
      {#each pulls as pull (pull.name)}
        <tr><th scope="row">{parameterLabel(pull.name)}</th>{@render interval(pull, plain)}</tr>
      {/each}
    </tbody>
  </table>
{/if}
<DeriveForm {run} />
<table aria-label="Derived quantities">
  <thead><tr><th>Derived quantity</th><th>Median, 68%</th><th>95% interval</th></tr></thead>
  <tbody>
    {#each quantities as quantity, i (i)}
      {const { name, label, asked } = $derived(quantity)}
      {const words = $derived(!asked && label === name && wordsFor(name.slice(name.indexOf('.') + 1)))}
      <tr>
        <th scope="row" title={name}>
          {#if words}{words} <span class="small muted">{name}</span>{:else}{label}{/if}
        </th>
        {@render interval(quantity, { unit: quantity.unit, factor: 1 })}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  summary {
    margin: 6px 10px;
    color: var(--warning);
  }
  .note {
    margin: 0 10px 6px;
  }
  table + table {
    margin-top: 14px;
  }
  td {
    white-space: nowrap;
  }
  tbody th {
    overflow-wrap: anywhere;
  }
  thead button {
    min-height: 0;
    padding: 0 4px;
    text-decoration: underline;
  }
</style>
