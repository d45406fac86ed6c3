<!-- One answer about a file: a choice, or any text. A suggestion is a button, and never a value. -->
<script lang="ts">
  import type { AnswerField } from '../../state/analysis/import-form.ts';
  import Picker from '../plot/Picker.svelte';

  const { field, answer }: { field: AnswerField; answer: (text: string) => void } = $props();
  const { label, choices, known, example, value, isOpen, hint } = $derived(field);
  const id = $props.id();
  /** While the entry has the focus, it shows what is typed, even if that is nothing. */
  let typed = $state<string>();
</script>

<div class={['field', { open: isOpen }]}>
  <span>
    <label for={id}>{label}</label>{#if example}<small class="muted"> ({example})</small>{/if}
  </span>
  {#if choices}
    <Picker
      {label}
      {value}
      options={value === '' ? [['', 'Choose…'], ...choices] : choices}
      choose={answer}
    />
  {:else}
    <input
      {id}
      list={known && `${id}-known`}
      maxlength="100"
      spellcheck="false"
      bind:value={() => typed ?? value, (text) => answer((typed = text))}
      onblur={() => (typed = undefined)}
    />
    {#if known}
      <datalist id="{id}-known">
        {#each known as text (text)}<option value={text}></option>{/each}
      </datalist>
    {/if}
  {/if}
  {#if hint !== undefined}
    <button class="quiet" onclick={() => answer(hint)}>
      The file suggests {choices?.find(([each]) => each === hint)?.[1].toLowerCase() ?? hint}: use that
    </button>
  {/if}
</div>

<style>
  .open :global(:is(input, select)) {
    border-color: var(--warning);
  }
  small {
    margin-left: 4px;
  }
  button {
    align-self: start;
    height: auto;
    padding-inline: 0;
    color: var(--accent);
    text-align: left;
    white-space: normal;
  }
</style>
