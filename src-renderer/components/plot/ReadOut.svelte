<script lang="ts">
  import { colourOf, type Theme } from '../../figure/style.ts';
  import { type Probe, readOut } from './probe.ts';
  import RichText from './RichText.svelte';

  const { probe, theme, width, height }: { probe: Probe; theme: Theme; width: number; height: number } =
    $props();
  const { placed, mark } = $derived(probe);
  const [x, y] = $derived([placed.x.place(probe.x), placed.y.place(probe.y)]);
  const { left, top, width: across, height: up } = $derived(placed.box);
  const name = $derived(mark?.label);
</script>

<svg {width} {height} aria-hidden="true">
  <path d="M{x} {top}v{up}M{left} {y}h{across}" stroke={theme.grey} opacity="0.45" />
  {#if mark && mark.kind !== 'heat'}
    <circle cx={x} cy={y} r="5" fill="none" stroke={colourOf(mark.colour, theme)} stroke-width="2" />
  {/if}
</svg>
<div
  role="tooltip"
  style:left="{x}px"
  style:top="{y}px"
  style:translate="{x > width / 2 ? 'calc(-100% - 12px)' : '12px'}
  {y > height / 2 ? 'calc(-100% - 12px)' : '12px'}"
>
  {#if name}<strong class="clip">{mark?.group ? `${mark.group}: ` : ''}<RichText text={name} /></strong>{/if}
  {#each readOut(probe) as text, i (i)}<p><RichText {text} /></p>{/each}
</div>

<style>
  svg,
  div {
    position: absolute;
    pointer-events: none;
  }
  div {
    z-index: 2;
    padding: 4px 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: 0 2px 8px #0003;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  p {
    white-space: pre;
  }
  strong {
    display: block;
    max-width: 280px;
    font-weight: 600;
  }
</style>
