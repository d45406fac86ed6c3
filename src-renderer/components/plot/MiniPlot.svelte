<!-- A small plot with no toolbar: a result's spectrum, or any figure. -->
<script lang="ts">
  import { DEFAULT_UNITS } from '../../figure/spectral-axes.ts';
  import { spectrumFigure } from '../../figure/spectrum.ts';
  import type { Figure } from '../../figure/types.ts';
  import type { Result } from '#core/model/result.ts';
  import Plot from './Plot.svelte';

  const { result, figure, hold }: { result?: Result; figure?: Figure; hold?: boolean } = $props();
  const OPTIONS = { ...DEFAULT_UNITS, components: true, neutrinos: 'hidden' } as const;
  const shown = $derived(figure ?? (result && spectrumFigure('Spectrum', result, OPTIONS)));
</script>

{#if shown}<Plot still figure={shown} {hold} />{/if}
