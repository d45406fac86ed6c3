/** Automatic limits, and a figure as the user has zoomed it. */
import { fromScale, toScale } from './ticks.ts';
import type { Axis, Figure, Mark, Panel, Range } from './types.ts';

/** By axis id. */
export type Limits = Readonly<Record<string, Range>>;

type Visit = (x: number, y: number) => void;

function eachVertex(mark: Mark, visit: Visit): void {
  if (mark.kind === 'line') for (let i = 0; i < mark.x.length; i++) visit(mark.x[i], mark.y[i]);
  else if (mark.kind === 'band') for (let i = 0; i < mark.x.length; i++) visit(mark.x[i], mark.high[i]);
  else if (mark.kind === 'points') for (const { x, y } of mark.points) visit(x, y);
  else if (mark.kind === 'region') for (const [x, y] of mark.rings.flat()) visit(x, y);
}

/** The least and greatest of some values, in an axis's own scale. */
class Extent {
  low = Infinity;
  high = -Infinity;
  add(value: number): void {
    if (!Number.isFinite(value)) return;
    if (value < this.low) this.low = value;
    if (value > this.high) this.high = value;
  }
}

/** Decades kept beneath the peak of a faint curve, and how far down a curve still counts as worth showing. */
const BENEATH_PEAK = 1.5;
const FAINTEST_PEAK = 3.5;

/** Tells whether a vertex, in logarithms, belongs to the part of the curves that is worth showing. */
function focusOf({ focus, marks }: Panel): (x: number, y: number) => boolean {
  if (!focus) return () => true;
  const level = (x: number, y: number): number => Math.sign(focus.decades) * (y + focus.power * x);
  const peaks = marks
    .filter(({ passive, kind }) => !passive && kind !== 'points')
    .map((mark) => {
      const extent = new Extent();
      eachVertex(mark, (x, y) => extent.add(level(Math.log10(x), Math.log10(y))));
      return extent.high;
    });
  const usual = Math.max(...peaks) - Math.abs(focus.decades);
  const faint = peaks.filter((peak) => peak > usual - FAINTEST_PEAK).map((peak) => peak - BENEATH_PEAK);
  const floor = Math.min(usual, ...faint);
  return (x, y) => level(x, y) >= Math.floor(floor) + 0.1;
}

function widen(axis: Axis, { low, high }: Extent, pad: number): Range {
  const { scale } = axis;
  if (low > high) [low, high] = [0, 1];
  if (scale === 'log' && high - low > 2.5)
    [low, high] = [Math.floor(low + (pad > 0 ? -0.1 : 0.01)), Math.ceil(high + (pad > 0 ? 0.2 : -0.01))];
  else {
    const size = scale === 'log' ? 1 : Math.abs(high) || 1;
    const margin = high - low > 1e-9 * size ? (high - low) * (scale === 'log' ? 0.08 : pad) : size / 2;
    [low, high] = [low - margin, high + margin];
  }
  if (scale === 'log')
    [low, high] = [Math.min(Math.max(low, -300), 299), Math.min(Math.max(high, -299), 300)];
  const [min, max] = [axis.min ?? fromScale(low, scale), axis.max ?? fromScale(high, scale)];
  return max > min ? [min, max] : [min, fromScale(toScale(min, scale) + 1, scale)];
}

