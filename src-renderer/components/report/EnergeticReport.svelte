<script lang="ts">
  import type { Model } from '#core/model/types.ts';
  import type { Result } from '#core/model/result.ts';
  import { formatNumber } from '#core/base/units.ts';
  import { unitText } from '../../state/quantities.ts';
  import { addsUp, reportGroups } from './report-table.ts';

  const { model, result, definitions }: { model: Model; result: Result; definitions: boolean } = $props();
  const groups = $derived(reportGroups(model, result));
  const several = $derived(result.zones.length > 1);
  const sum = (values: (number | undefined)[]): number =>
    values.reduce<number>((total, x) => total + (x ?? 0), 0);
</script>

<div class={['groups small', { definitions, several }]} style:--zones={result.zones.length + Number(several)}>
  {#each groups as [group, lines] (group)}
    {const summed = $derived(several && addsUp(lines[0]))}
    <table aria-label={group}>
      <thead>
        <tr>
          <th scope="col">{group}{several && lines[0].unit ? `, ${unitText(lines[0].unit)}` : ''}</th>
          {#each result.zones as { name } (name)}
            <th scope="col" class="number">{several ? name : unitText(lines[0].unit)}</th>
          {/each}
          {#if summed}<th scope="col" class="number sum">Sum</th>{/if}
          {#if definitions}<th scope="col" class="type">Type</th><th scope="col" class="definition">
              Definition
            </th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each lines as { name, type, definition, values } (name)}
          <tr class={{ muted: !values.some(Boolean) }} title="{definition}&#10;Type: {type}">
            <th scope="row">{name}</th>
            {#each values as value, index (index)}
              <td class="number">{value === undefined ? '–' : formatNumber(value)}</td>
            {/each}
            {#if summed}<td class="number sum">{formatNumber(sum(values))}</td>{/if}
            {#if definitions}<td class="muted">{type}</td><td>{definition}</td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <p class="empty">Every zone is muted.</p>
  {/each}
</div>

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(calc(116px + var(--zones) * 76px), 1fr));
    align-items: start;
    gap: 10px 14px;
    padding: 0 10px 8px;
  }
  .definitions {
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
  .sum {
    font-weight: 600;
  }
</style>
