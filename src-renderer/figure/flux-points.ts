/** Data sets over a model, with their residuals. */
import type { Residual } from '#core/inference/analysis.ts';
import type { DataSet, FluxPoint } from '#core/tables/data-set.ts';
import { type Conversion, spectralXAxis, type SpectralUnits } from './spectral-axes.ts';
import { math } from './text.ts';
import type { Mark, Panel, Point, Points, Rule } from './types.ts';

export const inMaskedRange = ({ maskedRanges }: DataSet, nuHz: number): boolean =>
  maskedRanges.some(([a, b]) => nuHz >= Math.min(a, b) && nuHz <= Math.max(a, b));

/** A point's id holds the index of its data set and its own. */
export const placeOf = (id: string): number[] => id.split(':').map(Number);

/** The curves take the palette from its start, so instruments begin elsewhere. */
const COLOURS = [7, 6, 4, 2, 1, 5, 3, 0];

/** One mark for each instrument of each data set. */
function byInstrument(
  data: readonly DataSet[],
  pointOf: (point: FluxPoint, set: number, index: number) => Point | undefined,
): Points[] {
  const marks = new Map<string, Points & { points: Point[] }>();
  data.forEach(({ name, points }, set) =>
    points.forEach((given, index) => {
      const key = `data ${set} ${name} ${given.instrument ?? ''}`;
      const [label, symbol] = [given.instrument || name, marks.size];
      const mark = marks.get(key) ?? {
        kind: 'points',
        key,
        label,
        group: 'Data',
        symbol,
        colour: COLOURS[symbol % COLOURS.length],
        points: [],
      };
      marks.set(key, mark);
      const point = pointOf(given, set, index);
      if (point) mark.points.push({ ...point, id: `${set}:${index}` });
    }),
  );
  return [...marks.values()];
}

/** Masked points are faded, and masked ranges shaded, or with `masked` false both are left out. */
export function dataMarks(data: readonly DataSet[], to: Conversion, masked = true): Mark[] {
  const chosen = data.map(({ maskedPoints }) => new Set(maskedPoints));
  const points = byInstrument(data, ({ nu_hz: nu, nufnu, err_lo, err_hi, upper_limit }, set, index) => {
    const faded = chosen[set].has(index) || inMaskedRange(data[set], nu);
    if (faded && !masked) return undefined;
    const [low, y, high] = [nufnu - (err_lo ?? 0), nufnu, nufnu + (err_hi ?? 0)].map((flux) =>
      to.y(nu, flux),
    );
    return { x: to.x(nu), y, low, high, upperLimit: upper_limit, faded };
  });
  const strips = data.flatMap(({ maskedRanges }) =>
    maskedRanges.map(([from, end]): Rule => ({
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
    })),
  );
  return [...(masked ? strips : []), ...points];
}

export function residualPanel(
  data: readonly DataSet[],
  residuals: readonly Residual[],
  units: SpectralUnits,
  to: Conversion,
): Omit<Panel, 'row'> {
  const found = new Map(residuals.map(({ set, point, residual }) => [`${set}:${point}`, residual]));
  const points = byInstrument(data, ({ nu_hz, upper_limit }, set, index) => {
    const y = found.get(`${set}:${index}`);
    if (y === undefined || !Number.isFinite(y)) return undefined;
    return { x: to.x(nu_hz), y, low: y - 1, high: y + 1, upperLimit: upper_limit };
  });
  const zero: Rule = { kind: 'rule', key: 'zero', axis: 'y', at: 0, colour: 'grey' };
  const x = points.find((mark) => mark.points.length > 0)?.points[0].x ?? NaN;
  return {
    column: 0,
    x: spectralXAxis(units),
    y: { id: 'residual', name: 'Residual', unit: 'σ', scale: 'linear', label: [math('Δ/*σ*')] },
    marks: [zero, ...points],
    include: [
      [x, -2.5],
      [x, 2.5],
    ],
  };
}
