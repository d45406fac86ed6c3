<!-- The parameters, choices and report rows in which runs differ: the table that is exported, in the user's units. -->
<script lang="ts">
  import type { Cell, ComparedRun } from '#core/export/requests.ts';
  import { shownUnits } from '../../figure/quantities.ts';
  import { comparisonSheet } from '#core/export/model-sheets.ts';
  import { formatNumber } from '#core/base/units.ts';
  import { unitText } from '../../state/quantities.ts';

  const { runs, reference }: { runs: readonly ComparedRun[]; reference: number } = $props();
  const TITLES = { parameter: 'Parameters', choice: 'Choices', report: 'Report rows' };
  const units = $derived(runs.map(({ model }) => shownUnits(model)));
  const rows = $derived(comparisonSheet(runs).rows.map((row) => inChosenUnit(Array.from(row))));

  /** A parameter is shown in the unit that it has in the reference run, or else in the first run that has it. */
  function inChosenUnit(row: Cell[]): Cell[] {
    const [table, name, , ...cells] = row;
    if (table !== 'parameter') return row;
    const index = cells[reference] === null ? cells.findIndex((cell) => cell !== null) : reference;
    const { zones } = runs[index].model;
    const address = zones.length === 1 ? String(name).replace(/^zone\./, `${zones[0].name}.`) : String(name);
    const { unit, factor } = units[index](address);
    return [table, name, unit, ...cells.map((cell) => (typeof cell === 'number' ? cell * factor : cell))];
  }

  /** With enough digits to show that the values of a row differ. */
  function texts(cells: Cell[]): string[] {
    const at = (digits: number): string[] =>
      cells.map((cell) => (typeof cell === 'number' ? formatNumber(cell, digits) : String(cell ?? '–')));
    return [4, 7, 10].map(at).find((shown) => new Set(shown).size > 1) ?? at(17);
  }

  function ratio(cell: Cell, base: Cell): string | undefined {
    return typeof cell === 'number' && typeof base === 'number' && base !== 0 && cell !== base
      ? `${formatNumber(cell / base)} times that of ${runs[reference].name}`
      : undefined;
  }
</script>

{#each Object.entries(TITLES) as [table, title] (table)}
  {const members = $derived(rows.filter(([its]) => its === table))}
  {#if members.length > 0}
    <table class="small" aria-label="{title} that differ" style:min-width="{300 + 84 * runs.length}px">
      <thead>
        <tr>
          <th scope="col" class="name">{title}</th>
          <th scope="col" class="unit">{table === 'choice' ? '' : 'Unit'}</th>
          {#each runs as { name }, index (index)}<th scope="col" class="number run">
              {name}
            </th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each members as [, name, unit, ...cells] (name)}
          <tr>
            <th scope="row" class="clip" title={String(name)}>{name}</th>
            <td class="muted">{unitText(String(unit ?? ''))}</td>
            {#each texts(cells) as text, index (index)}
              <td
                class={['number clip', { differs: cells[index] !== cells[reference] }]}
                title={ratio(cells[index], cells[reference]) ?? text}
              >
                {text}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
{/each}
{#if rows.length === 0}<p class="empty">These runs have the same parameters, choices and report.</p>{/if}

<style>
  table {
    margin-bottom: 8px;
    table-layout: fixed;
  }
  th,
  td {
    padding-block: 2px;
  }
  .name {
    width: 230px;
  }
  .run {
    overflow-wrap: anywhere;
    white-space: normal;
  }
  .unit {
    width: 70px;
  }
  .differs {
    color: var(--accent);
  }
</style>
