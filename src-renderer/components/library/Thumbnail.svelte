<!-- The outline of a model's spectrum, as its icon. -->
<script lang="ts" module>
  /** One is computed at a time, so that whatever the user asks for next waits for no more than one. */
  let queue = Promise.resolve();
</script>

<script lang="ts">
  import type { Model } from '#core/model/types.ts';
  import { call } from '../../api/index.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';

  const { model }: { model: Model } = $props();
  const [WIDTH, HEIGHT, DECADES] = [80, 70, 7];
  const nu = Float64Array.from({ length: WIDTH + 1 }, (_, i) => 10 ** (7 + (23 * i) / WIDTH));

  let drawn = $state.raw<{ points?: string; problem?: string }>();

  $effect(() => {
    if (drawn || workspace.dialog === 'wizard') return;
    let wanted = true;
    queue = queue.then(async () => {
      if (!wanted) return;
      try {
        drawn = { points: outline((await call('engine.evaluate', { model, nu })).sum) };
      } catch (error) {
        drawn = { problem: messageOf(error) };
      }
    });
    return () => (wanted = false);
  });

  function outline(sum: Float64Array): string {
    const peak = Math.max(...sum);
    const depth = (flux: number): number =>
      Math.min(HEIGHT + 2, 10 - (Math.log10(flux / peak) / DECADES) * (HEIGHT - 10));
    return Array.from(sum, (flux, i) => `${i},${depth(flux)}`).join(' ');
  }
</script>

<svg width={WIDTH} height={HEIGHT} aria-hidden="true">
  {#if drawn?.points}
    <polygon points="-2,{HEIGHT + 2} {drawn.points} {WIDTH + 2},{HEIGHT + 2}" />
  {:else if drawn}
    <title>{drawn.problem}</title>
  {/if}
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
