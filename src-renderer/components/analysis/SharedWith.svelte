<!-- Which other models use a data set, and the way to a copy of the open model's own. -->
<script lang="ts">
  import { call, type DataSetEntry, type ModelSummary } from '../../api/index.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { Latest } from '../../state/latest.svelte.ts';
  import { library } from '../../state/library.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';

  const { entry }: { entry: DataSetEntry } = $props();
  const NAMED = 3;
  /** The library's own list holds only what its search finds. */
  const models = new Latest<unknown, ModelSummary[]>(() => call('models.list', {}));
  $effect(() => models.ask(library.models));
  const others = $derived(
    dataSets.otherUsers(entry.id, models.answered?.answer ?? []).map(({ name }) => `“${name}”`),
  );
  const names = $derived(
    others.length > NAMED ? [...others.slice(0, NAMED), `${others.length - NAMED} more`] : others,
  );
</script>

{#if others.length > 0}
  <p class="callout small row" role="status" aria-label="Other models that use it">
    <span class="grow" title={others.join(', ')}>
      Errors and masks set here also hold for {new Intl.ListFormat('en').format(names)}.
    </span>
    {#if dataSets.used.includes(entry)}
      <button
        title="This model gets a copy of the data set, and the others keep the original"
        onclick={() => notices.attempt(() => dataSets.copyForModel(entry, editor.model.name))}
      >
        Use own copy
      </button>
    {/if}
  </p>
{/if}

<style>
  p {
    flex: none;
    border-radius: 0;
  }
</style>
