<!-- Where a fit's χ² comes from: each data set, and each prior or measured value with its pull. -->
<script lang="ts">
  import { counted } from '#core/base/text.ts';
  import type { FitResult, Pull } from '#core/inference/analysis.ts';
  import { listOutputs, listParameters } from '#core/model/parameters.ts';
  import type { DataSet } from '#core/tables/data-set.ts';
  import { formatNumber } from '#core/base/units.ts';
  import { valueText } from '../../state/quantities.ts';
  import { parameterLabel, sigmas } from './fit-labels.ts';

  const { fit, data }: { fit: FitResult; data: readonly DataSet[] } = $props();
  const { shares = [], pulls = [] } = $derived(fit);
  const rows = $derived([...listParameters(fit.model), ...listOutputs(fit.model)]);
  const share = (chi2: number): string => (chi2 < 1e5 ? chi2.toFixed(1) : formatNumber(chi2, 3));

  function pullText({ address, value, mean, sigma, pull }: Pull): string {
    const row = rows.find((each) => each.address === address.split('@')[0]);
    const text = (number: number): string =>
      row ? valueText(number, row.typedUnit, row.measure, 3) : formatNumber(number, 3);
    return `${text(value)} against ${text(mean)} ± ${text(sigma)}: ${sigmas(pull)}`;
  }
</script>

{#if shares.length + pulls.length > 1}
  <table aria-label="Shares of χ²">
    <thead><tr><th>Shares of χ²</th><th class="number">χ²</th></tr></thead>
    <tbody>
      {#each shares as { chi2, count }, set (set)}
        <tr>
          <th scope="row">{data[set].name} <span class="small muted">{counted(count, 'point')}</span></th>
          <td class="number">{share(chi2)}</td>
        </tr>
      {/each}
      {#each pulls as pull, i (i)}
        <tr>
          <th scope="row">
            {{ prior: 'Prior on ', measured: 'Measured ', 'flux-scale': '', 'energy-scale': '' }[
              pull.kind
            ]}{parameterLabel(pull.address)}
            <div class="small muted">{pullText(pull)}</div>
          </th>
          <td class="number">{share(pull.pull ** 2)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  table {
    margin-top: 8px;
  }
  tbody th {
    overflow-wrap: anywhere;
  }
</style>
