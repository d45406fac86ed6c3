/** Light curves, folded by an orbit or by date, with the model and their residuals. */
import { InputError } from '#core/base/errors.ts';
import type { Residual, SeenLightCurve } from '#core/inference/analysis.ts';
import { type Observation, observationsOf } from '#core/inference/observations.ts';
import { type Clock, middleOf, spanOf, type When, whenOf } from '#core/inference/phases.ts';
import { type BowTie, type DataSet, type FluxPoint, maskOf, rowAt } from '#core/tables/data-set.ts';
import { dataStyles, type StyleOf } from './data-styles.ts';
import { residualPoint, Series, sigmaPanel } from './flux-points.ts';
import { math } from './text.ts';
import { hasDates, isTie, type Track } from './tracks.ts';
import type { Axis, Figure, Line, Panel, Point } from './types.ts';

export { hasDates, tracksOf } from './tracks.ts';

export interface LightCurveScene {
  readonly title: string;
  readonly data: readonly DataSet[];
  readonly tracks: readonly Track[];
  /** Without it, the axis is of dates, or of phases for rows that have only those. */
  readonly clock?: Clock;
  readonly byDate?: boolean;
  readonly residuals?: readonly Residual[];
  readonly lightCurves?: readonly SeenLightCurve[];
}

type Place = Pick<Point, 'x' | 'left' | 'right'>;
/** Where a row stands along the axis of time, if it has a place there. */
type Placer = (set: DataSet, row: number) => Place | undefined;

const byDate: Placer = (set, row) => {
  const { mjd_min: left, mjd_max: right = left } = rowAt(set, row);
  return left === undefined || right === undefined ? undefined : { x: (left + right) / 2, left, right };
};

const byPhase =
  (clock: Clock | undefined): Placer =>
  (set, row) => {
    const when: When | undefined = whenOf(set, row);
    if (!when || (when.by === 'date' && !clock)) return undefined;
    const span = spanOf(when, clock ?? { periodDays: 1, zeroMjd: 0 });
    const x = middleOf(span);
    return { x, left: x - span.length / 2, right: x + span.length / 2 };
  };

/** A bin stands at the mean of its rows' places, and spans them all. */
function placeOfRows(set: DataSet, rows: readonly number[], place: Placer): Place | undefined {
  const places = rows.flatMap((row) => place(set, row) ?? []);
  if (places.length <= 1) return places[0];
  const xs = places.map(({ x }) => x).sort((a, b) => a - b);
  return { x: xs.reduce((sum, x) => sum + x) / xs.length, left: xs[0], right: xs.at(-1) };
}

