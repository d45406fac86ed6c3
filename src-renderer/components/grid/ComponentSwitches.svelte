<script lang="ts">
  import { type ComponentState, componentsOf } from '#core/model/catalogue/components.ts';
  import type { Zone } from '#core/model/types.ts';

  const { zone, onswitch }: { zone: Zone; onswitch: (name: string, state: ComponentState) => void } =
    $props();
  const specs = $derived(componentsOf(zone));
</script>

<div class="row wrap" role="group" aria-label="Components of {zone.name}">
  {#each specs as { name, label, states } (name)}
    {const state = $derived(zone.components[name])}
    <button
      aria-pressed={state !== 'off'}
      title={label}
      onclick={() => onswitch(name, state === 'off' ? states[states.length - 1] : 'off')}
    >
      {name}
    </button>
    {#if states.includes('self-abs')}
      <button
        aria-pressed={state === 'self-abs'}
        title="Synchrotron self-absorption"
        disabled={state === 'off'}
        onclick={() => onswitch(name, state === 'on' ? 'self-abs' : 'on')}
      >
        self-abs
      </button>
    {/if}
  {/each}
</div>

<style>
  div {
    gap: 4px 3px;
  }
  button {
    min-height: 21px;
    padding: 0 7px;
    border-style: dashed;
    border-radius: 11px;
    color: var(--muted);
    font-size: 11px;
  }
  button[aria-pressed='true'] {
    border: 1px solid color-mix(in srgb, var(--accent) 45%, transparent);
    color: var(--accent);
  }
</style>
