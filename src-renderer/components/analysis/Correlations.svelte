<script lang="ts">
  import type { FitResult } from '#core/inference/analysis.ts';
  import { minus } from '../../figure/text.ts';
  import ShortName from './ShortName.svelte';

  const { fit }: { fit: FitResult } = $props();
  const shade = (r: number): string =>
    `color-mix(in srgb, ${r > 0 ? '#3b8fe0' : '#e8823a'} ${Math.round(55 * Math.abs(r))}%, transparent)`;
</script>

<table class="small" aria-label="Correlations">
  <thead>
    <tr>
      <th>Parameter</th>
      {#each fit.parameters as { address }, i (address)}<th class="number" title={address}>{i + 1}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each fit.parameters as { address }, row (address)}
      <tr>
        <th scope="row"><span class="muted">{row + 1}</span> <ShortName {address} model={fit.model} /></th>
        {#each fit.correlations[row] as r, column (column)}
          <td
            class={['number', { muted: row === column }]}
            style:background={r !== null && row !== column ? shade(r) : undefined}
          >
            {r === null ? '–' : minus(Number(r.toFixed(2)).toFixed(2))}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
<p class="muted small">Each parameter is taken on the scale of its fit.</p>

<style>
  p {
    padding: 8px;
  }
  table {
    width: auto;
  }
  td {
    min-width: 38px;
    padding-inline: 3px;
  }
</style>
