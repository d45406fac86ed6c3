/** The user's own labels, colours, lines, markers and notes, which a model keeps under `figure`. */
import { isObject } from '#core/model/json.ts';
import { math, spansOf, type Text } from './text.ts';
import type { Axis, Figure, Line, Mark, Note } from './types.ts';

export interface MarkStyle {
  readonly label?: string;
  readonly colour?: `#${string}`;
  readonly dash?: number;
  readonly weight?: number;
  readonly symbol?: number;
}

export interface Styles {
  /** By the key of a mark, so that a curve looks the same in every plot that has it. */
  readonly marks: Readonly<Record<string, MarkStyle>>;
  /** Labels, by `axisKey`. */
  readonly axes: Readonly<Record<string, string>>;
  /** By `notesKey`. */
  readonly notes: Readonly<Record<string, readonly (Note & { readonly text: string })[]>>;
}

const within = (value: unknown, low: number, high: number): value is number =>
  typeof value === 'number' && value >= low && value <= high;

function markStyle({ label, colour, dash, weight, symbol }: Record<string, unknown>): MarkStyle {
  return {
    ...(typeof label === 'string' && { label }),
    ...(typeof colour === 'string' && /^#[\da-f]{6}$/i.test(colour) && { colour: colour as `#${string}` }),
    ...(within(dash, -4, 9) && { dash: Math.round(dash) }),
    ...(within(weight, 0.1, 10) && { weight }),
    ...(within(symbol, 0, 99) && { symbol: Math.round(symbol) }),
  };
}

/** A file may hold anything under `figure`. What cannot be used is passed over. */
export function readStyles(given: Readonly<Record<string, unknown>> = {}): Styles {
  const each = <T>(key: string, read: (value: unknown) => T | false): Record<string, T> =>
    Object.assign(
      Object.create(null),
      Object.fromEntries(
        Object.entries(isObject(given[key]) ? given[key] : {})
          .map(([name, value]) => [name, read(value)])
          .filter(([, value]) => value !== false),
      ),
    );
  const isNote = (note: unknown): boolean =>
    isObject(note) && typeof note.text === 'string' && within(note.x, 0, 1) && within(note.y, 0, 1);
  return {
    marks: each('marks', (style) => isObject(style) && markStyle(style)),
    axes: each('axes', (label) => typeof label === 'string' && label),
    notes: each('notes', (notes) => Array.isArray(notes) && notes.filter(isNote)),
  };
}

/** A label as it is typed: what `math` reads. */
export const markup = (text: Text): string =>
  spansOf(text)
    .map(({ text, italic, shift }) =>
      italic ? `*${text}*` : shift ? `${shift === 'up' ? '^' : '_'}{${text}}` : text,
    )
    .join('');

export const axisKey = ({ id }: Axis): string => id;
export const twinKey = ({ id }: Axis): string => `${id} twin`;
/** Plots of one quantity share their notes, whatever its unit. */
export const notesKey = ({ panels }: Figure): string => panels[0]?.y.name ?? '';

/** A mark that has not changed stays the same object, which a plot need not draw again. */
const restyled = new WeakMap<Mark, { styles: Styles; mark: Mark }>();

function restyleMark(mark: Mark, styles: Styles): Mark {
  const own = (mark.entries ?? [mark]).flatMap(({ key }) => styles.marks[key] ?? []);
  if (own.length === 0) return mark;
  const known = restyled.get(mark);
  if (known?.styles === styles) return known.mark;
  const { label, ...look }: MarkStyle = Object.assign({}, ...own);
  const next: Mark = {
    ...mark,
    ...look,
    ...(label !== undefined && mark.label !== undefined && !mark.entries && { label: math(label) }),
    ...(mark.entries && { entries: mark.entries.map((entry) => restyleMark(entry, styles) as Line) }),
  };
  restyled.set(mark, { styles, mark: next });
  return next;
}

function restyleAxis(axis: Axis, { axes }: Styles): Axis {
  const [label, twin] = [axes[axisKey(axis)], axes[twinKey(axis)]];
  return {
    ...axis,
    ...(label !== undefined && { label: [math(label)] }),
    ...(twin !== undefined && axis.twin && { twin: { ...axis.twin, label: math(twin) } }),
  };
}

export function restyle(figure: Figure, styles: Styles): Figure {
  if (Object.values(styles).every((part) => Object.keys(part).length === 0)) return figure;
  const notes = styles.notes[notesKey(figure)]?.map((note) => ({ ...note, text: math(note.text) }));
  const panels = figure.panels.map((panel, index) => ({
    ...panel,
    x: restyleAxis(panel.x, styles),
    y: restyleAxis(panel.y, styles),
    marks: panel.marks.map((mark) => restyleMark(mark, styles)),
    ...(index === 0 && { notes }),
  }));
  return { ...figure, panels };
}
