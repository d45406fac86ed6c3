<!-- One of a few values, as a list or as joined buttons. -->
<script lang="ts" generics="Value extends string | number">
  interface Props {
    label: string;
    value: Value;
    /** Each value, its text, and an explanation to show on hover. */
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
  <select aria-label={label} title={label} bind:value={() => value, choose}>
    {#each options as [option, text, title] (option)}<option value={option} {title}>{text}</option>{/each}
  </select>
{/if}
