<!-- A model against data, over its residuals: the spectra, those of one range of phases, or the light curves. -->
<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import SquareDashed from '@lucide/svelte/icons/square-dashed';
  import { clockOf } from '#core/inference/phases.ts';
  import { resolveModel } from '#core/model/resolve.ts';
  import type { Model } from '#core/model/types.ts';
  import { call } from '../../api/index.ts';
  import { fitFigure, type FitScene, phasesOf } from '../../figure/fit.ts';
  import { placeOf } from '../../figure/flux-points.ts';
  import { hasDates, lightCurveFigure, tracksOf } from '../../figure/light-curves.ts';
  import { spanText } from '../../figure/spans.ts';
  import { conversion } from '../../figure/spectral-axes.ts';
  import type { Range } from '../../figure/types.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { settings } from '../../state/analysis/settings.svelte.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { Latest } from '../../state/latest.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import Picker from '../plot/Picker.svelte';
  import PlotFrame from '../plot/PlotFrame.svelte';
  import Popover from '../plot/Popover.svelte';
  import type { Probe } from '../plot/probe.ts';
  import UnitTools from '../plot/UnitTools.svelte';

  interface Props {
    scene: FitScene;
    /** That of the scene's result. Its orbit folds the light curves. */
    model?: Model;
    /** The scene's data are the data sets in use, and a click or a drag masks them. */
    masking?: boolean;
    /** The light curves come first. */
    timed?: boolean;
  }
  const { scene, model, masking = false, timed = false }: Props = $props();
  const [SPECTRA, CURVES] = ['spectra', 'light curves'];
  /** With more, each panel would be too low to read. */
  const MOST_TRACKS = 4;
  const options = $derived({ ...spectrumView.options, frame: 'obs', neutrinos: 'hidden' } as const);
  const view = spectrumView.views.fit;
  const { data, seen } = $derived(scene);
  const tracks = $derived(tracksOf(data));
  const clock = $derived(model?.orbit && clockOf(resolveModel(model)));
  const ranges = $derived(new Map(phasesOf(seen?.spectra ?? []).map((range) => [spanText(range, 3), range])));
  const hasSpectra = $derived(data.length === 0 || data.some(({ lightCurve }) => !lightCurve));
  const choices = $derived<[string, string][]>([
    ...(hasSpectra
      ? [[SPECTRA, ranges.size > 0 ? 'Spectra, all phases' : 'Spectra'] as [string, string]]
      : []),
    ...[...ranges.keys()].map((text): [string, string] => [text, `Spectra, phase ${text}`]),
    ...(tracks.length > 0
      ? [
          [
            CURVES,
            tracks.length > MOST_TRACKS ? `Light curves, the first ${MOST_TRACKS}` : 'Light curves',
          ] as [string, string],
        ]
      : []),
    ...(tracks.length > 1 || data[tracks[0]?.set]?.bowTies ? tracks : []).map(
      ({ id, set, band }): [string, string] => [id, `${data[set].name}, ${band}`],
    ),
  ]);
  const first = $derived(timed ? CURVES : SPECTRA);
  let chosen = $derived(first);
  const shown = $derived(choices.some(([id]) => id === chosen) ? chosen : (choices[0]?.[0] ?? SPECTRA));
  const shownTracks = $derived(
    shown === CURVES ? tracks.slice(0, MOST_TRACKS) : tracks.filter(({ id }) => id === shown),
  );
  const phases = $derived(ranges.get(shown));
  let byDate = $state(false);
  let choosing = $state(false);

  const mean = new Latest(({ model, shown }: { model: Model; shown: string }) =>
    call('engine.evaluate', { model, phases: ranges.get(shown) }),
  );
  const ofPhases = $derived(phases !== undefined);
  $effect(() => {
    if (model && ofPhases) mean.ask({ model, shown });
  });

  const figure = $derived.by(() => {
    if (shownTracks.length > 0) {
      const title = `${scene.title}, light curves`;
      return lightCurveFigure({
        ...scene,
        title,
        tracks: shownTracks,
        clock,
        byDate,
        lightCurves: seen?.lightCurves,
      });
    }
    const result = phases && mean.answered?.question.shown === shown ? mean.answered.answer : undefined;
    const phase = result || !model ? undefined : resolveModel(model).orbit?.phase;
    const { closeUp, perDecade } = settings;
    return fitFigure(
      {
        ...scene,
        ...(result && { result, bands: undefined, ghosts: [] }),
        phases,
        phase,
        closeUp,
        perDecade,
      },
      options,
    );
  });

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
  onrange={masking && choosing && shownTracks.length === 0 ? mask : undefined}
>
  {#snippet tools()}
    {#if choices.length > 1}
      <div class="row choice">
        <Picker label="What to plot" value={shown} options={choices} choose={(id) => (chosen = id)} />
      </div>
    {/if}
    {#if shownTracks.length === 0}
      <UnitTools frames={false} />
      {#if masking}
        <button
          aria-pressed={choosing}
          title="Drag across the plot to mask a range. A click on a point masks that point."
          onclick={() => (choosing = !choosing)}
        >
          <SquareDashed /> Mask range
        </button>
      {/if}
    {:else if clock && shownTracks.some((track) => hasDates(data, track))}
      <Picker
        buttons
        label="Axis of time"
        value={byDate ? 'date' : 'phase'}
        options={[
          ['phase', 'Folded'],
          ['date', 'By date'],
        ]}
        choose={(axis) => (byDate = axis === 'date')}
      />
    {/if}
  {/snippet}
  {#snippet actions()}
    {#if shownTracks.length === 0}
      <Popover label="What to show">
        {#snippet face()}<Layers />{/snippet}
        <Picker
          buttons
          label="Part to show"
          value={settings.closeUp ? 'data' : 'all'}
          options={[
            ['data', 'Around the data'],
            ['all', 'Whole spectrum'],
          ]}
          choose={frame}
        />
        <label class="row">
          <input
            type="checkbox"
            bind:checked={() => options.components, (components) => spectrumView.choose({ components })}
          /> Components
        </label>
        <div class="field">
          <span>Dense points, on the plot only</span>
          <Picker
            label="Dense points"
            value={settings.perDecade}
            options={[
              [0, 'Each one'],
              ...[20, 10, 5].map((count) => [count, `Merged to ${count} a decade`] as const),
            ]}
            choose={(count) => (settings.perDecade = count)}
          />
        </div>
      </Popover>
    {/if}
  {/snippet}
</PlotFrame>

<style>
  .choice {
    max-width: 180px;
  }
</style>
