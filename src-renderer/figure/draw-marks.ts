import type { Box, Metrics, PlacedPanel } from './layout.ts';
import { clipCurve, type PathShape, polyline, rectangle, round, simplified } from './shapes.ts';
import { colourOf, dashOf, heatColour, type Theme } from './style.ts';
import { toScale } from './ticks.ts';
import {
  type Band,
  blank,
  type Heat,
  type Line,
  type Mark,
  type Points,
  type Range,
  type Rule,
} from './types.ts';

const HEAT_LEVELS = 128;
const SHADE = 0.22;
const FAR_BENEATH = 1e12;

/** A value's place on the page, kept near the panel. Zero on a logarithmic axis lies just beneath it. */
const near = (place: number, start: number, length: number): number =>
  Number.isNaN(place) ? start + length + 20 : Math.min(Math.max(place, start - 20), start + length + 20);

export function curveOf({ x, y }: Pick<Line, 'x' | 'y'>, placed: PlacedPanel): Range[][] {
  const [xs, ys] = [blank(x.length), blank(x.length)];
  const floor = Math.min(...placed.y.range);
  for (let i = 0; i < x.length; i++) {
    // Half of a spectrum's points lie beneath the panel, between others that do, and need no place.
    if (y[i] < floor && y[Math.max(i - 1, 0)] < floor && y[Math.min(i + 1, x.length - 1)] < floor) {
      xs[i] = ys[i] = NaN;
      continue;
    }
    xs[i] = placed.x.place(x[i]);
    // A curve that goes to zero on a logarithmic axis drops to the floor, and does not end in mid-air.
    ys[i] = Math.min(placed.y.place(y[i]), FAR_BENEATH);
  }
  return clipCurve(xs, ys, placed.box).map(simplified);
}

export function strokeOf(
  mark: Line | Rule,
  { lineWidth }: Metrics,
  theme: Theme,
): Required<Omit<PathShape, 'd' | 'fill'>> {
  const width = lineWidth * (mark.kind === 'rule' ? 0.6 : (mark.weight ?? 1));
  return {
    stroke: colourOf(mark.colour, theme),
    width,
    dash: dashOf(mark.dash, lineWidth),
    opacity: mark.opacity ?? 1,
  };
}

/** Circle, square, diamond, triangle, pentagon. */
const SYMBOLS = [0, 4, -4, 3, 5];

