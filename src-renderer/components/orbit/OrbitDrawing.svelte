<!-- The orbit to scale, seen from above its plane with the observer below. The compact object can be dragged. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { AU_CM, DEGREE_RAD } from '#core/base/constants.ts';
  import { formatNumber } from '#core/base/units.ts';
  import type { Values } from '#core/model/catalogue/spec.ts';
  import { conjunctionsOf, phaseOfTrueAnomaly, placeAt, wrapPhase } from '#core/model/laws/orbit.ts';

  interface Props {
    orbit: Values;
    starRadiusCm: number;
    phase: number;
    onmove: (phase: number) => void;
    onrelease: () => void;
  }
  const { orbit, starRadiusCm, phase, onmove, onrelease }: Props = $props();
  const [MARGIN_X, MARGIN_TOP, MARGIN_BOTTOM] = [30, 26, 48];
  let [width, height] = $state([0, 0]);
  let held = false;

  type Place = readonly [x: number, y: number];
  /** In cm from the star, with y toward the observer. */
  function inPlane(at: number): Place {
    const { separationCm, trueAnomaly } = placeAt(orbit, at);
    const angle = trueAnomaly + orbit.omega * DEGREE_RAD;
    return [-separationCm * Math.cos(angle), separationCm * Math.sin(angle)];
  }
  const outline = $derived(
    Array.from({ length: 240 }, (_, i) => inPlane(phaseOfTrueAnomaly(orbit, (Math.PI * i) / 120))),
  );
  const frame = $derived.by(() => {
    const [xs, ys] = [0, 1].map((axis) => [
      ...outline.map((place) => place[axis]),
      -starRadiusCm,
      starRadiusCm,
    ]);
    const [left, right, top, bottom] = [xs, ys].flatMap((all) => [Math.min(...all), Math.max(...all)]);
    const room = [width - 2 * MARGIN_X, height - MARGIN_TOP - MARGIN_BOTTOM];
    const scale = Math.max(0, Math.min(room[0] / (right - left), room[1] / (bottom - top)));
    return {
      scale,
      x: MARGIN_X + room[0] / 2 - (scale * (left + right)) / 2,
      y: MARGIN_TOP + room[1] / 2 - (scale * (top + bottom)) / 2,
    };
  });
  const onScreen = ([x, y]: Place): Place => [frame.x + frame.scale * x, frame.y + frame.scale * y];
  const { superior, inferior } = $derived(conjunctionsOf(orbit));
  const [x, y] = $derived(onScreen(inPlane(phase)));
  const starPx = $derived(Math.max(3, frame.scale * starRadiusCm));
  /** A round length of about a quarter of the width. */
  const barAu = $derived(Number((width / 5 / frame.scale / AU_CM).toPrecision(1)));
  const barPx = $derived(barAu * AU_CM * frame.scale);
  const barLeft = $derived(x < width / 2 ? width - 8 - barPx : 8);
  const marks = $derived([
    { at: superior, text: 'Superior conjunction', dy: -11 },
    { at: inferior, text: 'Inferior conjunction', dy: 19 },
  ]);

  function follow(event: PointerEvent & { currentTarget: SVGElement }): void {
    if (!held) return;
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const angle = Math.atan2(event.clientY - top - frame.y, frame.x - (event.clientX - left));
    onmove(phaseOfTrueAnomaly(orbit, angle - orbit.omega * DEGREE_RAD));
  }
  function grab(event: PointerEvent & { currentTarget: SVGElement }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    held = true;
    follow(event);
  }
  function letGo(): void {
    if (held) onrelease();
    held = false;
  }
  onDestroy(letGo);

  function press(event: KeyboardEvent): void {
    const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    onmove(wrapPhase(phase + step * (event.shiftKey ? 0.001 : 0.01)));
    onrelease();
  }
</script>

<div bind:clientWidth={width} bind:clientHeight={height}>
  <svg
    {width}
    {height}
    role="slider"
    tabindex="0"
    aria-label="Phase on the orbit"
    aria-valuemin="0"
    aria-valuemax="1"
    aria-valuenow={Number(phase.toFixed(4))}
    onpointerdown={grab}
    onpointermove={follow}
    onlostpointercapture={letGo}
    onkeydown={press}
  >
    {#if frame.scale > 0}
      <polygon class="path" points={outline.map(onScreen).join(' ')} />
      <path class="sight" d="M{frame.x} {onScreen(inPlane(superior))[1]}V{frame.y}" />
      <path class="sight" d="M{frame.x} {frame.y}V{onScreen(inPlane(inferior))[1]}" />
      <circle class="star" cx={frame.x} cy={frame.y} r={starPx} />
      {#each { length: 10 }, tenth (tenth)}
        {const [cx, cy] = $derived(onScreen(inPlane(tenth / 10)))}
        <circle class="tick" {cx} {cy} r={tenth === 0 ? 3 : 1.8}><title>Phase {tenth / 10}</title></circle>
      {/each}
      <path class="ray" d="M{x} {y}V{height - 18}m-4 -6l4 6l4 -6" />
      {#each marks as { at, text, dy } (text)}
        {const [cx, cy] = $derived(onScreen(inPlane(at)))}
        <path class="conjunction" d="M{cx} {cy - 4}v8" />
        <text x={Math.max(80, Math.min(width - 80, cx))} y={cy + dy} text-anchor="middle">
          {text}, {at.toFixed(3)}
        </text>
      {/each}
      <text x={Math.max(46, Math.min(width - 46, x))} y={height - 5} text-anchor="middle">
        To the observer
      </text>
      <circle class="compact" cx={x} cy={y} r="6" />
      <path class="bar" d="M{barLeft} {height - 22}v4h{barPx}v-4" />
      <text x={barLeft + barPx / 2} y={height - 5} text-anchor="middle">{formatNumber(barAu)} au</text>
    {/if}
  </svg>
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  svg {
    position: absolute;
    fill: none;
    cursor: grab;
    outline-offset: -2px;
    touch-action: none;
    user-select: none;
  }
  text {
    fill: var(--muted);
    font-size: 11px;
    paint-order: stroke;
    stroke: var(--surface);
    stroke-width: 3px;
  }
  .path,
  .bar,
  .conjunction {
    stroke: var(--muted);
    stroke-width: 1.2;
  }
  .sight {
    stroke: var(--border-strong);
    stroke-dasharray: 2 3;
  }
  .ray {
    stroke: var(--accent);
    opacity: 0.7;
  }
  .tick {
    fill: var(--muted);
  }
  .star {
    fill: #f2b632;
  }
  .compact {
    fill: var(--accent);
    stroke: var(--surface);
    stroke-width: 2;
  }
</style>
