<!-- Which of the model's parameters are free, in what range, and with what prior. Each change is an edit of the model. -->
<script lang="ts">
  import { patchParameters } from '#core/model/edit.ts';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import type { Parameter } from '#core/model/types.ts';
  import { settings } from '../../state/analysis/settings.svelte.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { unitOf, valueText } from '../../state/quantities.ts';
  import { applies, readByLinks } from '../grid/applies.ts';
  import FittedName from './FittedName.svelte';
  import FreeParameterRange from './FreeParameterRange.svelte';
  import MeasuredValues from './MeasuredValues.svelte';

  const { priors = false }: { priors?: boolean } = $props();
  /** Those that were free when the list appeared come first. Rows do not move under the pointer after that. */
  const first = editor.parameters.filter(({ parameter }) => !parameter.frozen).map(({ address }) => address);
  const linked = $derived(readByLinks(editor.parameters));
  const candidates = $derived(
    editor.parameters.filter(
      (row) =>
        !row.muted &&
        row.parameter.link === undefined &&
        (first.includes(row.address) || applies(row, editor.model, linked)),
    ),
  );
  const rows = $derived(
    candidates.toSorted((a, b) => Number(first.includes(b.address)) - Number(first.includes(a.address))),
  );
  const free = $derived(candidates.filter(({ parameter }) => !parameter.frozen));

  function patch({ address }: ParameterRow, change: Partial<Parameter>, what: string): void {
    editor.edit(patchParameters(editor.model, { [address]: change }), `${what} ${address}`);
  }

  function freezeAll(): void {
    const patches = free.map(({ address }) => [address, { frozen: true }]);
    editor.edit(patchParameters(editor.model, Object.fromEntries(patches)), 'freeze every parameter');
  }
</script>

<MeasuredValues />
{#if !priors && free.some(({ prior }) => prior?.type === 'normal')}
  <label class="row count">
    <input type="checkbox" bind:checked={settings.priors} /> Count normal priors in the best fit and the profile
  </label>
{/if}
<table aria-label="Free parameters">
  <thead>
    <tr>
      <th class="name">
        Free <button class="quiet" disabled={free.length === 0} onclick={freezeAll}>Freeze all</button>
      </th>
      <th class="number">Start</th>
    </tr>
  </thead>
  <tbody>
    {#each rows as row (row.address)}
      {const { address, parameter, measure } = $derived(row)}
      <tr class={{ muted: parameter.frozen }}>
        <td class="name">
          <label class="row" title="{address}: {row.spec.description}">
            <input
              type="checkbox"
              aria-label={address}
              bind:checked={
                () => !parameter.frozen, (on) => patch(row, { frozen: !on }, on ? 'free' : 'freeze')
              }
            />
            <span class="clip">
              <FittedName {address} {row} />
            </span>
          </label>
        </td>
        <td class="number">{valueText(row.value, unitOf(row), measure, 4)}</td>
        {#if !parameter.frozen}
          <td class="range">
            <FreeParameterRange {row} {priors} patch={(change, what) => patch(row, change, what)} />
          </td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .count {
    padding: 8px;
    border-bottom: 1px solid var(--border);
  }
  /* In a narrow panel, the range goes beneath its parameter. */
  table {
    table-layout: fixed;
  }
  tr {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    border-bottom: 1px solid var(--border);
  }
  td,
  th {
    position: static;
    border: 0;
  }
  .name {
    flex: 1 1 0;
    min-width: 200px;
    max-width: 340px;
  }
  .number {
    width: 124px;
  }
  .range {
    min-width: min(100%, 370px);
    padding: 1px 8px 4px 27px;
  }
  th button {
    min-height: 0;
    margin-left: 6px;
    padding: 0 4px;
    color: var(--accent);
  }
</style>
