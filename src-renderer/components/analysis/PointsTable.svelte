<script lang="ts">
  import { EV_ERG, H_ERG_S } from '#core/base/constants.ts';
  import type { FluxPoint } from '#core/tables/data-set.ts';
  import { inMaskedRange } from '../../figure/flux-points.ts';
  import { withErrors } from '../../figure/quantities.ts';
  import { joinText, numberText, type Text } from '../../figure/text.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { percentText } from '../../state/analysis/typed.ts';
  import RichText from '../plot/RichText.svelte';
  import Pager from './Pager.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { data } = $derived(entry);
  const SIZE = 100;
  let offset = $state(0);

  function fluxText({ nufnu, err_lo, err_hi, upper_limit, confidence }: FluxPoint): Text {
    if (upper_limit)
      return joinText('< ', numberText(nufnu), ` (${percentText(confidence ?? data.limitConfidence)}%)`);
    return err_lo || err_hi
      ? withErrors(nufnu, err_lo || err_hi || 0, err_hi || err_lo || 0)
      : joinText(numberText(nufnu), ', no error');
  }
</script>

<table aria-label="Points">
  <thead>
    <tr>
      <th>Use</th><th>ν (Hz)</th><th>E (eV)</th><th>νF<sub>ν</sub> (erg cm⁻² s⁻¹)</th><th>Instrument</th>
    </tr>
  </thead>
  <tbody>
    {#each data.points.slice(offset, offset + SIZE) as point, i (offset + i)}
      {const inRange = $derived(inMaskedRange(data, point.nu_hz))}
      {const used = $derived(!inRange && !data.maskedPoints.includes(offset + i))}
      <tr class={{ muted: !used }}>
        <td>
          <input
            type="checkbox"
            aria-label="Use point {offset + i + 1}"
            title={inRange ? 'In a masked range' : undefined}
            disabled={inRange}
            bind:checked={() => used, () => dataSets.toggleMask(entry, offset + i)}
          />
        </td>
        <td><RichText text={numberText(point.nu_hz)} /></td>
        <td><RichText text={numberText((point.nu_hz * H_ERG_S) / EV_ERG)} /></td>
        <td><RichText text={fluxText(point)} /></td>
        <td>{point.instrument}</td>
      </tr>
    {/each}
  </tbody>
</table>
<Pager total={data.points.length} size={SIZE} bind:offset />
