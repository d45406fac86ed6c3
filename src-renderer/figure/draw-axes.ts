import { type Metrics, type PlacedAxis, type PlacedPanel, SPACE, widestTick } from './layout.ts';
import { type Drawing, type PathShape, rectangle, round, type TextShape } from './shapes.ts';
import { heatColour, type Theme } from './style.ts';
import { shortened, spansOf, type Text, textWidth } from './text.ts';

const BAR_STEPS = 64;

export function drawGrid({ box, x, y }: PlacedPanel, { lineWidth }: Metrics, theme: Theme): PathShape {
  const lines = ({ ticks, place }: PlacedAxis, line: (at: number) => string): string[] =>
    ticks.filter(({ label }) => label).map(({ value }) => line(round(place(value))));
  const d = [
    ...lines(x, (at) => `M${at} ${box.top}v${box.height}`),
    ...lines(y, (at) => `M${box.left} ${at}h${box.width}`),
  ].join('');
  return { d, stroke: theme.grid, width: lineWidth * 0.55 };
}

/** A panel's frame, ticks, labels, title and colour bar. `neighbours` keeps labels from running into other panels'. */
export function drawAxes(
  placed: PlacedPanel,
  neighbours: readonly PlacedPanel[],
  metrics: Metrics,
  theme: Theme,
): Drawing {
  const { box, x, y, twin, bar, panel, tickWidth } = placed;
  const { fontSize: em, lineWidth, measure } = metrics;
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  const [paths, texts]: [PathShape[], TextShape[]] = [[], []];
  const write = (text: Text, at: Omit<TextShape, 'text' | 'size' | 'fill'>, room = Infinity): void => {
    const size = Math.min(em, room / textWidth(text, measure));
    const spans = spansOf(text);
    const stepBack =
      size *
      textWidth(
        spans.filter((_, i) => spans[i + 1]?.stacked),
        measure,
      );
    texts.push({ text, size, stepBack, fill: theme.ink, ...at });
  };
  const has = (down: number, across: number): boolean =>
    neighbours.some(
      (other) => other.panel.row === panel.row + down && other.panel.column === panel.column + across,
    );

  let frame = rectangle(box);
  const tickLength = Math.min(0.45 * em, box.width / 14, box.height / 10);
  const mark = ({ ticks, place }: PlacedAxis, tick: (at: number, length: number) => string): void => {
    for (const { value, label } of ticks)
      frame += tick(round(place(value)), round(tickLength * (label ? 1 : 0.5)));
  };
  mark(x, (at, length) => `M${at} ${bottom}v${-length}`);
  mark(twin ?? x, (at, length) => `M${at} ${box.top}v${length}`);
  mark(y, (at, length) => `M${box.left} ${at}h${length}M${right} ${at}h${-length}`);

  const writeAcross = ({ ticks, place, axis }: PlacedAxis, baseline: number, step: number): void => {
    for (const { value, label } of ticks) {
      if (!label) continue;
      const [at, half] = [place(value), (textWidth(label, measure) * em) / 2];
      if (at + half > right + (has(0, 1) ? 0.1 : 1.5) * em || (has(0, -1) && at - half < box.left - 0.1 * em))
        continue;
      if (step < 0 && at - half < box.left - 0.3 * em) continue; // it would touch the top label of the y axis
      write(label, { x: at, y: baseline, anchor: 'middle' });
    }
    axis.label.forEach((line, i) =>
      write(
        line,
        { x: box.left + box.width / 2, y: baseline + step * (i + 1.08), anchor: 'middle' },
        box.width,
      ),
    );
  };
  if (x.labelled) writeAcross(x, bottom + em * (SPACE.gap + 0.95), em * SPACE.line);
  if (twin) writeAcross(twin, box.top - em * SPACE.gap, -em * SPACE.line);

  const writeUp = (
    { ticks, place, axis }: PlacedAxis,
    tickX: number,
    anchor: 'start' | 'end',
    labelX: number,
  ): void => {
    const highest = has(-1, 0) ? box.top + 0.8 * em : -Infinity; // clear of the lowest label of the panel above
    for (const { value, label } of ticks)
      if (label) write(label, { x: tickX, y: Math.max(place(value) + 0.35 * em, highest), anchor });
    axis.label.forEach((line, i) => {
      const at = { x: labelX - (axis.label.length - 1 - i) * SPACE.line * em, y: box.top + box.height / 2 };
      write(
        shortened(line, box.height / (0.6 * em), measure),
        { ...at, anchor: 'middle', upright: true },
        box.height + 0.3 * em,
      );
    });
  };
  if (y.labelled)
    writeUp(y, box.left - em * SPACE.gap, 'end', box.left - tickWidth - em * (2 * SPACE.gap + 0.35));

  if (bar) {
    const [left, width, step] = [right + em * SPACE.barGap, em * SPACE.bar, box.height / BAR_STEPS];
    for (let i = 0; i < BAR_STEPS; i++) {
      const d = rectangle({ left, width, top: box.top, height: box.height - i * step });
      paths.push({ d, fill: heatColour((i + 0.5) / BAR_STEPS) });
    }
    frame += rectangle({ ...box, left, width });
    mark(bar, (at, length) => `M${round(left + width)} ${at}h${-length}`);
    const tickX = left + width + em * SPACE.gap;
    writeUp(bar, tickX, 'start', tickX + widestTick(bar.ticks, metrics) + em * (SPACE.gap + 1));
  }
  if (panel.title) {
    const y = box.top - em * (0.6 + (twin ? 2 * SPACE.line + SPACE.gap : 0));
    write(
      shortened(panel.title, box.width / (0.8 * em), measure),
      { x: box.left + box.width / 2, y, anchor: 'middle' },
      box.width,
    );
  }
  paths.push({ d: frame, stroke: theme.frame, width: lineWidth * 0.6 });
  return { paths, texts };
}

/** The user's notes. They lie over the panel's curves. */
export function drawNotes({ box, panel }: PlacedPanel, { fontSize }: Metrics, theme: Theme): Drawing {
  const texts = (panel.notes ?? []).map(({ text, x, y }): TextShape => ({
    text,
    size: fontSize,
    fill: theme.ink,
    anchor: 'start',
    x: box.left + x * box.width,
    y: box.top + (1 - y) * box.height,
  }));
  return { paths: [], texts };
}
