<script lang="ts">
  import { DISTRIBUTION_IDS, DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
  import { EMITTER_PARAMETERS, type Particle, PP_MODELS } from '#core/model/catalogue/emitters.ts';
  import { scaleOf, shapeOf } from '../../state/wizard-model.ts';
  import type { Shape } from '../../state/wizard-sources.ts';
  import { wizard } from '../../state/wizard.svelte.ts';
  import { normalisationChoices } from '../grid/choices.ts';
  import Choice from '../ui/Choice.svelte';
  import WizardRows from './WizardRows.svelte';

  const { particle }: { particle: Particle } = $props();
  const SHAPES = DISTRIBUTION_IDS.filter((id): id is Shape => id !== 'table');
  const { shapes, ppModel } = $derived(wizard.answers);
  const [chosen, scale] = $derived([
    shapeOf(wizard.answers, particle),
    scaleOf(wizard.answers, particle),
  ] as const);
  const [zone] = $derived(wizard.model.zones);
  const emitter = $derived(zone.emitters.find(({ type }) => type === particle));
  const { label, formula, description } = $derived(DISTRIBUTIONS[chosen]);
  const id = $props.id();

  /** ln n over six decades of γ, for values that bring out each shape's character. */
  function sketch(shape: Shape): string {
    const values = {
      p: 0.5,
      s: 0.5,
      p_1: 1.5,
      r: 0.3,
      a: 3,
      beta: 1,
      gamma_cut: 6e4,
      gamma_break: 5e2,
      gamma0_log_parab: 1e2,
      gamma_p: 1e3,
    };
    const logShape = DISTRIBUTIONS[shape].logShape(values);
    const heights = Array.from({ length: 41 }, (_, i) => logShape((i / 40) * Math.log(1e6)));
    const top = Math.max(...heights);
    return heights.map((height, i) => `${i},${2 + (top - height) * 1.5}`).join(' ');
  }
</script>

<section class="stack" aria-label="Distribution of the {particle}">
  <div class="shapes" role="radiogroup" aria-label="Shape of the {particle}">
    {#each SHAPES as shape (shape)}
      <label class="card small" title={DISTRIBUTIONS[shape].label}>
        <svg viewBox="0 0 40 22" aria-hidden="true"><polyline points={sketch(shape)} /></svg>
        <input
          type="radio"
          name={id}
          value={shape}
          aria-label={DISTRIBUTIONS[shape].label}
          checked={chosen === shape}
          onchange={() => wizard.choose({ shapes: { ...shapes, [particle]: shape } })}
        />
        {shape}
      </label>
    {/each}
  </div>
  <p class="small"><b>{label}</b>: {formula}<br /><span class="muted">{description}</span></p>
  <div class="row small">
    <span class="muted">Scale</span>
    <Choice
      label="Normalisation of the {particle}"
      value={scale}
      options={emitter ? normalisationChoices(emitter, zone) : []}
      onchoose={(to) => wizard.normalise(particle, to)}
    />
    {#if particle === 'protons'}
      <span class="muted">Collisions</span>
      <Choice
        label="Model of the collisions"
        class="grow"
        value={ppModel}
        options={PP_MODELS.map((each) => [each, each] as const)}
        onchoose={(to) => wizard.choose({ ppModel: to })}
      />
    {/if}
  </div>
  <p class="small muted">
    {EMITTER_PARAMETERS[scale].description}
    {#if particle === 'protons'}To compare with JetSeT, choose kelner06.{/if}
  </p>
  <WizardRows owner="{zone.name}.{particle}" />
</section>

<style>
  .shapes {
    display: grid;
    grid-template-columns: repeat(8, 1fr);
    gap: 3px;
  }
  .card {
    position: relative;
    align-items: center;
    padding: 5px 0 2px;
    font-size: 10.5px;
  }
  .card:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
  svg {
    width: 38px;
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.6;
  }
  b {
    font-weight: 600;
  }
</style>
