<!-- Every parameter of the open model. Grouped by owner, it is also where the model's structure is edited. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { InputError } from '#core/base/errors.ts';
  import { LIGHT_KINDS, LIGHT_TYPES } from '#core/model/catalogue/light.ts';
  import { listOutputs, listParameters, type OutputRow, type ParameterRow } from '#core/model/parameters.ts';
  import { choose } from '../../editing/choices.ts';
  import { addForeground, addLight, addOrbit } from '../../editing/sections.ts';
  import { patchOne } from '../../editing/structure-document.ts';
  import {
    addVariable,
    addZone,
    copyVariable,
    removeVariable,
    renameVariable,
  } from '../../editing/structure.ts';
  import { change, changeByTable } from '../../state/changes.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { preview } from '../../state/preview.svelte.ts';
  import Menu, { type MenuItem } from '../ui/Menu.svelte';
  import NameDialog from '../ui/NameDialog.svelte';
  import { applies, readByLinks } from './applies.ts';
  import { type Grouping, groupRows, matchesFilter } from './grouping.ts';
  import { layOutRows } from './layout.ts';
  import LightSection from './LightSection.svelte';
  import ModelSection from './ModelSection.svelte';
  import Outputs from './Outputs.svelte';
  import OwnerRows from './OwnerRows.svelte';
  import ParameterLine from './ParameterLine.svelte';
  import SettingsSection from './SettingsSection.svelte';
  import ZoneSection from './ZoneSection.svelte';

  const { filter, grouping, wide }: { filter: string; grouping: Grouping; wide: boolean } = $props();
  const COLUMNS = ['Owner', 'Name', 'Type', 'Value', 'Unit', 'Bounds', 'Fit min', 'Fit max', 'Log', 'Frozen'];
  /** Zones past this many start folded, so that a large model opens at once. */
  const OPEN_ZONES = 6;

  const structured = $derived(grouping === 'owner' && filter.trim() === '');
  const linked = $derived(readByLinks(editor.parameters));
  const shown = $derived(
    editor.parameters.filter((row) =>
      structured && !wide ? applies(row, editor.model, linked) : matchesFilter(row, filter),
    ),
  );
  const groups = $derived(groupRows(shown, grouping));
  const layout = $derived(layOutRows(editor.model, shown));
  const outputs = $derived(listOutputs(editor.model));
  /** The clock reads the age, and a place in the jet matters once a link reads it. */
  const told = ({ name, address }: OutputRow): boolean =>
    name !== 't' && (!name.includes('jet_') || linked.has(address));
  /** As one text, so that the list is built again only when an address changes. */
  const addresses = $derived([...editor.parameters, ...outputs].map(({ address }) => address).join(' '));
  const openedModel = $derived(editor.opened);
  const opened = $derived(Object.fromEntries(listParameters(openedModel).map((row) => [row.address, row])));
  const refusal = $derived(preview.problem instanceof InputError ? preview.problem : undefined);
  let renaming = $state<string>();

  const additions: MenuItem[] = $derived([
    { label: 'Zone', run: () => change('add a zone', addZone) },
    { label: 'Variable', run: () => change('add a variable', (model) => addVariable(model)) },
    {
      label: 'Orbit',
      apart: true,
      disabled: !!editor.model.orbit,
      run: () => change('add an orbit', addOrbit),
    },
    {
      label: 'Foreground: gas and dust',
      disabled: !!editor.model.foreground,
      run: () => change('add a foreground', addForeground),
    },
    ...LIGHT_TYPES.map((type, index) => ({
      label: `Other light: ${LIGHT_KINDS[type].label.toLowerCase()}${type === 'table' ? '…' : ''}`,
      apart: index === 0,
      run: () =>
        type === 'table'
          ? changeByTable('spectrum', (model, table) => addLight(model, type, table))
          : change('add other light', (model) => addLight(model, type)),
    })),
  ]);
  const variableActions = (name: string): MenuItem[] => [
    { label: 'Rename…', run: () => (renaming = name) },
    { label: 'Copy', run: () => change(`copy ${name}`, (model) => copyVariable(model, name)) },
    {
      label: 'Remove',
      danger: true,
      run: () => change(`remove ${name}`, (model) => removeVariable(model, name)),
    },
  ];
