<!-- ΔAIC and ΔBIC between those of the compared runs that are fits, and the Bayes factors of those with an evidence. -->
<script lang="ts">
  import {
    compareEvidence,
    compareFits,
    type NamedFit,
    type NamedPosterior,
  } from '#core/inference/compare.ts';
  import type { Run } from '../../api/index.ts';
  import { minus } from '../../figure/text.ts';

  const { runs, reference }: { runs: readonly Run[]; reference: number } = $props();

  function fitOf({ name, analysis }: Run): NamedFit | undefined {
    if (!analysis || analysis.kind === 'sweep') return undefined;
    const fit = analysis.kind === 'fit' ? analysis.result : analysis.result.fit;
    return fit ? { ...fit, name } : undefined;
  }

  const all = $derived(runs.map(fitOf));
  const fits = $derived(all.filter((fit) => fit !== undefined));
  const base = $derived(all[reference] ?? fits[0]);
  const allWeighed = $derived(
    runs.map(({ name, analysis }): NamedPosterior | undefined =>
      analysis?.kind === 'posterior' && analysis.result.evidence
        ? { name, evidence: analysis.result.evidence, fit: analysis.result.fit }
        : undefined,
    ),
  );
  const weighed = $derived(allWeighed.filter((each) => each !== undefined));
  const weighedBase = $derived(allWeighed[reference] ?? weighed[0]);
  const withError = (value: number | null | undefined, error: number | null | undefined): string =>
    typeof value === 'number' ? `${minus(value.toFixed(2))} ± ${Math.max(error ?? 0, 0.01).toFixed(2)}` : '–';
  function signed(delta: number | null): string {
    if (delta === null) return '–';
    const rounded = Number(delta.toFixed(1));
    return `${rounded > 0 ? '+' : ''}${minus(rounded.toFixed(1))}`;
  }
</script>

{#if weighed.length > 1}
  <table class="small" aria-label="Evidence">
    <thead>
      <tr>
        <th scope="col">Nested sampling</th>
        <th scope="col" class="number" title="The natural logarithm of the evidence">ln Z</th>
        <th scope="col" class="number" title="The natural logarithm of the Bayes factor over the reference">
          ln B
        </th>
      </tr>
    </thead>
    <tbody>
      {#each weighed as each (each)}
        {const { logBayesFactor, error } = $derived(compareEvidence(weighedBase, each))}
        <tr>
          <th scope="row">{each.name}</th>
          <td class="number">{withError(each.evidence?.logEvidence, each.evidence?.error)}</td>
          <td class="number">{each === weighedBase ? '0' : withError(logBayesFactor, error)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#each weighed.filter((each) => each !== weighedBase) as each (each)}
    <p class="callout small">{compareEvidence(weighedBase, each).sentence}</p>
  {/each}
{/if}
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
  <!-- Several verdicts would push the parameters out of view. -->
  <details open={fits.length === 2}>
    <summary class="small muted">What the differences mean</summary>
    {#each fits.filter((fit) => fit !== base) as fit (fit)}
      <p class="callout small">{compareFits(base, fit).sentence}</p>
    {/each}
    {#if weighed.length < 2}
      <p class="muted small">For a Bayes factor, sample each model's posterior with the nested sampler.</p>
    {/if}
  </details>
{/if}

<style>
  p,
  summary {
    margin: 6px 8px;
  }
  td {
    white-space: nowrap;
  }
  tbody th {
    overflow-wrap: anywhere;
  }
</style>
