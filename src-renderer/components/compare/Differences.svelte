<!-- The parameters, choices and report rows of runs, in the user's units: those that differ, or with `all` each one. -->
<script lang="ts">
  import { formatNumber, inUnit } from '#core/base/units.ts';
  import {
    type AnalysedRun,
    type ComparedCell,
    type ComparedRow,
    comparedRows,
    isTelling,
    sameCell,
  } from '#core/export/comparison-sheet.ts';
  import { listParameters, type ParameterRow } from '#core/model/parameters.ts';
  import { wordsFor } from '#core/model/report-lines.ts';
  import { withErrors } from '../../figure/quantities.ts';
  import type { Text } from '../../figure/text.ts';
  import { unitOf, unitText } from '../../state/quantities.ts';
  import { parameterLabel } from '../analysis/fit-labels.ts';
  import FittedName from '../analysis/FittedName.svelte';
  import RichText from '../plot/RichText.svelte';

  const { runs, reference, all }: { runs: readonly AnalysedRun[]; reference: number; all: boolean } =
    $props();
  const TITLES = { parameter: 'Parameters', choice: 'Choices', report: 'Report rows' };
  const parameters = $derived(runs.map(({ model }) => listParameters(model)));
  const rows = $derived(
    comparedRows(runs)
      .filter((row) => row.table !== 'statistic' && (all || isTelling(row)))
      .map(inChosenUnit),
  );

  function parametersOf({ cells }: ComparedRow): (ParameterRow | undefined)[] {
    return cells.map((cell, i) => parameters[i].find(({ address }) => address === cell?.address));
  }

  function leaderOf(row: ComparedRow): ParameterRow | undefined {
    const own = parametersOf(row);
    return own[reference] ?? own.find(Boolean);
  }

  /**
   * A parameter is shown in the unit that it has in the reference run, or else in the first run that has it.
   * Each run converts its own: a Lorentz factor's energy depends on the particle.
   */
  function inChosenUnit(row: ComparedRow): ComparedRow {
    const [own, leader] = [parametersOf(row), leaderOf(row)];
    if (!leader) return row;
    const unit = unitOf(leader);
    const cells = row.cells.map((cell, i): ComparedCell | null => {
      const factor = own[i] && inUnit(1, unit, own[i].measure);
      if (!cell || !factor) return cell;
      const { value, errors } = cell;
      return {
        ...cell,
        value: Number(value) * factor,
        errors: errors && [errors[0] * factor, errors[1] * factor],
      };
    });
    return { ...row, unit, cells };
  }

  /** Rounded to their errors, or with enough digits to show that the values of a row differ. */
  function texts({ cells, differs }: ComparedRow): Text[] {
    const at = (digits: number): string[] =>
      cells.map((cell) =>
        typeof cell?.value === 'number' ? formatNumber(cell.value, digits) : String(cell?.value ?? '–'),
      );
    const plain = [4, 7, 10].map(at).find((shown) => !differs || new Set(shown).size > 1) ?? at(4);
    return cells.map((cell, i) => (cell?.errors ? withErrors(Number(cell.value), ...cell.errors) : plain[i]));
  }

  function ratio(cell: ComparedCell | null, base: ComparedCell | null): string | undefined {
    return typeof cell?.value === 'number' &&
      typeof base?.value === 'number' &&
      base.value !== 0 &&
      !sameCell(cell, base)
      ? `${formatNumber(cell.value / base.value)} times that of ${runs[reference].name}`
      : undefined;
  }
</script>

{#each Object.entries(TITLES) as [table, title] (table)}
  {const members = $derived(rows.filter((row) => row.table === table))}
  {#if members.length > 0}
    <table
      class="small"
      aria-label={all ? title : `${title} that differ`}
      style:min-width="{360 + 110 * runs.length}px"
    >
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
        {#each members as row (row.name)}
          {const { name, unit, cells } = $derived(row)}
          {const parameter = $derived(leaderOf(row))}
          {const words = $derived(table === 'report' && wordsFor(name.slice(name.indexOf('.') + 1)))}
          <tr>
            <th scope="row" class="clip" title={name}>
              {#if parameter}<FittedName address={name} row={parameter} />
              {:else if words}{words} <span class="muted">{name}</span>
              {:else}{parameterLabel(name)}{/if}
            </th>
            <td class="muted">{unitText(unit)}</td>
            {#each texts(row) as text, index (index)}
              <td
                class={['number clip', { differs: !sameCell(cells[index], cells[reference]) }]}
                title={ratio(cells[index], cells[reference]) ?? (typeof text === 'string' ? text : undefined)}
              >
                <RichText {text} />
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
    width: 290px;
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
