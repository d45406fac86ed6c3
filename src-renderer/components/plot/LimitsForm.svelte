<script lang="ts">
  import { InputError } from '#core/base/errors.ts';
  import { isDrawable, type Limits } from '../../figure/limits.ts';
  import type { Axis, Figure, Range } from '../../figure/types.ts';
  import { formatNumber, inUnit, parseQuantity } from '#core/base/units.ts';
  import type { PlotView } from '../../state/analysis/plot-view.svelte.ts';
  import Field from './Field.svelte';

  const { figure, limits, view }: { figure: Figure; limits: Limits; view: PlotView } = $props();
  const axes = $derived(
    figure.panels
      .flatMap(({ x, y }) => [x, y])
      .filter((axis, i, all) => !axis.bare && all.findIndex(({ id }) => id === axis.id) === i),
  );

  /** A spectral axis also takes a frequency or an energy with its unit. */
  function read(text: string, axis: Axis): number {
    const measure = { dimension: axis.twin ? 'frequency' : 'none' } as const;
    const { value, unit } = parseQuantity(text, measure);
    return unit && axis.unit ? inUnit(value, axis.unit, measure) : value;
  }

  function set(axis: Axis, end: number, text: string): void {
    const [value, [min, max]] = [read(text, axis), limits[axis.id]];
    if (axis.scale === 'log' && value <= 0) throw new InputError('must be above zero');
    const range: Range = end === 0 ? [value, max] : [min, value];
    if (range[0] >= range[1])
      throw new InputError(`must be ${end ? 'above' : 'below'} ${formatNumber(range[1 - end])}`);
    if (!isDrawable(range, axis)) throw new InputError('is out of the range that can be drawn');
    view.zoom({ [axis.id]: range });
  }
</script>

{#each axes as axis (axis.id)}
  <div class="field">
    <span>{axis.name}{axis.unit ? ` (${axis.unit})` : ''}</span>
    <div class="row ends">
      {#each ['from', 'to'] as word, end (word)}
        <Field
          label="{axis.name} {word}"
          width="120px"
          value={formatNumber(limits[axis.id][end])}
          commit={(text) => set(axis, end, text)}
        />
      {/each}
    </div>
  </div>
{/each}
<button onclick={() => view.reset()}>Automatic limits</button>
<p class="muted small">
  Drag to pan. Scroll to zoom, or scroll over one axis to zoom it alone. Shift-drag zooms to a box, and a
  double click resets.
</p>

<style>
  .ends {
    align-items: start;
  }
  p {
    max-width: 246px;
  }
</style>
