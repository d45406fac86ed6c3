<!-- What the window shows while the library has no model. -->
<script lang="ts">
  import Scatter from '@lucide/svelte/icons/chart-scatter';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Wand from '@lucide/svelte/icons/wand-sparkles';
  import { call } from '../api/index.ts';
  import { SIMULATED_SOURCES } from '../components/analysis/data-sources.ts';
  import Starters from '../components/library/Starters.svelte';
  import Menu from '../components/ui/Menu.svelte';
  import { trySimulated } from '../state/analysis/simulated.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';
</script>

<main data-pane class="scroll grow">
  <div class="stack page">
    <header class="stack">
      <h1>Welcome to GalSED</h1>
      <p class="muted">
        Model the spectrum of a Galactic source, from radio to PeV. Build a model step by step, start from one
        below, or drop a GalSED or JetSeT model on this window.
      </p>
      <div class="row">
        <button class="primary" onclick={() => (workspace.dialog = 'wizard')}><Wand /> Build a model</button>
        <button onclick={() => notices.attempt(() => call('files.open'))}><FolderOpen /> Open a file…</button>
        <button onclick={() => notices.attempt(() => trySimulated())}><Scatter /> Fit simulated data</button>
        <Menu label="Other simulated sources" items={SIMULATED_SOURCES.slice(1)} />
        <button
          class="quiet"
          onclick={() => notices.attempt(() => call('app.help', { page: 'first-model' }))}
        >
          Read the short guide
        </button>
      </div>
    </header>
    <Starters />
  </div>
</main>

<style>
  .page {
    gap: 24px;
    max-width: 1040px;
    margin: 0 auto;
    padding: 32px 36px;
  }
  header {
    --control: 32px;
    gap: 10px;
  }
  p {
    max-width: 74ch;
  }
</style>
