/** What a figure is finally made of: paths and text on a page. */
import type { Box } from './layout.ts';
import { SCRIPT, spansOf, type Text } from './text.ts';
import type { Numbers, Range } from './types.ts';

export interface PathShape {
  /** SVG path data. */
  readonly d: string;
  readonly stroke?: string;
  readonly fill?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly opacity?: number;
}

export interface TextShape {
  readonly text: Text;
  /** A point on its baseline. */
  readonly x: number;
  readonly y: number;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly size: number;
  readonly fill: string;
  /** It reads upward. */
  readonly upright?: boolean;
  /** How far a stacked subscript steps back. */
  readonly stepBack?: number;
}

export interface Drawing {
  readonly paths: PathShape[];
  readonly texts: TextShape[];
}

export const round = (length: number): number => Math.round(length * 100) / 100;

export const polyline = (vertices: readonly Range[]): string =>
  vertices.map(([x, y], i) => `${i ? 'L' : 'M'}${round(x)} ${round(y)}`).join('');

export const rectangle = ({ left, top, width, height }: Box): string =>
  `M${round(left)} ${round(top)}h${round(width)}v${round(height)}h${round(-width)}Z`;

export const textTransform = ({ x, y, upright }: TextShape): string =>
  `translate(${round(x)} ${round(y)})${upright ? ' rotate(-90)' : ''}`;

export interface SetSpan {
  readonly text: string;
  readonly size: number;
  readonly dx: number;
  readonly dy: number;
  readonly italic: boolean;
}

/** Each span with its size and its step from the last one: `dy`, unlike `baseline-shift`, works in every reader of SVG. */
export function typeset({ text, size, stepBack = 0 }: TextShape): SetSpan[] {
  let baseline = 0;
  return spansOf(text).map(({ text, shift, stacked, italic = false }) => {
    const dy = (shift ? SCRIPT[shift] * size : 0) + (stacked ? 0.14 * size : 0) - baseline;
    baseline += dy;
    return {
      text,
      italic,
      dx: stacked ? -round(stepBack) : 0,
      dy: round(dy),
      size: round(shift ? size * SCRIPT.size : size),
    };
  });
}

/** The number of steps after which a moving point enters the band from `low` to `high`. */
function entry(from: number, step: number, low: number, high: number): number {
  if (step === 0) return from < low || from > high ? Infinity : -Infinity;
  return ((step > 0 ? low : high) - from) / step;
}

/** The pieces of a curve that lie in a box, by Liang and Barsky's clipping. A vertex that is not finite breaks it. */
export function clipCurve(xs: Numbers, ys: Numbers, { left, top, width, height }: Box): Range[][] {
  const pieces: Range[][] = [];
  let joined = false;
  for (let i = 1; i < xs.length; i++) {
    const x = xs[i - 1];
    const y = ys[i - 1];
    const dx = xs[i] - x;
    const dy = ys[i] - y;
    const enter = Math.max(0, entry(x, dx, left, left + width), entry(y, dy, top, top + height));
    // Leaving a band is entering it backwards.
    const exit = -Math.max(entry(x, -dx, left, left + width), entry(y, -dy, top, top + height));
    const leave = Number.isFinite(dx + dy) ? Math.min(1, exit) : -1;
    if (enter <= leave) {
      if (!joined) pieces.push([[x + enter * dx, y + enter * dy]]);
      pieces[pieces.length - 1].push([x + leave * dx, y + leave * dy]);
    }
    joined = enter <= leave && leave === 1;
  }
  return pieces;
}

/** A departure from a curve that cannot be seen, on the screen or on paper. */
const UNSEEN = 0.06;

/**
 * A curve without the vertices that lie on the way between their neighbours. From each vertex that is kept, it
 * narrows the range of slopes that pass close to all that follow, and stops where the next falls outside it.
 */
export function simplified(vertices: readonly Range[]): Range[] {
  const kept = [vertices[0]];
  let [low, high] = [-Infinity, Infinity];
  for (let i = 1; i < vertices.length; i++) {
    const [anchor, vertex] = [kept[kept.length - 1], vertices[i]];
    const run = vertex[0] - anchor[0];
    const slope = (vertex[1] - anchor[1]) / run;
    if (anchor === vertices[i - 1] || (vertex[0] > vertices[i - 1][0] && slope >= low && slope <= high)) {
      const slack = run > 0 ? UNSEEN / run : NaN; // only a curve that goes rightward is simplified
      [low, high] = [Math.max(low, slope - slack), Math.min(high, slope + slack)];
    } else {
      kept.push(vertices[--i]);
      [low, high] = [-Infinity, Infinity];
    }
  }
  return [...kept, vertices[vertices.length - 1]];
}
