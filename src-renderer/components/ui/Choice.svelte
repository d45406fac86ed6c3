<!-- A drop-down that always shows `value`: a choice that is refused, or still on its way, does not stick. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    value: Value;
    options: readonly (readonly [value: Value, text: string])[];
    onchoose: (value: Value) => unknown;
    title?: string;
    class?: string;
    disabled?: boolean;
    tabindex?: number;
  }
  const { label, value, options, onchoose, title = label, ...rest }: Props = $props();

  async function choose(select: HTMLSelectElement): Promise<void> {
    try {
      await onchoose(select.value as Value);
    } finally {
      if (select.isConnected) select.value = value;
    }
  }
</script>

<select aria-label={label} {title} {value} onchange={(event) => choose(event.currentTarget)} {...rest}>
  {#each options as [option, text] (option)}<option value={option}>{text}</option>{/each}
</select>
