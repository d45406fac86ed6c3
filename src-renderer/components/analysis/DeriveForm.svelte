<!-- Asks for one more quantity from the samples of a finished posterior. -->
<script lang="ts">
  import { listParameters } from '#core/model/parameters.ts';
  import { type DerivationKind, derivationOf, deriveFrom } from '../../state/analysis/sampling.svelte.ts';
  import { type RunOf, studies } from '../../state/analysis/studies.svelte.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import Picker from '../plot/Picker.svelte';

  const { run }: { run: RunOf<'posterior'> } = $props();
  const study = studies.posterior;
  let kind = $state<DerivationKind>('energy');
  const texts = $state({ energy: '10 TeV', band: '1 TeV', upTo: '100 TeV', expression: '' });
  let problem = $state<string>();
  const example = $derived.by(() => {
    const free = run.analysis.result.chain.addresses;
    const rows = listParameters(run.model).filter(({ address }) => free.includes(address));
    return `log10(${rows[0]?.address ?? 'DL_cm'})`;
  });

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    problem = undefined;
    try {
      study.open((await deriveFrom(run, derivationOf(kind, texts[kind].trim(), texts.upTo.trim()))).id);
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<form class="row" aria-label="Derive a quantity" onsubmit={submit} oninput={() => (problem = undefined)}>
  <Picker
    label="Quantity to derive"
    value={kind}
    options={[
      ['energy', 'Particle energy above'],
      ['band', 'Flux in the band'],
      ['expression', 'Expression'],
    ]}
    choose={(chosen) => (kind = chosen)}
  />
  {#if kind === 'expression'}
    <input
      type="text"
      class="grow"
      aria-label="Expression"
      spellcheck="false"
      placeholder={example}
      bind:value={texts.expression}
    />
  {:else if kind === 'energy'}
    <input type="text" aria-label="Threshold" bind:value={texts.energy} />
  {:else}
    <input type="text" aria-label="Band from" bind:value={texts.band} />
    to
    <input type="text" aria-label="Band to" bind:value={texts.upTo} />
  {/if}
  <button disabled={study.running || !texts[kind].trim()} title="From these samples, without sampling again">
    Derive
  </button>
</form>
{#if problem}<p class="callout error small" role="alert">{problem}</p>{/if}

<style>
  form,
  p {
    margin: 8px 10px;
  }
  form {
    margin-top: 16px;
  }
  input:not(.grow) {
    width: 90px;
  }
</style>
