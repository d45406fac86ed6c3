<!-- The orbit and the spectrum at its phase, beside the light curves and the pair depth. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { AU_CM } from '#core/base/constants.ts';
  import { formatNumber } from '#core/base/units.ts';
  import { clockOf } from '#core/inference/phases.ts';
  import { withValues } from '#core/model/edit.ts';
  import { starRadiusCm, wrapPhase } from '#core/model/laws/orbit.ts';
  import type { Band } from '#core/model/light-curve.ts';
  import { resolveModel } from '#core/model/resolve.ts';
  import type { Model } from '#core/model/types.ts';
  import { call } from '../api/index.ts';
  import { sheetItems } from '../components/analysis/sheet-items.ts';
  import OrbitDrawing from '../components/orbit/OrbitDrawing.svelte';
  import MiniPlot from '../components/plot/MiniPlot.svelte';
  import Picker from '../components/plot/Picker.svelte';
  import PlotFrame from '../components/plot/PlotFrame.svelte';
  import Entry from '../components/ui/Entry.svelte';
  import Menu from '../components/ui/Menu.svelte';
  import { lightCurveFigure, tracksOf } from '../figure/light-curves.ts';
  import { bandName, orbitFigure } from '../figure/orbit.ts';
  import { DEFAULT_UNITS } from '../figure/spectral-axes.ts';
  import { spectrumFigure } from '../figure/spectrum.ts';
  import { dataSets } from '../state/analysis/data-sets.svelte.ts';
  import { Predicted } from '../state/analysis/prediction.svelte.ts';
  import { Drag } from '../state/drag.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { Latest } from '../state/latest.svelte.ts';
  import { bandsOf, lightCurveSheet, MOST_BANDS, parseBand, withBands } from '../state/orbit-bands.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { sharing } from '../state/sharing.ts';

  const PHASES = 401;
  const SUM_ALONE = { ...DEFAULT_UNITS, components: false, neutrinos: 'hidden' } as const;
  const resolved = $derived(resolveModel(editor.model));
  const orbit = $derived(resolved.orbit ?? {});
  const star = $derived(
    resolved.zones.flatMap(({ fields }) => fields).find(({ part }) => part.type === 'star'),
  );
  const name = $derived(editor.model.name);

  /** The phase at the hand, which the model follows at its own pace. */
  let hand = $state<number>();
  const phase = $derived(hand ?? wrapPhase(orbit.phase));
  let problem = $state<string>();
  let gesture = Symbol();
  const drag = new Drag<number>({
    show: (to) => preview.try({ address: 'orbit.phase', value: to }),
    commit(to) {
      try {
        editor.edit(withValues(editor.model, { 'orbit.phase': to }), 'move along the orbit', gesture);
      } catch (error) {
        problem = (error as Error).message;
      }
    },
    rest: () => preview.endTrials(),
  });
  function move(to: number): void {
    [hand, problem, editor.dragging] = [Number(to.toFixed(5)), undefined, true];
    drag.move(hand);
  }
  function release(): void {
    drag.release();
    [hand, gesture, editor.dragging] = [undefined, Symbol(), false];
  }

  /** It stays the same object while only the phase moves, so that the curves are not computed again. */
  let last: Model | undefined;
  const overTheOrbit = $derived.by(() => {
    const { model } = editor;
    const phased = ({ orbit }: Model): object => ({ ...orbit?.parameters, phase: null });
    const apart = (each: Model): object => ({ ...each, figure: null, orbit: phased(each) });
    const before = last && apart(last);
    return last && sharing(apart(model), before) === before ? last : (last = model);
  });

  const data = $derived(dataSets.data.filter((set) => tracksOf([set]).length > 0));
  const chosen = $derived(JSON.stringify(editor.model.figure?.bands ?? data.length > 0));
  const bands = $derived(chosen ? untrack(() => bandsOf(editor.model, data.length > 0)) : []);
  const curves = new Latest((question: { model: Model; bands: readonly Band[] }) =>
    call('engine.lightCurve', { ...question, phases: PHASES }),
  );
  const depths = new Latest((model: Model) => call('engine.pairDepths', { model }));
  const predicted = new Predicted();
  $effect(() => {
    const question = { model: overTheOrbit, bands };
    untrack(() => (question.bands.length > 0 ? curves.ask(question) : curves.clear()));
  });
  $effect(() => {
    const model = overTheOrbit;
    untrack(() => depths.ask(model));
  });
  $effect(() => predicted.follow(overTheOrbit, data));

  let zone = $state<string>();
  const maps = $derived(depths.answered?.answer ?? []);
  const map = $derived(maps.find((each) => each.zone === zone) ?? maps[0]);
  const measured = $derived.by(() => {
    const { residuals, lightCurves } = predicted.of(data) ?? {};
    const [tracks, clock] = [tracksOf(data), clockOf(resolveModel(overTheOrbit))];
    return lightCurveFigure({ title: name, data, tracks, clock, residuals, lightCurves }).panels.slice(
      0,
      tracks.length,
    );
  });
  const drawn = $derived(curves.answered);
  const figure = $derived(
    orbitFigure({
      title: `${name} light curves`,
      measured,
      bands: drawn?.question.bands ?? [],
      curve: drawn?.answer,
      depths: map,
      phase,
    }),
  );
  const spectrum = $derived(preview.result && spectrumFigure(`${name} spectrum`, preview.result, SUM_ALONE));
  const failure = $derived(problem ?? (curves.problem ?? depths.problem ?? predicted.problem)?.message);

  const choose = (next: readonly Band[]): void =>
    editor.edit(withBands(editor.model, next), 'change the bands');
  let refusal = $state<string>();
