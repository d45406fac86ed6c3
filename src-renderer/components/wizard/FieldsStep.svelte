<script lang="ts">
  import { hasField, WIZARD_FIELDS } from '../../state/wizard-model.ts';
  import { wizard } from '../../state/wizard.svelte.ts';
  import ComponentSwitches from '../grid/ComponentSwitches.svelte';
  import WizardRows from './WizardRows.svelte';

  const { fields, components, absorbs } = $derived(wizard.answers);
  const zone = $derived(wizard.model.zones[0]);
</script>

{#snippet option(title: string, about: string, checked: boolean, toggle: () => void)}
  <label>
    <span class="row">
      <input type="checkbox" aria-label={title} {checked} onchange={toggle} /> <b>{title}</b>
    </span>
    <span class="small muted about">{about}</span>
  </label>
{/snippet}

{#each WIZARD_FIELDS as { name, label, about } (name)}
  {const there = $derived(hasField(wizard.answers, name))}
  <div>
    {@render option(label, about, there, () => wizard.choose({ fields: { ...fields, [name]: !there } }))}
    <div class="rows"><WizardRows owner="{zone.name}.{name}" /></div>
  </div>
{/each}
{@render option('Pair absorption', 'These fields dim gamma rays on their way to us.', absorbs, () =>
  wizard.choose({ absorbs: !absorbs }),
)}
<h3>Processes</h3>
<ComponentSwitches
  {zone}
  onswitch={(name, state) => wizard.choose({ components: { ...components, [name]: state } })}
/>
<p class="small muted">
  Sync is synchrotron light, and SSC its scattering by the same electrons. EC scatters a photon field. PP is
  the decay of pions from proton collisions, and Bremss is bremsstrahlung on the gas.
</p>

<style>
  b {
    font-weight: 600;
  }
  .about {
    display: block;
    padding-left: 19px;
  }
  .rows {
    padding-left: 15px;
  }
  h3 {
    margin-top: 4px;
  }
</style>
