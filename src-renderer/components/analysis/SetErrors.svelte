<!-- How sure a data set is: its calibration, and the errors of its single points. -->
<script lang="ts">
  import { counted } from '#core/base/text.ts';
  import type { DataSet } from '#core/tables/data-set.ts';
  import type { DataSetEntry } from '../../api/index.ts';
  import { dataSets } from '../../state/analysis/data-sets.svelte.ts';
  import { percentText, percentWithin } from '../../state/analysis/typed.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import Field from '../plot/Field.svelte';
  import Picker from '../plot/Picker.svelte';

  const { entry }: { entry: DataSetEntry } = $props();
  const { data } = $derived(entry);
  const edit = (change: Partial<DataSet>, what: string): void =>
    dataSets.edit(entry, change, `change ${what}`);
  const limits = $derived(data.points.filter((point) => point.upper_limit || point.lower_limit));
  const bare = $derived(
    data.points.filter((point) => !point.upper_limit && !point.lower_limit && !point.err_lo && !point.err_hi)
      .length,
  );
  const SCALES = [
    [
      'fluxScale',
      'Flux scale',
      'One free factor on all the fluxes of this set, held near 1 by a Gaussian prior',
    ],
    [
      'energyScale',
      'Energy scale',
      'One free factor on all the energies of this set, held near 1 by a Gaussian prior',
    ],
  ] as const;
</script>

<div class="fields">
  {#each SCALES as [key, name, title] (key)}
    <div {title}>
      <Field
        titled
        label="{name} (± %)"
        width="100%"
        placeholder="exact"
        value={data[key] ? percentText(data[key]) : ''}
        commit={(text) =>
          edit({ [key]: (text && percentWithin(text, 0, 100)) || undefined }, `the ${name.toLowerCase()}`)}
      />
    </div>
  {/each}
  <div
    title="Added to the error of each point by itself. It is no calibration, which moves all points together"
  >
    <Field
      titled
      label="Scatter of single points (%)"
      width="100%"
      value={percentText(data.systematic)}
      commit={(text) =>
        edit({ systematic: text ? percentWithin(text, 0, 1000) : 0 }, 'the scatter of single points')}
    />
  </div>
  {#if bare > 0}
    <Field
      titled
      label="Assumed error (%)"
      width="100%"
      placeholder="none"
      value={data.assumedError === null ? '' : percentText(data.assumedError)}
      commit={(text) =>
        edit({ assumedError: text ? percentWithin(text, 0.001, 1000) : null }, 'the assumed error')}
    />
  {/if}
  {#if limits.some(({ confidence }) => confidence === undefined)}
    <Field
      titled
      label="Limit confidence (%)"
      width="100%"
      value={percentText(data.limitConfidence)}
      commit={(text) =>
        edit({ limitConfidence: percentWithin(text, 50.1, 99.99999) }, 'the confidence of limits')}
    />
  {/if}
</div>
{#if bare > 0 && data.assumedError === null}
  <p class="callout warning">
    A fit leaves out {counted(bare, 'point')} with no error, unless you give an assumed error.
  </p>
{/if}
{#if data.points.some(({ sys_lo, sys_hi }) => sys_lo || sys_hi)}
  <label class="row">
    <input
      type="checkbox"
      bind:checked={
        () => !!data.fileSystematics, (on) => edit({ fileSystematics: on || undefined }, 'the errors')
      }
    /> Add the file’s systematic errors to each point
  </label>
{/if}
{#if data.points.some(({ profile }) => profile)}
  <label class="row" title="Without them, the errors and limits count as Gaussians">
    <input
      type="checkbox"
      bind:checked={
        () => !data.ignoreProfiles, (on) => edit({ ignoreProfiles: !on || undefined }, 'the errors')
      }
    /> Use the file’s likelihood profiles
  </label>
{/if}
{#if editor.model.foreground && !data.neutrinos}
  <div class="field">
    <span>Absorption by the foreground</span>
    <Picker
      buttons
      label="Absorption by the foreground"
      value={data.corrected === undefined ? '' : data.corrected ? 'corrected' : 'observed'}
      options={[
        ['observed', 'As observed', 'The model is dimmed by its foreground before it meets these fluxes'],
        ['corrected', 'Already corrected', 'Most published X-ray and optical points are'],
      ]}
      choose={(choice) => edit({ corrected: choice === 'corrected' }, 'the correction for the foreground')}
    />
    {#if data.corrected === undefined}
      <span class="small muted">Until you say, the fluxes count as observed.</span>
    {/if}
  </div>
{/if}

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(165px, 1fr));
    align-items: start;
    gap: 6px 10px;
  }
</style>
