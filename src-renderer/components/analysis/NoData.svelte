<!-- The ways to get data, for a screen that has none. -->
<script lang="ts">
  import ChartScatter from '@lucide/svelte/icons/chart-scatter';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { trySimulated } from '../../state/analysis/simulated.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { DATA_SOURCES } from './data-sources.ts';
</script>

<div class="empty">
  <span class="picture"><ChartScatter /></span>
  <h2>Drop flux points here</h2>
  <p>Spectra, light curves or a catalogue, as ECSV, FITS, IPAC, VOTable, CSV or plain columns.</p>
  <div class="row wrap sets">
    {#each DATA_SOURCES as { label, run }, i (label)}<button class={{ primary: i === 0 }} onclick={run}>
        {label}
      </button>{/each}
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
