<!-- A parameter's symbol and plain words, then its name in files and links where that is another. -->
<script lang="ts">
  import { isEnergyUnit } from '#core/base/units.ts';
  import { symbolOf, symbolText } from '#core/model/catalogue/symbols.ts';

  interface Props {
    name: string;
    words: string;
    /** The unit in which it is shown. */
    unit?: string;
    /** In place of the name. */
    address?: string;
  }
  const { name, words, unit = '', address }: Props = $props();
  const symbol = $derived(symbolOf(name, isEnergyUnit(unit)));
  /** A variable from JetSeT is labelled with its name and its unit. */
  const meaning = $derived(!symbol && words.startsWith(`${name}, `) ? words.slice(name.length + 2) : words);
</script>

{#if symbol}<b>
    <i>{symbol.base}</i>{#if symbol.sub}<sub>{symbol.sub}</sub>{/if}
  </b>{:else}<b>{name}</b>{/if}
{#if address}<span class="small">{address}</span>{/if}
<span class="small">{meaning}</span>
{#if !address && symbolText(name) !== name && words.toLowerCase() !== name}<span class="small muted">
    {name}
  </span>{/if}

<style>
  b {
    margin-right: 3px;
    font-weight: 600;
  }
  sub {
    font-size: 10px;
    font-weight: 500;
    line-height: 0;
    vertical-align: -2px; /* any lower, and a clipped row cuts off the tails of g, j and p */
  }
</style>
