/** A figure as plain data. The screen and the exported files are both drawn from it. */
import type { Text } from './text.ts';

export type Numbers = ArrayLike<number>;

/**
 * Room for a curve. Not a typed array: V8 counts those against its old generation, and at the rate of a drag they
 * bring on a full garbage collection every second.
 */
export const blank = (length: number): number[] => new Array<number>(length).fill(NaN);
export type Range = readonly [number, number];
export type Scale = 'log' | 'linear';

export interface Axis {
  /** Axes with one id share their limits, and zoom and pan together. */
  readonly id: string;
  /** One entry for each line of the label. */
  readonly label: readonly Text[];
  readonly scale: Scale;
  /** An end that is left out follows the data. */
  readonly min?: number;
  readonly max?: number;
  /** Plain words for the read-out and the fields that take limits. */
  readonly name: string;
  readonly unit?: string;
  /** The same quantity in another unit, along the top: `factor` times this axis's value. */
  readonly twin?: { readonly label: Text; readonly unit: string; readonly factor: number };
  /** No ticks and no label. */
  readonly bare?: boolean;
}

/**
 * A place in the palette of curves or in that of data, the colour of text, grey, a fraction along a scale for ordered
 * curves, or the user's own.
 */
export type Colour =
  number | { readonly data: number } | 'ink' | 'grey' | { readonly ramp: number } | `#${string}`;

interface MarkBase {
  /** Marks with one key share a legend entry, and are hidden together. */
  readonly key: string;
  /** Without one, the mark is not in the legend. */
  readonly label?: Text;
  /** The heading of its part of the legend. */
  readonly group?: string;
  /** Its label means nothing without that heading, so a printed legend keeps it too. */
  readonly titled?: boolean;
  /** These stand for it in the legend, in place of an entry of its own. Hiding any of them hides it. */
  readonly entries?: readonly Line[];
  readonly colour: Colour;
  readonly opacity?: number;
  /** Automatic limits ignore it. */
  readonly passive?: boolean;
}

export interface Line extends MarkBase {
  readonly kind: 'line';
  readonly x: Numbers;
  readonly y: Numbers;
  /** 0 is solid; others are places in the list of dashes. */
  readonly dash?: number;
  /** In units of an ordinary curve's width. */
  readonly weight?: number;
}

export interface Band extends MarkBase {
  readonly kind: 'band';
  readonly x: Numbers;
  readonly low: Numbers;
  readonly high: Numbers;
}

export interface Point {
  readonly x: number;
  readonly y: number;
  /** The ends of its error bar. */
  readonly low?: number;
  readonly high?: number;
  /** The edges of its bin, drawn as a bar across. */
  readonly left?: number;
  readonly right?: number;
  readonly upperLimit?: boolean;
  readonly lowerLimit?: boolean;
  /** Drawn hollow and pale. */
  readonly faded?: boolean;
  /** Handed back when the point is clicked. */
  readonly id?: string;
}

export interface Points extends MarkBase {
  readonly kind: 'points';
  readonly points: readonly Point[];
  readonly symbol: number;
}

/** A line across the panel at one value of an axis, or a shaded strip between two. */
export interface Rule extends MarkBase {
  readonly kind: 'rule';
  readonly axis: 'x' | 'y';
  readonly at: number;
  readonly to?: number;
  readonly dash?: number;
}

/** Cells between edges, row by row from the lowest y. A cell that holds NaN is left empty. */
export interface Heat extends MarkBase {
  readonly kind: 'heat';
  readonly xEdges: Numbers;
  readonly yEdges: Numbers;
  readonly values: Numbers;
  readonly bar: Axis;
}

/** Closed outlines, filled by the even-odd rule. */
export interface Region extends MarkBase {
  readonly kind: 'region';
  readonly rings: readonly (readonly Range[])[];
}

export type Mark = Line | Band | Points | Rule | Heat | Region;

/** Text that starts at these fractions of a panel's width and height, from its lower left corner. */
export interface Note {
  readonly text: Text;
  readonly x: number;
  readonly y: number;
}

export interface Panel {
  readonly row: number;
  readonly column: number;
  readonly x: Axis;
  readonly y: Axis;
  /** Later marks are drawn over earlier ones. */
  readonly marks: readonly Mark[];

  readonly title?: Text;
  readonly notes?: readonly Note[];
  /** Places that automatic limits keep in view, besides the marks. */
  readonly include?: readonly Range[];
  /**
   * For curves that fall without end: automatic limits keep the part where y·x^power lies within `decades`
   * of its greatest value, or of its least if `decades` is negative.
   */
  readonly focus?: { readonly power: number; readonly decades: number };
}

export interface Figure {
  /** What it shows, for screen readers and the file's title. */
  readonly title: string;
  readonly panels: readonly Panel[];
  /** The rows' relative heights. They are equal if this is left out. */
  readonly rowWeights?: readonly number[];
  /** The height over the width that suits it on paper. */
  readonly aspect?: number;
}
