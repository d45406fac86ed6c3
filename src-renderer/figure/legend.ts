import { curveOf, drawSwatch } from './draw-marks.ts';
import type { Box, Metrics, PlacedPanel } from './layout.ts';
import { clipCurve, type Drawing } from './shapes.ts';
import type { Theme } from './style.ts';
import { type Text, textWidth } from './text.ts';
import type { Figure, Mark, Range } from './types.ts';

export type Entry = Mark & { readonly label: Text };

export interface LegendGroup {
  readonly group: string;
  readonly entries: Entry[];
}

/** One mark for each labelled key, by group. The heaviest curve, which is drawn last, is named first. */
export function legendGroups(marks: readonly Mark[]): LegendGroup[] {
  const groups = new Map<string, Entry[]>([['', []]]);
  const seen = new Set<string>();
  const weight = (mark: Mark): number => (mark.kind === 'line' ? Math.max(mark.weight ?? 1, 1) : 1);
  for (const mark of marks.flatMap((each): readonly Mark[] => each.entries ?? [each])) {
    if (mark.label === undefined || seen.has(mark.key)) continue;
    seen.add(mark.key);
    groups.set(mark.group ?? '', [...(groups.get(mark.group ?? '') ?? []), { ...mark, label: mark.label }]);
  }
  return [...groups]
    .filter(([, entries]) => entries.length > 0)
    .map(([group, entries]) => ({ group, entries: entries.sort((a, b) => weight(b) - weight(a)) }));
}

export const marksOf = ({ panels }: Figure): Mark[] => panels.flatMap(({ marks }) => marks);

/** In ems. */
const [SWATCH, GAP, ROW, COLUMN_GAP] = [2.4, 0.5, 1.35, 1.2];

export interface LegendTable {
  readonly columns: readonly { readonly entries: readonly Entry[]; readonly width: number }[];
  readonly heading?: string;
  readonly width: number;
  readonly height: number;
}

export function legendTable(
  entries: readonly Entry[],
  columnCount: number,
  { fontSize, measure }: Metrics,
): LegendTable {
  const rows = Math.ceil(entries.length / columnCount);
  const columns = Array.from({ length: Math.ceil(entries.length / rows) }, (_, i) => {
    const own = entries.slice(i * rows, (i + 1) * rows);
    const widest = Math.max(...own.map(({ label }) => textWidth(label, measure)));
    return { entries: own, width: fontSize * (SWATCH + GAP + widest + COLUMN_GAP) };
  });
  const width = columns.reduce((sum, column) => sum + column.width, -COLUMN_GAP * fontSize);
  const heading = entries.find(({ titled }) => titled)?.group;
  return {
    columns,
    heading,
    width: Math.max(width, textWidth(heading ?? '', measure) * fontSize),
    height: (rows + (heading ? 1 : 0)) * ROW * fontSize,
  };
}

export function drawLegend(
  table: LegendTable,
  [left, top]: Range,
  room: number,
  metrics: Metrics,
  theme: Theme,
): Drawing {
  const em = metrics.fontSize;
  const drawing: Drawing = { paths: [], texts: [] };
  if (table.heading) {
    top += ROW * em;
    drawing.texts.push({
      text: table.heading,
      x: left,
      y: top - 0.35 * em,
      anchor: 'start',
      size: em,
      fill: theme.ink,
    });
  }
  for (const { entries, width } of table.columns) {
    entries.forEach((entry, row) => {
      const y = top + (row + 0.5) * ROW * em;
      const size = Math.min(em, (room - (SWATCH + GAP) * em) / textWidth(entry.label, metrics.measure));
      drawing.paths.push(
        drawSwatch(entry, { left, top: y - 0.4 * em, width: SWATCH * em, height: 0.8 * em }, metrics, theme),
      );
      drawing.texts.push({
        text: entry.label,
        x: left + (SWATCH + GAP) * em,
        y: y + 0.35 * em,
        anchor: 'start',
        size,
        fill: theme.ink,
      });
    });
    left += width;
  }
  return drawing;
}

/** Lines on the page that trace a mark: whatever covers the mark crosses one of them. */
function outlineOf(mark: Mark, placed: PlacedPanel, em: number): Range[][] {
  const { x, y, box } = placed;
  const upright = (at: number, low: number, high: number, extra = 0): Range[] => [
    [x.place(at), y.place(high)],
    [x.place(at), (y.place(low) < Infinity ? y.place(low) : box.top + box.height) + extra],
  ];
  switch (mark.kind) {
    case 'line':
      return curveOf(mark, placed);
    case 'band':
      return Array.from(mark.x, (at, i) => upright(at, mark.low[i], mark.high[i]));
    case 'points':
      return mark.points.map((p) => upright(p.x, p.low ?? p.y, p.high ?? p.y, p.upperLimit ? em : 0));
    case 'region':
      return mark.rings.map((ring) => ring.map(([u, v]) => [x.place(u), y.place(v)]));
    case 'rule':
      return mark.axis === 'x'
        ? [upright(mark.at, ...y.range)]
        : curveOf({ x: x.range, y: [mark.at, mark.at] }, placed);
    case 'heat':
      return [];
  }
}

/** A place at a panel's edge where the legend covers nothing, if there is one. */
export function freePlace(
  { width, height }: LegendTable,
  placed: PlacedPanel,
  em: number,
): Range | undefined {
  const { box, panel } = placed;
  const inset = 0.8 * em;
  const [slackX, slackY] = [box.width - width - 2 * inset, box.height - height - 2 * inset];
  if (slackX < 0 || slackY < 0 || placed.bar) return undefined;
  const outlines = panel.marks.flatMap((mark) => outlineOf(mark, placed, em));
  const crosses = (area: Box): boolean =>
    outlines.some(
      (line) =>
        clipCurve(
          line.map(([x]) => x),
          line.map(([, y]) => y),
          area,
        ).length > 0,
    );
  return [0, 1]
    .flatMap((down) =>
      [1, 0, 0.5].map((across): Range => [
        box.left + inset + across * slackX,
        box.top + inset + down * slackY,
      ]),
    )
    .find(
      ([left, top]) =>
        !crosses({ left: left - em / 2, top: top - em / 2, width: width + em, height: height + em }),
    );
}
