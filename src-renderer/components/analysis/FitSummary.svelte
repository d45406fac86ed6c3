<script lang="ts">
  import type { FitResult, FittedParameter } from '../../../src-main/shared/analysis.ts';
  import { shownUnits, withErrors } from '../../../src-main/shared/figure/quantities.ts';
  import { numberText, type Text, unitText } from '../../../src-main/shared/figure/text.ts';
  import RichText from '../plot/RichText.svelte';
  import Figures from './Figures.svelte';
  import Warnings from './Warnings.svelte';

  const { fit }: { fit: FitResult } = $props();
  const unitOf = $derived(shownUnits(fit.model));
  const statistic = (value: number): Text => (Math.abs(value) < 1e5 ? value.toFixed(2) : numberText(value, 4));

  const remarksOn = ({ onBound, unconstrained, degenerateWith }: FittedParameter): string[] => [
    ...(onBound ? [`at its ${onBound}`] : []),
    ...(unconstrained ? ['unconstrained'] : []),
    ...(degenerateWith.length > 0 ? ['degenerate'] : []),
  ];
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
<table aria-label="Best fit">
  <thead><tr><th>Parameter</th><th>Best value, ± 1σ</th><th>Unit</th><th>Remarks</th></tr></thead>
  <tbody>
    {#each fit.parameters as parameter (parameter.address)}
      {const { unit, factor } = $derived(unitOf(parameter.address))}
      <tr>
        <th scope="row">{parameter.address}</th>
        <td><RichText text={withErrors(parameter.value * factor, (parameter.error ?? 0) * factor)} /></td>
        <td><RichText text={unitText(unit)} /></td>
        <td>{#each remarksOn(parameter) as remark (remark)}<span class="badge warning">{remark}</span>{/each}</td>
      </tr>
    {/each}
  </tbody>
</table>
<Warnings warnings={fit.warnings} />

<style>
  .badge {
    display: inline-block;
    margin-right: 4px;
  }
</style>