</script>

{#snippet line(row: ParameterRow)}
  <ParameterLine
    {row}
    {preview}
    layout={wide ? 'wide' : 'narrow'}
    opened={opened[row.address]}
    showOwner={grouping !== 'owner'}
    refusal={refusal?.address === row.address ? refusal.problem : undefined}
    actions={row.ownerKind === 'variable' ? variableActions(row.name) : undefined}
    onpatch={(patch, label, gesture) =>
      editor.edit(patchOne(editor.model, row.address, patch), label, gesture)}
  />
{/snippet}

{#snippet rows(owner: string)}
  <OwnerRows
    items={layout.get(owner) ?? []}
    {line}
    onchoose={({ question }, answer) =>
      change(`change a choice of ${owner}`, (model) => choose(model, owner, question.id, answer))}
  />
  <Outputs
    rows={outputs.filter((row) => row.owner === owner && told(row))}
    measured={editor.model.measured ?? {}}
  />
{/snippet}

<div class={['grid scroll grow', { wide }]}>
  {#if wide}
    <div class="columns small muted">
      <span></span>
      {#each COLUMNS as column (column)}<span>{column}</span>{/each}
    </div>
  {/if}
  {#if structured}
    <div class="band row">
      <h3 class="grow">Model</h3>
      <Menu label="Add to the model" class="quiet small" items={additions}><Plus /> Add</Menu>
    </div>
    {@render rows('')}
    {#if editor.model.orbit}<ModelSection section="orbit" {rows} />{/if}
    {#each editor.model.zones as zone, index (zone.name)}
      <ZoneSection {zone} {rows} startOpen={index < OPEN_ZONES} />
    {/each}
    {#if editor.model.light}
      <section aria-label="Other light">
        <h3 class="band">Other light</h3>
        {#each editor.model.light as light (light.name)}<LightSection {light} {rows} />{/each}
      </section>
    {/if}
    {#if editor.model.foreground}<ModelSection section="foreground" {rows} />{/if}
    <SettingsSection />
  {:else}
    {#each groups as [group, members] (group)}
      <h3 class="band clip">{group || 'Model'}</h3>
      {#each members as row (row.address)}{@render line(row)}{/each}
    {:else}
      <p class="empty">No parameter matches “{filter}”.</p>
    {/each}
  {/if}
</div>
<datalist id="addresses">
  {#each addresses.split(' ') as address (address)}<option value={address}></option>{/each}
</datalist>
{#if renaming !== undefined}
  <NameDialog
    title="Rename {renaming}"
    name={renaming}
    hint="Letters, digits and _. Links follow the new name."
    onsubmit={(name) => editor.edit(renameVariable(editor.model, renaming ?? '', name), `rename ${renaming}`)}
    onclose={() => (renaming = undefined)}
  />
{/if}

<style>
  .grid {
    --wide-columns: 18px minmax(0, 0.58fr) minmax(0, 1.13fr) minmax(0, 1.22fr) 120px 66px 96px 72px 72px 22px
      40px;
    scroll-padding-top: calc(var(--columns-height, 0px) + 34px);
  }
  .wide {
    --columns-height: 25px;
  }
  .columns {
    position: sticky;
    top: 0;
    z-index: 2;
    height: var(--columns-height);
    display: grid;
    grid-template-columns: var(--wide-columns);
    gap: 5px;
    padding: 4px 6px 4px 4px;
    background: var(--pane);
    font-weight: 550;
  }
  .grid :global(.band) {
    --control: 24px;
    padding: 0 6px 0 24px;
    border-top: 1px solid var(--border);
    background: var(--hover);
    font-weight: 650;
    line-height: 30px;
  }
  .grid :global(.band button) {
    font-weight: 400;
    line-height: normal;
  }
  .grid :global(.options) {
    --control: 23px;
    display: flex;
    align-items: center;
    gap: 6px;
    max-width: 560px;
    padding: 0 10px 5px 24px;
    font-size: 12px;
  }
</style>
