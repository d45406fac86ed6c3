<!-- A flux with its photon index, a power law or a log-parabola, typed from a paper. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { InputError } from '#core/base/errors.ts';
  import { type BowTie, dataSetOf } from '#core/tables/data-set.ts';
  import { fitFigure } from '../../figure/fit.ts';
  import {
    bowTieOf,
    type BowTieShape,
    emptyBowTieForm,
    fluxUnitsOf,
    formOf,
  } from '../../state/analysis/bow-tie-form.ts';
  import { dataSets, LONGEST_NAME, type Typing } from '../../state/analysis/data-sets.svelte.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import Picker from '../plot/Picker.svelte';
  import Plot from '../plot/Plot.svelte';
  import Dialog from '../ui/Dialog.svelte';

  const { entry, index = 0 }: Typing = $props();
  const old = untrack(() => entry?.data.bowTies?.[index]);
  const form = $state(old ? formOf(old) : emptyBowTieForm());
  let name = $state(untrack(() => entry?.data.name ?? ''));
  const shownName = $derived(name.trim() || `Flux, ${form.band.trim()}`.slice(0, LONGEST_NAME));
  const typed = $derived.by((): BowTie | InputError => {
    try {
      return bowTieOf(form);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  const data = $derived(
    typed instanceof InputError ? undefined : dataSetOf(shownName, { points: [], bowTies: [typed] }),
  );
  const FORMULAS = {
    band: 'The flux over the band, with dN/dE ∝ E^−Γ.',
    'power-law': 'dN/dE = N₀ (E/E₀)^−Γ.',
    'log-parabola': 'dN/dE = N₀ (E/E₀)^−(Γ + β log(E/E₀)).',
  };
  const close = (): void => (dataSets.typing = undefined);

  function chooseShape(shape: BowTieShape): void {
    form.shape = shape;
    if (!fluxUnitsOf(shape).includes(form.unit)) form.unit = '';
  }

  async function save(): Promise<void> {
    if (!data || typed instanceof InputError) return;
    if (entry && old) {
      const { nu_min_hz, nu_max_hz, nu_ref_hz, curvature, ...kept } = old;
      const bowTies = entry.data.bowTies?.with(index, { ...kept, ...typed });
      dataSets.edit(entry, { name: shownName, bowTies }, 'edit a bow-tie');
    } else await dataSets.add(data);
    studies.showStep('data');
    close();
  }
</script>

{#snippet estimate(label: string, pair: [string, string], sample: [string, string])}
  <span>{label}</span>
  <div class="row">
    <input aria-label={label} placeholder={sample[0]} bind:value={pair[0]} />
    ±
    <input aria-label="Error of {label}" placeholder={sample[1]} bind:value={pair[1]} />
  </div>
{/snippet}

<Dialog title={old ? 'Edit the bow-tie' : 'Type a flux and an index'} width="800px" onclose={close}>
  <div class="sides">
    <div class="stack">
      <Picker
        buttons
        label="Form"
        value={form.shape}
        options={[
          ['band', 'Flux in a band'],
          ['power-law', 'Power law'],
          ['log-parabola', 'Log-parabola'],
        ]}
        choose={chooseShape}
      />
      <p class="muted small">
        {FORMULAS[form.shape]} Errors are 1σ. An index with no error was assumed, and is not fitted.
      </p>
      <div class="grid">
        <span>Name</span>
        <input
          aria-label="Name"
          maxlength={LONGEST_NAME}
          placeholder="instrument or paper"
          bind:value={name}
        />
        <span>Band</span>
        <input aria-label="Band" placeholder="2 to 10 keV, or above 1 TeV" bind:value={form.band} />
        {#if form.shape !== 'band'}
          <span>E₀</span>
          <input aria-label="Reference energy" placeholder="1 TeV" bind:value={form.reference} />
        {/if}
        {@render estimate(form.shape === 'band' ? 'Flux' : 'N₀', form.flux, [
          'as 5.6e-12',
          'as 3e-13, or 5%',
        ])}
        <span>Unit</span>
        <Picker
          label="Unit of the flux"
          value={form.unit}
          options={[['', 'Choose…'], ...fluxUnitsOf(form.shape).map((unit) => [unit, unit] as const)]}
          choose={(unit) => (form.unit = unit)}
        />
        {@render estimate('Photon index', form.index, ['Γ', ''])}
        {#if form.shape === 'log-parabola'}
          {@render estimate('Curvature', form.curvature, ['β', ''])}
          <span>Logarithm</span>
          <Picker
            buttons
            label="Logarithm"
            value={form.logarithm}
            options={[
              ['ln', 'Natural'],
              ['log10', 'Base 10'],
            ]}
            choose={(logarithm) => (form.logarithm = logarithm)}
          />
        {/if}
      </div>
    </div>
    {#if data}
      <Plot
        still
        figure={fitFigure(
          { title: 'The bow-tie', result: undefined, data: [data], closeUp: true },
          { ...spectrumView.options, frame: 'obs' },
        )}
      />
    {:else if typed instanceof InputError}
      <div class="empty"><p role="status">{typed.problem}.</p></div>
    {/if}
  </div>
  {#snippet footer()}
    <button onclick={close}>Cancel</button>
    <button class="primary" disabled={!data} onclick={() => notices.attempt(save)}>
      {old ? 'Save' : 'Add'}
    </button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template: 370px / 370px minmax(0, 1fr);
    gap: 14px;
  }
  .grid {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 6px 10px;
  }
  .row input {
    flex: 1;
  }
</style>
