<!-- The line that names a zone, an emitter or a field, with all that can be done to it. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { type Snippet, tick } from 'svelte';
  import { editModel } from '#core/model/edit.ts';
  import { namedAt } from '../../editing/structure-document.ts';
  import { copyPart, removePart, renamePart, setMuted } from '../../editing/structure.ts';
  import type { Part } from '#core/model/types.ts';
  import { change } from '../../state/changes.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { alongRow } from '../ui/keys.ts';
  import Menu, { type MenuItem } from '../ui/Menu.svelte';
  import NameDialog from '../ui/NameDialog.svelte';

  interface Props {
    address: string;
    part: Part;
    /** What it is, in a word or two. */
    what: string;
    open: boolean;
    actions?: readonly MenuItem[];
    children?: Snippet;
  }
  let { address, part, what, open = $bindable(), actions = [], children }: Props = $props();
  let renaming = $state(false);
  const isZone = $derived('emitters' in part);
  const mute = $derived(part.muted ? 'Unmute' : 'Mute');

  const items: MenuItem[] = $derived([
    { label: 'Rename…', run: () => (renaming = true) },
    { label: 'Copy', run: () => change(`copy ${address}`, (model) => copyPart(model, address)) },
    ...actions,
    {
      label: 'Remove',
      danger: true,
      apart: true,
      disabled: isZone && editor.model.zones.length === 1,
      run: () => change(`remove ${address}`, (model) => removePart(model, address)),
    },
  ]);

  function rename(name: string, label: string): void {
    const labelled = editModel(
      editor.model,
      (document) => (namedAt(document, address).label = label || undefined),
    );
    const renamed = address.replace(/[^.]+$/, () => name);
    const moved = renamed !== address;
    editor.edit(renamePart(labelled, address, name), `rename ${address}`);
    if (moved) workspace.revealed = renamed;
  }

  let title: HTMLElement;
  $effect(() => {
    if (workspace.revealed?.startsWith(`${address}.`)) open = true;
    if (workspace.revealed !== address) return;
    workspace.revealed = undefined;
    open = true;
    void tick().then(() => {
      title.scrollIntoView({ block: 'center' });
      title.focus();
    });
  });
</script>

<header role="presentation" class={['row', { zone: isZone }]} onkeydown={alongRow}>
  <button class="quiet title grow" aria-expanded={open} onclick={() => (open = !open)} bind:this={title}>
    <ChevronDown />
    <b class={['clip', { struck: part.muted }]}>{part.name}</b>
    <span class="clip muted small grow" title={part.label}>{part.label ?? what}</span>
  </button>
  {@render children?.()}
  <button
    class="icon"
    tabindex="-1"
    aria-label="{mute} {address}"
    title={part.muted ? 'Muted: left out of every result' : 'Mute: leave it out of every result'}
    onclick={() =>
      change(`${mute.toLowerCase()} ${address}`, (model) => setMuted(model, address, !part.muted))}
  >
    {#if part.muted}<EyeOff />{:else}<Eye />{/if}
  </button>
  <Menu label="Actions for {address}" {items} tabindex={-1} />
</header>
{#if renaming}
  <NameDialog
    title="Rename {address}"
    name={part.name}
    label={part.label ?? ''}
    hint="Letters, digits and _. Links follow the new name."
    onsubmit={rename}
    onclose={() => (renaming = false)}
  />
{/if}

<style>
  header {
    --control: 24px;
    gap: 0;
    padding: 2px 6px 2px 4px;
    border-top: 1px solid var(--border);
  }
  /* It stays in view, so that each parameter is seen with its zone. */
  .zone {
    position: sticky;
    top: var(--columns-height, 0);
    z-index: 1;
    padding-block: 3px;
    background: var(--hover);
  }
  .title {
    justify-content: flex-start;
    gap: 4px;
    padding: 0 1px;
    text-align: left;
  }
  .title[aria-expanded='false'] :global(svg) {
    rotate: -90deg;
  }
  b {
    margin-right: 2px;
    font-weight: 650;
    line-height: 16px;
  }
  .small {
    padding-top: 1px;
    line-height: 15px;
  }
  .struck {
    text-decoration: line-through;
  }
</style>
