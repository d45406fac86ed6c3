<script lang="ts">
  import { reportGroups, wordsFor } from '#core/model/report-lines.ts';
  import type { Model } from '#core/model/types.ts';
  import type { Result } from '#core/model/result.ts';
  import { formatNumber } from '#core/base/units.ts';
  import { unitText } from '../../state/quantities.ts';
  import { examples } from '../../state/starters.ts';
  import { guideDifferences } from './guide.ts';
  import { addsUp, withOwnUnit } from './report-table.ts';

  /** With `definitions` it is JetSeT's whole report. Without, it has the rows that apply, in plain words. */
  const {
    model,
    result,
    definitions: full,
  }: { model: Model; result: Result; definitions: boolean } = $props();
  const groups = $derived(reportGroups(model, result, full));
  const EXAMPLES = examples();
  const guide = $derived(guideDifferences(model, EXAMPLES));
  const several = $derived(result.zones.length > 1);
  const sum = (values: (number | undefined)[]): number =>
    values.reduce<number>((total, x) => total + (x ?? 0), 0);
</script>

<div class={['groups small', { full, several }]} style:--zones={result.zones.length + Number(several)}>
  {#each groups as [group, lines] (group)}
    {const summed = $derived(several && addsUp(lines[0]))}
    {const mixed = $derived(group === 'History' || group === 'Zone')}
    {const unit = $derived(mixed ? '' : unitText(lines[0].unit))}
    <table aria-label={group}>
      <thead>
        <tr>
          <th scope="col">{group}{several && unit ? `, ${unit}` : ''}</th>
          {#each result.zones as { name } (name)}
            <th scope="col" class="number">{several ? name : unit}</th>
          {/each}
          {#if summed}<th scope="col" class="number sum">Sum</th>{/if}
          {#if full}<th scope="col" class="type">Type</th><th scope="col" class="definition">
              Definition
            </th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each lines as line (line.name)}
          {const { name, type, definition, values } = $derived(line)}
          {const differs = $derived(
            guide[name] && `The guide prints ${formatNumber(guide[name][0])}: ${guide[name][1]}`,
          )}
          {const words = $derived(full ? undefined : wordsFor(name))}
          <tr
            class={{ muted: !values.some(Boolean) }}
            title="{name}: {definition}&#10;{differs ?? `Type: ${type}`}"
          >
            <th scope="row" aria-label={name}>
              {#if words}{words} <span class="muted name">{name}</span>{:else}{name}{/if}
            </th>
            {#each values as value, index (index)}
              <td class="number">
                {value === undefined ? '–' : mixed ? withOwnUnit(line, value) : formatNumber(value)}
              </td>
            {/each}
            {#if summed}<td class="number sum">{formatNumber(sum(values))}</td>{/if}
            {#if full}<td class="muted">{type}</td><td>
                {definition}
                {#if differs}<b>{differs}</b>{/if}
              </td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <p class="empty">{result.zones.length > 0 ? 'Every row is zero.' : 'Every zone is muted.'}</p>
  {/each}
</div>

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(calc(180px + var(--zones) * 76px), 1fr));
    align-items: start;
    gap: 10px 14px;
    padding: 0 10px 8px;
  }
  .full {
    grid-template-columns: 1fr;
  }
  .type {
    width: 24%;
  }
  .definition {
    width: 42%;
  }
  th,
  td {
    padding: 1px 4px;
  }
  thead th {
    padding-block: 4px 2px;
  }
  tr {
    background: var(--surface);
  }
  tbody tr:hover {
    background: var(--pane);
  }
  tbody th {
    cursor: help;
  }
  /* With more zones than fit, they scroll between the names and the sum. */
  .several th:first-child,
  .sum {
    position: sticky;
    inset-inline: 0;
    background: inherit;
  }
  thead th:first-child,
  thead .sum {
    z-index: 2;
  }
  .name {
    font-size: 11px;
  }
  b,
  .sum {
    font-weight: 600;
  }
</style>