/** The bins that a fit would count. A set that it would refuse has none. */
function binsOf(set: DataSet, clock: Clock | undefined): Observation[] {
  if (!set.lightCurve || !(set.phaseBins || set.binDays)) return [];
  try {
    return observationsOf([set], clock).points.filter(({ shown }) => shown.rows);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

type Quantity = 'flux' | 'index';
type Measurement = Pick<Point, 'upperLimit' | 'lowerLimit'> & { value: number; below: number; above: number };

/** A point's number in its track's own unit, for a νF_ν of 1. */
const perNufnu = ({ integral }: FluxPoint): number => 1 / (integral?.to_nufnu ?? 1);

function measurementOf(row: FluxPoint | BowTie, quantity: Quantity): Measurement {
  if (isTie(row))
    return { value: row[quantity].value, below: row[quantity].error, above: row[quantity].error };
  const [value, below, above] = [row.nufnu, row.err_lo ?? 0, row.err_hi ?? 0].map(
    (each) => each * perNufnu(row),
  );
  return { value, below, above, upperLimit: row.upper_limit, lowerLimit: row.lower_limit };
}

const UNITS = { photons: 'cm^{-2} s^{-1}', energy: 'erg cm^{-2} s^{-1}', nufnu: 'erg cm^{-2} s^{-1}' };

function verticalAxis({ id, band, of }: Track, quantity: Quantity, power: number, tall: boolean): Axis {
  if (quantity === 'index')
    return { id: `${id} index`, name: 'Photon index', scale: 'linear', label: [math('Index Γ')] };
  const name = of === 'nufnu' ? `νFν at ${band}` : `Flux, ${band}`;
  const unit = `10^{${power}} ${UNITS[of]}`;
  return {
    id: `${id} ${power}`,
    name,
    unit: `× 1e${power}`,
    scale: 'linear',
    // A low panel has no room for the whole unit on one line.
    label: tall
      ? [name, math(`(${unit})`)]
      : [
          of === 'nufnu' ? `at ${band}` : band,
          math(`10^{${power}}${of === 'photons' ? '' : ' erg'}`),
          math(UNITS.photons),
        ],
  };
}

const MODEL = { kind: 'line', key: 'model', label: 'Model', colour: 'ink' } as const;

interface Drawing extends LightCurveScene {
  readonly x: Axis;
  readonly place: Placer;
  readonly styleOf: StyleOf;
  readonly residuals: readonly Residual[];
}

/** The model's mean over each row's own span, as short level strokes. */
function modelStrokes(
  { data, residuals, place }: Drawing,
  { set, rows }: Track,
  quantity: Quantity,
  size: number,
): Line {
  const own = new Set(rows);
  const [x, y]: number[][] = [[], []];
  for (const { set: its, point, model, value = NaN, quantity: what = 'flux', rows = [point] } of residuals) {
    const at = its === set && own.has(point) && what === quantity && placeOfRows(data[set], rows, place);
    if (!at) continue;
    const row = rowAt(data[set], point);
    const level = (model * (isTie(row) ? row[quantity].value / value : perNufnu(row))) / size;
    x.push(at.left ?? at.x, at.right ?? at.x, NaN);
    y.push(level, level, NaN);
  }
  return { ...MODEL, x, y };
}

/** Over more orbits than this, the model's curve would be a smear. */
const MOST_ORBITS = 40;

/** One orbit's curve, repeated across these dates. */
function overDates(folded: Line, { periodDays, zeroMjd }: Clock, dates: readonly number[]): Line | undefined {
  const orbits = dates.map((mjd) => Math.floor((mjd - zeroMjd) / periodDays)).sort((a, b) => a - b);
  const count = orbits[orbits.length - 1] - orbits[0] + 1;
  if (!(count <= MOST_ORBITS)) return undefined;
  const turns = Array.from({ length: count }, (_, i) => orbits[0] + i);
  return {
    ...folded,
    x: turns.flatMap((turn) => Array.from(folded.x, (phase) => zeroMjd + (turn + phase) * periodDays)),
    y: turns.flatMap(() => Array.from(folded.y)),
    weight: 0.7,
    passive: true,
  };
}

function trackPanel(drawing: Drawing, track: Track, quantity: Quantity, row: number): Panel {
  const { data, clock, place, styleOf, lightCurves = [], x, tracks } = drawing;
  const [{ set, rows }, dataSet] = [track, data[track.set]];
  const [own, masked] = [new Set(rows), maskOf(dataSet)];
  const bins = binsOf(dataSet, clock).filter(({ point }) => own.has(point));
  const binned = new Set(bins.flatMap(({ shown }) => shown.rows));
  const drawn = [
    ...rows
      .filter((each) => !binned.has(each))
      .map((each) => ({ rows: [each], ...measurementOf(rowAt(dataSet, each), quantity) })),
    ...bins.map(({ point, flux, sigmaBelow, sigmaAbove, shown: { rows = [] } }) => {
      const factor = perNufnu(dataSet.points[point]);
      return { rows, value: flux * factor, below: sigmaBelow * factor, above: sigmaAbove * factor };
    }),
  ];
  const greatest = drawn.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const power = quantity === 'flux' && greatest > 0 ? Math.floor(Math.log10(greatest / 2)) : 0;
  const size = 10 ** power;

  const series = new Series();
  for (const { rows, value, below, above, ...limits } of drawn) {
    const at = placeOfRows(dataSet, rows, place);
    const [low, y, high] = [value - below, value, value + above].map((each) => each / size);
    const id = rows.length === 1 ? `${set}:${rows[0]}` : undefined;
    if (at) series.add(styleOf(set, rows[0]), { ...at, ...limits, low, y, high, id, faded: masked[rows[0]] });
  }
  const curve = lightCurves.find(
    (each) => each.set === set && own.has(each.rows[0]) && each.rows[0] < dataSet.points.length,
  );
  const factor = curve ? perNufnu(dataSet.points[curve.rows[0]]) / size : NaN;
  const folded = curve && { ...MODEL, x: curve.phase, y: curve.nufnu.map((flux) => flux * factor) };
  const places = rows.flatMap((each) => place(dataSet, each)?.x ?? []);
  const model =
    (x === DATE ? folded && clock && overDates(folded, clock, places) : folded) ??
    modelStrokes(drawing, track, quantity, size);
  const marks = series.marks();
  return {
    row,
    column: 0,
    x,
    y: verticalAxis(track, quantity, power, tracks.length === 1),
    marks: model.x.length > 0 ? [...marks, model] : marks,
    include: quantity === 'flux' ? [[marks[0]?.points[0].x ?? NaN, 0]] : [],
  };
}

const PHASE: Axis = { id: 'phase', name: 'Phase', scale: 'linear', label: ['Orbital phase'], min: 0, max: 1 };
const DATE: Axis = { id: 'date', name: 'MJD', scale: 'linear', label: ['Date (MJD)'] };

/** One panel for each track, over one of residuals. A track of bow-ties that stands alone also shows its index. */
export function lightCurveFigure(scene: LightCurveScene): Figure {
  const { title, tracks, clock, residuals = [] } = scene;
  const styleOf = dataStyles(scene.data);
  const dated = (scene.byDate || !clock) && tracks.some((track) => hasDates(scene.data, track));
  // Bins of phase have no date, and neither have their residuals.
  const unfolded = (set: DataSet): boolean => dated && set.phaseBins !== undefined;
  const data = scene.data.map((set) => (unfolded(set) ? { ...set, phaseBins: undefined } : set));
  const drawing: Drawing = {
    ...scene,
    data,
    styleOf,
    residuals: residuals.filter(({ set }) => !unfolded(scene.data[set])),
    x: dated ? DATE : PHASE,
    place: dated ? byDate : byPhase(clock),
  };
  const placed = tracks.filter(({ set, rows }) => rows.some((row) => drawing.place(data[set], row)));
  const withIndex = placed.length === 1 && isTie(rowAt(data[placed[0].set], placed[0].rows[0]));
  const panels = placed.map((track, row) => trackPanel(drawing, track, 'flux', row));
  if (withIndex) panels.push(trackPanel(drawing, placed[0], 'index', 1));

  const shown = new Set(placed.flatMap(({ set, rows }) => rows.map((row) => `${set}:${row}`)));
  const series = new Series();
  for (const each of drawing.residuals) {
    const { set, point, rows = [point], quantity = 'flux' } = each;
    const at =
      shown.has(`${set}:${point}`) && quantity === 'flux' && placeOfRows(data[set], rows, drawing.place);
    if (at && Number.isFinite(each.residual))
      series.add(styleOf(set, point), {
        ...residualPoint(at.x, each),
        ...(rows.length > 1 && { id: undefined }),
      });
  }
  const rowWeights = panels.map((): number => (panels.length === 1 ? 3 : 1.5));
  if (series.marks().length > 0) {
    panels.push({ ...sigmaPanel(drawing.x, series.marks()), row: panels.length });
    rowWeights.push(1);
  }
  return { title, panels, rowWeights, aspect: 0.45 + 0.2 * panels.length };
}