export function automaticLimits(figure: Figure): Limits {
  const axes = new Map<string, { axis: Axis; extent: Extent; pad: number }>();
  const entryOf = (axis: Axis, pad: number): { extent: Extent; pad: number } => {
    const entry = axes.get(axis.id) ?? { axis, extent: new Extent(), pad };
    axes.set(axis.id, entry);
    return entry;
  };
  for (const panel of figure.panels) {
    const [across, up] = [entryOf(panel.x, 0), entryOf(panel.y, 0.06)];
    const inFocus = focusOf(panel);
    for (const [x, y] of panel.include ?? []) {
      across.extent.add(toScale(x, panel.x.scale));
      up.extent.add(toScale(y, panel.y.scale));
    }
    for (const mark of panel.marks) {
      if (mark.passive) continue;
      eachVertex(mark, (rawX, rawY) => {
        const [x, y] = [toScale(rawX, panel.x.scale), toScale(rawY, panel.y.scale)];
        if (!Number.isFinite(x + y) || !(mark.kind === 'points' || inFocus(x, y))) return;
        across.extent.add(x);
        up.extent.add(y);
      });
      if (mark.kind === 'band' && mark.group === 'Data')
        for (let i = 0; i < mark.x.length; i++) {
          across.extent.add(toScale(mark.x[i], panel.x.scale));
          for (const edge of [mark.low, mark.high]) up.extent.add(toScale(edge[i], panel.y.scale));
        }
      if (mark.kind === 'rule')
        (mark.axis === 'x' ? across : up).extent.add(toScale(mark.at, panel[mark.axis].scale));
      if (mark.kind !== 'points') continue;
      across.pad = 0.04;
      for (const { high = NaN, low = NaN } of mark.points)
        for (const end of panel.y.scale === 'log' ? [high] : [low, high])
          up.extent.add(toScale(end, panel.y.scale));
    }
  }
  // A plot that frames its data still shows the peaks of the summed curve between them.
  for (const panel of figure.panels.filter(({ focus }) => focus)) {
    const [across, up] = [entryOf(panel.x, 0).extent, entryOf(panel.y, 0).extent];
    for (const mark of panel.marks.filter(
      ({ passive, kind, colour }) => passive && kind === 'line' && colour === 'ink',
    ))
      eachVertex(mark, (rawX, rawY) => {
        const [x, y] = [toScale(rawX, panel.x.scale), toScale(rawY, panel.y.scale)];
        if (x >= across.low && x <= across.high && y > up.high) up.add(y);
      });
  }
  return Object.fromEntries([...axes].map(([id, { axis, extent, pad }]) => [id, widen(axis, extent, pad)]));
}

export function withoutMarks(figure: Figure, hidden: (key: string) => boolean): Figure {
  const panels = figure.panels.map((panel) => ({
    ...panel,
    marks: panel.marks.filter((mark) => !(mark.entries ?? [mark]).some(({ key }) => hidden(key))),
  }));
  return { ...figure, panels };
}

/**
 * The keys of the curves that these limits leave wholly out of view. Only those that automatic limits ignore are
 * looked at, so that on a plot of the whole spectrum a faint curve keeps its name.
 */
export function outOfView({ panels }: Figure, limits: Limits): Set<string> {
  const [all, seen] = [new Set<string>(), new Set<string>()];
  for (const { x, y, marks } of panels) {
    const [[left, right], [bottom]] = [limits[x.id], limits[y.id]];
    for (const mark of marks) {
      let shows = mark.kind !== 'line' || !mark.passive || mark.entries !== undefined;
      if (!shows) eachVertex(mark, (u, v) => (shows ||= u >= left && u <= right && v >= bottom));
      (shows ? seen : all).add(mark.key);
    }
  }
  return new Set([...all].filter((key) => !seen.has(key)));
}

/** Whether an axis can be drawn between these ends. They leave room for the factor of a twin axis. */
export function isDrawable([min, max]: Range, { scale }: Axis): boolean {
  if (scale === 'log' && !(min >= 1e-270)) return false;
  return max <= 1e270 && min >= -1e270 && max - min > 1e-10 * Math.max(Math.abs(min), Math.abs(max), 1e-290);
}

/** The part of a range between two fractions of it, which may lie outside 0 to 1. */
export function subRange(range: Range, axis: Axis, from: number, to: number): Range {
  const [low, high] = range.map((end) => toScale(end, axis.scale));
  const at = (fraction: number): number => fromScale(low + (high - low) * fraction, axis.scale);
  const next: Range = [at(from), at(to)];
  return isDrawable(next, axis) ? next : range;
}
