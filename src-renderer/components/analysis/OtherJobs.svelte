<!-- Jobs that run for other models, or for one that has been deleted. No other screen could stop them. -->
<script lang="ts">
  import { call } from '../../api/index.ts';
  import { studies } from '../../state/analysis/studies.svelte.ts';
  import { library } from '../../state/library.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import type { MainTab } from '../../state/workspace.svelte.ts';

  const { tab }: { tab: MainTab } = $props();
  const others = $derived(
    studies
      .runningOn(tab)
      .filter(({ id, kind, modelId }) => modelId !== library.currentId && id !== studies[kind].jobId),
  );
</script>

{#each others as job (job.id)}
  <p class="callout row">
    <span class="grow clip">A {job.kind} of “{job.modelName}” is running.</span>
    <button onclick={() => studies.showWithModel(job)}>Go to it</button>
    <button onclick={() => notices.attempt(() => call('jobs.stop', { id: job.id }))}>Stop it</button>
  </p>
{/each}

<style>
  p {
    flex: none;
    padding-block: 3px;
    border-radius: 0;
  }
</style>
