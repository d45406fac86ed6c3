<script lang="ts">
  import type { Snippet } from 'svelte';
  import {
    DISTRIBUTION_IDS,
    type DistributionId,
    DISTRIBUTIONS,
  } from '#core/model/catalogue/distributions.ts';
  import { type Normalisation, PP_MODELS, type PpModel } from '#core/model/catalogue/emitters.ts';
  import { editModel } from '#core/model/edit.ts';
  import { emitterAt } from '../../editing/structure-document.ts';
  import { normalisationOf, renormalise } from '../../editing/normalisation.ts';
  import { setDistribution, setEmitterTable } from '../../editing/structure-forms.ts';
  import type { Emitter, Zone } from '#core/model/types.ts';
  import { change, changeByTable, evaluator } from '../../state/changes.ts';
  import Choice from '../ui/Choice.svelte';
  import { normalisationChoices } from './choices.ts';
  import Heading from './Heading.svelte';

  const {
    address,
    emitter,
    zone,
    rows,
  }: { address: string; emitter: Emitter; zone: Zone; rows: Snippet<[string]> } = $props();
  const SHAPES = DISTRIBUTION_IDS.map((id) => [id, `${DISTRIBUTIONS[id].label} (${id})`] as const);
  const COLLISIONS = PP_MODELS.map((id) => [id, id] as const);
  let open = $state(true);

  const loadTable = (): Promise<void> =>
    changeByTable(emitter.type, (model, table) => setEmitterTable(model, address, table));
  const reshape = (id: DistributionId): Promise<void> =>
    id === 'table'
      ? loadTable()
      : change(`change the distribution of ${address}`, (model) => setDistribution(model, address, id));
  const normalise = (to: Normalisation): Promise<void> =>
    change(`give ${address} by ${to}`, (model) => renormalise(model, address, to, evaluator));
  const collide = (id: PpModel): Promise<void> =>
    change(`choose ${id}`, (model) =>
      editModel(model, (document) => (emitterAt(document, address).pp_model = id)),
    );
</script>

<Heading {address} part={emitter} what={emitter.name === emitter.type ? 'emitter' : emitter.type} bind:open />
{#if open}
  <div class="options">
    <Choice
      label="{address} distribution"
      title="n(γ) ∝ {DISTRIBUTIONS[emitter.distribution].formula}"
      class="grow"
      value={emitter.distribution}
      options={SHAPES}
      onchoose={reshape}
    />
    <Choice
      label="{address} normalisation"
      title="What sets the number of particles"
      value={normalisationOf(emitter)}
      options={normalisationChoices(emitter, zone)}
      onchoose={normalise}
    />
  </div>
  {#if emitter.pp_model}
    <label class="options">
      <span class="muted">Collisions by</span>
      <Choice
        label="{address} pp_model"
        class="grow"
        value={emitter.pp_model}
        options={COLLISIONS}
        onchoose={collide}
      />
    </label>
  {/if}
  {#if emitter.table}
    <div class="options">
      <span class="muted grow">{emitter.table.length} rows, stored in the model</span>
      <button onclick={loadTable}>Replace…</button>
    </div>
  {/if}
  {@render rows(address)}
{/if}
