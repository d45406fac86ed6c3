/** What lies under the cursor. */
import { heatOf, type PlacedPanel } from '../../figure/layout.ts';
import { joinText, numberText, type Text } from '../../figure/text.ts';
import type { Line, Mark, Numbers, Point, Range } from '../../figure/types.ts';

export interface Probe {
  readonly placed: PlacedPanel;
  /** The values at the cursor, or of the curve or point that it is near. */
  readonly x: number;
  readonly y: number;
  readonly mark?: Mark;
  readonly point?: Point;
  /** An index into a heat map's values. */
  readonly cell?: number;
}

/** Pixels. */
const REACH = { point: 9, line: 14 };

function placeOnLine({ x, y }: Line, at: number, placed: PlacedPanel): number {
  const value = placed.x.valueAt(at);
  for (let i = 1; i < x.length; i++) {
    if (x[i - 1] <= value === x[i] <= value) continue;
    const [left, right] = [placed.x.place(x[i - 1]), placed.x.place(x[i])];
    const [from, to] = [placed.y.place(y[i - 1]), placed.y.place(y[i])];
    return from + ((to - from) * (at - left)) / (right - left);
  }
  return NaN;
}

const binOf = (edges: Numbers, value: number): number =>
  Array.from(edges).findIndex((edge, i) => i + 1 < edges.length && edge <= value !== edges[i + 1] <= value);

export function probeAt(placed: PlacedPanel, [px, py]: Range): Probe {
  let best: Probe = { placed, x: placed.x.valueAt(px), y: placed.y.valueAt(py) };
  const heat = heatOf(placed.panel);
  if (heat) {
    const [column, row] = [binOf(heat.xEdges, best.x), binOf(heat.yEdges, best.y)];
    return column < 0 || row < 0
      ? best
      : { ...best, mark: heat, cell: row * (heat.xEdges.length - 1) + column };
  }
  let nearest = REACH.point;
  for (const mark of placed.panel.marks)
    for (const point of mark.kind === 'points' ? mark.points : []) {
      const gap = Math.hypot(placed.x.place(point.x) - px, placed.y.place(point.y) - py);
      if (gap < nearest) [nearest, best] = [gap, { placed, x: point.x, y: point.y, mark, point }];
    }
  if (best.point) return best;
  nearest = REACH.line;
  for (const mark of placed.panel.marks) {
    const place = mark.kind === 'line' ? placeOnLine(mark, px, placed) : NaN;
    const gap = Math.abs(place - py);
    if (gap < nearest - 0.5) [nearest, best] = [gap, { ...best, y: placed.y.valueAt(place), mark }];
  }
  return best;
}

const measured = (value: number, unit = ''): Text => joinText(numberText(value, 4), unit && ` ${unit}`);

/** The lines of the read-out. */
export function readOut({ placed, x, y, mark, point, cell }: Probe): Text[] {
  const { x: across, y: up } = placed.panel;
  const { twin } = across;
  const lines = [
    twin
      ? joinText(measured(x, across.unit), '  ·  ', measured(x * twin.factor, twin.unit))
      : measured(x, across.unit),
  ];
  const limit = point?.upperLimit ? '< ' : point?.lowerLimit ? '> ' : '';
  if (!up.bare) lines.push(joinText(up.scale === 'log' ? limit : '', measured(y, up.unit)));
  if (mark?.kind !== 'heat' || cell === undefined) return lines;
  const value = mark.values[cell];
  return [
    joinText(`${across.name} = `, lines[0]),
    joinText(`${up.name} = `, lines[1]),
    Number.isNaN(value) ? 'No value' : joinText(`${mark.bar.name} = `, measured(value, mark.bar.unit)),
  ];
}
