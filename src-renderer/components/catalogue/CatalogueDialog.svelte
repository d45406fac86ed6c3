<!-- Asks which source is meant, in all the catalogues that the library remembers. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { counted, grouped } from '#core/base/text.ts';
  import { call } from '../../api/index.ts';
  import { catalogues } from '../../state/analysis/catalogues.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import FoundSources from './FoundSources.svelte';

  const id = $props.id();
  const { chosen, entries, found, masked, query, search } = $derived(catalogues);
  const total = $derived(search.answered?.answer.total ?? 0);
  const problem = $derived(catalogues.problem || search.problem?.message);
  const overlaps = $derived(
    chosen.flatMap(({ reading }, i) =>
      masked[i].length > 0 ? `${counted(masked[i].length, 'band')} of ${reading.catalogue}` : [],
    ),
  );
  const canAdd = $derived(catalogues.isSettled && chosen.length > 0);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (canAdd) void notices.attempt(() => catalogues.accept());
  }
</script>

{#if catalogues.isOpen}
  <Dialog
    title="Find a source in a catalogue"
    width="860px"
    height="520px"
    onclose={() => catalogues.close()}
  >
    {#if entries.length > 0}
      <form {id} onsubmit={submit}>
        <label class="field">
          <span>Name, association or position</span>
          <input
            spellcheck="false"
            maxlength="200"
            placeholder="Cas A    or    23:23:26 +58:48:54    or    l=111.73 b=-2.13"
            value={query}
            oninput={({ currentTarget }) => catalogues.ask(currentTarget.value)}
            {@attach (input) => input.focus()}
          />
        </label>
      </form>
    {/if}
    <div class="scroll grow results" aria-busy={search.busy}>
      {#if found.length > 0}
        <FoundSources />
        {#if total > found.length}
          <p class="small muted">And {grouped(total - found.length)} more. Type more of the name.</p>
        {/if}
      {:else if entries.length === 0}
        <p class="empty">
          Add the FITS file of 4FGL, 3FHL, HGPS, 1LHAASO, gamma-cat or 3PC, as it is published. Your library
          remembers it, and from then on a name is enough.
        </p>
      {:else if query.trim() && catalogues.isSettled}
        <p class="empty">No source matches. Try another of its names, or its position.</p>
      {/if}
    </div>
    {#if overlaps.length > 0}
      <p class="callout">
        Fermi's catalogues share photons. So that none counts twice in a fit, {overlaps.join(' and ')} will be masked.
      </p>
    {/if}
    {#if problem}<p class="callout error" role="alert">{problem}</p>{/if}
    <ul class="row wrap" aria-label="Catalogues in the library">
      {#each entries as entry (entry.id)}
        <li class="row" title="{entry.fileName}, with {grouped(entry.sourceCount)} sources">
          {entry.title}
          <button
            class="icon"
            aria-label="Forget {entry.title}"
            onclick={() => notices.attempt(() => catalogues.forget(entry))}
          >
            <X />
          </button>
        </li>
      {/each}
    </ul>
    {#snippet footer()}
      <button class={{ primary: entries.length === 0 }} onclick={() => catalogues.choose()}>
        Add a catalogue…
      </button>
      <button class="quiet" onclick={() => notices.attempt(() => call('app.help', { page: 'catalogues' }))}>
        Where to get them
      </button>
      <span class="grow"></span>
      <button onclick={() => catalogues.close()}>Cancel</button>
      <button class="primary" form={id} disabled={!canAdd}>
        {chosen.length > 1 ? `Add ${chosen.length} data sets` : 'Add data set'}
      </button>
    {/snippet}
  </Dialog>
{/if}

<style>
  input {
    width: 100%;
  }
  .results {
    min-height: 80px;
  }
  ul {
    margin: 0;
    padding: 0;
  }
  li {
    gap: 0;
    padding-left: 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
