<!-- A model against data, over its residuals. -->
<script lang="ts">
  import SquareDashed from '@lucide/svelte/icons/square-dashed';
  import { fitFigure, type FitScene } from '../../figure/fit.ts';
  import { placeOf } from '../../figure/flux-points.ts';
  import { conversion } from '../../figure/spectral-axes.ts';
  import type { Range } from '../../figure/types.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { settings } from '../../state/analysis/settings.svelte.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import Picker from '../plot/Picker.svelte';
  import PlotFrame from '../plot/PlotFrame.svelte';
  import type { Probe } from '../plot/probe.ts';
  import UnitTools from '../plot/UnitTools.svelte';

  /** With `masking`, the scene's data are the data sets in use, and a click or a drag masks them. */
  const { scene, masking = false }: { scene: FitScene; masking?: boolean } = $props();
  const options = $derived({ ...spectrumView.options, frame: 'obs', neutrinos: 'hidden' } as const);
  const figure = $derived(fitFigure({ ...scene, closeUp: settings.closeUp }, options));
  const view = spectrumView.views.fit;
  let choosing = $state(false);

  function pick({ point }: Probe): void {
    if (point?.id === undefined) return;
    const [set, index] = placeOf(point.id);
    dataSets.toggleMask(dataSets.used[set], index);
  }

  function mask([from, to]: Range): void {
    const perHz = conversion(options, NaN, 1).x(1);
    if (dataSets.maskRange(dataSets.used, [from / perHz, to / perHz])) choosing = false;
    else notices.show({ kind: 'info', text: 'No point lies in that range.' });
  }

  function frame(part: string): void {
    settings.closeUp = part === 'data';
    view.reset();
  }
</script>

<PlotFrame
  {figure}
  {view}
  hold={editor.dragging}
  onpick={masking ? pick : undefined}
  onrange={masking && choosing ? mask : undefined}
>
  {#snippet tools()}
    <UnitTools frames={false} />
    <Picker
      buttons
      label="Part to show"
      value={settings.closeUp ? 'data' : 'all'}
      options={[
        ['data', 'Around the data'],
        ['all', 'Whole'],
      ]}
      choose={frame}
    />
    {#if masking}
      <button
        aria-pressed={choosing}
        title="Drag across the plot to mask a range. A click on a point masks that point."
        onclick={() => (choosing = !choosing)}
      >
        <SquareDashed /> Mask range
      </button>
    {/if}
  {/snippet}
</PlotFrame>
