<!-- The names of a figure's curves. A click hides or shows one; a click on a heading, its whole group. -->
<script lang="ts">
  import { drawSwatch } from '../../figure/draw-marks.ts';
  import type { Metrics } from '../../figure/layout.ts';
  import type { Entry, LegendGroup } from '../../figure/legend.ts';
  import type { Theme } from '../../figure/style.ts';
  import type { PlotView } from '../../state/analysis/plot-view.svelte.ts';
  import { alongRow } from '../ui/keys.ts';
  import RichText from './RichText.svelte';
  import Shapes from './Shapes.svelte';

  const {
    groups,
    view,
    metrics,
    theme,
    still,
  }: { still: boolean; groups: LegendGroup[]; view: PlotView; metrics: Metrics; theme: Theme } = $props();
  const SWATCH = { left: 0, top: 0, width: 26, height: 10 };

  function toggleAll(entries: readonly Entry[]): void {
    const hide = entries.some(({ key }) => !view.hidden.has(key));
    for (const { key } of entries) if (view.hidden.has(key) !== hide) view.toggle(key);
  }
</script>

{#if groups.length > 0}
  <div class="legend" role="group" aria-label="Legend">
    {#each groups as { group, entries } (group)}
      <div role="presentation" onkeydown={alongRow}>
        {#each entries as entry, index (entry.key)}
          <span class="entry">
            {#if group && index === 0}
              <button
                class="quiet heading"
                title="Hide or show all of these"
                onclick={() => toggleAll(entries)}
              >
                {group}
              </button>
            {/if}
            <button
              class="quiet"
              role="switch"
              tabindex={still || group || index > 0 ? -1 : 0}
              aria-checked={!view.hidden.has(entry.key)}
              onclick={() => view.toggle(entry.key)}
            >
              <svg width={SWATCH.width} height={SWATCH.height} aria-hidden="true">
                <Shapes paths={[drawSwatch(entry, SWATCH, metrics, theme)]} />
              </svg>
              <span class="clip"><RichText text={entry.label} /></span>
            </button>
          </span>
        {/each}
      </div>
    {/each}
  </div>
{/if}

<style>
  /* The groups run on in one flow, so that no row is left nearly empty. A heading stays with its first entry. */
  .legend > div {
    display: contents;
  }
  .entry {
    display: flex;
    max-width: 100%;
  }
  .legend {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    justify-content: center;
    max-height: clamp(48px, 21%, 132px);
    padding: 0 8px 6px;
    overflow-y: auto;
  }
  button {
    max-width: 300px;
    min-height: 21px;
    padding: 0 6px;
    gap: 5px;
    font-size: 12px;
  }
  svg {
    flex: none;
  }
  .heading {
    margin-left: 8px;
    padding-right: 2px;
    color: var(--muted);
    font-weight: 600;
  }
  [aria-checked='false'] {
    opacity: 0.45;
    text-decoration: line-through;
  }
</style>
