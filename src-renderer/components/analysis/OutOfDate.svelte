<!-- Says that the open model or its data have changed since a run, and how. -->
<script lang="ts">
  import type { Run } from '../../api/index.ts';
  import { dataChanges, modelChanges, offeredValues } from '../../state/analysis/changes-since.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { settings } from '../../state/analysis/settings.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { library } from '../../state/library.svelte.ts';

  const { run }: { run: Pick<Run, 'modelId' | 'analysis'> | undefined } = $props();
  const SHOWN = 2;
  const analysis = $derived(run?.modelId === library.currentId ? run.analysis : null);
  const offered = $derived(analysis && offeredValues(analysis));
  const ofModel = $derived(
    analysis && offered ? modelChanges(analysis, editor.model, settings.priors, offered) : [],
  );
  const ofData = $derived(analysis?.request.data ? dataChanges(analysis.request.data, dataSets.data) : []);
  const changes = $derived([...ofData, ...ofModel]);
  let all = $state(false);
</script>

{#if analysis && changes.length > 0}
  <p class="callout warning small" role="status" aria-label="Out of date">
    <b>This {analysis.kind} is out of date:</b>
    {(all ? changes : changes.slice(0, SHOWN)).join('; ')}.
    {#if changes.length > SHOWN}
      <button class="quiet" aria-expanded={all} onclick={() => (all = !all)}>
        {all ? 'Show fewer' : `And ${changes.length - SHOWN} more`}
      </button>
    {/if}
  </p>
{/if}

<style>
  p {
    flex: none;
    max-height: 96px;
    padding-block: 4px;
    overflow: auto;
    border-radius: 0;
  }
  button {
    min-height: 0;
    padding: 0 4px;
    text-decoration: underline;
  }
</style>
