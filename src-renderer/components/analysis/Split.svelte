<!-- A plot at full height, with its panel of forms and numbers beside it. Only a very narrow window stacks them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { fitLayout } from '../../state/analysis/layout.svelte.ts';

  const { plot, children }: { plot: Snippet; children: Snippet } = $props();
</script>

<div class="room">
  <div class={['split', { alone: !fitLayout.panelShown }]}>
    <div class="part">{@render plot()}</div>
    <div class="part numbers" hidden={!fitLayout.panelShown}>{@render children()}</div>
  </div>
</div>

<style>
  .room {
    flex: 1;
    min-height: 0;
    container-type: size;
  }
  .split {
    display: grid;
    grid-template: minmax(0, 1fr) clamp(170px, 34%, 340px) / minmax(0, 1fr);
    height: 100%;
  }
  .part {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .numbers {
    border-top: 1px solid var(--border);
  }
  @container (min-width: 760px) {
    .split {
      grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(380px, 40%, 480px);
    }
    .numbers {
      border-top: 0;
      border-left: 1px solid var(--border);
    }
  }
  .split.alone {
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
</style>
