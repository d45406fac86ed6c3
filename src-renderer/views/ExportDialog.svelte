<script lang="ts">
  import type { SheetFormat } from '#core/export/requests.ts';
  import Dialog from '../components/ui/Dialog.svelte';
  import Cards from '../components/ui/Cards.svelte';
  import { spectrumView } from '../state/analysis/spectrum-view.svelte.ts';
  import { type Export, exportTable } from '../state/exports.ts';
  import { exportSpectrumAsFits } from '../state/fits-exports.ts';
  import { messageOf } from '../state/notices.svelte.ts';

  const { what, onclose }: { what: Export; onclose: () => void } = $props();
  const FORMATS: [SheetFormat | 'fits', string, string][] = [
    ['csv', 'CSV', 'For a spreadsheet, or any other program.'],
    ['ecsv', 'ECSV', 'With units, for Astropy and TOPCAT.'],
    ['fits', 'FITS', 'With units, for Gammapy and other programs.'],
    ['json', 'JSON', 'For a script.'],
    ['latex', 'LaTeX', 'A table for a paper.'],
    ['markdown', 'Markdown', 'The same table, for notes or a web page.'],
  ];
  const formats = $derived(
    FORMATS.filter(
      ([id]) => id === 'csv' || ['latex', 'markdown'].includes(id) !== (what.kind === 'spectrum'),
    ),
  );
  let format = $state<SheetFormat | 'fits'>('csv');
  let frame = $state(spectrumView.options.frame);
  let problem = $state<string>();

  async function save(): Promise<void> {
    try {
      const saved =
        format === 'fits'
          ? what.kind === 'spectrum' && (await exportSpectrumAsFits(what, frame))
          : await exportTable(what, format, frame);
      if (saved) onclose();
    } catch (error) {
      problem = messageOf(error);
    }
  }
</script>

<Dialog title="Export the {what.kind}" width="400px" {onclose}>
  <Cards label="Format" value={format} options={formats} onchoose={(id) => (format = id)} />
  {#if what.kind === 'spectrum' && !what.result}
    <label class="field">
      <span>Frame</span>
      <select bind:value={frame}>
        <option value="obs">obs: νFν at Earth</option>
        <option value="src">src: isotropic luminosity νLν</option>
        <option value="blob">blob: νLν in the zone’s own frame</option>
      </select>
    </label>
  {/if}
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  {#snippet footer()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" onclick={save}>Save…</button>
  {/snippet}
</Dialog>
