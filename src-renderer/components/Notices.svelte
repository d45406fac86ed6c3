<!-- A strip at the foot of the window or of the open dialog. It takes its own room, and so covers nothing. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { library } from '../state/library.svelte.ts';
  import { type Notice, notices } from '../state/notices.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  /** Earlier ones come into view as these go. */
  const MOST_SHOWN = 3;
  const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };
  const dismiss = ({ key, text }: Notice): void => notices.dismiss(key ?? text);
  let tray: HTMLElement;
  let home: HTMLElement;

  function act(notice: Notice): void {
    dismiss(notice);
    notice.action?.run();
  }

  // All that is outside a modal dialog is inert, so the tray moves into the topmost one.
  $effect(() => {
    const dialog = workspace.modals.at(-1);
    (dialog ?? home).insertBefore(tray, dialog?.querySelector(':scope > footer') ?? null);
  });
  $effect(() => notices.standAt({ modelId: library.currentId, tab: workspace.tab }));
</script>

<div class="home" bind:this={home}>
  <section aria-label="Notices" bind:this={tray}>
    {#each notices.list.slice(-MOST_SHOWN) as notice (notice)}
      {const Icon = $derived(ICONS[notice.kind])}
      <div class="notice {notice.kind}" role={notice.kind === 'error' ? 'alert' : 'status'}>
        <span class="sign"><Icon /></span>
        <div class="grow text scroll">
          <p>{notice.text}</p>
          {#if notice.details?.length}
            <ul class="small">
              {#each notice.details as line, index (index)}<li>{line}</li>{/each}
            </ul>
          {/if}
        </div>
        {#if notice.action}<button onclick={() => act(notice)}>{notice.action.label}</button>{/if}
        {#each notice.actions ?? [] as { label, run } (label)}<button onclick={run}>{label}</button>{/each}
        <button class="icon" aria-label="Dismiss" onclick={() => dismiss(notice)}><X /></button>
      </div>
    {/each}
  </section>
</div>

<style>
  .home,
  section {
    flex: none;
  }
  .notice {
    --control: 22px;
    display: flex;
    align-items: flex-start;
    gap: 6px;
    padding: 3px 6px 3px 10px;
    border-top: 1px solid var(--border);
    background: var(--accent-soft);
    color: var(--text);
    font-size: 12px;
  }
  .text {
    max-height: 74px;
    padding: 3px 0 2px;
    overflow-wrap: anywhere;
  }
  ul {
    margin: 0;
    padding-left: 16px;
  }
  .sign {
    display: flex;
    padding-top: 4px;
    color: var(--accent);
  }
  .success .sign {
    color: var(--success);
  }
  .warning {
    background: var(--warning-soft);
  }
  .warning .sign {
    color: var(--warning);
  }
  .error {
    background: var(--danger-soft);
  }
  .error .sign {
    color: var(--danger);
  }
</style>
