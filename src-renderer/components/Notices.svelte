<!--
  No notice covers a plot. One that waits for the user takes its own room, at the foot of the window or of the open dialog.
  One that goes by itself stands in the top bar, so that nothing moves when it does.
-->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { library } from '../state/library.svelte.ts';
  import { type Notice, notices, waits } from '../state/notices.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  /** Earlier ones come into view as these go. */
  const MOST_SHOWN = 3;
  const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };
  const dismiss = ({ key, text }: Notice): void => notices.dismiss(key ?? text);
  const shown = (waiting: boolean): Notice[] =>
    notices.list.filter((notice) => waits(notice) === waiting).slice(-MOST_SHOWN);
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

{#snippet line(notice: Notice)}
  {const Icon = $derived(ICONS[notice.kind])}
  <div class="notice {notice.kind}" role={notice.kind === 'error' ? 'alert' : 'status'}>
    <span class="sign"><Icon /></span>
    <div class="grow text scroll">
      <p title={notice.text}>{notice.text}</p>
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
{/snippet}

<div class="home" bind:this={home}>
  <section aria-label="Notices" bind:this={tray}>
    <div class="passing">
      {#each shown(false) as notice (notice)}{@render line(notice)}{/each}
    </div>
    {#each shown(true) as notice (notice)}{@render line(notice)}{/each}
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
  .passing {
    position: fixed;
    inset: 3px 484px auto 110px;
    z-index: 5;
    display: flex;
    justify-content: flex-end;
    gap: 4px;
    pointer-events: none;
  }
  .passing .notice {
    align-items: center;
    min-width: 0;
    height: 33px;
    padding: 0 4px 0 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    overflow: hidden;
    pointer-events: auto;
  }
  .passing :is(.sign, .text) {
    padding: 0;
  }
  .passing .text {
    flex: 0 1 auto;
    overflow: hidden;
  }
  .passing p {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
    line-height: 14px;
  }
</style>
