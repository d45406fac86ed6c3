<!-- The outline of a model's spectrum, as its icon. -->
<script lang="ts">
  import type { Model } from '#core/model/types.ts';
  import { call } from '../../api/index.ts';

  const { model }: { model: Model } = $props();
  const [WIDTH, HEIGHT, DECADES] = [80, 70, 7];
  const nu = Float64Array.from({ length: WIDTH + 1 }, (_, i) => 10 ** (7 + (23 * i) / WIDTH));

  function outline(sum: Float64Array): string {
    const peak = Math.max(...sum);
    const depth = (flux: number): number =>
      Math.min(HEIGHT + 2, 10 - (Math.log10(flux / peak) / DECADES) * (HEIGHT - 10));
    return Array.from(sum, (flux, i) => `${i},${depth(flux)}`).join(' ');
  }
</script>

<svg width={WIDTH} height={HEIGHT} aria-hidden="true">
  {#await call('engine.evaluate', { model, nu }) then { sum }}
    <polygon points="-2,{HEIGHT + 2} {outline(sum)} {WIDTH + 2},{HEIGHT + 2}" />
  {:catch error}
    <title>{error.message}</title>
  {/await}
</svg>

<style>
  svg {
    flex: none;
    border-radius: var(--radius);
    background: var(--pane);
  }
  polygon {
    fill: var(--accent-soft);
    stroke: var(--accent);
    stroke-linejoin: round;
    stroke-width: 1.5;
  }
</style>
