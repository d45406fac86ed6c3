<!-- Particles, seed photons, time scales or pair depth, from a result that has its details. -->
<script lang="ts">
  import { detailFigure, type DetailKind } from '../../figure/details.ts';
  import type { Result } from '#core/model/result.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import Picker from './Picker.svelte';
  import PlotFrame from './PlotFrame.svelte';
  import UnitTools from './UnitTools.svelte';

  const {
    kind,
    result,
    name,
    hold,
  }: { kind: DetailKind; result: Result | undefined; name: string; hold?: boolean } = $props();
  const EMPTY: Record<DetailKind, string> = {
    particles: 'This model has no particles.',
    seeds: 'This model has no seed photons.',
    times: 'No process acts on the particles of this model.',
    tau: 'No photon field of this model absorbs gamma rays. Switch on absorption for a field to see its optical depth.',
  };
  const { details, options } = $derived(spectrumView);
  const ready = $derived(kind === 'tau' || result?.zones.every((zone) => zone.details));
  const figure = $derived(
    result && ready ? detailFigure(kind, name, result, details, options) : { title: name, panels: [] },
  );
  const symbol = $derived(details.against === 'gamma' ? 'γ' : 'E');
</script>

<PlotFrame {figure} {hold} view={spectrumView.views[kind]} empty={result && ready ? EMPTY[kind] : ''}>
  {#snippet tools()}
    {#if kind === 'particles' || kind === 'times'}
      <Picker
        buttons
        label="Horizontal axis"
        value={details.against}
        options={[
          ['gamma', 'Lorentz factor'],
          ['energy', 'Energy'],
        ]}
        choose={(against) => spectrumView.chooseDetails({ against })}
      />
    {:else}
      <UnitTools frames={false} flux={false} />
    {/if}
    {#if kind === 'particles'}
      <Picker
        label="Vertical axis"
        value={details.power}
        options={[
          [0, `dn/d${symbol}`],
          [2, `${symbol}² dn/d${symbol}`],
          [3, `${symbol}³ dn/d${symbol}`],
        ]}
        choose={(power) => spectrumView.chooseDetails({ power })}
      />
    {:else if kind === 'times'}
      <Picker
        label="Vertical axis"
        value={details.time}
        options={[
          ['yr', 'Years'],
          ['s', 'Seconds'],
        ]}
        choose={(time) => spectrumView.chooseDetails({ time })}
      />
    {/if}
  {/snippet}
</PlotFrame>
