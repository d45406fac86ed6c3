<!-- Which of the model's parameters are free, in what range, and with what prior. Each change is an edit of the model. -->
<script lang="ts">
  import { InputError } from '#core/base/errors.ts';
  import { patchParameters } from '#core/model/edit.ts';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { type Parameter, type Prior, PRIOR_TYPES } from '#core/model/types.ts';
  import { toQuantity } from '#core/base/units.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { quantityText, typedQuantity, unitOf, valueText } from '../../state/quantities.ts';
  import Picker from '../plot/Picker.svelte';
  import Field from '../plot/Field.svelte';

  const { priors = false }: { priors?: boolean } = $props();
  const candidates = $derived(
    editor.parameters.filter(({ muted, parameter }) => !muted && parameter.link === undefined),
  );
  /** Those that were free when the list appeared come first. Rows do not move under the pointer after that. */
  const first = editor.parameters.filter(({ parameter }) => !parameter.frozen).map(({ address }) => address);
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

  function choosePrior(row: ParameterRow, type: Prior['type']): void {
    const size = (value: number): Parameter['value'] => toQuantity(value, row.typedUnit, row.measure, 4);
    const prior =
      type === 'normal'
        ? { type, mean: size(row.value), sigma: size(Math.abs(row.value) / 10 || 1) }
        : { type };
    void notices.attempt(() => patch(row, { prior }, 'change the prior of'));
  }

  function setNormal(row: ParameterRow, key: 'mean' | 'sigma', text: string): void {
    if (!text) throw new InputError('needs a value');
    patch(
      row,
      { prior: { ...row.parameter.prior, [key]: typedQuantity(text, row.measure) } as Prior },
      'change the prior of',
    );
  }
</script>

<table aria-label="Free parameters">
  <thead>
    <tr>
      <th>Free <button class="quiet" disabled={free.length === 0} onclick={freezeAll}>Freeze all</button></th>
      {#if !priors}<th class="number">Start</th>{/if}
      <th>Min</th>
      <th>Max</th>
      <th>{priors ? 'Prior' : 'Log'}</th>
    </tr>
  </thead>
  <tbody>
    {#each rows as row (row.address)}
      {const { address, parameter, measure } = $derived(row)}
      <tr class={{ muted: parameter.frozen }}>
        <td>
          <label class="row" title={row.spec.description}>
            <input
              type="checkbox"
              bind:checked={
                () => !parameter.frozen, (on) => patch(row, { frozen: !on }, on ? 'free' : 'freeze')
              }
            />
            {address}
          </label>
        </td>
        {#if !priors}<td class="number">{valueText(row.value, unitOf(row), measure, 4)}</td>{/if}
        {#if parameter.frozen}
          <td colspan="3"></td>
        {:else}
          {#each ['min', 'max'] as const as end (end)}
            <td>
              <Field
                label="Fit {end} of {address}"
                width="92px"
                placeholder="open"
                value={quantityText(parameter[end], measure)}
                commit={(text) =>
                  patch(
                    row,
                    { [end]: text ? typedQuantity(text, measure) : undefined },
                    'change the range of',
                  )}
              />
            </td>
          {/each}
          <td>
            {#if priors}
              {const { prior } = $derived(parameter)}
              <div class="row wrap">
                <Picker
                  label="Prior of {address}"
                  value={prior?.type ?? (parameter.log ? 'log-uniform' : 'uniform')}
                  options={PRIOR_TYPES.map((type) => [type, type])}
                  choose={(type) => choosePrior(row, type)}
                />
                {#if prior?.type === 'normal'}
                  <div class="row">
                    <Field
                      label="Mean of {address}"
                      width="78px"
                      value={quantityText(prior.mean, measure)}
                      commit={(text) => setNormal(row, 'mean', text)}
                    />
                    ±
                    <Field
                      label="Sigma of {address}"
                      width="78px"
                      value={quantityText(prior.sigma, measure)}
                      commit={(text) => setNormal(row, 'sigma', text)}
                    />
                  </div>
                {/if}
              </div>
            {:else}
              <input
                type="checkbox"
                aria-label="Fit {address} in its logarithm"
                bind:checked={
                  () => parameter.log,
                  (log) => notices.attempt(() => patch(row, { log }, 'change the scale of'))
                }
              />
            {/if}
          </td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  td {
    height: 29px;
    padding-block: 1px;
  }
  td label {
    white-space: nowrap;
  }
  th button {
    min-height: 0;
    margin-left: 6px;
    padding: 0 4px;
    color: var(--accent);
  }
</style>
