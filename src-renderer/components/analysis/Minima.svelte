<!-- The distinct minima that a fit met, side by side. Any of them can be put into the model. -->
<script lang="ts">
  import { shownUnits } from '../../figure/quantities.ts';
  import { numberText, unitText } from '../../figure/text.ts';
  import { applyMinimum } from '../../state/analysis/actions.ts';
  import type { RunOf } from '../../state/analysis/studies.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import RichText from '../plot/RichText.svelte';
  import { unitAddress } from './fit-labels.ts';
  import ShortName from './ShortName.svelte';

  /** `taken` is called once the model has one of them. */
  const { run, taken }: { run: RunOf<'fit'>; taken: () => void } = $props();
  const { minima = [], parameters, model } = $derived(run.analysis.result);
  const unitOf = $derived(shownUnits(model));

  async function take(index: number): Promise<void> {
    await applyMinimum(run, index);
    taken();
  }
</script>

<p class="muted small">
  The search ended in more than one place. The errors describe only the first. Nested sampling weighs them
  all.
</p>
<table class="small" aria-label="Minima">
  <thead>
    <tr>
      <th>Minimum</th>
      {#each minima.keys() as i (i)}<th class="number">{i + 1}</th>{/each}
    </tr>
  </thead>
  <tbody>
    <tr>
      <th scope="row">Δχ²</th>
      {#each minima as { chi2 }, i (i)}<td class="number">{(chi2 - minima[0].chi2).toFixed(2)}</td>{/each}
    </tr>
    {#each parameters as parameter, row (parameter.address)}
      {const { unit, factor } = $derived(unitOf(unitAddress(parameter)))}
      <tr>
        <th scope="row">
          <ShortName address={parameter.address} {model} />
          <span class="muted"><RichText text={unitText(unit)} /></span>
        </th>
        {#each minima as { values }, i (i)}
          <td class="number"><RichText text={numberText(values[row] * factor, 4)} /></td>
        {/each}
      </tr>
    {/each}
    <tr>
      <td></td>
      {#each minima.keys() as i (i)}
        <td class="number">
          <button aria-label="Take minimum {i + 1}" onclick={() => notices.attempt(() => take(i))}>
            Take
          </button>
        </td>
      {/each}
    </tr>
  </tbody>
</table>

<style>
  p {
    padding: 8px;
  }
</style>
