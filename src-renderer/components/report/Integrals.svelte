<!-- The flux in a band, and the particles' energy above a threshold, for limits that the user types. -->
<script lang="ts">
  import { InputError } from '#core/base/errors.ts';
  import type { Model } from '#core/model/types.ts';
  import { formatNumber, parseQuantity } from '#core/base/units.ts';
  import { call, type Input } from '../../api/index.ts';
  import { Latest } from '../../state/latest.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import Entry from '../ui/Entry.svelte';

  const { model }: { model: Model } = $props();
  const { band, bandEnd, threshold } = $derived(preferences.values);
  const flux = new Latest((request: Input<'engine.bandFlux'>) => call('engine.bandFlux', request));
  const energy = new Latest((request: Input<'engine.energyAbove'>) => call('engine.energyAbove', request));
  const problems = $state<Record<string, string | undefined>>({});

  function read(text: string, dimension: 'frequency' | 'energy'): number {
    const { value } = parseQuantity(text, { dimension });
    if (value < Infinity && (value > 0 || (value === 0 && dimension === 'energy'))) return value;
    throw new InputError(`must be a finite ${dimension} above 0`);
  }

  function keep(key: 'band' | 'bandEnd' | 'threshold', text: string): void {
    read(text, key === 'threshold' ? 'energy' : 'frequency');
    preferences.set(key, text.trim());
  }

  const [nuLowHz, nuHighHz] = $derived([read(band, 'frequency'), read(bandEnd, 'frequency')]);
  const ordered = $derived(nuLowHz < nuHighHz);
  $effect(() => (ordered ? flux.ask({ model, nuLowHz, nuHighHz }) : flux.clear()));
  $effect(() => energy.ask({ model, thresholdErg: read(threshold, 'energy') }));

  const bandProblem = $derived(
    problems.band ??
      problems.bandEnd ??
      (ordered ? flux.problem?.message : 'The band must end above where it starts.'),
  );
  const energyProblem = $derived(problems.threshold ?? energy.problem?.message);
</script>

{#snippet line(name: string, value: number, unit: string, definition?: string)}
  <tr title={definition}>
    <th scope="row">{name}</th>
    <td class="number">{formatNumber(value)}</td>
    <td class="muted">{unit}</td>
  </tr>
{/snippet}

<div class="integrals small">
  <section class="stack" aria-label="Flux in a band">
    <div class="row">
      <b>Photons from</b>
      <Entry
        label="Band start"
        value={band}
        oncommit={(text) => keep('band', text)}
        bind:problem={problems.band}
      />
      <b>to</b>
      <Entry
        label="Band end"
        value={bandEnd}
        oncommit={(text) => keep('bandEnd', text)}
        bind:problem={problems.bandEnd}
      />
    </div>
    {#if bandProblem}
      <p class="problem" role="alert">{bandProblem}</p>
    {:else if flux.answered}
      {const { energyFluxErgPerCm2S, photonFluxPerCm2S, luminosityErgPerS } = $derived(flux.answered.answer)}
      <table>
        <tbody>
          {@render line(
            'Energy flux',
            energyFluxErgPerCm2S,
            'erg cm⁻² s⁻¹',
            'All zones, after pair absorption.',
          )}
          {@render line('Photon flux', photonFluxPerCm2S, 'cm⁻² s⁻¹', 'All zones, after pair absorption.')}
          {@render line('Luminosity', luminosityErgPerS, 'erg/s', '4πd² times the energy flux.')}
        </tbody>
      </table>
    {/if}
  </section>
  <section class="stack" aria-label="Energy above a threshold">
    <div class="row">
      <b>Energy in particles above</b>
      <Entry
        label="Threshold"
        value={threshold}
        oncommit={(text) => keep('threshold', text)}
        bind:problem={problems.threshold}
      />
    </div>
    {#if energyProblem}
      <p class="problem" role="alert">{energyProblem}</p>
    {:else if energy.answered}
      <table>
        <tbody>
          {#each energy.answered.answer as { address, secondary, energyErg }, index (index)}
            {@render line(secondary ? `${address}, secondary electrons` : address, energyErg, 'erg')}
          {/each}
        </tbody>
      </table>
    {/if}
  </section>
</div>

<style>
  .integrals {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(270px, 1fr));
    gap: 12px 24px;
    padding: 10px 14px;
  }
  b {
    font-weight: 600;
    white-space: nowrap;
  }
  .row :global(input) {
    width: 86px;
  }
  th {
    padding-left: 0;
  }
</style>
