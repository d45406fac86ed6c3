<!-- A corner plot or traces, of the parameters that the user picks. -->
<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import type { PosteriorResult } from '#core/inference/analysis.ts';
  import { cornerFigure } from '../../figure/posterior.ts';
  import { traceFigure } from '../../figure/traces.ts';
  import PlotFrame from '../plot/PlotFrame.svelte';
  import Popover from '../plot/Popover.svelte';

  const { kind, result }: { kind: 'corner' | 'traces'; result: PosteriorResult } = $props();
  const MOST = 12;
  /** Pixels for each row of panels, and for the labels around them. Past that, the plot scrolls. */
  const [ROW, MARGINS] = [60, 110];
  const all = $derived(result.chain.addresses);
  let chosen = $derived(all.slice(0, MOST));
  const figure = $derived(
    (kind === 'corner' ? cornerFigure : traceFigure)(`${result.model.name} ${kind}`, result, chosen),
  );
  const side = $derived(ROW * chosen.length + MARGINS);

  function toggle(address: string, on: boolean): void {
    chosen = all.filter((each) => (each === address ? on : chosen.includes(each)));
  }
</script>

<PlotFrame
  {figure}
  least={{ width: kind === 'corner' ? side : 0, height: side }}
  empty="Choose a parameter to show."
>
  {#snippet tools()}
    <span class="muted">
      {result.evidence
        ? `${result.chain.steps} samples`
        : kind === 'corner'
          ? `Steps ${result.burn + 1} to ${result.chain.steps}`
          : `All ${result.chain.steps} steps`}{chosen.length < all.length
        ? `, ${chosen.length} of ${all.length} parameters`
        : ''}
    </span>
  {/snippet}
  {#snippet actions()}
    <Popover label="Parameters to show">
      {#snippet face()}<ListChecks />{/snippet}
      {#each all as address (address)}
        {const on = $derived(chosen.includes(address))}
        <label class="row">
          <input
            type="checkbox"
            disabled={!on && chosen.length >= MOST}
            bind:checked={() => on, (next) => toggle(address, next)}
          />
          {address}
        </label>
      {/each}
    </Popover>
  {/snippet}
</PlotFrame>
