/** Zooming and panning: from a gesture on a panel to new limits. */
import type { PlacedAxis, PlacedPanel } from '../../figure/layout.ts';
import { type Limits, subRange } from '../../figure/limits.ts';
import type { Range } from '../../figure/types.ts';

/** A panel, and the axes that a gesture there moves: both inside it, and one over that axis's labels. */
export interface Target {
  readonly placed: PlacedPanel;
  readonly axes: readonly ('x' | 'y')[];
}

/** Pixels outside a panel that count as its axis. */
const MARGIN = { x: 45, y: 70 };

export function targetAt(panels: readonly PlacedPanel[], [x, y]: Range): Target | undefined {
  const find = (padX: number, padY: number): PlacedPanel | undefined =>
    panels.find(
      ({ box }) =>
        x >= box.left - padX &&
        x <= box.left + box.width &&
        y >= box.top - padY &&
        y <= box.top + box.height + padY,
    );
  const [inside, overX, overY] = [find(0, 0), find(0, MARGIN.x), find(MARGIN.y, 0)];
  if (inside) return { placed: inside, axes: inside.panel.y.bare ? ['x'] : ['x', 'y'] };
  return overX ? { placed: overX, axes: ['x'] } : overY && { placed: overY, axes: ['y'] };
}

/** `change` turns the fraction of an axis at which `point` lies, and `other`, into the fractions to show. */
function limitsFor(
  { placed, axes }: Target,
  points: readonly Range[],
  change: (...at: number[]) => Range,
): Limits {
  const { left, top, width, height } = placed.box;
  const entry = ({ axis, range }: PlacedAxis, at: number[]): [string, Range] => [
    axis.id,
    subRange(range, axis, ...change(...at)),
  ];
  return Object.fromEntries(
    axes.map((name) =>
      entry(
        placed[name],
        points.map(([x, y]) => (name === 'x' ? (x - left) / width : 1 - (y - top) / height)),
      ),
    ),
  );
}

export const zoomAbout = (target: Target, point: Range, factor: number): Limits =>
  limitsFor(target, [point], (at) => [at - at * factor, at + (1 - at) * factor]);

export const panBetween = (target: Target, from: Range, to: Range): Limits =>
  limitsFor(target, [from, to], (a, b) => [a - b, 1 + a - b]);

export const zoomToBox = (target: Target, from: Range, to: Range): Limits =>
  limitsFor(target, [from, to], (a, b) => [Math.min(a, b), Math.max(a, b)]);

/** Arrow keys pan the first panel, and + and − zoom it. */
export function limitsForKey(placed: PlacedPanel, key: string): Limits | undefined {
  const { left, top, width, height } = placed.box;
  const centre: Range = [left + width / 2, top + height / 2];
  const factor = { '+': 0.8, '=': 0.8, '-': 1.25 }[key];
  if (factor) return zoomAbout({ placed, axes: ['x', 'y'] }, centre, factor);
  const step = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[key];
  return (
    step &&
    panBetween(
      { placed, axes: [step[0] ? 'x' : 'y'] },
      [0, 0],
      [(step[0] * width) / 10, (step[1] * height) / 10],
    )
  );
}
