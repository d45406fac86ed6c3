<!-- The ways to get data, for a screen that has none. -->
<script lang="ts">
  import ChartScatter from '@lucide/svelte/icons/chart-scatter';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { importer } from '../../state/analysis/importer.svelte.ts';
  import { trySimulated } from '../../state/analysis/simulated.ts';
  import { notices } from '../../state/notices.svelte.ts';
</script>

<div class="empty">
  <span class="picture"><ChartScatter /></span>
  <h2>Drop flux points here</h2>
  <p>ECSV, FITS, IPAC, VOTable, CSV or plain columns, in frequency, energy or wavelength.</p>
  <div class="row">
    <button class="primary" onclick={() => notices.attempt(() => importer.choose())}>Open files…</button>
    <button onclick={() => (importer.pasting = true)}>Paste…</button>
    <button onclick={() => notices.attempt(trySimulated)}>Try simulated data</button>
  </div>
  {#if dataSets.entries.length > 0}
    <p>Or use a data set from your library:</p>
    <div class="row wrap sets scroll">
      {#each dataSets.entries as { id, data } (id)}
        <button onclick={() => dataSets.use(id, true)}><span class="clip">{data.name}</span></button>
      {/each}
    </div>
  {/if}
</div>

<style>
  .empty {
    min-height: 0;
  }
  h2 {
    color: var(--text);
  }
  .picture :global(svg) {
    width: 36px;
    height: 36px;
  }
  .sets {
    justify-content: center;
  }
  .sets button {
    max-width: 240px;
  }
</style>
