<script lang="ts">
  import { type ComponentState, componentsOf, isNeutrino } from '#core/model/catalogue/components.ts';
  import type { Zone } from '#core/model/types.ts';
  import { alongRow } from '../ui/keys.ts';
  import Menu from '../ui/Menu.svelte';

  const { zone, onswitch }: { zone: Zone; onswitch: (name: string, state: ComponentState) => void } =
    $props();
  const WORDS = new Map(
    Object.entries({
      Sync: 'Synchrotron',
      SSC: 'SSC',
      PP_gamma: 'π⁰ decay',
      Bremss_ep: 'Bremsstrahlung ep',
      Bremss_ee: 'Bremsstrahlung ee',
    }),
  );
  const wordsFor = (name: string): string =>
    WORDS.get(name) ?? (name.startsWith('EC_') ? `IC on ${name.slice(3)}` : `Light of ${name}`);

  const specs = $derived(componentsOf(zone));
  const neutrinos = $derived(
    specs
      .filter(({ name }) => isNeutrino(name))
      .map(({ name, label }) => {
        const checked = zone.components[name] === 'on';
        return { label, checked, run: () => onswitch(name, checked ? 'off' : 'on') };
      }),
  );
</script>

<div
  class="row wrap"
  role="toolbar"
  tabindex="-1"
  aria-label="Components of {zone.name}"
  onkeydown={alongRow}
>
  {#each specs.filter(({ name }) => !isNeutrino(name)) as { name, label, states }, index (name)}
    {const state = $derived(zone.components[name])}
    <button
      class="chip"
      aria-pressed={state !== 'off'}
      title="{label} ({name})"
      tabindex={index === 0 ? 0 : -1}
      onclick={() => onswitch(name, state === 'off' ? states[states.length - 1] : 'off')}
    >
      {wordsFor(name)}
    </button>
    {#if states.includes('self-abs')}
      <button
        class="chip"
        aria-pressed={state === 'self-abs'}
        title="Synchrotron self-absorption"
        tabindex="-1"
        disabled={state === 'off'}
        onclick={() => onswitch(name, state === 'on' ? 'self-abs' : 'on')}
      >
        self-abs
      </button>
    {/if}
  {/each}
  {#if neutrinos.length > 0}
    {const shown = $derived(neutrinos.filter(({ checked }) => checked).length)}
    <Menu label="Neutrinos of {zone.name}" class="chip {shown ? 'lit' : ''}" tabindex={-1} items={neutrinos}>
      Neutrinos ▾
    </Menu>
  {/if}
</div>

<style>
  div {
    gap: 4px 3px;
  }
</style>
