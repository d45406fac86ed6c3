<script lang="ts">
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
    onslide: (value: Quantity, gesture: symbol) => void;
    onkeydown: (event: KeyboardEvent) => void;
  }
  const { row, onslide, onkeydown }: Props = $props();
  const STOPS = 1000;
  let gesture = $state<symbol>();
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

  function grab(): void {
    gesture = Symbol();
    editor.dragging = true;
  }

  function release({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    gesture = undefined;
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
  oninput={({ currentTarget }) =>
    onslide(quantityAtPosition(row, span, currentTarget.valueAsNumber / STOPS), gesture ?? Symbol())}
  onpointerdown={grab}
  onpointerup={release}
  onpointercancel={release}
  onblur={release}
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
