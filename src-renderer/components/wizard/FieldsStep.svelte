<script lang="ts">
  import { absorbsIn, hasField, WIZARD_FIELDS } from '../../state/wizard-model.ts';
  import { wizard } from '../../state/wizard.svelte.ts';
  import { COORDINATES } from '../grid/choices.ts';
  import Choice from '../ui/Choice.svelte';
  import ComponentSwitches from '../grid/ComponentSwitches.svelte';
  import WizardRows from './WizardRows.svelte';

  const { fields, components, kind } = $derived(wizard.answers);
  const absorbs = $derived(absorbsIn(wizard.answers));
  /** A binary's star is asked for with its orbit. */
  const offered = $derived(WIZARD_FIELDS.filter(({ type }) => type !== 'star' || kind !== 'binary'));
  /** The Galaxy's light has the dust and the stars in it, which must not count twice. */
  const RIVALS: Record<string, object> = {
    Galaxy: { FIR: false, NIR: false },
    FIR: { Galaxy: false },
    NIR: { Galaxy: false },
  };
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

{#each offered as { name, label, about } (name)}
  {const there = $derived(hasField(wizard.answers, name))}
  <div>
    {@render option(label, about, there, () =>
      wizard.choose({ fields: { ...fields, ...(!there && RIVALS[name]), [name]: !there } }),
    )}
    <div class="rows">
      {#if there && name === 'Galaxy'}<Choice
          label="Coordinates"
          class="small"
          value={wizard.answers.galactic ? 'galactic' : 'equatorial'}
          options={COORDINATES}
          onchoose={(to) => wizard.place(to)}
        />{/if}<WizardRows owner="{zone.name}.{name}" />
    </div>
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
  SSC is synchrotron light that the same electrons scatter, and IC their scattering of a photon field. Pions
  come from the collisions of protons with the gas.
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
