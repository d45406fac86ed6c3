/** Places a figure's panels on a page. Lengths are pixels on the screen and points on paper. */
import type { Limits } from './limits.ts';
import { type MeasureText, type Text, textWidth } from './text.ts';
import { fromScale, type Tick, ticksOf, toScale } from './ticks.ts';
import type { Axis, Figure, Heat, Panel, Range } from './types.ts';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Metrics {
  readonly fontSize: number;
  /** The width of an ordinary curve. */
  readonly lineWidth: number;
  readonly measure: MeasureText;
}

export interface PlacedAxis {
  readonly axis: Axis;
  readonly range: Range;
  readonly ticks: readonly Tick[];
  /** False when the next panel carries the labels. */
  readonly labelled: boolean;
  /** Between a value and its place on the page. */
  readonly place: (value: number) => number;
  readonly valueAt: (place: number) => number;
}

export interface PlacedPanel {
  readonly panel: Panel;
  readonly box: Box;
  readonly x: PlacedAxis;
  readonly y: PlacedAxis;
  readonly twin?: PlacedAxis;
  readonly bar?: PlacedAxis;
  /** The room that the tick labels of its column take. */
  readonly tickWidth: number;
}

/** In ems: a line of text, the gap between an axis and its tick labels, and the colour bar's gap and width. */
export const SPACE = { line: 1.3, gap: 0.45, barGap: 0.9, bar: 1.1 } as const;

export const heatOf = (panel: Panel): Heat | undefined => panel.marks.find((mark) => mark.kind === 'heat');

export const widestTick = (ticks: readonly Tick[], { measure, fontSize }: Metrics): number =>
  Math.max(0, ...ticks.map(({ label }) => (label ? textWidth(label, measure) * fontSize : 0)));

function placeAxis(
  axis: Axis,
  range: Range,
  [start, end]: Range,
  labelled: boolean,
  { fontSize, measure }: Metrics,
): PlacedAxis {
  const [low, high] = range.map((value) => toScale(value, axis.scale));
  const slope = (end - start) / (high - low);
  const ems = (label: Text): number => (end < start ? 1.8 : Math.max(textWidth(label, measure), 1.6) + 0.9);
  const room = (label: Text): number => (ems(label) * fontSize) / Math.abs(end - start);
  return {
    axis,
    range,
    labelled,
    ticks: axis.bare ? [] : ticksOf(range, axis.scale, room),
    place: (value) => start + (toScale(value, axis.scale) - low) * slope,
    valueAt: (place) => fromScale(low + (place - start) / slope, axis.scale),
  };
}

/** The start and length of each track, given the margins before and after each. */
function tracks(start: number, length: number, weights: readonly number[], margins: Range[]): Range[] {
  const free = length - margins.flat().reduce((sum, margin) => sum + margin, 0);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let at = start;
  return weights.map((weight, i) => {
    const size = Math.max((free * weight) / total, 8);
    const from = at + margins[i][0];
    at = from + size + margins[i][1];
    return [Math.round(from), Math.round(size)];
  });
}

export function layOut(figure: Figure, limits: Limits, page: Box, metrics: Metrics): PlacedPanel[] {
  const { panels } = figure;
  const em = metrics.fontSize;
  const count = (key: 'row' | 'column'): number[] =>
    Array.from({ length: Math.max(0, ...panels.map((panel) => panel[key] + 1)) }, () => 1);
  const beside = ({ row, column }: Panel, down: number, right: number): Panel | undefined =>
    panels.find((other) => other.row === row + down && other.column === column + right);
  const labelsX = (panel: Panel): boolean => beside(panel, 1, 0)?.x.id !== panel.x.id;
  const labelsY = (panel: Panel): boolean => !panel.y.bare && beside(panel, 0, -1)?.y.id !== panel.y.id;
  const twinOf = (panel: Panel): Axis['twin'] =>
    beside(panel, -1, 0)?.x.id === panel.x.id ? undefined : panel.x.twin;
  const most = (key: 'row' | 'column', index: number, size: (panel: Panel) => number): number =>
    Math.max(0, ...panels.filter((panel) => panel[key] === index).map(size));

  const rowWeights = figure.rowWeights ?? count('row');
  const above = (panel: Panel): number =>
    (twinOf(panel) ? 2 * SPACE.line + SPACE.gap : 0) +
    (panel.title && (panel.row === 0 || beside(panel, -1, 0)) ? SPACE.line + 0.2 : 0);
  const below = (panel: Panel): number =>
    labelsX(panel) && (beside(panel, 1, 0) || panel.row === rowWeights.length - 1)
      ? (1 + panel.x.label.length) * SPACE.line + SPACE.gap + 0.3
      : 0.2;
  const rowMargins = rowWeights.map((_, row): Range => [
    em * (most('row', row, above) + (row === 0 ? 0.6 : 0.3)),
    em * most('row', row, below),
  ]);
  const rows = tracks(page.top, page.height, rowWeights, rowMargins);

  const upright = panels.map((panel) => {
    const [top, height] = rows[panel.row];
    const ends: Range = [top + height, top];
    const bar = heatOf(panel)?.bar;
    return {
      y: placeAxis(panel.y, limits[panel.y.id], ends, labelsY(panel), metrics),
      bar: bar && placeAxis(bar, [bar.min ?? 0, bar.max ?? 1], ends, true, metrics),
    };
  });
  const uprightOf = (panel: Panel): (typeof upright)[number] => upright[panels.indexOf(panel)];
  // Whole ems, so that the frame seldom moves while the user pans.
  const tickWidths = count('column').map((_, column) =>
    most('column', column, (panel) =>
      labelsY(panel) ? em * Math.ceil(widestTick(uprightOf(panel).y.ticks, metrics) / em - 0.2) : 0,
    ),
  );
  const columnMargins = tickWidths.map((tickWidth, column): Range => [
    most('column', column, (panel) =>
      labelsY(panel)
        ? tickWidth + em * (panel.y.label.length * SPACE.line + 2 * SPACE.gap + 0.35)
        : 0.25 * em,
    ),
    most('column', column, (panel) => {
      const { bar } = uprightOf(panel);
      if (!bar) return em * (column === tickWidths.length - 1 ? 1.6 : 0.25);
      return (
        widestTick(bar.ticks, metrics) + em * (SPACE.barGap + SPACE.bar + 2 * SPACE.gap + 1.2 * SPACE.line)
      );
    }),
  ]);
  const columns = tracks(page.left, page.width, count('column'), columnMargins);

  return panels.map((panel) => {
    const [[left, width], [top, height]] = [columns[panel.column], rows[panel.row]];
    const [ends, range, twin] = [[left, left + width] as const, limits[panel.x.id], twinOf(panel)];
    return {
      panel,
      box: { left, top, width, height },
      x: placeAxis(panel.x, range, ends, labelsX(panel), metrics),
      twin:
        twin &&
        placeAxis(
          { ...panel.x, label: [twin.label] },
          [range[0] * twin.factor, range[1] * twin.factor],
          ends,
          true,
          metrics,
        ),
      ...uprightOf(panel),
      tickWidth: tickWidths[panel.column],
    };
  });
}
