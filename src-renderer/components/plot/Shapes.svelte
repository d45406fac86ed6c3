<!-- Paths and text, inside an <svg>. -->
<svelte:options namespace="svg" />

<script lang="ts">
  import { type PathShape, type TextShape, textTransform, typeset } from '../../figure/shapes.ts';

  const { paths, texts = [] }: { paths: readonly PathShape[]; texts?: readonly TextShape[] } = $props();
</script>

{#each paths as { d, fill = 'none', stroke, width, dash, opacity }, i (i)}
  <path {d} {fill} {stroke} {opacity} stroke-width={width} stroke-dasharray={dash?.join(' ')} />
{/each}
{#each texts as shape, i (i)}
  <text transform={textTransform(shape)} text-anchor={shape.anchor} fill={shape.fill}>
    {#each typeset(shape) as { text, size, dx, dy, italic }, j (j)}
      <tspan font-size={size} {dx} {dy} font-style={italic ? 'italic' : undefined}>{text}</tspan>
    {/each}
  </text>
{/each}
