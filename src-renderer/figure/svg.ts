/** A figure as a vector file, at its size on paper. */
import { drawAxes, drawGrid, drawNotes } from './draw-axes.ts';
import { drawMark } from './draw-marks.ts';
import { layOut, type Metrics, type PlacedPanel } from './layout.ts';
import { drawLegend, type Entry, freePlace, legendGroups, legendTable, marksOf } from './legend.ts';
import type { Limits } from './limits.ts';
import {
  type Drawing,
  type PathShape,
  rectangle,
  round,
  type TextShape,
  textTransform,
  typeset,
} from './shapes.ts';
import { FONT_FAMILY, PAPER } from './style.ts';
import { joinText, type MeasureText, plainText } from './text.ts';
import type { Figure } from './types.ts';

export interface PageOptions {
  readonly widthMm: number;
  readonly heightMm: number;
  /** A legend beneath the panels takes its room from them, instead of adding to the height. */
  readonly exactHeight?: boolean;
  readonly fontPt: number;
  /** `auto` puts it in a panel where it covers nothing, and otherwise beneath. */
  readonly legend: 'auto' | 'below' | 'none';
  readonly grid: boolean;
}

export interface Page {
  readonly svg: string;
  readonly widthMm: number;
  readonly heightMm: number;
}

const PT_PER_MM = 72 / 25.4;
/** A long legend leaves the panels this share of an exact height, and lengthens the page. */
const LEAST_PLOT_SHARE = 0.5;

/** Escapes markup, and replaces the characters that XML cannot hold. */
const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');

function pathElement({ d, stroke, fill = 'none', width = 1, dash = [], opacity = 1 }: PathShape): string {
  if (!d) return '';
  const pen = stroke ? ` stroke="${stroke}" stroke-width="${round(width)}"` : '';
  const dashes = dash.length ? ` stroke-dasharray="${dash.map(round).join(' ')}"` : '';
  const rule = fill !== 'none' && !stroke ? ' fill-rule="evenodd"' : '';
  return `<path d="${d}" fill="${fill}"${rule}${pen}${dashes}${opacity < 1 ? ` opacity="${opacity}"` : ''}/>`;
}

function textElement(shape: TextShape): string {
  const spans = typeset(shape).map(
    ({ text, size, dx, dy, italic }) =>
      `<tspan font-size="${size}"${dx ? ` dx="${dx}"` : ''}${dy ? ` dy="${dy}"` : ''}${italic ? ' font-style="italic"' : ''}>${escape(text)}</tspan>`,
  );
  return `<text transform="${textTransform(shape)}" text-anchor="${shape.anchor}" xml:space="preserve">${spans.join('')}</text>`;
}

const elements = ({ paths, texts }: Drawing): string[] => [
  ...paths.map(pathElement),
  ...texts.map(textElement),
];

/** What can be seen, with its group's name where the label alone would not tell two entries apart. */
function legendEntries(figure: Figure, panels: readonly PlacedPanel[], metrics: Metrics): Entry[] {
  const drawn = panels.flatMap((placed) =>
    placed.panel.marks.filter((mark) => drawMark(mark, placed, metrics, PAPER).some(({ d }) => d)),
  );
  const keys = new Set(drawn.map(({ key }) => key));
  const entries = legendGroups(marksOf(figure).filter(({ key }) => keys.has(key))).flatMap(
    (group) => group.entries,
  );
  const names = entries.map(({ label }) => plainText(label));
  const repeats = (group?: string): boolean =>
    entries.some(
      (entry, i) => entry.group === group && names.indexOf(names[i]) !== names.lastIndexOf(names[i]),
    );
  return entries.map((entry) =>
    entry.group && repeats(entry.group)
      ? { ...entry, label: joinText(entry.group, ': ', entry.label) }
      : entry,
  );
}

function placeLegend(
  entries: readonly Entry[],
  panels: readonly PlacedPanel[],
  [width, height]: readonly [number, number],
  inside: boolean,
  metrics: Metrics,
): { drawing: Drawing; height: number } {
  const em = metrics.fontSize;
  const tables = entries.slice(0, 8).map((_, i) => legendTable(entries, i + 1, metrics));
  for (const table of inside ? tables.slice(0, 4) : []) {
    const place = freePlace(table, panels[0], em);
    if (place) return { drawing: drawLegend(table, place, width, metrics, PAPER), height };
  }
  const room = width - 2 * em;
  const table = tables.findLast((candidate) => candidate.width <= room) ?? tables[0];
  const left = Math.max(em, Math.min(panels[0].box.left, width - em - table.width));
  const drawing = drawLegend(table, [left, height + 0.2 * em], room, metrics, PAPER);
  return { drawing, height: height + table.height + 0.6 * em };
}

export function figureToSvg(
  figure: Figure,
  limits: Limits,
  options: PageOptions,
  measure: MeasureText,
): Page {
  const metrics: Metrics = { fontSize: options.fontPt, lineWidth: options.fontPt / 8.5, measure };
  const [width, plotHeight] = [options.widthMm * PT_PER_MM, options.heightMm * PT_PER_MM];
  const panels = layOut(figure, limits, { left: 0, top: 0, width, height: plotHeight }, metrics);
  const entries = options.legend === 'none' ? [] : legendEntries(figure, panels, metrics);
  const { drawing, height } = entries.length
    ? placeLegend(entries, panels, [width, plotHeight], options.legend === 'auto', {
        ...metrics,
        fontSize: 0.9 * options.fontPt,
      })
    : { drawing: { paths: [], texts: [] }, height: plotHeight };
  const [widthMm, heightMm] = [options.widthMm, round(height / PT_PER_MM)];
  if (options.exactHeight && height > plotHeight) {
    const rest = Math.max(2 * plotHeight - height, LEAST_PLOT_SHARE * plotHeight) / PT_PER_MM;
    return figureToSvg(
      figure,
      limits,
      { ...options, heightMm: rest, legend: 'below', exactHeight: false },
      measure,
    );
  }
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${widthMm}mm" height="${heightMm}mm" viewBox="0 0 ${round(width)} ${round(height)}" font-family="${FONT_FAMILY}" stroke-linejoin="round" text-rendering="geometricPrecision">`,
    `<title>${escape(figure.title)}</title>`,
    pathElement({ d: rectangle({ left: 0, top: 0, width, height }), fill: '#ffffff' }),
    ...panels.flatMap((placed, i) => [
      `<clipPath id="panel${i}"><path d="${rectangle(placed.box)}"/></clipPath>`,
      options.grid ? pathElement(drawGrid(placed, metrics, PAPER)) : '',
      `<g clip-path="url(#panel${i})">`,
      ...placed.panel.marks.flatMap((mark) => drawMark(mark, placed, metrics, PAPER).map(pathElement)),
      '</g>',
      ...elements(drawAxes(placed, panels, metrics, PAPER)),
      ...elements(drawNotes(placed, metrics, PAPER)),
    ]),
    '<g id="legend">',
    ...elements(drawing),
    '</g>',
    '</svg>\n',
  ];
  return { svg: lines.filter(Boolean).join('\n'), widthMm, heightMm };
}
