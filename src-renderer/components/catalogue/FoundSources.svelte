<script lang="ts">
  import { counted } from '#core/base/text.ts';
  import type { FoundSource } from '../../api/index.ts';
  import { catalogues, hasData, keyOf } from '../../state/analysis/catalogues.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';

  function contents({ reading: { points, bowTies = [] } }: FoundSource): string {
    const limits = points.filter(({ upper_limit }) => upper_limit).length;
    const counts = { point: points.length - limits, limit: limits, 'power law': bowTies.length };
    const parts = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
    return parts.join(', ') || 'no spectrum';
  }

  function knownAs({ source, by, as, separationDeg }: FoundSource): string {
    const isNeighbour = source.neighbours.includes(as);
    const names = [...new Set([...source.aliases.slice(0, 1), isNeighbour ? `near ${as}` : as])];
    const away = by === 'position' ? `${separationDeg?.toFixed(2)}° away` : '';
    return [...names.filter((name) => name !== source.name), away].filter(Boolean).join(' · ');
  }
</script>

<table aria-label="Sources found">
  <thead>
    <tr><th>Source</th><th>Known as</th><th>Catalogue</th><th class="number">l, b</th><th>Holds</th></tr>
  </thead>
  <tbody>
    {#each catalogues.found as found (keyOf(found))}
      {const { name, type, position } = $derived(found.source)}
      <tr title={found.reading.notes.join('\n')}>
        <td>
          <label class="row">
            <input
              type="checkbox"
              checked={catalogues.chosen.includes(found)}
              disabled={!hasData(found)}
              onchange={({ currentTarget }) => catalogues.tick(found, currentTarget.checked)}
            />
            {name}
          </label>
        </td>
        <td class="known">
          {knownAs(found)}
          {#if type}<span class="badge">{type}</span>{/if}
        </td>
        <td>{found.reading.catalogue}</td>
        <td class="number">{position.l_deg.toFixed(2)}°, {position.b_deg.toFixed(2).replace('-', '−')}°</td>
        <td>
          {contents(found)}
          {#if found.reading.pulsar?.period_derivative}
            <button
              class="chip"
              aria-label="New nebula of {name}"
              title="Start the wizard with its P, Ṗ, distance and position"
              onclick={() => notices.attempt(() => catalogues.startNebula(found))}
            >
              New nebula…
            </button>
          {/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
  }
  td:not(.known) {
    white-space: nowrap;
  }
  .known {
    width: 100%;
    white-space: normal;
  }
</style>
