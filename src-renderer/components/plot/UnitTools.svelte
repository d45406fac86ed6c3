<!-- The frame and units of spectra. Every spectral plot shares them. -->
<script lang="ts">
  import { X_UNITS } from '../../figure/spectral-axes.ts';
  import { spectrumView } from '../../state/analysis/spectrum-view.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import Picker from './Picker.svelte';

  /** Without `frames`, the plot is in the observer's frame. */
  const { frames = true, flux = true }: { frames?: boolean; flux?: boolean } = $props();
  const { options } = $derived(spectrumView);
  const observed = $derived(!frames || options.frame === 'obs');
  const beamed = $derived(editor.model.zones.some(({ kind }) => kind === 'beamed'));
  const FRAMES = [
    ['obs', 'obs', 'Flux at Earth'],
    ['src', 'src', 'Isotropic luminosity: 4πd² times the flux'],
    ['blob', 'blob', 'Luminosity in the frame of each zone: over δ⁴, against ν/δ'],
  ] as const;
</script>

{#if frames}
  <Picker
    buttons
    label="Frame"
    value={options.frame}
    options={FRAMES.filter(([frame]) => frame !== 'blob' || beamed || options.frame === frame)}
    choose={(frame) => spectrumView.choose({ frame })}
  />
{/if}
{#if flux}
  <Picker
    label="Vertical axis"
    value={options.y}
    options={[
      ['erg', observed ? 'νFν, erg' : 'νLν, erg'],
      ['TeV', observed ? 'νFν, TeV' : 'νLν, TeV'],
      ['dNdE', 'dN/dE'],
      ['Jy', observed ? 'Fν, Jy' : 'Lν'],
    ]}
    choose={(y) => spectrumView.choose({ y })}
  />
{/if}
<Picker
  label="Horizontal axis"
  value={options.x}
  options={X_UNITS.map((unit) => [unit, unit])}
  choose={(x) => spectrumView.choose({ x })}
/>
