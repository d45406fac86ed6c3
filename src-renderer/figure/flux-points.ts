/** Data sets over a model's spectrum, with their residuals. Light curves have a figure of their own. */
import type { Residual } from '#core/inference/analysis.ts';
import { type BowTie, bowTieBand, bowTieOutline } from '#core/tables/bow-tie.ts';
import { type DataSet, type FluxPoint, maskOf, rowCount } from '#core/tables/data-set.ts';
import { type DataStyle, dataStyles, type StyleOf } from './data-styles.ts';
import { rebinnedFluxes, rebinnedResiduals } from './rebin.ts';
import { type Conversion, spectralXAxis, type SpectralUnits } from './spectral-axes.ts';
import { math } from './text.ts';
import type { Axis, Mark, Panel, Point, Points, Range, Region, Rule } from './types.ts';

/** A point's id holds the index of its data set and that of its row. */
export const placeOf = (id: string): number[] => id.split(':').map(Number);

export interface DataLook {
  readonly styleOf?: StyleOf;
  /** The default is every row. */
  readonly shows?: (set: number, row: number) => boolean;
  /** Points are merged until no more than this many stand in a decade. */
  readonly perDecade?: number;
}

/** Gathers points into one mark for each series. */
export class Series {
  readonly #marks = new Map<string, Points & { points: Point[] }>();

  add(style: DataStyle, point: Point): void {
    const mark = this.#marks.get(style.key) ?? { kind: 'points', ...style, points: [] };
    this.#marks.set(style.key, mark);
    mark.points.push(point);
  }

