<!-- One choice among a few, each with a line that explains it. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    value: Value | undefined;
    options: readonly (readonly [value: Value, title: string, about: string])[];
    onchoose: (value: Value) => void;
  }
  const { label, value, options, onchoose }: Props = $props();
  const id = $props.id();
</script>

<div class="stack" role="radiogroup" aria-label={label}>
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
  .muted {
    padding-left: 19px;
  }
</style>
