<!-- When a data set was measured: a spectrum's phases or dates, or the bins of a light curve. -->
<script lang="ts">
  import { formatNumber } from '#core/base/units.ts';
  import type { DataSet } from '#core/tables/data-set.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { bandText, photonText, spanText } from '../../figure/spans.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { dateRange, numberWithin, phaseRange, wholeWithin } from '../../state/analysis/typed.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import Field from '../plot/Field.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { data } = $derived(entry);
  const edit = (change: Partial<DataSet>, what: string): void =>
    dataSets.edit(entry, change, `change ${what}`);
  const rows = $derived([...data.points, ...(data.bowTies ?? [])]);

  /** What the rows say, if they all say the same. */
  function ofFile(texts: readonly (string | undefined)[], several: string): string | undefined {
    const distinct = new Set(texts);
    return distinct.size > 1 ? several : texts[0];
  }
  const spanOf = (from?: number, to?: number): string | undefined =>
    from === undefined || to === undefined ? undefined : spanText([from, to]);
  const phases = $derived(
    ofFile(
      rows.map((row) => spanOf(row.phase_min, row.phase_max)),
      'each row’s own',
    ),
  );
  const dates = $derived(
    ofFile(
      rows.map((row) => spanOf(row.mjd_min, row.mjd_max)),
      'each row’s own',
    ),
  );
  const band = $derived(
    ofFile(
      data.points.map(({ integral, nu_hz, nu_min_hz = nu_hz, nu_max_hz }) =>
        integral ? bandText(nu_min_hz, nu_max_hz) : `at ${photonText(nu_hz)}`,
      ),
      'in several bands',
    ),
  );
</script>

{#if data.lightCurve}
  <p class="muted">A light curve, {band}.</p>
  <div class="row fields">
    {#if editor.model.orbit || phases || data.phaseBins}
      <Field
        titled
        label="Bins of phase"
        width="120px"
        placeholder="unbinned"
        value={String(data.phaseBins ?? '')}
        commit={(text) =>
          edit({ phaseBins: text ? wholeWithin(text, 2, 1000) : undefined, binDays: undefined }, 'the bins')}
      />
    {/if}
    {#if dates}
      <Field
        titled
        label="Days in a bin"
        width="120px"
        placeholder="unbinned"
        value={data.binDays ? formatNumber(data.binDays, 8) : ''}
        commit={(text) =>
          edit(
            { binDays: text ? numberWithin(text, 1e-4, 1e5) : undefined, phaseBins: undefined },
            'the bins',
          )}
      />
    {/if}
  </div>
{:else if editor.model.orbit || data.phases || data.dates}
  <div class="row fields">
    <div
      class="grow"
      title="The fluxes are a mean over these orbital phases. From 0.9 to 0.45 passes through 0"
    >
      <Field
        titled
        label="Phases"
        width="100%"
        placeholder={data.dates ? 'by the dates' : phases ? `file: ${phases}` : 'as in 0.45 to 0.9'}
        value={data.phases ? spanText(data.phases) : ''}
        commit={(text) =>
          edit({ phases: text ? phaseRange(text) : undefined, dates: undefined }, 'the phases')}
      />
    </div>
    <div class="grow" title="MJDs, JDs or dates such as 2009-01-26. The orbit turns them into phases">
      <Field
        titled
        label="Or dates (MJD)"
        width="100%"
        placeholder={data.phases || phases ? 'not needed' : dates ? `file: ${dates}` : 'as in 54830 to 54835'}
        value={data.dates ? spanText(data.dates) : ''}
        commit={(text) => edit({ dates: text ? dateRange(text) : undefined, phases: undefined }, 'the dates')}
      />
    </div>
  </div>
  {#if !(data.phases || data.dates || phases || dates)}
    <p class="small muted">
      With neither, it meets the model at <code>orbit.phase</code>. A mean over the whole orbit is 0 to 1.
    </p>
  {/if}
{/if}

<style>
  .fields {
    align-items: start;
    gap: 10px;
  }
</style>
