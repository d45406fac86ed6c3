<!-- Saves a figure as the user sees it, with a preview of the page. -->
<script lang="ts" module>
  import type { PageOptions } from '../../figure/svg.ts';
  import type { FigureFormat } from './export.ts';

  /** The columns of A&A, which those of ApJ and MNRAS are close to. */
  const WIDTHS = [
    { label: 'One column', widthMm: 88, fontPt: 8 },
    { label: 'Two columns', widthMm: 180, fontPt: 9 },
    { label: 'Slide', widthMm: 254, fontPt: 16 },
  ];
  /** The next export starts from the last one's choices. */
  const choices = $state({
    format: 'pdf' as FigureFormat,
    widthMm: 88,
    fontPt: 8,
    dpi: 300,
    legend: 'auto' as PageOptions['legend'],
    grid: false,
  });
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import type { Limits } from '../../figure/limits.ts';
  import { FONT_FAMILY } from '../../figure/style.ts';
  import { figureToSvg } from '../../figure/svg.ts';
  import type { Figure } from '../../figure/types.ts';
  import { numberWithin, wholeWithin } from '../../state/analysis/typed.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from './Field.svelte';
  import { MAX_PIXELS, pixelsOf, saveFigure, svgAddress } from './export.ts';
  import { textMeasurer } from './measure.ts';

  const { figure, limits, onclose }: { figure: Figure; limits: Limits; onclose: () => void } = $props();
  const measure = textMeasurer(FONT_FAMILY);
  let typedHeightMm = $state<number>();
  function chooseWidth({ widthMm, fontPt }: (typeof WIDTHS)[number]): void {
    Object.assign(choices, { widthMm, fontPt });
    typedHeightMm = undefined;
  }
  untrack(() => {
    if (choices.widthMm < WIDTHS[1].widthMm && figure.panels.some(({ column }) => column > 0))
      chooseWidth(WIDTHS[1]);
  });

  const exactHeight = $derived(typedHeightMm !== undefined);
  const heightMm = $derived.by(() => {
    if (typedHeightMm !== undefined) return typedHeightMm;
    const aspect = figure.aspect ?? 0.75;
    const wide = choices.widthMm > 120 && figure.panels.every(({ column }) => column === 0);
    return Math.round(choices.widthMm * aspect * (wide ? 0.78 : 1.05));
  });
  /** A corner plot of six or more parameters needs smaller type. */
  let fontPt = $derived(figure.panels.length > 15 ? Math.round(0.75 * choices.fontPt) : choices.fontPt);
  const page = $derived(figureToSvg(figure, limits, { ...choices, heightMm, exactHeight, fontPt }, measure));
  const pageHeightMm = $derived(Math.round(page.heightMm * 10) / 10);
  const [across, up] = $derived(pixelsOf(page, choices.dpi));
  const tooLarge = $derived(
    choices.format === 'png' && (Math.max(across, up) > MAX_PIXELS.side || across * up > MAX_PIXELS.area),
  );
  let saving = $state(false);
  let problem = $state('');

  async function save(): Promise<void> {
    saving = true;
    try {
      if (await saveFigure(figure.title, page, choices.format, choices.dpi)) onclose();
    } catch (error) {
      problem = messageOf(error);
    } finally {
      saving = false;
    }
  }
</script>

<Dialog title="Export figure" width="940px" height="590px" {onclose}>
  <div class="sides">
    <div class="paper"><img src={svgAddress(page)} alt="Preview of the figure" /></div>
    <div class="stack scroll">
      <div class="field">
        <span>Format</span>
        <div class="segmented">
          {#each ['pdf', 'svg', 'png'] as const as format (format)}
            <button
              class="grow"
              aria-pressed={choices.format === format}
              onclick={() => (choices.format = format)}
            >
              {format.toUpperCase()}
            </button>
          {/each}
        </div>
      </div>
      <div class="field">
        <span>Size</span>
        <div class="segmented">
          {#each WIDTHS as preset (preset.label)}
            <button aria-pressed={choices.widthMm === preset.widthMm} onclick={() => chooseWidth(preset)}>
              {preset.label}
            </button>
          {/each}
        </div>
      </div>
      <div class="fields">
        <Field
          titled
          width="auto"
          label="Width (mm)"
          value={String(choices.widthMm)}
          commit={(text) => (choices.widthMm = numberWithin(text, 40, 1000))}
        />
        <Field
          titled
          width="auto"
          label="Height (mm)"
          value={String(pageHeightMm)}
          commit={(text) => (typedHeightMm = numberWithin(text, 30, 1000))}
        />
        <Field
          titled
          width="auto"
          label="Text (pt)"
          value={String(fontPt)}
          commit={(text) => (fontPt = choices.fontPt = numberWithin(text, 4, 48))}
        />
        {#if choices.format === 'png'}
          <Field
            titled
            width="auto"
            label="Resolution (dpi)"
            value={String(choices.dpi)}
            commit={(text) => (choices.dpi = wholeWithin(text, 50, 2400))}
          />
        {/if}
      </div>
      <label class="field">
        <span>Legend</span>
        <select bind:value={choices.legend}>
          <option value="auto">Where it hides nothing</option>
          <option value="below">Beneath the plot</option>
          <option value="none">None</option>
        </select>
      </label>
      <label class="row"><input type="checkbox" bind:checked={choices.grid} /> Grid lines</label>
      <p class="muted small">The limits and the hidden curves are those on the screen.</p>
      {#if tooLarge}<p class="problem" role="alert">
          That is too many pixels. Lower the size or the resolution.
        </p>{/if}
      {#if problem}<p class="callout error" role="alert">{problem}</p>{/if}
    </div>
  </div>
  {#snippet footer()}
    <span class="grow muted">
      {page.widthMm} × {pageHeightMm} mm, {choices.format === 'png' ? `${across} × ${up} pixels` : 'vector'}
    </span>
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={saving || tooLarge} onclick={save}>Save…</button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 262px;
    gap: 16px;
    min-height: 0;
  }
  .paper {
    padding: 14px;
    border-radius: var(--radius);
    background: var(--hover);
  }
  img {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
</style>
