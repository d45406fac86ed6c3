<!-- A button that opens a list of actions. The browser's popover places it and dismisses it. -->
<script lang="ts" module>
  export interface MenuItem {
    readonly label: string;
    readonly run: () => unknown;
    readonly disabled?: boolean;
    readonly danger?: boolean;
    /** For an item that switches something. */
    readonly checked?: boolean;
    /** Draws a line above the item. */
    readonly apart?: boolean;
  }
</script>

<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { flushSync, type Snippet } from 'svelte';

  interface Props {
    label: string;
    items: readonly MenuItem[];
    /** The button's face. Without one, it is three dots. */
    children?: Snippet;
    class?: string;
    tabindex?: number;
  }
  const { label, items, children, tabindex, class: look = children ? '' : 'icon' }: Props = $props();
  const id = $props.id();
  let open = $state(false);
  let list: HTMLElement;

  const enabled = (): HTMLElement[] => [...list.querySelectorAll<HTMLElement>('button:enabled')];

  function toggled(event: ToggleEvent): void {
    open = event.newState === 'open';
    if (!open) return;
    flushSync();
    (enabled()[0] ?? list).autofocus = true; // the list is still hidden, and cannot take the focus yet
  }

  function move(event: KeyboardEvent): void {
    if (event.key === 'Tab') return list.hidePopover();
    const buttons = enabled();
    const from = buttons.indexOf(document.activeElement as HTMLElement);
    const target = { ArrowUp: from - 1, ArrowDown: from + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    buttons.at(target % buttons.length)?.focus();
  }

  function choose({ run }: MenuItem): void {
    list.hidePopover();
    run();
  }
</script>

<button
  class={look}
  popovertarget={id}
  aria-haspopup="menu"
  aria-expanded={open}
  aria-label={label}
  title={label}
  {tabindex}
>
  {#if children}{@render children()}{:else}<Ellipsis />{/if}
</button>
<div
  {id}
  popover="auto"
  role="menu"
  tabindex="-1"
  aria-label={label}
  bind:this={list}
  onbeforetoggle={toggled}
  onkeydown={move}
>
  {#if open}
    {#each items as item, index (index)}
      {#if item.apart}<hr />{/if}
      <button
        role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
        aria-checked={item.checked}
        class={['quiet', { danger: item.danger }]}
        disabled={item.disabled}
        onclick={() => choose(item)}
      >
        {#if item.checked !== undefined}<Check opacity={Number(item.checked)} />{/if}
        {item.label}
      </button>
    {/each}
  {/if}
</div>

<style>
  div {
    min-width: 170px;
    padding: 4px;
    font: 13px var(--font);
  }
  div button {
    display: flex;
    justify-content: flex-start;
    width: 100%;
  }
  hr {
    margin: 4px -4px;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
