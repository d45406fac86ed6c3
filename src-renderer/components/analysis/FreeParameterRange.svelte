<!-- The range, scale and prior of one free parameter. -->
<script lang="ts">
  import { InputError } from '#core/base/errors.ts';
  import { toQuantity } from '#core/base/units.ts';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { type Parameter, type Prior, PRIOR_TYPES } from '#core/model/types.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { quantityText, typedQuantity, unitOf } from '../../state/quantities.ts';
  import Field from '../plot/Field.svelte';
  import Picker from '../plot/Picker.svelte';

  interface Props {
    row: ParameterRow;
    /** Every kind of prior is offered. Without it, only the normal one, which a best fit can count. */
    priors: boolean;
    /** `what` comes before the address in "Undo …". */
    patch: (change: Partial<Parameter>, what: string) => void;
  }
  const { row, priors, patch }: Props = $props();
  const { address, parameter, measure } = $derived(row);
  const { prior } = $derived(parameter);

  function choosePrior(type: Prior['type'] | undefined): void {
    const size = (value: number): Parameter['value'] => toQuantity(value, row.typedUnit, measure, 4);
    const next =
      type === 'normal'
        ? { type, mean: size(row.value), sigma: size(Math.abs(row.value) / 10 || 1) }
        : type && { type };
    void notices.attempt(() => patch({ prior: next }, 'change the prior of'));
  }

  function setNormal(key: 'mean' | 'sigma', text: string): void {
    if (!text) throw new InputError('needs a value');
    patch({ prior: { ...prior, [key]: typedQuantity(text, measure) } as Prior }, 'change the prior of');
  }
</script>

<div class="row wrap">
  {#each ['min', 'max'] as const as end (end)}
    {#if end === 'max'}<span class="muted">to</span>{/if}
    <Field
      label="Fit {end} of {address}"
      width="120px"
      placeholder="no {end}"
      unit={unitOf(row)}
      value={quantityText(parameter[end], measure)}
      commit={(text) =>
        patch({ [end]: text ? typedQuantity(text, measure) : undefined }, 'change the range of')}
    />
  {/each}
  {#if priors}
    <Picker
      label="Prior of {address}"
      value={prior?.type ?? (parameter.log ? 'log-uniform' : 'uniform')}
      options={PRIOR_TYPES.map((type) => [type, type])}
      choose={choosePrior}
    />
  {:else}
    <label class="row">
      <input
        type="checkbox"
        aria-label="Fit {address} in its logarithm"
        bind:checked={
          () => parameter.log, (log) => notices.attempt(() => patch({ log }, 'change the scale of'))
        }
      /> log
    </label>
    <label class="row" title="A measurement from elsewhere, as a normal prior">
      <input
        type="checkbox"
        aria-label="Normal prior on {address}"
        bind:checked={() => prior?.type === 'normal', (on) => choosePrior(on ? 'normal' : undefined)}
      /> prior
    </label>
  {/if}
  {#if prior?.type === 'normal'}
    <div class="row">
      <Field
        label="Mean of {address}"
        width="120px"
        value={quantityText(prior.mean, measure)}
        commit={(text) => setNormal('mean', text)}
      />
      <span class="muted">±</span>
      <Field
        label="Sigma of {address}"
        width="120px"
        value={quantityText(prior.sigma, measure)}
        commit={(text) => setNormal('sigma', text)}
      />
    </div>
  {/if}
</div>

<style>
  span {
    width: 12px;
    text-align: center;
  }
  .wrap {
    row-gap: 3px;
  }
  label {
    gap: 4px;
    margin-left: 2px;
  }
</style>
