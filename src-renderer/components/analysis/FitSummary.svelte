<script lang="ts">
  import { parameterNote } from '#core/export/analysis-sheets.ts';
  import type { FitResult } from '#core/inference/analysis.ts';
  import { listOutputs, listParameters } from '#core/model/parameters.ts';
  import type { DataSet } from '#core/tables/data-set.ts';
  import { shownUnits, withErrors } from '../../figure/quantities.ts';
  import { numberText, type Text, unitText } from '../../figure/text.ts';
  import { valueText } from '../../state/quantities.ts';
  import RichText from '../plot/RichText.svelte';
  import Figures from './Figures.svelte';
  import { sigmas, unitAddress } from './fit-labels.ts';
  import FitShares from './FitShares.svelte';
  import FittedName from './FittedName.svelte';
  import Warnings from './Warnings.svelte';

  const { fit, data }: { fit: FitResult; data: readonly DataSet[] } = $props();
  const unitOf = $derived(shownUnits(fit.model));
  const rows = $derived(listParameters(fit.model));
  /** What an observer would check of a zone with a past. */
  const outputs = $derived(
    listOutputs(fit.model).filter(({ name, muted }) => !muted && ['R', 'B', 'v_exp', 'P_0'].includes(name)),
  );
  const statistic = (value: number): Text =>
    Math.abs(value) < 1e5 ? value.toFixed(2) : numberText(value, 4);
  const { modelWarnings = [] } = $derived(fit);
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
<Warnings title="The fitted model" warnings={modelWarnings} />
{#if fit.parameters.length === 0}<p class="callout">
    No parameter was free, so these are the figures of the model as it stood. Tick some under Free parameters.
  </p>{:else}
  <table aria-label="Best fit">
    <thead><tr><th>Parameter</th><th>Best value, ± 1σ</th></tr></thead>
    <tbody>
      {#each fit.parameters as parameter (parameter.address)}
        {const { unit, factor } = $derived(unitOf(unitAddress(parameter)))}
        {const pull = $derived(fit.pulls?.find(({ address }) => address === parameter.address))}
        <tr>
          <th scope="row">
            <FittedName
              address={parameter.address}
              row={rows.find(({ address }) => address === parameter.address)}
            />
          </th>
          <td>
            <span class="value">
              <RichText text={withErrors(parameter.value * factor, (parameter.error ?? 0) * factor)} />
              <RichText text={unitText(unit)} />
            </span>
            {#if pull}<span class="small muted value">pull {sigmas(pull.pull)}</span>{/if}
            <div class="small remark">{parameterNote(parameter)}</div>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>{/if}
{#if outputs.length > 0}
  <Figures
    label="Outputs of the fitted model"
    figures={outputs.map(({ address, value, typedUnit, measure }) => [
      address,
      valueText(value, typedUnit, measure, 3),
    ])}
  />
{/if}
<Warnings warnings={fit.warnings.filter((warning) => !modelWarnings.includes(warning))} />
<FitShares {fit} {data} />

<style>
  .remark {
    color: var(--warning);
  }
  tbody th,
  .remark {
    overflow-wrap: anywhere;
  }
  tbody th {
    min-width: 175px;
  }
  .value {
    white-space: nowrap;
  }
</style>
