<!--
  The input serves the keyboard and screen readers. A drag is ours: the browser's own would lay out and paint the page
  at each move, and hold each value back until the next frame.
-->
<script lang="ts">
  import { flushSync, onDestroy } from 'svelte';
  import { on } from 'svelte/events';
  import type { ParameterRow } from '#core/model/parameters.ts';
  import { parseQuantity, type Quantity } from '#core/base/units.ts';
  import { Drag, goTowards } from '../../state/drag.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import type { Preview } from '../../state/preview.svelte.ts';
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
    /** It follows each move of a drag, ahead of the model. */
    preview: Preview;
    /** False if the model refuses the value. */
    onslide: (value: Quantity, gesture?: symbol) => boolean;
    onkeydown: (event: KeyboardEvent) => void;
  }
  const { row, preview, onslide, onkeydown }: Props = $props();
  const [STOPS, THUMB_PX, LEAST_GAP_MS] = [1000, 12, 8];
  let gesture = $state<symbol>();
  /** Where the thumb's centre can go, and where and when the pointer last moved it. */
  let travel = { left: 0, width: 1 };
  let last = { clientX: NaN, timeStamp: -Infinity };
  let start: Quantity;
  /** A key has been pressed since the last drag, so the focus is shown. */
  let keyed = $state(false);
  let thumb: HTMLElement;
  /** Holds the thumb at the hand. Unlike a change of style, a paused animation leaves the page's layers as they are. */
  let carry: Animation | undefined;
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

  const at = (place: number): Quantity => quantityAtPosition(row, span, place);

  const drag = new Drag<number>({
    show: (to) => preview.try({ address: row.address, value: parseQuantity(at(to), row.measure).value }),
    commit: (to) => goTowards(position, to, 1 / STOPS, (place) => onslide(at(place), gesture)),
    rest: () => preview.endTrials(),
  });

  function follow(event: Event): void {
    const { clientX, timeStamp, type } = event as PointerEvent;
    const soon = type === 'pointerrawupdate' && timeStamp - last.timeStamp < LEAST_GAP_MS;
    if (!gesture || soon || clientX === last.clientX) return;
    last = { clientX, timeStamp };
    const hand = Math.max(0, Math.min(1, (clientX - travel.left) / travel.width));
    drag.move(hand);
    if (carry) carry.currentTime = hand;
  }

  function listen(slider: HTMLInputElement): () => void {
    const stops = ['pointerrawupdate', 'pointermove'].map((type) => on(slider, type, follow));
    return () => stops.forEach((stop) => stop());
  }

  function grab(event: PointerEvent & { currentTarget: HTMLInputElement }): void {
    const { button, clientX, pointerId, currentTarget: slider } = event;
    if (button !== 0) return;
    event.preventDefault();
    (document.activeElement as HTMLElement | null)?.blur(); // what was being typed or slid there ends first
    flushSync();
    slider.focus({ preventScroll: true, focusVisible: false });
    slider.setPointerCapture(pointerId);
    const { left, width } = slider.getBoundingClientRect();
    const offset = clientX - left - THUMB_PX / 2 - position * (width - THUMB_PX);
    const onThumb = Math.abs(offset) <= THUMB_PX / 2;
    travel = { left: left + THUMB_PX / 2 + (onThumb ? offset : 0), width: width - THUMB_PX };
    last = { clientX: onThumb ? clientX : NaN, timeStamp: -Infinity };
    carry = thumb.animate(
      { transform: ['none', `translateX(${travel.width}px)`] },
      { duration: 1, fill: 'both' },
    );
    carry.pause();
    carry.currentTime = position;
    [gesture, start, keyed] = [Symbol(), row.parameter.value, false];
    editor.dragging = true;
    follow(event);
  }

  function letGo(how: 'release' | 'cancel'): void {
    if (!gesture) return;
    drag[how]();
    carry?.cancel();
    gesture = carry = undefined;
    editor.dragging = false;
  }
  onDestroy(() => letGo('cancel'));

  /** While it is held, only Escape counts, and takes the drag back. */
  function press(event: KeyboardEvent): void {
    if (!gesture) {
      keyed = true;
      return onkeydown(event);
    }
    if (!event.ctrlKey && !event.metaKey) event.preventDefault();
    if (event.key !== 'Escape') return;
    onslide(start, gesture);
    letGo('cancel');
  }
</script>

<div class={['slider', { held: gesture }]}>
  <div class="thumb" style:--position={gesture ? 0 : position} bind:this={thumb}></div>
  <input
    type="range"
    tabindex="-1"
    min="0"
    max={STOPS}
    aria-label="{row.address} slider"
    aria-valuetext={text(row.value)}
    title="{text(span.low)} to {text(span.high)}, {span.log ? 'logarithmic' : 'linear'}"
    value={Math.round(position * STOPS)}
    class={{ keyed }}
    oninput={({ currentTarget }) => gesture || onslide(at(currentTarget.valueAsNumber / STOPS))}
    {@attach gesture && listen}
    onpointerdown={grab}
    onlostpointercapture={() => letGo('release')}
    onblur={() => letGo('release')}
    onkeydown={press}
  />
</div>

<style>
  .slider {
    height: 14px;
    overflow: clip;
    background: linear-gradient(var(--border) 0 0) 0 5.5px / 100% 3px no-repeat;
  }
  /* The filled part of the track, and the thumb at its end. */
  .thumb {
    display: flex;
    align-items: center;
    width: 100%;
    height: 100%;
    margin-left: calc((var(--position) - 1) * (100% - 12px));
    color: var(--slider, var(--accent));
    pointer-events: none;
  }
  .thumb::before {
    flex: 1;
    height: 3px;
    background: currentColor;
    content: '';
  }
  .thumb::after {
    width: 8px;
    height: 8px;
    border: 2px solid;
    border-radius: 50%;
    background: var(--surface);
    content: '';
  }
  .slider:hover .thumb::after,
  .held .thumb::after {
    border-color: var(--accent);
    background: var(--accent);
  }
  input {
    display: block;
    width: 100%;
    height: 100%;
    margin: -14px 0 0;
    border-radius: 7px;
    outline-offset: -2px;
    appearance: none;
    background: none;
    cursor: pointer;
    touch-action: none;
  }
  .keyed:focus {
    outline: 2px solid var(--accent);
  }
  input::-webkit-slider-thumb {
    visibility: hidden;
  }
</style>
