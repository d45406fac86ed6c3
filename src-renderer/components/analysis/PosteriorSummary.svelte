<script lang="ts">
  import type { Interval, PosteriorResult } from '#core/inference/analysis.ts';
  import { type ShownUnit, shownUnits, withErrors } from '../../figure/quantities.ts';
  import { joinText, numberText, unitText } from '../../figure/text.ts';
  import { counted } from '#core/base/text.ts';
  import RichText from '../plot/RichText.svelte';
  import Figures from './Figures.svelte';
  import Warnings from './Warnings.svelte';

  const { result }: { result: PosteriorResult } = $props();
  const unitOf = $derived(shownUnits(result.model));
  const whole = (value: number | null): string => (value === null ? '–' : `${Math.round(value)}`);
</script>

{#snippet interval({ median, p16, p84, p2_5, p97_5 }: Interval, { unit, factor }: ShownUnit)}
  <td>
    <RichText
      text={joinText(
        withErrors(median * factor, (median - p16) * factor, (p84 - median) * factor),
        ' ',
        unitText(unit),
      )}
    />
  </td>
  <td><RichText text={joinText(numberText(p2_5 * factor), ' to ', numberText(p97_5 * factor))} /></td>
{/snippet}

<Figures
  label="Chain"
  figures={[
    ['Walkers', `${result.chain.walkers}`],
    ['Steps', `${result.chain.steps}`],
    ['Burn-in', `${result.burn}`],
    ['Accepted', `${Math.round(100 * result.acceptance)}%`],
    ['Seed', `${result.seed}`],
  ]}
/>
<Warnings warnings={result.warnings} />
{#if result.fit?.warnings.length}
  <details>
    <summary>
      {counted(result.fit.warnings.length, 'warning')} from the best fit that the walkers set out from
    </summary>
    <Warnings warnings={result.fit.warnings} />
  </details>
{/if}
<table aria-label="Posterior">
  <thead>
    <tr>
      <th>Parameter and prior</th>
      <th>Median, 68%</th>
      <th>95% interval</th>
      <th class="number" title="Autocorrelation time, in steps">τ</th>
      <th class="number" title="Effective sample size">ESS</th>
    </tr>
  </thead>
  <tbody>
    {#each result.parameters as parameter (parameter.address)}
      <tr>
        <th scope="row">
          {parameter.address}
          <p class="muted small">{parameter.prior}</p>
        </th>
        {@render interval(parameter, unitOf(parameter.address))}
        <td class="number">{whole(parameter.autocorrelationTime)}</td>
        <td class="number">{whole(parameter.effectiveSamples)}</td>
      </tr>
    {/each}
  </tbody>
</table>
<table aria-label="Derived quantities">
  <thead><tr><th>Derived quantity</th><th>Median, 68%</th><th>95% interval</th></tr></thead>
  <tbody>
    {#each result.derived.filter(({ p2_5, p97_5 }) => p2_5 !== p97_5) as quantity (quantity.name)}
      <tr>
        <th scope="row" title={quantity.name}>{quantity.label}</th>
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
  table + table {
    margin-top: 14px;
  }
  td {
    white-space: nowrap;
  }
  tbody th {
    overflow-wrap: anywhere;
  }
</style>
