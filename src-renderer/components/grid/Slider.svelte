<script lang="ts">
  import { untrack } from 'svelte';
  import { on } from 'svelte/events';
  import type { ParameterRow } from '../../../src-main/shared/model/parameters.ts';
  import type { Quantity } from '../../../src-main/shared/units.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import {
    positionOf,
    quantityAtPosition,
    sliderSpan,
    type Span,
    unitOf,
    valueText,
  } from '../../state/quantities.ts';

  interface Props {
    row: ParameterRow;
    /** The engine is at work on an earlier value. */
    busy: boolean;
    onslide: (value: Quantity, gesture: symbol) => void;
    onkeydown: (event: KeyboardEvent) => void;
  }
  const { row, busy, onslide, onkeydown }: Props = $props();
  const [STOPS, THUMB_PX, LEAST_GAP_MS] = [1000, 12, 8];
  let gesture = $state<symbol>();
  /** Where the thumb's centre can go, and when the pointer last moved it. */
  let travel = { left: 0, width: 1 };
  let movedAt: number | undefined;
  /** Where the hand is, if the model has yet to follow. */
  let wanted = $state<number>();
  let kept: { span: Span; choices: string } | undefined;

  // The ends stay put while the value is between them, so that the thumb never jumps from under the hand.
  const span = $derived.by(() => {
    const choices = [row.parameter.log, row.fitMin, row.fitMax].join();
    const inside = kept && row.value > kept.span.low * 1.001 && row.value < kept.span.high * 0.999;
    if (kept?.choices !== choices || !(inside || gesture)) kept = { span: sliderSpan(row), choices };
    return kept.span;
  });
  const position = $derived(positionOf(row.value, span));
  const text = (value: number): string => valueText(value, unitOf(row), row.measure, 3);

  const slideTo = (to: number): void => onslide(quantityAtPosition(row, span, to), gesture ?? Symbol());

  function catchUp(): void {
    if (wanted !== undefined) slideTo(wanted);
    wanted = undefined;
  }

  // The browser serves input before answers, so on a slow machine an edit at each move would starve the curve.
  $effect(() => {
    if (wanted !== undefined && !busy) untrack(catchUp);
  });

  /** The browser holds an `input` event back until the next frame, so a drag follows the raw pointer instead. */
  function follow(slider: HTMLInputElement): () => void {
    let lastX: number | undefined;
    const move = (event: Event): void => {
      const { clientX, timeStamp, type } = event as PointerEvent;
      const soon = type === 'pointerrawupdate' && timeStamp - (movedAt ?? 0) < LEAST_GAP_MS;
      if (!gesture || soon || (movedAt !== undefined && clientX === lastX)) return;
      [lastX, movedAt] = [clientX, timeStamp];
      wanted = (clientX - travel.left) / travel.width;
    };
    const stops = ['pointerrawupdate', 'pointermove'].map((type) => on(slider, type, move));
    return () => stops.forEach((stop) => stop());
  }

  function grab({ button, currentTarget }: PointerEvent & { currentTarget: HTMLInputElement }): void {
    if (button !== 0) return;
    (document.activeElement as HTMLElement | null)?.blur(); // what was being typed or slid there ends first
    const { left, width } = currentTarget.getBoundingClientRect();
    travel = { left: left + THUMB_PX / 2, width: width - THUMB_PX };
    gesture = Symbol();
    editor.dragging = true;
  }

  function release({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    catchUp();
    gesture = movedAt = undefined;
    editor.dragging = false;
    currentTarget.valueAsNumber = position * STOPS; // the last move may have been refused
  }
</script>

<input
  type="range"
  min="0"
  max={STOPS}
  aria-label="{row.address} slider"
  aria-valuetext={text(row.value)}
  title="{text(span.low)} to {text(span.high)}, {span.log ? 'logarithmic' : 'linear'}"
  value={Math.round(position * STOPS)}
  style:--filled="{position * 100}%"
  oninput={({ currentTarget }) => movedAt === undefined && slideTo(currentTarget.valueAsNumber / STOPS)}
  {@attach gesture && follow}
  onpointerdown={grab}
  onpointerup={release}
  onpointercancel={release}
  onblur={(event) => gesture && release(event)}
  {onkeydown}
/>

<style>
  input {
    display: block;
    width: 100%;
    height: 14px;
    margin: 0;
    border-radius: 7px;
    appearance: none;
    background: none;
    cursor: pointer;
  }
  input::-webkit-slider-runnable-track {
    height: 3px;
    border-radius: 2px;
    background: linear-gradient(to right, var(--slider, var(--accent)) var(--filled), var(--border) 0);
  }
  input::-webkit-slider-thumb {
    width: 12px;
    height: 12px;
    margin-top: -4.5px;
    border: 2px solid var(--slider, var(--accent));
    border-radius: 50%;
    appearance: none;
    background: var(--surface);
  }
  input:hover::-webkit-slider-thumb,
  input:active::-webkit-slider-thumb {
    border-color: var(--accent);
    background: var(--accent);
  }
</style>