/** A symbol's outline, in steps from its centre. */
function outlineOf(symbol: number, radius: number): string {
  const sides = SYMBOLS[symbol % SYMBOLS.length];
  const r = round(radius);
  if (sides === 0) return `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
  let [x, y] = [0, 0];
  const steps = Array.from({ length: Math.abs(sides) }, (_, i) => {
    const angle = (2 * Math.PI * (i + (sides === 4 ? 0.5 : 0))) / Math.abs(sides);
    const [dx, dy] = [round(1.25 * r * Math.sin(angle) - x), round(-1.25 * r * Math.cos(angle) - y)];
    [x, y] = [x + dx, y + dy];
    return `${i ? 'l' : 'm'}${dx} ${dy}`;
  });
  return `${steps.join('')}Z`;
}

function drawPoints(
  mark: Points,
  { x, y, box, panel }: PlacedPanel,
  { lineWidth }: Metrics,
  colour: string,
): PathShape[] {
  const count = panel.marks.reduce((sum, each) => sum + (each.kind === 'points' ? each.points.length : 0), 0);
  const r = round((count > 100 ? 1.15 : 1.55) * lineWidth);
  const outline = outlineOf(mark.symbol, r);
  return [true, false].flatMap((faded) => {
    let [bars, symbols] = ['', ''];
    for (const point of mark.points) {
      const px = round(x.place(point.x));
      if (!!point.faded !== faded || !(px > box.left - r && px < box.left + box.width + r)) continue;
      const up = (value: number): number => round(near(y.place(value), box.top, box.height));
      const py = up(point.y);
      if (point.left !== undefined || point.right !== undefined) {
        const [from, to] = [point.left ?? point.x, point.right ?? point.x].map((edge) =>
          round(near(x.place(edge), box.left, box.width)),
        );
        bars += `M${from} ${py}H${to}`;
      }
      if (point.upperLimit || point.lowerLimit) {
        const step = point.upperLimit ? r : -r;
        bars += `M${round(px - 1.3 * r)} ${py}h${round(2.6 * r)}M${px} ${py}v${round(3.2 * step)}`;
        symbols += `M${round(px - 0.8 * r)} ${round(py + 3 * step)}h${round(1.6 * r)}l${round(-0.8 * r)} ${round(1.6 * step)}Z`;
        continue;
      }
      bars += `M${px} ${up(point.low ?? point.y)}V${up(point.high ?? point.y)}`;
      if (py > box.top - 2 * r && py < box.top + box.height + 2 * r) symbols += `M${px} ${py}${outline}`;
    }
    const pen = { stroke: colour, width: 0.65 * lineWidth, opacity: faded ? 0.4 : 1 };
    return [
      { d: bars, ...pen },
      { d: symbols, ...pen, fill: faded ? undefined : colour },
    ].filter(({ d }) => d);
  });
}

function bandPath(mark: Band, { x, y, box }: PlacedPanel): string {
  const edge = (values: Band['low']): Range[] =>
    Array.from(values, (value, i): Range => [x.place(mark.x[i]), near(y.place(value), box.top, box.height)]);
  return `${polyline([...edge(mark.high), ...edge(mark.low).reverse()])}Z`;
}

function rulePath({ axis, at, to = at }: Rule, placed: PlacedPanel): string {
  const { left, top, width, height } = placed.box;
  const [start, length] = axis === 'x' ? [left, width] : [top, height];
  const [a, b] = [at, to].map((value) => near(placed[axis].place(value), start, length));
  if (at === to) return axis === 'x' ? `M${round(a)} ${top}v${height}` : `M${left} ${round(a)}h${width}`;
  return rectangle(
    axis === 'x' ? { left: a, width: b - a, top, height } : { left, width, top: a, height: b - a },
  );
}

function drawHeat(
  { xEdges, yEdges, values, bar }: Heat,
  { x, y }: PlacedPanel,
  { lineWidth }: Metrics,
): PathShape[] {
  const [low, high] = [bar.min ?? 0, bar.max ?? 1].map((end) => toScale(end, bar.scale));
  const [xs, ys] = [Array.from(xEdges, x.place), Array.from(yEdges, y.place)];
  const levels = Array.from({ length: HEAT_LEVELS }, () => '');
  for (let i = 0; i < values.length; i++) {
    const [column, row] = [i % (xs.length - 1), Math.floor(i / (xs.length - 1))];
    const fraction = (toScale(values[i], bar.scale) - low) / (high - low);
    if (Number.isNaN(fraction)) continue;
    const cell = {
      left: xs[column],
      width: xs[column + 1] - xs[column],
      top: ys[row],
      height: ys[row + 1] - ys[row],
    };
    levels[Math.min(Math.max(Math.floor(fraction * HEAT_LEVELS), 0), HEAT_LEVELS - 1)] += rectangle(cell);
  }
  // The thin outline closes the seams that smoothing leaves between cells.
  return levels.flatMap((d, level) => {
    const fill = heatColour((level + 0.5) / HEAT_LEVELS);
    return d ? [{ d, fill, stroke: fill, width: 0.6 * lineWidth }] : [];
  });
}

/** A mark's paths. They may reach a little outside the panel, which clips them. */
export function drawMark(mark: Mark, placed: PlacedPanel, metrics: Metrics, theme: Theme): PathShape[] {
  const shade = { fill: colourOf(mark.colour, theme), opacity: mark.opacity ?? SHADE };
  switch (mark.kind) {
    case 'line':
      return [{ d: curveOf(mark, placed).map(polyline).join(''), ...strokeOf(mark, metrics, theme) }];
    case 'band':
      return [{ d: bandPath(mark, placed), ...shade }];
    case 'points':
      return drawPoints(mark, placed, metrics, shade.fill);
    case 'rule':
      return [
        { d: rulePath(mark, placed), ...(mark.to === undefined ? strokeOf(mark, metrics, theme) : shade) },
      ];
    case 'heat':
      return drawHeat(mark, placed, metrics);
    case 'region': {
      const rings = mark.rings.map((ring) =>
        ring.map(([x, y]): Range => [placed.x.place(x), placed.y.place(y)]),
      );
      return [{ d: rings.map((ring) => `${polyline(ring)}Z`).join(''), ...shade }];
    }
  }
}

/** The sample of a mark that stands beside its name in a legend. */
export function drawSwatch(mark: Mark, box: Box, metrics: Metrics, theme: Theme): PathShape {
  const [colour, y] = [colourOf(mark.colour, theme), box.top + box.height / 2];
  if (mark.kind === 'points')
    return {
      d: `M${round(box.left + box.width / 2)} ${round(y)}${outlineOf(mark.symbol, 2 * metrics.lineWidth)}`,
      fill: colour,
    };
  if (mark.kind === 'line' || (mark.kind === 'rule' && mark.to === undefined))
    return {
      d: `M${round(box.left)} ${round(y)}h${round(box.width)}`,
      ...strokeOf(mark, metrics, theme),
      opacity: Math.max(mark.opacity ?? 1, 0.7),
    };
  return { d: rectangle(box), fill: colour, opacity: mark.opacity ?? SHADE };
}
