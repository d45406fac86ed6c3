<!-- The history. Only the lines in sight exist, so its cost does not grow with the number of runs. -->
<script lang="ts">
  import { counted } from '#core/base/text.ts';
  import type { RunKind, RunSummary } from '../../api/index.ts';
  import { comparison, MOST_COMPARED } from '../../state/comparison.svelte.ts';
  import { library } from '../../state/library.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { runs } from '../../state/runs.svelte.ts';
  import { sources } from '../../state/sources.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { exportFolder } from '../sources/folder.ts';
  import Menu, { type MenuItem } from '../ui/Menu.svelte';
  import { shortWhen } from './when.ts';

  const KINDS: Record<RunKind, string> = {
    spectrum: 'Spectra',
    fit: 'Fits',
    profile: 'Profiles',
    posterior: 'Posteriors',
    sweep: 'Sweeps',
  };
  const LINE_PX = 44;
  /** The loaded stretch moves by this many lines at a time, and reaches at least as far beyond the screen. */
  const STRIDE = 15;
  let search = $state('');
  let scope = $state<'all' | 'model' | `source ${string}`>('all');
  let kind = $state<RunKind | ''>('');
  let scrolled = $state(0);
  let height = $state(0);
  let viewport: HTMLElement;

  const modelId = $derived(scope === 'model' ? (library.currentId ?? undefined) : undefined);
  const source = $derived(sources.names.find((name) => scope === `source ${name}`));
  const query = $derived({ search, modelId, source, kind: kind || undefined });
  const offset = $derived(Math.max(0, Math.floor(scrolled / LINE_PX / STRIDE) - 1) * STRIDE);
  const limit = $derived(Math.ceil(height / LINE_PX) + 3 * STRIDE);
  const page = $derived(runs.page.answered);
  const total = $derived(page?.answer.total ?? 0);

  $effect(() => {
    void query;
    scrolled = viewport.scrollTop = 0;
  });
  $effect(() => {
    void runs.revision;
    runs.page.ask({ ...query, offset, limit });
  });

  const actions = (run: RunSummary): MenuItem[] => [
    { label: 'Details…', run: () => notices.attempt(() => runs.inspect(run.id)) },
    { label: 'Restore into the editor', run: () => notices.attempt(() => runs.restore(run.id)) },
    { label: 'Export as a folder…', run: () => notices.attempt(() => exportFolder({ runId: run.id })) },
    { label: 'Delete', danger: true, apart: true, run: () => notices.attempt(() => runs.remove(run)) },
  ];
</script>

<div class="stack tools">
  <input
    id="library-search"
    type="search"
    placeholder="Search names and notes"
    aria-label="Search runs"
    bind:value={search}
  />
  <div class="row small">
    <select class="grow" aria-label="Runs of" bind:value={scope}>
      <option value="all">All models</option>
      <option value="model">This model</option>
      {#each sources.names as name (name)}<option value="source {name}">{name}</option>{/each}
    </select>
    <select class="grow" aria-label="Kind of run" bind:value={kind}>
      <option value="">All kinds</option>
      {#each Object.entries(KINDS) as [value, text] (value)}<option {value}>{text}</option>{/each}
    </select>
  </div>
</div>
<div
  class="scroll grow viewport"
  bind:this={viewport}
  bind:clientHeight={height}
  onscroll={() => (scrolled = viewport.scrollTop)}
>
  <ul
    aria-label="Runs"
    style:height="{total * LINE_PX}px"
    style:padding-top="{Math.min(total, page?.question.offset ?? 0) * LINE_PX}px"
  >
    {#each page?.answer.runs ?? [] as run, index (run.id)}
      {const chosen = $derived(comparison.ids.includes(run.id))}
      {const [, start, ending] = $derived(/^(.*?)((?:, \p{L}+ \d+)?)$/su.exec(run.name) ?? [])}
      <li
        class={['list-item', { chosen }]}
        aria-setsize={total}
        aria-posinset={(page?.question.offset ?? 0) + index + 1}
      >
        <input
          type="checkbox"
          aria-label="Compare {run.name}"
          title={comparison.full && !chosen
            ? `At most ${MOST_COMPARED} runs can be compared`
            : 'Compare this run'}
          checked={chosen}
          disabled={comparison.full && !chosen}
          onchange={() =>
            chosen ? comparison.remove(run.id) : notices.attempt(() => comparison.add(run.id))}
        />
        <button
          class="list-face"
          title="{run.name}&#10;{run.note}"
          onclick={() => notices.attempt(() => runs.inspect(run.id))}
        >
          <span class="row">
            <span class="name"><span class="clip">{start}</span>{ending}</span>
            {#if run.kind !== 'spectrum' && !ending.includes(run.kind)}<span class="badge">
                {run.kind}
              </span>{/if}
          </span>
          <span class="clip small muted">{shortWhen(run.createdAt)} · {run.note || run.modelName}</span>
        </button>
        <Menu label="Actions for the run {run.name}" items={actions(run)} />
      </li>
    {/each}
  </ul>
  {#if runs.page.problem}
    <p class="empty problem" role="alert">{runs.page.problem.message}</p>
  {:else if page && total === 0}
    <p class="empty">
      {search || kind
        ? 'No run matches.'
        : '“Save run” keeps the model and its results here, to restore or compare later.'}
    </p>
  {/if}
</div>
<footer class="row">
  <span class="grow small muted">{counted(total, 'run')}</span>
  <button
    class={{ primary: comparison.ids.length > 1 }}
    disabled={comparison.ids.length < 2}
    onclick={() => (workspace.tab = 'compare')}
  >
    Compare {comparison.ids.length || ''}
  </button>
</footer>

<style>
  .tools {
    gap: 6px;
    padding: 8px;
  }
  .viewport {
    overflow-anchor: none;
  }
  ul {
    margin: 0;
    padding: 0 4px;
  }
  /* A long name gives way in the middle, since its ending tells the runs of a model apart. */
  .name {
    display: flex;
    min-width: 0;
    white-space: nowrap;
  }
  li input {
    margin-left: 2px;
  }
  footer {
    padding: 6px 8px 6px 12px;
    border-top: 1px solid var(--border);
  }
</style>
