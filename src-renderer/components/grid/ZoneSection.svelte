<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Snippet } from 'svelte';
  import { PARTICLES } from '#core/model/catalogue/emitters.ts';
  import { EVOLUTIONS, LAWS } from '#core/model/catalogue/evolution.ts';
  import { FIELD_KINDS, FIELD_TYPES, GREY_BODY_PRESETS } from '#core/model/catalogue/fields.ts';
  import { GEOMETRIES } from '#core/model/catalogue/zones.ts';
  import { type BeamingForm, beamingFormOf, setBeamingForm, setKind } from '../../editing/structure-forms.ts';
  import {
    addCounterJet,
    addEmitter,
    addField,
    type NewField,
    setComponent,
  } from '../../editing/structure.ts';
  import type { Zone } from '#core/model/types.ts';
  import { setEvolution, setGeometry } from '../../editing/zone-forms.ts';
  import { change, changeByTable, evaluator } from '../../state/changes.ts';
  import Choice from '../ui/Choice.svelte';
  import Menu, { type MenuItem } from '../ui/Menu.svelte';
  import ComponentSwitches from './ComponentSwitches.svelte';
  import EmitterSection from './EmitterSection.svelte';
  import FieldSection from './FieldSection.svelte';
  import Heading from './Heading.svelte';
  import LossSwitches from './LossSwitches.svelte';

  const { zone, rows, startOpen }: { zone: Zone; rows: Snippet<[string]>; startOpen: boolean } = $props();
  const name = $derived(zone.name);
  // svelte-ignore state_referenced_locally
  let open = $state(startOpen);

  const MOTIONS = [
    ['unbeamed', 'unbeamed'],
    ['doppler', 'beamed, by δ'],
    ['angle', 'beamed, by Γ and θ'],
  ] as const;

  /** A cone is a steady jet, and a pulsar's nebula is a sphere. */
  const geometries = $derived(
    GEOMETRIES.filter((id) =>
      id === 'cone'
        ? zone.kind === 'beamed' && !zone.evolution
        : id === 'sphere' || zone.evolution !== 'pulsar',
    ),
  );

  const move = (to: BeamingForm | 'unbeamed'): Promise<void> =>
    change(`change the beaming of ${name}`, (model) =>
      to === 'unbeamed'
        ? setKind(model, name, to)
        : setBeamingForm(setKind(model, name, 'beamed').model, name, to),
    );

  const fieldItem = (label: string, field: NewField): MenuItem => ({
    label,
    run: () => change(`add a field to ${name}`, (model) => addField(model, name, field)),
  });
  const additions: MenuItem[] = $derived([
    ...PARTICLES.map((type) => ({
      label: type === 'protons' ? 'Protons' : 'Electrons',
      run: () => change(`add ${type} to ${name}`, (model) => addEmitter(model, name, type)),
    })),
    {
      ...fieldItem(FIELD_KINDS.cmb.label, { type: 'cmb' }),
      apart: true,
      disabled: zone.fields.some(({ type }) => type === 'cmb'),
    },
    ...GREY_BODY_PRESETS.map(({ label, ...preset }) => fieldItem(label, { type: 'greybody', ...preset })),
    fieldItem(FIELD_KINDS.greybody.label, { type: 'greybody', name: 'Grey' }),
    ...FIELD_TYPES.filter((type) => !['cmb', 'greybody', 'table'].includes(type)).map((type) =>
      fieldItem(FIELD_KINDS[type].label, { type }),
    ),
    {
      label: 'Photon field from a table…',
      run: () => changeByTable('photons', (model, table) => addField(model, name, { type: 'table', table })),
    },
  ]);
  const counterJet: MenuItem = $derived({
    label: 'Add its counter-jet',
    disabled: zone.kind !== 'beamed',
    run: () => change('add a counter-jet', (model) => addCounterJet(model, name)),
  });
</script>

<section aria-label="Zone {name}">
  <Heading address={name} part={zone} what="zone" actions={[counterJet]} bind:open>
    <Menu label="Add particles or a field to {name}" class="quiet small" items={additions}><Plus /> Add</Menu>
  </Heading>
  {#if open}
    <div class="options first">
      <Choice
        label="{name} beaming"
        class="grow"
        value={zone.kind === 'beamed' ? beamingFormOf(zone) : 'unbeamed'}
        options={MOTIONS}
        onchoose={move}
      />
      <Choice
        label="{name} geometry"
        value={zone.geometry}
        options={geometries.map((id) => [id, id] as const)}
        onchoose={(to) => change(`make ${name} a ${to}`, (model) => setGeometry(model, name, to, evaluator))}
      />
    </div>
    {#if zone.geometry !== 'cone'}
      <label class="options">
        <span class="muted">Evolution</span>
        <Choice
          label="{name} evolution"
          class="grow"
          value={zone.evolution ?? 'steady'}
          options={EVOLUTIONS.map((id) => [id, LAWS[id].label] as const)}
          onchoose={(to) =>
            change(`change the evolution of ${name}`, (model) => setEvolution(model, name, to, evaluator))}
        />
      </label>
      {#if zone.evolution === 'given'}
        <p class="options muted">
          Any link may read {name}.t, the time since birth: = 2 pc * ({name}.t / 1 kyr)^0.4
        </p>
      {/if}
    {/if}
    <div class="options">
      <ComponentSwitches
        {zone}
        onswitch={(component, state) =>
          change(`switch ${component}`, (model) => setComponent(model, name, component, state))}
      />
    </div>
    <LossSwitches {zone} />
    {@render rows(name)}
    {#each zone.emitters as emitter (emitter.name)}
      <EmitterSection address="{name}.{emitter.name}" {emitter} {zone} {rows} />
    {/each}
    {#each zone.fields as field (field.name)}
      <FieldSection address="{name}.{field.name}" {field} {rows} />
    {/each}
  {/if}
</section>

<style>
  section .first {
    margin-top: 6px;
  }
</style>