  marks(change: (points: Point[]) => Point[] = (points) => points): Points[] {
    return [...this.#marks.values()].map((mark) => ({ ...mark, points: change(mark.points) }));
  }
}

function spectralPoint(point: FluxPoint, to: Conversion): Point {
  const { nu_hz: nu, nufnu, err_lo, err_hi, nu_min_hz, nu_max_hz } = point;
  const [low, y, high] = [nufnu - (err_lo ?? 0), nufnu, nufnu + (err_hi ?? 0)].map((flux) => to.y(nu, flux));
  const [left, right] = [nu_min_hz, nu_max_hz].map((edge) => edge && to.x(edge));
  return {
    x: to.x(nu),
    y,
    low,
    high,
    left,
    right,
    upperLimit: point.upper_limit,
    lowerLimit: point.lower_limit,
  };
}

/** Its outline, and the point at its middle by which it is named and clicked. */
function bowTieShape(tie: BowTie, to: Conversion): { ring: Range[]; centre: Point } {
  const { nu, low, mid, high } = bowTieOutline(tie);
  const edge = (fluxes: number[]): Range[] => nu.map((at, i) => [to.x(at), to.y(at, fluxes[i])]);
  const [x, y] = edge(mid)[nu.length >> 1];
  return { ring: [...edge(high), ...edge(low).reverse()], centre: { x, y } };
}

/** Masked rows are faded, and masked ranges shaded, or with `masked` false both are left out. */
export function dataMarks(
  data: readonly DataSet[],
  to: Conversion,
  masked = true,
  look: DataLook = {},
): Mark[] {
  const { styleOf = dataStyles(data), shows = () => true, perDecade } = look;
  const [series, regions, strips] = [new Series(), [] as Region[], [] as Rule[]];
  data.forEach((dataSet, set) => {
    if (dataSet.lightCurve) return;
    const { points, bowTies = [], maskedRanges } = dataSet;
    maskOf(dataSet).forEach((faded, row) => {
      if ((faded && !masked) || !shows(set, row)) return;
      const [style, id] = [styleOf(set, row), `${set}:${row}`];
      if (row < points.length) return series.add(style, { ...spectralPoint(points[row], to), faded, id });
      const { ring, centre } = bowTieShape(bowTies[row - points.length], to);
      series.add(style, { ...centre, faded, id });
      regions.push({
        kind: 'region',
        key: style.key,
        colour: style.colour,
        opacity: faded ? 0.1 : 0.35,
        rings: [ring],
      });
    });
    for (const [from, end] of masked ? maskedRanges : [])
      strips.push({
        kind: 'rule',
        key: 'masked range',
        label: 'Masked',
        group: 'Data',
        axis: 'x',
        at: to.x(from),
        to: to.x(end),
        colour: 'grey',
        opacity: 0.14,
        passive: true,
      });
  });
  return [
    ...strips,
    ...regions,
    ...series.marks((points) => (perDecade ? rebinnedFluxes(points, perDecade) : points)),
  ];
}

/** The frequencies that some rows of a set cover. */
export function reachOf({ points, bowTies = [] }: DataSet, rows: readonly number[]): Range {
  let [low, high] = [Infinity, 0];
  for (const row of rows) {
    const { nu_hz, nu_min_hz = nu_hz, nu_max_hz = nu_hz } = points[row] ?? {};
    const ends = row < points.length ? [nu_min_hz, nu_max_hz] : bowTieBand(bowTies[row - points.length]);
    [low, high] = [Math.min(low, ends[0]), Math.max(high, ends[1])];
  }
  return [low, high];
}

/** A set's own curve reaches this factor beyond its data. */
export const OVERHANG = 3;
const PER_DECADE = 10;

/** Frequencies across each set's spectrum, with room for its curve to overhang. */
export function gridOf(data: readonly DataSet[]): Float64Array {
  const steps = new Set<number>();
  for (const set of data.filter((each) => !each.lightCurve && rowCount(each) > 0)) {
    const [low, high] = reachOf(
      set,
      Array.from({ length: rowCount(set) }, (_, row) => row),
    );
    const [first, last] = [low / OVERHANG, high * OVERHANG].map((nu) => PER_DECADE * Math.log10(nu));
    for (let step = Math.floor(first); step <= Math.ceil(last) && Number.isFinite(last - first); step++)
      steps.add(step);
  }
  return Float64Array.from(steps, (step) => 10 ** (step / PER_DECADE)).sort();
}

export const residualPoint = (
  x: number,
  { set, point, residual: y, upper_limit, lower_limit }: Residual,
): Point => ({
  x,
  y,
  low: y - 1,
  high: y + 1,
  upperLimit: upper_limit,
  lowerLimit: lower_limit,
  id: `${set}:${point}`,
});

/** A low panel of residuals in σ, on an axis that it shares with the panel above. */
export function sigmaPanel(x: Axis, marks: readonly Points[]): Omit<Panel, 'row'> {
  const zero: Rule = { kind: 'rule', key: 'zero', axis: 'y', at: 0, colour: 'grey' };
  const first = marks[0]?.points[0].x ?? NaN;
  return {
    column: 0,
    x,
    y: { id: 'residual', name: 'Residual', unit: 'σ', scale: 'linear', label: [math('Δ/*σ*')] },
    marks: [zero, ...marks],
    include: [
      [first, -2.5],
      [first, 2.5],
    ],
  };
}

/** A bow-tie's flux stands at its pivot, its index at the upper end of its band, and its curvature at the lower. */
function frequencyOf(
  { points, bowTies = [] }: DataSet,
  { point, quantity = 'flux', nu_hz }: Residual,
): number {
  return quantity === 'flux'
    ? nu_hz
    : bowTieBand(bowTies[point - points.length])[quantity === 'index' ? 1 : 0];
}

/** Undefined if no row of the spectra has a residual. */
export function residualPanel(
  data: readonly DataSet[],
  residuals: readonly Residual[],
  units: SpectralUnits,
  to: Conversion,
  { styleOf = dataStyles(data), shows = () => true, perDecade }: DataLook = {},
): Omit<Panel, 'row'> | undefined {
  const [series, slopes] = [new Series(), new Series()];
  for (const each of residuals) {
    const { set, point, residual, quantity = 'flux' } = each;
    if (data[set].lightCurve || !Number.isFinite(residual) || !shows(set, point)) continue;
    const drawn = residualPoint(to.x(frequencyOf(data[set], each)), each);
    (quantity === 'flux' ? series : slopes).add(styleOf(set, point), drawn);
  }
  const marks = [
    ...series.marks((points) => (perDecade ? rebinnedResiduals(points, perDecade) : points)),
    ...slopes.marks(),
  ];
  return marks.length > 0 ? sigmaPanel(spectralXAxis(units), marks) : undefined;
}
