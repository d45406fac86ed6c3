<!-- The dialogs through which data come in. A table that is pasted outside any field opens one. -->
<script lang="ts">
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { importer } from '../../state/analysis/importer.svelte.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import CatalogueDialog from '../catalogue/CatalogueDialog.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import BowTieDialog from './BowTieDialog.svelte';
  import ImportDialog from './ImportDialog.svelte';

  const SAMPLE = 'energy [TeV]\tflux [erg cm-2 s-1]\terror\n1.2\t3.1e-11\t4e-12';
  let text = $state('');
  let problem = $state('');

  function close(): void {
    [importer.pasting, text, problem] = [false, '', ''];
  }

  async function read(): Promise<void> {
    try {
      await importer.readOne({ name: 'Pasted points', bytes: new TextEncoder().encode(text) });
      close();
    } catch (error) {
      problem = messageOf(error);
    }
  }

  function pasted({ target, clipboardData }: ClipboardEvent): void {
    const content = clipboardData?.getData('text/plain') ?? '';
    if (!/\d/.test(content) || (target instanceof Element && target.closest('input, textarea, dialog')))
      return;
    [importer.pasting, text] = [true, content];
  }
</script>

<svelte:document onpaste={pasted} />

{#if importer.pasting}
  <Dialog title="Paste flux points" width="640px" onclose={close}>
    <p class="muted">Paste columns from a spreadsheet or a paper, with their headings if they have any.</p>
    <textarea aria-label="Table" rows="12" spellcheck="false" placeholder={SAMPLE} bind:value={text}
    ></textarea>
    {#if problem}<p class="callout error" role="alert">{problem}</p>{/if}
    {#snippet footer()}
      <button onclick={close}>Cancel</button>
      <button class="primary" disabled={!text.trim()} onclick={read}>Read</button>
    {/snippet}
  </Dialog>
{:else if dataSets.typing}
  <BowTieDialog {...dataSets.typing} />
{:else if importer.questions.length > 0}
  {#key importer.questions[0]}<ImportDialog question={importer.questions[0]} />{/key}
{/if}
<CatalogueDialog />

<style>
  textarea {
    font: 12px/1.5 var(--mono);
    white-space: pre;
  }
</style>
