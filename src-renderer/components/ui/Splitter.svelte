<!-- The draggable edge of a pane. -->
<script lang="ts">
  interface Props {
    label: string;
    /** The side of the edge on which the pane lies. */
    pane: 'left' | 'right' | 'below';
    size: number;
    min: number;
    max: number;
    onresize: (size: number, done: boolean) => void;
  }
  const { label, pane, size, min, max, onresize }: Props = $props();
  let origin = $state<number>();

  const sign = $derived(pane === 'left' ? 1 : -1);
  const along = (event: PointerEvent): number => sign * (pane === 'below' ? event.clientY : event.clientX);
  const resize = (to: number, done: boolean): void =>
    onresize(Math.round(Math.max(min, Math.min(max, to))), done);

  function grab(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    origin = along(event) - size;
  }

  function release(): void {
    origin = undefined;
    resize(size, true);
  }

  function press(event: KeyboardEvent): void {
    const step = { ArrowLeft: -24, ArrowUp: -24, ArrowRight: 24, ArrowDown: 24 }[event.key];
    if (step) resize(size + sign * step, true);
  }
</script>

<!-- A separator that takes the focus is a widget, in ARIA's window splitter pattern. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class={{ held: origin !== undefined }}
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-orientation={pane === 'below' ? 'horizontal' : 'vertical'}
  aria-valuenow={size}
  aria-valuemin={min}
  aria-valuemax={max}
  onpointerdown={grab}
  onpointermove={(event) => origin !== undefined && resize(along(event) - origin, false)}
  onlostpointercapture={release}
  onkeydown={press}
></div>

<style>
  div {
    position: relative;
    z-index: 3;
    flex: 0 0 1px;
    background: var(--border);
    cursor: col-resize;
    user-select: none;
  }
  div[aria-orientation='horizontal'] {
    cursor: row-resize;
  }
  div::after {
    position: absolute;
    inset: -3px;
    content: '';
  }
  div:hover,
  div:focus-visible,
  .held {
    outline: 1px solid var(--accent);
    outline-offset: 0;
    background: var(--accent);
  }
</style>
