<!-- The losses that can be switched, in a zone whose particles lose energy at all. -->
<script lang="ts">
  import { LOSS_SWITCHES, lossIsOn, type LossSwitch } from '#core/model/catalogue/evolution.ts';
  import type { Zone } from '#core/model/types.ts';
  import { setLoss } from '../../editing/zone-forms.ts';
  import { change } from '../../state/changes.ts';
  import { alongRow } from '../ui/keys.ts';

  const { zone }: { zone: Zone } = $props();
  const cooled = $derived(
    zone.emitters.some(({ type, parameters }) => parameters.L_inj || type === 'protons'),
  );
  /** A steady zone does not expand: its electrons have T_ad. */
  const switches = $derived(
    (Object.keys(LOSS_SWITCHES) as LossSwitch[]).filter(
      (id) => lossIsOn(zone, id) || (cooled && (id !== 'adiabatic' || zone.evolution)),
    ),
  );
</script>

{#if switches.length > 0}
  <div class="options" role="toolbar" tabindex="-1" aria-label="Losses of {zone.name}" onkeydown={alongRow}>
    <span class="muted">Losses to</span>
    {#each switches as id, index (id)}
      {const on = $derived(lossIsOn(zone, id))}
      <button
        class="chip"
        aria-pressed={on}
        title="{LOSS_SWITCHES[id].label}. Synchrotron light and the photon fields always cool electrons."
        tabindex={index === 0 ? 0 : -1}
        onclick={() => change(`switch the loss ${id}`, (model) => setLoss(model, zone.name, id, !on))}
      >
        {{ adiabatic: 'expansion', gas: 'gas', SSC: 'own light' }[id]}
      </button>
    {/each}
  </div>
{/if}
