<!-- One of a few values, as a list or as joined buttons. -->
<script lang="ts" generics="Value extends string | number">
  import Choice from '../ui/Choice.svelte';

  interface Props {
    label: string;
    value: Value;
    /** Each value, its text, and for a button an explanation to show on hover. */
    options: readonly (readonly [Value, string, string?])[];
    choose: (value: Value) => void;
    buttons?: boolean;
  }
  const { label, value, options, choose, buttons = false }: Props = $props();
</script>

{#if buttons}
  <div class="segmented" role="group" aria-label={label}>
    {#each options as [option, text, title] (option)}
      <button {title} aria-pressed={option === value} onclick={() => choose(option)}>{text}</button>
    {/each}
  </div>
{:else}
  <Choice
    {label}
    value={String(value)}
    options={options.map(([option, text]) => [String(option), text])}
    onchoose={(chosen) => choose(options.find(([option]) => String(option) === chosen)?.[0] ?? value)}
  />
{/if}
