<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { type Notice, notices } from '../state/notices.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  /** Earlier ones come into view as these go. */
  const MOST_SHOWN = 4;
  const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };
  const dismiss = ({ key, text }: Notice): void => notices.dismiss(key ?? text);
  let tray: HTMLElement;

  function act(notice: Notice): void {
    dismiss(notice);
    notice.action?.run();
  }

  // All that is outside a modal dialog is inert, so the tray moves into the topmost one.
  $effect(() => {
    tray.hidePopover();
    (workspace.modals.at(-1) ?? document.body).append(tray);
    if (notices.list.length > 0) tray.showPopover();
  });
</script>

<section popover="manual" aria-label="Notices" bind:this={tray}>
  {#each notices.list.slice(-MOST_SHOWN) as notice (notice)}
    {const Icon = $derived(ICONS[notice.kind])}
    <div
      class={['notice', { brief: notice.text.length < 90 && !notice.details?.length }]}
      role={notice.kind === 'error' ? 'alert' : 'status'}
    >
      <span class="sign {notice.kind}"><Icon /></span>
      <div class="grow text">
        <p>{notice.text}</p>
        {#if notice.details?.length}
          <ul class="small scroll">
            {#each notice.details as line, index (index)}<li>{line}</li>{/each}
          </ul>
        {/if}
        {#if notice.action || notice.actions?.length}
          <div class="row wrap actions small">
            {#if notice.action}<button onclick={() => act(notice)}>{notice.action.label}</button>{/if}
            {#each notice.actions ?? [] as { label, run } (label)}<button onclick={run}>
                {label}
              </button>{/each}
          </div>
        {/if}
      </div>
      <button class="icon" aria-label="Dismiss" onclick={() => dismiss(notice)}><X /></button>
    </div>
  {/each}
</section>

<style>
  section {
    inset: auto auto 36px 0;
    width: 460px;
    margin: 0;
    padding: 0 6px;
    overflow: visible;
    border: 0;
    background: none;
    color: var(--text);
    pointer-events: none;
  }
  :global(dialog) > section {
    bottom: 84px;
  }
  .notice {
    display: flex;
    align-items: flex-start;
    gap: 6px;
    margin-bottom: 8px;
    padding: 4px 2px 4px 9px;
    border: 1px solid var(--border-strong);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  /* It keeps to the library pane, and covers no result. */
  .brief {
    width: 224px;
  }
  .text {
    padding: 4px 0;
    overflow-wrap: anywhere;
  }
  p {
    max-height: 7em;
    overflow: auto;
  }
  ul {
    max-height: 160px;
    margin: 4px 0 0;
    padding-left: 16px;
    color: var(--muted);
  }
  .actions {
    margin-top: 6px;
  }
  .sign {
    padding-top: 5px;
    color: var(--accent);
  }
  .success {
    color: var(--success);
  }
  .warning {
    color: var(--warning);
  }
  .error {
    color: var(--danger);
  }
</style>
