import { remembered } from '#core/base/memo.ts';
import { math, numberText, type Text } from './text.ts';
import type { Range, Scale } from './types.ts';

export interface Tick {
  readonly value: number;
  /** Minor ticks have none. */
  readonly label?: Text;
}

/** The length along the axis that a label needs, as a fraction of the axis. */
type Room = (label: Text) => number;

export const toScale = (value: number, scale: Scale): number => (scale === 'log' ? Math.log10(value) : value);
export const fromScale = (value: number, scale: Scale): number => (scale === 'log' ? 10 ** value : value);

function multiples(step: number, [low, high]: Range): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: Math.max(count, 0) }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

function fits(ticks: readonly Tick[], range: Range, scale: Scale, room: Room): boolean {
  const span = toScale(range[1], scale) - toScale(range[0], scale);
  return ticks.slice(1).every((tick, i) => {
    const gap = (toScale(tick.value, scale) - toScale(ticks[i].value, scale)) / span;
    return gap >= (room(tick.label ?? '') + room(ticks[i].label ?? '')) / 2;
  });
}

function withMinor(major: readonly Tick[], minor: readonly number[]): Tick[] {
  const taken = new Set(major.map(({ value }) => value));
  return [...major, ...minor.filter((value) => !taken.has(value)).map((value) => ({ value }))];
}

/** Multiples of a power of ten. The later ones serve only a short axis that would else have one label. */
const STEPS = [1, 2, 5, 10, 20, 50, 100, 3, 4, 15, 25, 30, 40, 60];

function evenTicks(range: Range, scale: Scale, room: Room): Tick[] {
  const power = 10 ** Math.floor(Math.log10((range[1] - range[0]) / 10));
  let lone: Tick[] = [];
  for (const factor of STEPS) {
    const step = factor * power;
    const values = multiples(step, range);
    if (values.length > 11) continue;
    const major = values.map((value) => ({ value, label: numberText(value, 13) }));
    if (lone.length === 0 || major.length === 1) lone = major.slice(0, 1);
    if (major.length < 2 || !fits(major, range, scale, room)) continue;
    const minorStep = step / ({ 2: 4, 3: 3, 4: 4, 6: 3 }[factor % 10 || factor / 10] ?? 5);
    const roomy = (minorStep / (range[1] - range[0])) * 8 > room('0');
    return withMinor(major, roomy ? multiples(minorStep, range) : []);
  }
  return lone;
}

/** 0 to 9 times 10ⁿ, each as exact as its decimal text. A drag asks for the same ones at every frame. */
const decade = remembered((n: number) => Array.from({ length: 10 }, (_, m) => Number(`${m}e${n}`)));

function decadeTicks(range: Range, room: Room): Tick[] {
  const decades: Range = [Math.log10(range[0]), Math.log10(range[1])];
  const span = decades[1] - decades[0];
  const within = (mantissas: number[]): number[] =>
    multiples(1, [decades[0] - 1, decades[1]])
      .flatMap((n) => mantissas.map((m) => decade(n)[m]))
      .filter((value) => value >= range[0] * (1 - 1e-9) && value <= range[1] * (1 + 1e-9));
  const minor = within(
    span * room('0') < 0.9 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : span * room('0') < 8 ? [1] : [],
  );
  if (span < 2) {
    for (const mantissas of [
      [1, 2, 5],
      [1, 3],
    ]) {
      const major = within(mantissas).map((value) => ({ value, label: numberText(value) }));
      if (major.length > 1 && fits(major, range, 'log', room)) return withMinor(major, minor);
    }
  }
  const plain = decades[0] > -3 && decades[1] < 4;
  let major: Tick[] = [];
  for (const step of [1, 2, 3, 4, 5, 10, 20, 50, 100, 200]) {
    major = multiples(step, decades).map((n) => {
      const value = decade(n)[1];
      return { value, label: plain ? numberText(value) : math(`10^{${n}}`) };
    });
    if (fits(major, range, 'log', room)) break;
  }
  return withMinor(major, minor);
}

/** Round values whose labels do not touch: whole decades on a logarithmic axis, until it is zoomed into one. */
export function ticksOf(range: Range, scale: Scale, room: Room): Tick[] {
  return scale === 'log' && range[1] / range[0] > 6
    ? decadeTicks(range, room)
    : evenTicks(range, scale, room);
}
