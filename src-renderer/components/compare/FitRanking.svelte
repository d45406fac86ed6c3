<!-- ΔAIC and ΔBIC between those of the compared runs that are fits. -->
<script lang="ts">
  import { compareFits, type NamedFit } from '#core/inference/compare.ts';
  import type { Run } from '../../api/index.ts';

  const { runs, reference }: { runs: readonly Run[]; reference: number } = $props();

  function fitOf({ name, analysis }: Run): NamedFit | undefined {
    if (!analysis || analysis.kind === 'sweep') return undefined;
    const fit = analysis.kind === 'fit' ? analysis.result : analysis.result.fit;
    return fit ? { ...fit, name } : undefined;
  }

  const all = $derived(runs.map(fitOf));
  const fits = $derived(all.filter((fit) => fit !== undefined));
  const base = $derived(all[reference] ?? fits[0]);
  const signed = (delta: number | null): string =>
    delta === null ? '–' : `${delta > 0 ? '+' : ''}${delta.toFixed(1)}`;
</script>

{#if fits.length > 1}
  <table class="small" aria-label="Fits">
    <thead>
      <tr>
        <th scope="col">Fit</th>
        {#each ['χ²', 'dof', 'AIC', 'BIC', 'ΔAIC', 'ΔBIC'] as title (title)}<th scope="col" class="number">
            {title}
          </th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each fits as fit (fit)}
        {const { deltaAic, deltaBic } = $derived(compareFits(base, fit))}
        <tr>
          <th scope="row">{fit.name}</th>
          <td class="number">{fit.chi2.toFixed(1)}</td>
          <td class="number">{fit.dof}</td>
          <td class="number">{fit.aic.toFixed(1)}</td>
          <td class="number">{fit.bic.toFixed(1)}</td>
          <td class="number">{signed(deltaAic)}</td>
          <td class="number">{signed(deltaBic)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#each fits.filter((fit) => fit !== base) as fit (fit)}
    <p class="callout small">{compareFits(base, fit).sentence}</p>
  {/each}
{/if}

<style>
  p {
    margin: 6px 8px;
  }
  tbody th {
    overflow-wrap: anywhere;
  }
</style>
