<!-- One parameter. `brief` is for the wizard, `narrow` for the pane, and `wide` shows every column. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Link from '@lucide/svelte/icons/link';
  import Lock from '@lucide/svelte/icons/lock';
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import { InputError } from '#core/base/errors.ts';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import type { Model } from '#core/model/types.ts';
  import { type Quantity, unitsOf } from '#core/base/units.ts';
  import { messageOf } from '../../state/notices.svelte.ts';
  import type { Preview } from '../../state/preview.svelte.ts';
  import {
    convertedTo,
    shortBounds,
    shownBounds,
    steppedQuantity,
    typedPatch,
    unitOf,
    unitText,
    valueText,
  } from '../../state/quantities.ts';
  import Choice from '../ui/Choice.svelte';
  import Entry from '../ui/Entry.svelte';
  import { alongRow } from '../ui/keys.ts';
  import Menu, { type MenuItem } from '../ui/Menu.svelte';
  import { type Patcher, stepsOf } from './parameter.ts';
  import ParameterDetails from './ParameterDetails.svelte';
  import ParameterName from './ParameterName.svelte';
  import RangeEnd from './RangeEnd.svelte';
  import Slider from './Slider.svelte';

  interface Props {
    row: ParameterRow;
    onpatch: Patcher;
    preview: Preview;
    layout: 'brief' | 'narrow' | 'wide';
    opened?: ParameterRow;
    /** No heading above the row names its owner. */
    showOwner?: boolean;
    /** Why the engine refuses this parameter. */
    refusal?: string;
    /** A variable has these in place of a choice of unit, since it takes whatever unit is typed. */
    actions?: readonly MenuItem[];
  }
  const { row, onpatch, preview, layout, opened, showOwner = false, refusal, actions }: Props = $props();
  const { address, parameter, spec, measure } = $derived(row);
  const wide = $derived(layout === 'wide');
  const bare = $derived(spec.dimension === 'lorentz' ? 'γ' : 'none');
  const units = $derived(unitsOf(spec.dimension).map((unit) => [unit, unitText(unit) || bare] as const));
  const problems = $state<Record<string, string | undefined>>({});
  /** Why the last step or slide was refused. That holds only for as long as the model stays as it was. */
  let refused = $state.raw<{ cause: string; model: Model }>();
  const stopped = $derived(refused && refused.model === preview.model ? refused.cause : undefined);
  const problem = $derived(problems.value ?? problems.min ?? problems.max ?? stopped ?? refusal);
  const value = $derived(row.value);
  /** Timing and positions are known to more digits than anything else. */
  const precise = $derived(['T0', 'P_orb', 'e', 'RA', 'Dec'].includes(row.name));
  const digits = $derived(parameter.link !== undefined ? 5 : precise ? 11 : 6);
  let open = $state(false);
  let keyGesture = Symbol();

  function move(to: Quantity, gesture?: symbol): boolean {
    try {
      onpatch({ value: to }, `change ${address}`, gesture);
      refused = undefined;
    } catch (error) {
      const cause =
        error instanceof InputError && error.address === address ? error.problem : messageOf(error);
      refused = { cause, model: preview.model };
    }
    return !refused;
  }

  function step(event: KeyboardEvent, keys: Record<string, number>): void {
    const steps = stepsOf(event, { ArrowUp: 1, ArrowDown: -1, ...keys });
    if (steps === 0 || event.ctrlKey || event.metaKey || parameter.link !== undefined) return;
    event.preventDefault();
    if (!event.repeat) keyGesture = Symbol();
    move(steppedQuantity(row, steps), keyGesture);
  }
</script>