</script>

{#if failure && !preview.problem}<div class="callout error" role="alert">{failure}</div>{/if}
<div class="orbit">
  <div class="side">
    <p class="small">
      Phase {phase.toFixed(3)}: {formatNumber(orbit.separation / AU_CM, 3)} au apart, scattering at {orbit.theta.toFixed(
        0,
      )}°. The observer is {formatNumber(Math.abs(90 - orbit.incl), 3)}° out of this plane.
    </p>
    <OrbitDrawing
      {orbit}
      {phase}
      starRadiusCm={star ? starRadiusCm(star.values) : 0}
      onmove={move}
      onrelease={release}
    />
    <div class="spectrum"><MiniPlot figure={spectrum} hold={editor.dragging} /></div>
  </div>
  <PlotFrame
    {figure}
    hold={editor.dragging && hand === undefined}
    empty={bands.length > 0 ? 'Following the orbit…' : 'Add a band to see its light curve.'}
  >
    {#snippet tools()}
      {#each bands as band, i (i)}
        <button class="chip" title="Remove this band" onclick={() => choose(bands.toSpliced(i, 1))}>
          {bandName(band)}<X size={12} />
        </button>
      {/each}
      {#if bands.length < MOST_BANDS}
        <span class="add">
          <Entry
            label="Add a band"
            placeholder="Add a band"
            title="Such as “1 to 10 keV” or “above 1 TeV”"
            value=""
            bind:problem={refusal}
            oncommit={(text) => text.trim() && choose([...bands, parseBand(text)])}
          />
        </span>
      {/if}
      {#if refusal}<span class="problem small">{refusal}</span>{/if}
      {#if maps.length > 1}
        <Picker
          label="Zone of the pair depth"
          value={map.zone}
          options={maps.map((each) => [each.zone, each.zone] as const)}
          choose={(next) => (zone = next)}
        />
      {/if}
    {/snippet}
    {#snippet actions()}
      <Menu
        label="Export the light curves"
        class="icon"
        items={sheetItems(
          'light curves',
          name,
          ['csv', 'ecsv'],
          drawn && (() => lightCurveSheet(name, drawn.question.bands, drawn.answer)),
        )}
      >
        <Download />
      </Menu>
    {/snippet}
  </PlotFrame>
</div>

<style>
  .orbit {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    grid-template-rows: minmax(0, 1fr);
    min-height: 0;
  }
  .side {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-right: 1px solid var(--border);
  }
  p {
    margin: 8px 8px 0;
    color: var(--muted);
    text-align: center;
  }
  .spectrum {
    flex: 1;
    min-height: 0;
    padding-top: 6px;
    border-top: 1px solid var(--border);
  }
  .add :global(input) {
    width: 110px;
  }
  .callout {
    border-radius: 0;
  }
</style>
