<!-- A modal dialog. It is open for as long as it is mounted; Escape asks to close it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { type Snippet, untrack } from 'svelte';
  import { workspace } from '../../state/workspace.svelte.ts';

  interface Props {
    title: string;
    onclose: () => void;
    width?: string;
    height?: string;
    children: Snippet;
    footer?: Snippet;
  }
  const { title, onclose, width = '520px', height, children, footer }: Props = $props();

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    untrack(() => (workspace.modals = [...workspace.modals, dialog]));
    return () => {
      workspace.modals = workspace.modals.filter((each) => each !== dialog);
      dialog.close();
      opener?.focus();
    };
  }

  function cancel(event: Event): void {
    if (event.target !== event.currentTarget) return; // a file picker inside was dismissed
    event.preventDefault();
    onclose();
  }
</script>

<dialog aria-label={title} style:width style:height oncancel={cancel} {@attach open}>
  <h2 class="clip">{title}</h2>
  <div class="body">{@render children()}</div>
  {#if footer}<footer>{@render footer()}</footer>{/if}
  <button class="icon close" aria-label="Close dialog" onclick={onclose}><X /></button>
</dialog>

<style>
  dialog {
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 32px);
    max-height: calc(100vh - 24px);
    padding: 0;
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
  }
  dialog::backdrop {
    background: #0a0f1a70;
  }
  h2 {
    flex: none;
    padding: 12px 48px 8px 16px;
  }
  .close {
    position: absolute;
    top: 10px;
    right: 10px;
  }
  .body {
    display: flex;
    flex: auto;
    flex-direction: column;
    gap: 10px;
    min-height: 0;
    padding: 4px 16px 14px;
    overflow: auto;
  }
  footer {
    display: flex;
    align-items: center;
    justify-content: flex-end;
    gap: 8px;
    padding: 10px 16px;
    border-top: 1px solid var(--border);
    background: var(--pane);
  }
</style>
