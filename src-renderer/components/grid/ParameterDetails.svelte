<!-- What a parameter's row has no room for. -->
<script lang="ts">
  import { LINK_CONSTANTS, LINK_FUNCTIONS } from '#core/model/links.ts';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { PRIOR_TYPES, type Prior } from '#core/model/types.ts';
  import { toQuantity } from '#core/base/units.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { convertedTo, quantityText, shownBounds, typedQuantity } from '../../state/quantities.ts';
  import Choice from '../ui/Choice.svelte';
  import Entry from '../ui/Entry.svelte';

  import MeasuredForm from './MeasuredForm.svelte';
  import type { Patcher } from './parameter.ts';
  import RangeEnd from './RangeEnd.svelte';

  interface Props {
    row: ParameterRow;
    onpatch: Patcher;
    /** The same parameter when the model was opened. */
    opened?: ParameterRow;
    /** The row itself shows the type, the bounds, the scale and the fit range. */
    wide: boolean;
  }
  const { row, onpatch, opened, wide }: Props = $props();
  const { address, parameter, spec, measure } = $derived(row);
  const problems = $state<Record<string, string | undefined>>({});
  const priors = $derived([
    ['', `default (${parameter.log ? 'log-uniform' : 'uniform'})`] as const,
    ...PRIOR_TYPES.map((type) => [type, type] as const),
  ]);

  const setPrior = (prior: Prior | undefined): void => onpatch({ prior }, `change the prior of ${address}`);

  function choosePrior(type: Prior['type'] | ''): void {
    if (type !== 'normal') return setPrior(type ? { type } : undefined);
    const mean = Number.isFinite(row.value) ? row.value : spec.usual[1];
    const [centre, sigma] = [mean, Math.abs(mean) / 10 || 1].map((x) =>
      toQuantity(x, row.typedUnit, measure, 6),
    );
    setPrior({ type, mean: centre, sigma });
  }

  function setLink(text: string): void {
    const link = text.replace(/^\s*=/, '').trim();
    if (link) onpatch({ link }, `link ${address}`);
    else onpatch({ link: undefined, value: convertedTo(row, row.typedUnit) }, `unlink ${address}`);
  }

  const reset = (value: ParameterRow['parameter']['value'], link?: string): Promise<unknown> =>
    notices.attempt(() => onpatch({ value, link }, `reset ${address}`));
</script>

<div class="details small">
  <p class="all"><code>{address}</code>: {spec.description} <span class="muted">{spec.inert}</span></p>
  {#if !wide}
    <span class="muted">Type</span><span>{spec.type}</span>
    <span class="muted">Bounds</span><span>{shownBounds(row)}</span>
    <span class="muted">Fit range</span>
    <div class="row pair">
      <RangeEnd {row} end="min" {onpatch} bind:problem={problems.min} /> to
      <RangeEnd {row} end="max" {onpatch} bind:problem={problems.max} />
      <label class="row" title="The scale of the slider, the fit and the default prior">
        <input
          type="checkbox"
          aria-label="{address} log"
          checked={parameter.log}
          onchange={() => onpatch({ log: !parameter.log }, `change the scale of ${address}`)}
        /> log
      </label>
    </div>
  {/if}
  <span class="muted">Prior</span>
  <div class="row pair">
    <Choice
      label="{address} prior"
      value={parameter.prior?.type ?? ''}
      options={priors}
      onchoose={(type) => notices.attempt(() => choosePrior(type))}
    />
    {#if parameter.prior?.type === 'normal'}
      {const prior = $derived(parameter.prior)}
      {#each ['mean', 'sigma'] as const as key (key)}
        {#if key === 'sigma'}±{/if}
        <Entry
          label="{address} prior {key}"
          value={quantityText(prior[key], measure)}
          oncommit={(text) => setPrior({ ...prior, [key]: typedQuantity(text, measure) })}
          bind:problem={problems[key]}
        />
      {/each}
    {/if}
  </div>
  {#if parameter.link !== undefined}<span class="muted">Measured</span><MeasuredForm {row} />{/if}
  <span class="muted">Link</span>
  <Entry
    label="{address} link"
    list="addresses"
    placeholder="such as 2 * nebula.B"
    value={parameter.link ?? ''}
    {address}
    oncommit={setLink}
    bind:problem={problems.link}
  />
  <details class="all muted">
    <summary>What a link may hold</summary>
    Addresses and outputs, + − * / ^ and brackets, {Object.keys(LINK_CONSTANTS).join(', ')}, and numbers: in
    CGS, or with a unit, as in 0.15 au. Functions: {LINK_FUNCTIONS.join(', ')}. Angles are in degrees, so use
    the functions that end in d, such as cosd and acosd; the others work in radians.
  </details>
  {#each Object.entries(problems) as [key, problem] (key)}
    {#if problem}<p class="problem all" role="alert">{problem}</p>{/if}
  {/each}
  <span class="muted">Reset to</span>
  <div class="row wrap">
    {#if opened}
      {const { value, link } = $derived(opened.parameter)}
      <button title={link ?? quantityText(value, measure)} onclick={() => reset(value, link)}>
        As opened
      </button>
    {/if}
    <button title={quantityText(spec.initial, measure)} onclick={() => reset(spec.initial)}>Default</button>
  </div>
</div>

<style>
  .details {
    --control: 24px;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 4px 8px;
    max-width: 520px;
    margin: 2px 0 6px 20px;
    padding: 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .all {
    grid-column: 1 / -1;
  }
  .pair > :global(input) {
    flex: 1;
    width: 0;
  }
  .pair > :global(select) {
    flex: none;
    field-sizing: content;
  }
</style>
