<script lang="ts">
  import type { FitResult } from '#core/inference/analysis.ts';
  import { parameterNote } from '#core/export/analysis-sheets.ts';
  import { shownUnits, withErrors } from '../../figure/quantities.ts';
  import { numberText, type Text, unitText } from '../../figure/text.ts';
  import RichText from '../plot/RichText.svelte';
  import Figures from './Figures.svelte';
  import Warnings from './Warnings.svelte';

  const { fit }: { fit: FitResult } = $props();
  const unitOf = $derived(shownUnits(fit.model));
  const statistic = (value: number): Text =>
    Math.abs(value) < 1e5 ? value.toFixed(2) : numberText(value, 4);
</script>

<Figures
  label="Fit statistics"
  figures={[
    ['χ²', statistic(fit.chi2)],
    ['dof', `${fit.dof}`],
    ['χ²/dof', fit.dof > 0 ? statistic(fit.chi2 / fit.dof) : '–'],
    ['AIC', statistic(fit.aic)],
    ['BIC', statistic(fit.bic)],
    ['Converged', fit.converged ? 'yes' : 'no'],
  ]}
/>
{#if fit.parameters.length === 0}<p class="callout">
    No parameter was free, so these are the figures of the model as it stood. Tick some under Free parameters.
  </p>{:else}
  <table aria-label="Best fit">
    <thead><tr><th>Parameter</th><th>Best value, ± 1σ</th><th>Unit</th><th>Remarks</th></tr></thead>
    <tbody>
      {#each fit.parameters as parameter (parameter.address)}
        {const { unit, factor } = $derived(unitOf(parameter.address))}
        <tr>
          <th scope="row">{parameter.address}</th>
          <td><RichText text={withErrors(parameter.value * factor, (parameter.error ?? 0) * factor)} /></td>
          <td><RichText text={unitText(unit)} /></td>
          <td class="small remark">{parameterNote(parameter)}</td>
        </tr>
      {/each}
    </tbody>
  </table>{/if}
<Warnings warnings={fit.warnings} />

<style>
  .remark {
    color: var(--warning);
  }
  td:not(.remark) {
    white-space: nowrap;
  }
</style>
