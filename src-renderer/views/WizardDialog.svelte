<script lang="ts">
  import { onDestroy, tick } from 'svelte';
  import { alongRow, focusInto } from '../components/ui/keys.ts';
  import { shapeFigure } from '../figure/details.ts';
  import ModelDescription from '../components/ModelDescription.svelte';
  import MiniPlot from '../components/plot/MiniPlot.svelte';
  import Choice from '../components/ui/Choice.svelte';
  import Dialog from '../components/ui/Dialog.svelte';
  import Cards from '../components/ui/Cards.svelte';
  import DistributionStep from '../components/wizard/DistributionStep.svelte';
  import FieldsStep from '../components/wizard/FieldsStep.svelte';
  import TemplateChoice from '../components/wizard/TemplateChoice.svelte';
  import Values from '../components/wizard/Values.svelte';
  import WizardRows from '../components/wizard/WizardRows.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { notices } from '../state/notices.svelte.ts';

  import { particlesOf, usualName } from '../state/wizard-model.ts';
  import { type SourceKind, SOURCES } from '../state/wizard-sources.ts';
  import { wizard } from '../state/wizard.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  const QUESTIONS: Readonly<Record<string, string>> = {
    Source: 'What kind of source is it?',
    Particles: 'Which particles radiate?',
    Distribution: 'How are they spread in energy?',
    Region: 'How large and how magnetised?',
    Light: 'Which photon fields and processes?',
    Summary: 'Your model',
  };
  const KINDS = Object.entries(SOURCES).map(
    ([kind, { title, about }]) => [kind as SourceKind, title, about] as const,
  );
  const PARTICLES = [
    [
      'electrons',
      'Electrons',
      'Leptonic: synchrotron light from radio to X-rays, and inverse Compton gamma rays.',
    ],
    [
      'protons',
      'Protons',
      'Hadronic: collisions with gas give gamma rays, neutrinos and secondary electrons.',
    ],
    ['both', 'Both', 'Two populations in one zone, each with a distribution of its own.'],
  ] as const;

  const { preview } = wizard;
  const { answers, step, template } = $derived(wizard);
  const model = $derived(template ?? wizard.model);
  const known = $derived(SOURCES[answers.kind].known);
  const steps = $derived(Object.keys(QUESTIONS).toSpliced(1, 0, ...(known ? [known.step] : [])));
  const title = $derived(steps[step]);
  const zone = $derived(model.zones[0].name);
  const last = $derived(template !== undefined || step === steps.length - 1);
  const free = $derived(wizard.parameters.filter(({ parameter }) => !parameter.frozen && !parameter.link));
  const populations = $derived(
    preview.result?.zones[0].details?.particles.filter(({ secondary }) => !secondary) ?? [],
  );
  let creating = $state(false);
  $effect(() => preview.follow(true));

  let questions = $state<HTMLElement>();
  $effect(() => {
    if (questions) void tick().then(() => questions && focusInto(questions));
  });
  onDestroy(() => wizard.reset());

  const close = (): void => (workspace.dialog = undefined);

  function chooseKind(kind: SourceKind): void {
    wizard.template = undefined;
    wizard.choose({ kind });
  }

  async function create(): Promise<void> {
    creating = true;
    await notices.attempt(async () => {
      await library.create({ ...model, name: model.name.trim() || usualName(answers) });
      workspace.tab = 'spectrum';
      close();
      await tick();
      document.getElementById('parameters')?.focus();
    });
    creating = false;
  }

  const advance = (): unknown => (last ? creating || create() : wizard.step++);
  function press({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key === 'Enter' && (ctrlKey || metaKey) && !questions?.querySelector('[aria-invalid="true"]'))
      advance();
  }
</script>

<svelte:window onkeydown={press} />

