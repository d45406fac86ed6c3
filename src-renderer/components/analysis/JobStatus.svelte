<!-- A job's progress while it runs, and why it ended if it did not finish. -->
<script lang="ts" generics="Kind extends JobKind">
  import type { JobKind } from '#core/inference/analysis.ts';
  import { progressText } from '#core/inference/progress-text.ts';
  import type { Study } from '../../state/analysis/studies.svelte.ts';
  import { library } from '../../state/library.svelte.ts';

  const { study }: { study: Study<Kind> } = $props();
  const { job, run } = $derived(study);
</script>

{#if study.running}
  <div class="toolbar">
    {#if job?.progress?.total}
      <progress aria-label="Progress" value={job.progress.done} max={job.progress.total}></progress>
    {:else}
      <progress aria-label="Progress"></progress>
    {/if}
    <span class="grow clip status">
      {job?.state === 'running' && job.progress ? progressText(job.progress) : 'Starting'}
    </span>
    <button onclick={() => study.stop()}>Stop</button>
  </div>
{:else if job?.state === 'failed'}
  <p class="callout error" role="alert">The {study.kind} failed: {job.failure?.message}</p>
{:else if job?.state === 'stopped'}
  <p class="callout row" role="status">
    <span class="grow">The {study.kind} was stopped before its end.</span>
    {#if study.kind === 'posterior'}<button onclick={() => study.resume()}>Resume</button>{/if}
  </p>
{/if}
{#if run && run.modelId !== library.currentId}
  <p class="callout">This is “{run.name}”, a run of another model: “{run.modelName}”.</p>
{/if}

<style>
  p {
    flex: none;
    border-radius: 0;
  }
  .status {
    font-variant-numeric: tabular-nums;
  }
</style>