<div role="group" aria-label="Parameter {address}" class={['parameter', { dim: row.muted }]}>
  <div role="presentation" class={['line', layout, { frozen: parameter.frozen }]} onkeydown={alongRow}>
    {#if layout !== 'brief'}
      <button
        class="icon more"
        tabindex="-1"
        aria-label="{address} details"
        aria-expanded={open}
        onclick={() => (open = !open)}
      >
        <ChevronRight />
      </button>
    {/if}
    {#if wide}<span class="clip muted small" title={row.owner}>
        {(showOwner ? row.owner : row.owner.split('.').at(-1)) || row.ownerKind}
      </span>{/if}
    <span class="name clip" title="{address}: {spec.description}">
      {#if wide}
        <b>{row.name}</b>
      {:else}
        <ParameterName
          name={row.name}
          words={parameter.label ?? spec.label}
          unit={row.typedUnit}
          address={showOwner ? address : undefined}
        />
      {/if}
    </span>
    {#if wide}<span class="clip muted small" title={spec.type}>{spec.type}</span>{/if}
    <Entry
      label={address}
      class="number value"
      title="A bare number keeps the unit shown, and “=” starts a link. ↑ and ↓ step. Ctrl with ← or → moves along the row."
      value={valueText(value, unitOf(row), measure, digits)}
      unit={unitOf(row)}
      {address}
      oncommit={(text) => onpatch(typedPatch(text, row), `change ${address}`)}
      onkeydown={(event) => step(event, {})}
      bind:problem={problems.value}
    />
    {#if actions}
      <Menu label="Actions for {address}" items={actions} tabindex={-1} />
    {:else if units.length > 1 && !(row.ownerKind === 'variable' && !unitOf(row))}
      <Choice
        label="{address} unit"
        title="Show in another unit"
        class="unit"
        tabindex={-1}
        value={unitOf(row)}
        options={units}
        disabled={!Number.isFinite(value)}
        onchoose={(unit) => move(convertedTo(row, unit))}
      />
    {:else}<span></span>{/if}
    <div class="slider">
      {#if parameter.link === undefined}
        <Slider
          {row}
          {preview}
          onslide={move}
          onkeydown={(event) => step(event, { ArrowRight: 1, ArrowLeft: -1 })}
        />
      {:else}
        <span class="link small row" title={parameter.link}>
          <Link /><span class="clip">{parameter.link}</span>
        </span>
      {/if}
    </div>
    {#if wide}
      <span class="clip muted small" title="Physical bounds: {shownBounds(row)}">{shortBounds(row)}</span>
      <RangeEnd {row} end="min" tabindex={-1} {onpatch} bind:problem={problems.min} />
      <RangeEnd {row} end="max" tabindex={-1} {onpatch} bind:problem={problems.max} />
      <input
        type="checkbox"
        tabindex="-1"
        aria-label="{address} log"
        checked={parameter.log}
        onchange={() => onpatch({ log: !parameter.log }, `change the scale of ${address}`)}
      />
    {/if}
    {#if parameter.link === undefined}
      <button
        class="icon lock"
        tabindex="-1"
        role="checkbox"
        aria-label="{address} frozen"
        aria-checked={parameter.frozen}
        title={parameter.frozen ? 'Frozen: a fit leaves it alone' : 'Free: a fit varies it'}
        onclick={() =>
          onpatch({ frozen: !parameter.frozen }, `${parameter.frozen ? 'free' : 'freeze'} ${address}`)}
      >
        {#if parameter.frozen}<Lock />{:else}<LockOpen />{/if}
      </button>
    {/if}
  </div>
  {#if row.ownerKind === 'orbit' && (row.name === 'omega' || row.name === 'T0')}<p class="small muted hint">
      {spec.description}
    </p>{/if}
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  {#if open}<ParameterDetails {row} {onpatch} {opened} {wide} />{/if}
</div>

<style>
  .parameter {
    --control: 23px;
    padding: 2px 6px 1px 4px;
    content-visibility: auto;
    contain-intrinsic-height: auto 37px;
  }
  .dim {
    opacity: 0.55;
  }
  .line {
    display: grid;
    grid-template-rows: 23px 14px;
    height: 37px;
    contain: size layout; /* a drag lays out its own row, and no other */
    align-items: center;
    column-gap: 2px;
  }
  .narrow {
    grid-template-columns: 18px minmax(0, 1fr) 124px 18px 23px;
  }
  .brief {
    grid-template-columns: minmax(0, 1fr) 124px 18px 23px;
  }
  .narrow .slider,
  .brief .slider {
    grid-area: 2 / 2 / 3 / -3;
  }
  .brief .slider {
    grid-column-start: 1;
  }
  .wide {
    grid-template-columns: var(--wide-columns);
    column-gap: 5px;
  }
  .wide .slider {
    grid-area: 2 / 3 / 3 / 6;
  }
  .wide input {
    justify-self: center;
  }
  .frozen {
    --slider: var(--border-strong);
  }
  b {
    margin-right: 3px;
    font-weight: 550;
  }
  .line :global(button[aria-haspopup]),
  .more {
    width: 18px;
  }
  .more[aria-expanded='true'] {
    rotate: 90deg;
  }
  .lock[aria-checked='false'] {
    color: var(--accent);
  }
  .line :global(input.number) {
    width: 100%;
    padding-block: 0;
    font-variant-numeric: normal;
  }
  .line :global(select.unit) {
    width: 100%;
    padding-block: 0;
    border-color: transparent;
    background: var(--pane);
    color: var(--muted);
  }
  /* The value's own text has the unit, so a narrow row needs only the arrow. */
  .line:not(.wide) :global(select.unit) {
    padding: 0;
    text-overflow: clip;
  }
  .link {
    gap: 4px;
    color: var(--accent);
    line-height: 14px;
  }
  .link :global(svg.lucide) {
    width: 12px;
    height: 12px;
  }
  .slider {
    min-width: 0;
  }
  .hint,
  .problem {
    padding: 0 4px 3px calc(var(--indent, 24px) - 4px);
  }
</style>
