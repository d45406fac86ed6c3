<!-- Choosing and renaming a source. While it is mounted, the page follows the library's sources. -->
<script lang="ts">
  import { on } from '../../api/index.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { sources } from '../../state/sources.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import NameDialog from '../ui/NameDialog.svelte';

  const id = $props.id();
  const { filing, renaming } = $derived(sources);
  let typed = $derived(filing?.source ?? '');
  const close = (): void => (sources.filing = undefined);

  $effect(() => {
    const refresh = (): void => void sources.refresh().catch(console.warn); // the lists report their own faults
    refresh();
    const stops = [
      on('changed', refresh),
      on('imported', (what) => notices.attempt(() => sources.imported(what))),
    ];
    return () => stops.forEach((stop) => stop());
  });

  function file(source: string): void {
    const what = filing;
    close();
    if (what) void notices.attempt(() => sources.file(what, source.trim() || null));
  }
</script>

{#if filing}
  <Dialog title="The source of “{filing.name}”" width="420px" onclose={close}>
    <form {id} class="stack" onsubmit={(event) => (event.preventDefault(), file(typed))}>
      <label class="field">
        <span>Source</span>
        <input
          maxlength="200"
          placeholder="Cas A"
          bind:value={typed}
          onfocus={({ currentTarget }) => currentTarget.select()}
        />
      </label>
      {#if sources.names.length > 0}
        <div class="row wrap" role="group" aria-label="Sources in the library">
          {#each sources.names as name (name)}
            <button type="button" class="chip" aria-pressed={name === typed} onclick={() => (typed = name)}>
              {name}
            </button>
          {/each}
        </div>
      {/if}
      <p class="small muted">
        {filing.list === 'models'
          ? 'Its runs go with it, and so do its data that have no source of their own.'
          : ''} With no name, it is filed under none.
      </p>
    </form>
    {#snippet footer()}
      <button onclick={close}>Cancel</button>
      <button class="primary" form={id}>File</button>
    {/snippet}
  </Dialog>
{:else if renaming !== undefined}
  <NameDialog
    title="Rename the source"
    name={renaming}
    onsubmit={(name) => sources.rename(renaming, name)}
    onclose={() => (sources.renaming = undefined)}
  />
{/if}
