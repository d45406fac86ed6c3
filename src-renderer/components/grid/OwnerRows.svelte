<!-- One owner's parameters and outputs. A choice stands above the parameter that it decides, and its variables beneath. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { type Choice as Asked, OWN_LINK } from '../../editing/choices.ts';
  import Choice from '../ui/Choice.svelte';
  import type { Item } from './layout.ts';

  interface Props {
    items: readonly Item[];
    line: Snippet<[ParameterRow]>;
    onchoose: (choice: Asked, answer: string) => unknown;
  }
  const { items, line, onchoose }: Props = $props();

  const optionsOf = ({ answers, answer }: Asked): [string, string][] => [
    ...answers.map(({ id, label }): [string, string] => [id, label]),
    ...(answer === OWN_LINK ? [[OWN_LINK, 'has a link of its own'] as [string, string]] : []),
  ];
</script>

{#each items as { key, row, choice } (key)}
  {#if row}
    {@render line(row)}
  {:else if choice}
    <label class="row small">
      <span class="muted">{choice.question.label}</span>
      <Choice
        label="{choice.owner} {choice.question.id}"
        title={choice.answers.find(({ id }) => id === choice.answer)?.about ??
          'The choice writes the link for you'}
        class="grow"
        value={choice.answer}
        options={optionsOf(choice)}
        onchoose={(answer) => onchoose(choice, answer)}
      />
    </label>
  {/if}
{/each}

<style>
  label {
    --control: 23px;
    max-width: 560px;
    padding: 5px 10px 1px var(--indent, 24px);
  }
  span {
    flex: 0 0 92px;
  }
</style>
