<!-- One choice among a few, each with a line that explains it. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    value: Value | undefined;
    options: readonly (readonly [value: Value, title: string, about: string])[];
    onchoose: (value: Value) => void;
    compact?: boolean;
  }
  const { label, value, options, onchoose, compact }: Props = $props();
  const id = $props.id();
</script>

<div class={['stack', { compact }]} role="radiogroup" aria-label={label}>
  {#each options as [option, title, about] (option)}
    <label class="card">
      <span class="row">
        <input
          type="radio"
          name={id}
          value={option}
          aria-label={title}
          checked={value === option}
          onchange={() => onchoose(option)}
        />
        <b>{title}</b>
      </span>
      <span class="muted">{about}</span>
    </label>
  {/each}
</div>

<style>
  .compact {
    gap: 4px;
  }
  .compact .card {
    gap: 0;
    padding-block: 3px;
  }
  .compact .muted {
    font-size: 12px;
  }
  .muted {
    padding-left: 19px;
  }
</style>
