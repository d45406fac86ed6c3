<!-- The choice of step, with that step's buttons. -->
<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { type Snippet, tick } from 'svelte';
  import Picker from '../../components/plot/Picker.svelte';
  import { fitLayout } from '../../state/analysis/layout.svelte.ts';
  import { type Step, studies } from '../../state/analysis/studies.svelte.ts';

  const { children, status }: { children: Snippet; status?: Snippet } = $props();

  /** Each step has a bar of its own, so the focus has to be carried over. */
  async function go(step: Step): Promise<void> {
    studies.step = step;
    fitLayout.showPanel();
    await tick();
    document.querySelector<HTMLElement>('[aria-label="Step"] [aria-pressed="true"]')?.focus();
  }
</script>

<div class="toolbar">
  <Picker
    buttons
    label="Step"
    value={studies.step}
    options={[
      ['data', 'Data'],
      ['fit', 'Best fit'],
      ['profile', 'Profile'],
      ['posterior', 'Posterior'],
    ]}
    choose={go}
  />
  <div class="grow clip">{@render status?.()}</div>
  <div class="row">
    <button
      class="quiet"
      aria-pressed={fitLayout.sliders}
      title="Show the model’s parameters beside the plot"
      onclick={() => fitLayout.toggleSliders()}
    >
      <SlidersHorizontal /> Sliders
    </button>
    {@render children()}
  </div>
</div>

<style>
  .toolbar {
    column-gap: 12px;
    background: var(--pane);
  }
</style>
