<!-- What of the model a data set sees: photons or neutrinos, and which zones and components. -->
<script lang="ts">
  import { seenChoices } from '#core/inference/data-checks.ts';
  import type { NeutrinoFlavour } from '#core/tables/data-set.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { isSeen, toggledSight } from '../../state/analysis/aperture.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import Picker from '../plot/Picker.svelte';
  import Fold from './Fold.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { sees, neutrinos } = $derived(entry.data);
  const MESSENGERS: [NeutrinoFlavour | '', string][] = [
    ['', 'Photons'],
    ['all', 'Neutrinos, all flavours'],
    ['mu', 'Muon neutrinos'],
    ['e', 'Electron neutrinos'],
    ['tau', 'Tau neutrinos'],
  ];
  const protons = $derived(
    editor.model.zones.some(({ emitters }) => emitters.some(({ type }) => type === 'protons')),
  );
  const choices = $derived(seenChoices(editor.model));
  /** Those that the set names and this model lacks stay, so that they can be taken off. */
  const listed = $derived([
    ...new Set([...choices.filter((name) => !neutrinos || !name.includes('.')), ...(sees ?? [])]),
  ]);
  const brief = $derived(
    `${MESSENGERS.find(([id]) => id === (neutrinos ?? ''))?.[1].toLowerCase()} of ${sees?.join(', ') ?? 'the whole model'}`,
  );
</script>

<Fold title="What it sees" {brief}>
  {#if protons || neutrinos}
    <Picker
      label="Photons or neutrinos"
      value={neutrinos ?? ''}
      options={MESSENGERS}
      choose={(flavour) =>
        dataSets.edit(entry, { neutrinos: flavour || undefined }, 'change what the data set sees')}
    />
  {/if}
  <div role="group" aria-label="Zones and components that it sees">
    {#each listed as name (name)}
      {const next = $derived(toggledSight(sees, choices, name))}
      <label class={['row', { component: name.includes('.') }]}>
        <input
          type="checkbox"
          aria-label={name}
          disabled={next?.length === 0}
          bind:checked={
            () => isSeen(sees, name),
            () => dataSets.edit(entry, { sees: next }, 'change what the data set sees')
          }
        />
        {choices.includes(name) ? name.split('.').at(-1) : `${name}, not in this model`}
      </label>
    {/each}
  </div>
</Fold>

<style>
  .component {
    padding-left: 20px;
  }
</style>
