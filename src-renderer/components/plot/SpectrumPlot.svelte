<!-- The model's spectrum. `result` is in the observer's frame. -->
<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import Pin from '@lucide/svelte/icons/pin';
  import PinOff from '@lucide/svelte/icons/pin-off';
  import { fitFigure } from '../../figure/fit.ts';
  import { isNeutrino } from '#core/model/catalogue/components.ts';
  import type { Result } from '#core/model/result.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { live } from '../../state/analysis/live.svelte.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import { downToRadio } from '../../figure/spectrum.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import Picker from './Picker.svelte';
  import PlotFrame from './PlotFrame.svelte';
  import Popover from './Popover.svelte';
  import UnitTools from './UnitTools.svelte';

  interface Props {
    result: Result | undefined;
    name: string;
    hold?: boolean;
    onpainted?: () => void;
  }
  const { result, name, hold, onpainted }: Props = $props();
  const { options, ghosts } = $derived(spectrumView);
  const data = $derived(spectrumView.data ? dataSets.data : []);
  const compared = $derived(spectrumView.residuals && data.length > 0);
  $effect(() => {
    if (compared) live.follow();
  });
  const seen = $derived(compared ? live.prediction : undefined);
  const figure = $derived(
    fitFigure(
      {
        title: `${name} spectrum`,
        result,
        data: result ? data : [],
        residuals: seen?.residuals,
        seen,
        ghosts,
      },
      options,
    ),
  );
  const neutrinos = $derived(
    result?.zones.some(({ components }) => Object.keys(components).some(isNeutrino)),
  );
  const conical = $derived(editor.model.zones.some(({ geometry, muted }) => geometry === 'cone' && !muted));
  const shines = $derived(
    figure.panels.some(({ marks }) =>
      marks.some((mark) => mark.kind !== 'line' || Array.prototype.some.call(mark.y, (flux) => flux > 0)),
    ),
  );
  const empty = $derived.by(() => {
    if (!result) return '';
    return result.zones.length === 0
      ? 'Every zone is muted. Click the eye beside a zone to bring it back.'
      : 'Nothing shines at these frequencies. A zone needs particles that are not muted, and a process that is switched on.';
  });
</script>

<PlotFrame
  figure={shines ? (conical ? downToRadio(figure, result) : figure) : { ...figure, panels: [] }}
  {empty}
  {hold}
  {onpainted}
  view={spectrumView.views.spectrum}
>
  {#snippet tools()}<UnitTools />{/snippet}
  {#snippet actions()}
    {#if ghosts.length > 0}
      <button
        class="icon"
        aria-label="Remove pinned curves"
        title="Remove pinned curves"
        onclick={() => spectrumView.unpin()}
      >
        <PinOff />
      </button>
    {/if}
    <button
      class="icon"
      aria-label="Pin curve"
      title="Pin this curve as a ghost"
      disabled={!result}
      onclick={() => result && spectrumView.pin(result)}
    >
      <Pin />
    </button>
    <Popover label="What to show">
      {#snippet face()}<Layers />{/snippet}
      <label class="row">
        <input
          type="checkbox"
          bind:checked={() => options.components, (components) => spectrumView.choose({ components })}
        /> Components
      </label>
      <label class="row"><input type="checkbox" bind:checked={spectrumView.data} /> Data sets in use</label>
      <label class="row">
        <input type="checkbox" disabled={data.length === 0} bind:checked={spectrumView.residuals} /> Residuals
      </label>
      <div class="field" hidden={!neutrinos}>
        <span>Neutrinos</span>
        <Picker
          buttons
          label="Neutrinos"
          value={options.neutrinos}
          options={[
            ['overlaid', 'With photons'],
            ['panel', 'Own panel'],
            ['hidden', 'Hidden'],
          ]}
          choose={(neutrinos) => spectrumView.choose({ neutrinos })}
        />
      </div>
    </Popover>
  {/snippet}
</PlotFrame>
