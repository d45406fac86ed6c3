<!-- The choice of a sampler, and the settings that apply to it. -->
<script lang="ts">
  import { ANALYSIS_LIMITS, POSTERIOR_LIMITS } from '#core/inference/analysis.ts';
  import { energyOf, samplingForm as form } from '../../state/analysis/sampling.svelte.ts';
  import { wholeWithin } from '../../state/analysis/typed.ts';
  import Field from '../plot/Field.svelte';
  import Picker from '../plot/Picker.svelte';

  function setThreshold(text: string): void {
    energyOf(text);
    form.threshold = text;
  }
</script>

{#snippet count(key: 'walkers' | 'steps' | 'burn' | 'livePoints', label: string, least: number, most: number)}
  <Field
    titled
    {label}
    width={key === 'steps' ? '116px' : undefined}
    placeholder={key === 'steps' ? 'until converged' : 'automatic'}
    value={String(form[key] ?? '')}
    commit={(text) => (form[key] = text ? wholeWithin(text, least, most) : undefined)}
  />
{/snippet}

<div class="toolbar form">
  <div class="field">
    <span>Sampler</span>
    <Picker
      buttons
      label="Sampler"
      value={form.method}
      options={[
        ['mcmc', 'Chain', 'A Markov chain: the quickest way to intervals'],
        [
          'nested',
          'Nested',
          'Nested sampling: it searches all of the priors, and gives the evidence for a Bayes factor',
        ],
      ]}
      choose={(method) => (form.method = method)}
    />
  </div>
  {#if form.method === 'nested'}
    {@render count(
      'livePoints',
      'Live points',
      POSTERIOR_LIMITS.livePoints[0],
      POSTERIOR_LIMITS.livePoints[1],
    )}
  {:else}
    {@render count('walkers', 'Walkers', 4, ANALYSIS_LIMITS.walkers)}
    {@render count('steps', 'Steps', 10, ANALYSIS_LIMITS.steps)}
    {@render count('burn', 'Burn-in', 0, (form.steps ?? ANALYSIS_LIMITS.steps) - 1)}
  {/if}
  <Field
    titled
    label="Seed"
    width="70px"
    value={String(form.seed)}
    commit={(text) => (form.seed = wholeWithin(text, 0, 2 ** 32 - 1))}
  />
  <Field titled label="Particle energy above" width="130px" value={form.threshold} commit={setThreshold} />
</div>

<style>
  .form {
    flex-wrap: wrap;
    align-items: start;
    gap: 10px;
  }
</style>
