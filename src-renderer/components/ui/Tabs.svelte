<!-- A row of tabs, with the arrow keys moving between them. -->
<script lang="ts" generics="Id extends string">
  interface Props {
    label: string;
    tabs: readonly { id: Id; label: string; count?: number; warning?: boolean }[];
    selected: Id;
  }
  let { label, tabs, selected = $bindable() }: Props = $props();

  function move(event: KeyboardEvent & { currentTarget: HTMLElement }, from: number): void {
    const target = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + tabs.length) % tabs.length;
    selected = tabs[index].id;
    (event.currentTarget.parentElement?.children[index] as HTMLElement).focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as tab, index (tab.id)}
    <button
      role="tab"
      aria-selected={tab.id === selected}
      tabindex={tab.id === selected ? 0 : -1}
      onclick={() => (selected = tab.id)}
      onkeydown={(event) => move(event, index)}
    >
      {tab.label}
      {#if tab.count}<span class={['badge', { warning: tab.warning }]}>{tab.count}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    padding: 0 4px;
    flex-wrap: wrap;
    box-shadow: inset 0 -1px var(--border);
  }
  button {
    height: 34px;
    padding: 0 7px;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    font-weight: 500;
    outline-offset: -3px;
  }
  button:hover:enabled {
    background: none;
    color: var(--text);
  }
  button[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
</style>
