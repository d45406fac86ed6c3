/** A costly particle spectrum, sampled where it bends. No sample is wasted, since each panel's points serve its halves. */
import { exp } from '#core/base/exp.ts';
import { firstAbove, panelEdges } from '../numerics/quadrature.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Peaks, type Shape } from '../particles/population.ts';
import { setQuartic } from './timeline.ts';

/** A panel holds a quartic in ln n or, where n falls to zero, in n. One that no quartic fits computes each point. */
const [IN_LOGARITHMS, IN_VALUES, JOINED, COMPUTED] = [0, 1, 2, 3];
const [KIND, LN_UNIT, TERMS, PANEL_SIZE] = [0, 1, 2, 7];
/** The first panels, the narrowest bright one and the narrowest faint one, in units of `panelWidth`. */
const [WIDEST, NARROW, NARROW_IF_FAINT] = [5, 0.02, 0.3];

/** Whether a quartic through five values is good to about a tenth of `allowed`. `miss` is that of its parent's. */
function fits([y0, y1, y2, y3, y4]: readonly number[], allowed: number, miss: number): boolean {
  const [low, high] = [y3 - 3 * (y2 - y1) - y0, y4 - 3 * (y3 - y2) - y1];
  const twist = Math.abs(high - low);
  const bend = Math.max(Math.abs(low), Math.abs(high), twist);
  return 2 * bend < allowed || (miss < 2 * allowed && twist < 3 * allowed && bend < 7 * allowed);
}

/** How far the quartic through five values misses the two midpoints that lie toward its first. */
const missOf = ([a, b, c, d, e]: readonly number[], first: number, second: number): number =>
  Math.max(
    Math.abs((35 * a + 140 * b - 70 * c + 28 * d - 5 * e) / 128 - first),
    Math.abs((-5 * a + 60 * b + 90 * c - 20 * d + 3 * e) / 128 - second),
  );

/** Panels are even in a place that is ln γ above this, and goes as ln ln γ below, where n is a power of the momentum. */
const SLOW = 0.5;
const placeOf = (lnGamma: number): number =>
  lnGamma < SLOW ? SLOW * (1 + Math.log(lnGamma / SLOW)) : lnGamma;
const lnGammaAt = (place: number): number => (place < SLOW ? SLOW * Math.exp(place / SLOW - 1) : place);

/** The same shape, quick to read. It must begin above γ = 1. */
export function sampled(shape: Shape, resolution: Resolution): Shape {
  const { lnDensity } = shape;
  const [from, to] = [placeOf(shape.from), placeOf(shape.to)];
  const { panelWidth, panelRise, faint } = resolution;
  if (!(to > from)) return shape;
  const tolerance = 4e-4 * panelRise ** 3 * Math.min(1, panelWidth);
  const peaks = new Peaks(shape);
  // A narrow spike holds little, so it must not make all else seem faint: a peak counts by its panel's width.
  const depthOf = (place: number, value: number, width: number): number => {
    const lnShare = Math.min(0, Math.log(width));
    return Math.max(0, peaks.depthOf(lnGammaAt(place), value + lnShare) + lnShare);
  };
  const sample = (place: number, width: number): number => {
    const lnGamma = place === from ? shape.from : place === to ? shape.to : lnGammaAt(place);
    const value = lnDensity(lnGamma);
    depthOf(place, value, width);
    return value;
  };
  const starts: number[] = [];
  const panels: number[] = [];
  const keep = (start: number, kind: number, y: readonly number[], lnUnit = 0): void => {
    starts.push(start);
    panels.push(kind, lnUnit, ...y);
    if (kind < JOINED) setQuartic(panels, panels.length - 5, y[0], y[1], y[2], y[3], y[4]);
  };

  const cover = (start: number, width: number, y: readonly number[], miss: number): void => {
    const step = width / 4;
    let depth = Infinity;
    for (let i = 0; i < 5; i++)
      depth = Math.min(depth, depthOf(start + i * step, y[i], i % 4 === 0 ? Math.min(NARROW, width) : width));
    const slack = Math.max(0, depth - faint);
    const highest = Math.max(...y);
    if (fits(y, tolerance * (1 + slack * slack), miss)) return keep(start, IN_LOGARITHMS, y);
    if (depth > resolution.depth)
      return keep(
        start,
        JOINED,
        y.map(() => -Infinity),
      );
    const values = y.map((each) => exp(each - highest));
    const least = Math.min(...values.map((each) => each || 1));
    if (width <= panelWidth && fits(values, 1.5 * tolerance * least, Infinity))
      return keep(start, IN_VALUES, values, highest);
    if (slack > 0 && width <= NARROW_IF_FAINT * panelWidth) return keep(start, JOINED, y);
    if (width <= NARROW * panelWidth) return keep(start, COMPUTED, y);
    halve(start, width, y);
  };
  const halve = (start: number, width: number, y: readonly number[]): void => {
    const [a, b, c, d] = [1, 3, 5, 7].map((eighths) => sample(start + (eighths * width) / 8, width / 2));
    cover(start, width / 2, [y[0], a, y[1], b, y[2]], missOf(y, a, b));
    cover(start + width / 2, width / 2, [y[2], c, y[3], d, y[4]], missOf(y.toReversed(), d, c));
  };

  const edges = panelEdges(from, to, [SLOW, ...shape.kinks.map(placeOf)], WIDEST * panelWidth);
  const first = [sample(from, NARROW)];
  for (let i = 1; i < edges.length; i++)
    for (let k = 3; k >= 0; k--)
      first.push(
        sample(edges[i] - (k * (edges[i] - edges[i - 1])) / 4, k === 0 ? NARROW : edges[i] - edges[i - 1]),
      );
  for (let i = 1; i < edges.length; i++)
    cover(edges[i - 1], edges[i] - edges[i - 1], first.slice(4 * i - 4, 4 * i + 1), Infinity);

  const ends = new Float64Array([...starts, to]);
  const read = (lnGamma: number): number => {
    const place = placeOf(Math.max(shape.from, lnGamma));
    const panel = Math.max(1, Math.min(starts.length, firstAbove(ends, place))) - 1;
    const kind = panels[panel * PANEL_SIZE + KIND];
    if (kind === COMPUTED) return lnDensity(lnGamma);
    const s = Math.max(0, Math.min(1, (place - ends[panel]) / (ends[panel + 1] - ends[panel])));
    const k = panel * PANEL_SIZE + TERMS;
    if (kind === JOINED) {
      const i = Math.min(3, Math.floor(4 * s));
      const [low, high, part] = [panels[k + i], panels[k + i + 1], 4 * s - i];
      if (low + high > -Infinity) return low + part * (high - low);
      return low > high ? low + Math.log(1 - part) : high + Math.log(part);
    }
    const y = panels[k] + s * (panels[k + 1] + s * (panels[k + 2] + s * (panels[k + 3] + s * panels[k + 4])));
    return kind === IN_LOGARITHMS ? y : Math.log(Math.max(0, y)) + panels[panel * PANEL_SIZE + LN_UNIT];
  };
  return { ...shape, lnDensity: read };
}