<Dialog title="New model" width="1060px" height="690px" onclose={close}>
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <nav class="row" aria-label="Steps" onkeydown={alongRow}>
    {#each steps as name, index (name)}
      <button
        class={['quiet grow', { done: index < step }]}
        aria-current={index === step && 'step'}
        disabled={template && index > 0}
        tabindex={index === step ? 0 : -1}
        onclick={() => (wizard.step = index)}
      >
        <span class="badge" aria-hidden="true">{index + 1}</span>{name}
      </button>
    {/each}
  </nav>
  <div class="columns">
    <!-- A refused choice draws the step again, so that no control shows what the model does not have. -->
    {#key `${step} ${wizard.problem}`}
      <div class="stack scroll questions" bind:this={questions}>
        <h2>{QUESTIONS[title] ?? known?.question}</h2>
        {#if title === 'Source'}
          <Cards
            label="Kind of source"
            compact
            value={template ? undefined : answers.kind}
            options={KINDS}
            onchoose={chooseKind}
          />
          <TemplateChoice chosen={template} onchoose={(chosen) => (wizard.template = chosen)} />
        {:else if title === known?.step}
          {#if wizard.note}<p class="callout small">{wizard.note}</p>{/if}
          <WizardRows owner="" />
          {#if model.orbit}
            <WizardRows owner="orbit" />
            <h3>The star</h3>
            <WizardRows owner="{zone}.Star" only={(name) => name !== 'd_Star' && name !== 'theta_Star'} />
          {:else}
            <WizardRows owner={zone} only={(name) => known.names.includes(name)} />
          {/if}
        {:else if title === 'Particles'}
          <Cards
            label="Particles"
            value={answers.particles}
            options={PARTICLES}
            onchoose={(particles) => wizard.choose({ particles })}
          />
        {:else if title === 'Distribution'}
          {#each particlesOf(answers) as particle (particle)}
            {#if answers.particles === 'both'}<h3 class="caption">{particle}</h3>{/if}
            <DistributionStep {particle} />
          {/each}
        {:else if title === 'Region'}
          <div class="row small" hidden={!!known}>
            <Choice
              label="Geometry"
              value={answers.geometry}
              options={[
                ['sphere', 'A filled sphere'],
                ['shell', 'A hollow shell'],
              ]}
              onchoose={(geometry) => wizard.choose({ geometry })}
            />
            {#if answers.kind === 'beamed'}
              <Choice
                label="Beaming"
                value={answers.beaming}
                options={[
                  ['doppler', 'beamed by its Doppler factor δ'],
                  ['angle', 'beamed by Γ and the viewing angle'],
                ]}
                onchoose={(form) => wizard.beam(form)}
              />
            {/if}
          </div>
          <WizardRows explained owner={zone} only={(name) => !known?.names.includes(name)} />
          {#if !known}<WizardRows explained owner="" />{/if}
        {:else if title === 'Light'}
          <FieldsStep />
        {:else}
          <label class="field">
            <span>Name</span>
            <input
              value={model.name}
              oninput={(event) => wizard.choose({ name: event.currentTarget.value })}
            />
          </label>
          <p class="callout small" aria-label="Free parameters">
            Free in a fit: <b>{free.map(({ address }) => address).join(', ') || 'nothing'}</b>. The rest is
            frozen. The padlock beside a parameter changes that.
          </p>
          <Values />
          <ModelDescription {model} />
        {/if}
      </div>
    {/key}
    <div class="plots" role="group" aria-label="Live spectrum" aria-busy={preview.unsettled}>
      <div class="plot"><MiniPlot result={preview.result} hold={editor.dragging} /></div>
      {#if template}<p class="callout small">{template.description}</p>{/if}
      {#if title === 'Distribution'}
        <div class="shapes">
          {#each populations as { emitter, gamma, n } (emitter)}
            <figure class="plot" aria-label="Shape of the distribution of the {emitter}">
              <figcaption class="caption">{emitter}</figcaption>
              <MiniPlot figure={shapeFigure(gamma, n)} hold={editor.dragging} />
            </figure>
          {/each}
        </div>
      {/if}
    </div>
  </div>
  {#snippet footer()}
    <p class="problem grow" role="alert">{wizard.problem ?? preview.problem?.message}</p>
    <button onclick={close}>Cancel</button>
    <button disabled={step === 0} onclick={() => wizard.step--}>Back</button>
    <button class="primary" disabled={creating} title="Ctrl+Enter" onclick={advance}>
      {last ? 'Create model' : 'Next'}
    </button>
  {/snippet}
</Dialog>

<style>
  nav button {
    padding-bottom: 6px;
    border-radius: 0;
    box-shadow: inset 0 -2px var(--border);
    color: var(--muted);
  }
  nav .done,
  nav [aria-current='step'] {
    box-shadow: inset 0 -2px var(--accent);
  }
  nav [aria-current='step'] {
    color: var(--text);
    font-weight: 600;
  }
  [aria-current='step'] .badge {
    background: var(--accent);
    color: var(--on-accent);
  }
  .columns {
    display: flex;
    flex: 1;
    gap: 12px;
    min-height: 0;
  }
  .questions {
    flex: 0 0 440px;
    padding: 2px 8px 2px 2px;
  }
  .plots,
  .plot {
    display: flex;
    flex: 3;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    margin: 0;
  }
  .shapes {
    display: flex;
    flex: 2;
    min-height: 0;
  }
  figcaption {
    text-align: center;
  }
  b {
    font-weight: 600;
  }
</style>
