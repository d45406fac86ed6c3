import { exp } from '#core/base/exp.ts';
import { log } from './log.ts';
import { GAUSS_NODES, GAUSS_WEIGHTS, panelEdges } from './quadrature.ts';
import type { Resolution } from './resolution.ts';

/** A non-negative function of ln ε that is costly to compute. */
export interface Source {
  readonly at: (lnEnergy: number) => number;
  /** It is zero above `to`, and what lies below `from` adds nothing to its integral. */
  readonly from: number;
  readonly to: number;
  /** It is zero below this. */
  readonly floor?: number;
  /** Where it has corners or narrow peaks. */
  readonly kinks?: readonly number[];
  /** Those of the corners beside which a thin layer may lie. */
  readonly edges?: readonly number[];
  /** It has corners that `kinks` cannot list, so its panels must pass a stricter test. */
  readonly rough?: boolean;
  /** Its faint parts count as much as its peak, as a seed's few soft photons do. */
  readonly faintPartsCount?: boolean;
}

export const NOTHING: Source = { at: () => 0, from: -Infinity, to: -Infinity };

/** A panel's lower end, its inverse width, and a quartic in ln f. A NaN quartic means "compute each point". */
const [FROM, PER_UNIT, QUARTIC, PANEL_SIZE] = [0, 1, 2, 7];
/** Halving a panel this narrow costs more than computing the few points that are asked of it. */
const NARROW = 0.45;
const MOST_KINKS = 16;
/** With more kinks than that, the first panels are this many times narrower. */
const CROWDED_NARROWING = 12;
/** The panels of a `rough` source must fit this many times better. */
const ROUGH_STRICTNESS = 2.5;
/** Depths below the peak, in ln f. Down to BRIGHT, no feature may hide between the points. */
const BRIGHT = 9;
/** Below this depth, the misfit that is allowed grows. */
const FAINT = 12;
/** Below this depth, a panel adds nothing to the integral. */
const NEGLIGIBLE = 16;
/** Where faint parts count, a tail that falls by more than this for each unit of ln ε still does not. */
const STEEP_TAIL = 5;
/** The misfit that each unit of logarithmic slope adds, as a share of that allowed on the level. */
const SLOPE_ALLOWANCE = 0.3;
/** Third and fourth differences, in misfits: a panel passes below FLAT, and fails above TWIST or BEND. */
const [FLAT, TWIST, BEND] = [2, 6, 20];
/** Rounding cannot tell energies apart that are closer than this in ln ε. */
const FINEST = 1e-9;

/** Empty, and to V8 a list of doubles, as the others are. */
const NO_EDGES = [NaN].slice(1);

const quartic = (c: readonly number[], i: number, u: number): number =>
  c[i] + u * c[i + 1] + u * u * (c[i + 2] + u * c[i + 3] + u * u * c[i + 4]);

/**
 * A source, sampled where it bends and interpolated in logarithms. Near a cut-off or a corner, where no
 * polynomial would do, it computes each point. Its panels never depend on which points are asked for.
 */
export class Spectrum {
  readonly source: Source;
  readonly #resolution: Resolution;
  // Sources come in many shapes, so what the hot paths read is copied here.
  readonly #compute: Source['at'];
  readonly #to: number = NaN;
  readonly #floor: number = NaN;
  readonly #faintPartsCount: boolean;
  readonly #misfit: number = NaN;
  /** From the highest energy down, so that a request below the last panel appends. */
  readonly #panels: number[] = [];
  /** A stack of the ln f that sampling has in hand. As arguments, V8 would box each of them. */
  readonly #points: number[] = [NaN];
  #used = 0;
  #edges: readonly number[] = NO_EDGES;
  #bottom = NaN;
  #cursor = 0;
  #lnPeak = -Infinity;
  #roughIntegral = 0;
  #integral = 0;

  constructor(source: Source, resolution: Resolution) {
    this.source = source;
    this.#resolution = resolution;
    this.#compute = source.at;
    this.#misfit = resolution.spectrumMisfit / (source.rough ? ROUGH_STRICTNESS : 1);
    this.#to = source.to;
    this.#floor = source.floor ?? -Infinity;
    this.#faintPartsCount = source.faintPartsCount ?? false;
  }

  /** ∫ f d ln ε, over all energies. */
  get integral(): number {
    if (Number.isNaN(this.#bottom)) this.#sample();
    return this.#integral;
  }

  /** The value computed afresh: quicker than sampling, for a few points. */
  exactly(lnEnergy: number): number {
    return lnEnergy < this.#to && lnEnergy > this.#floor ? this.#compute(lnEnergy) : 0;
  }

  at(lnEnergy: number): number {
    return exp(this.lnAt(lnEnergy));
  }

  lnAt(lnEnergy: number): number {
    if (!(lnEnergy < this.#to && lnEnergy > this.#floor)) return -Infinity;
    const panels = this.#panels;
    const i = this.#panelOf(lnEnergy);
    const y = quartic(panels, i + QUARTIC, (lnEnergy - panels[i + FROM]) * panels[i + PER_UNIT]);
    return Number.isNaN(y) ? log(this.#compute(lnEnergy)) : y;
  }

  /** Adds `factor` × f(lnEnergies − shift) to `total`, for those of its arguments that are `least` or more. */
  addTo(
    total: Float64Array,
    lnEnergies: Float64Array,
    shift: number,
    factor: number,
    least = -Infinity,
  ): void {
    const panels = this.#panels;
    for (let n = 0; n < total.length;) {
      const lnEnergy = lnEnergies[n] - shift;
      if (!(lnEnergy < this.#to && lnEnergy > this.#floor && lnEnergy >= least)) {
        n++;
        continue;
      }
      const i = this.#panelOf(lnEnergy);
      const c0 = panels[i + QUARTIC];
      if (Number.isNaN(c0)) {
        total[n++] += factor * this.#compute(lnEnergy);
        continue;
      }
      // The points that follow mostly lie in the same panel.
      const from = panels[i + FROM];
      const to = i > 0 ? panels[i - PANEL_SIZE + FROM] : this.#to;
      const perUnit = panels[i + PER_UNIT];
      const c1 = panels[i + QUARTIC + 1];
      const c2 = panels[i + QUARTIC + 2];
      const c3 = panels[i + QUARTIC + 3];
      const c4 = panels[i + QUARTIC + 4];
      for (let x = lnEnergy; ;) {
        const u = (x - from) * perUnit;
        total[n] += factor * exp(c0 + u * c1 + u * u * (c2 + u * c3 + u * u * c4));
        if (++n === total.length) return;
        x = lnEnergies[n] - shift;
        if (!(x > from && x < to && x >= least)) break;
      }
    }
  }

  #panelOf(lnEnergy: number): number {
    if (!(lnEnergy >= this.#bottom)) this.#reach(lnEnergy);
    const panels = this.#panels;
    let i = this.#cursor;
    while (lnEnergy < panels[i + FROM]) i += PANEL_SIZE;
    while (i > 0 && lnEnergy >= panels[i - PANEL_SIZE + FROM]) i -= PANEL_SIZE;
    return (this.#cursor = i);
  }

  /** Adds panels down to an energy. The integral is complete without them. */
  #reach(lnEnergy: number): void {
    const { integral } = this;
    while (lnEnergy < this.#bottom)
      this.#cover([Math.max(this.#floor, this.#bottom - this.#resolution.spectrumWidth), this.#bottom]);
    this.#integral = integral;
  }

  #sample(): void {
    const { from, to, floor = -Infinity, kinks = [], edges = [] } = this.source;
    this.#bottom = to;
    if (!Number.isFinite(to) || to <= floor) return;
    const lowest = Math.max(floor, Math.min(from, to - 1));
    const crowded = kinks.length > MOST_KINKS; // as from a user's table: sample it closely all over instead
    if (edges.length > 0) this.#edges = edges.slice(0, MOST_KINKS);
    const cuts = crowded ? [...this.#edges] : kinks;
    this.#cover(
      panelEdges(lowest, to, cuts, this.#resolution.spectrumWidth / (crowded ? CROWDED_NARROWING : 1)),
    );
  }

  /** Appends ln f at `count` points, `step` apart from `first` up, to `#points`. */
  #measure(first: number, step: number, count: number): void {
    for (let k = 0; k < count; k++) {
      const y = log(this.#compute(first + k * step));
      if (y > this.#lnPeak) this.#lnPeak = y;
      this.#points[this.#used++] = y;
    }
  }

  #cover(edges: readonly number[]): void {
    const y = this.#points;
    this.#used = 0;
    this.#measure(edges[0], 0, 1);
    for (let i = 1; i < edges.length; i++) {
      const step = (edges[i] - edges[i - 1]) / 4;
      this.#measure(edges[i - 1] + step, step, 3);
      this.#measure(edges[i], 0, 1);
      this.#roughIntegral += step * exp(Math.max(y[4 * i - 3], y[4 * i - 2], y[4 * i - 1]));
    }
    for (let i = edges.length - 1; i > 0; i--) this.#halve(edges[i - 1], edges[i] - edges[i - 1], 4 * i - 4);
    this.#bottom = edges[0];
  }

  /** Computes the midpoints of the five points from `first` on, and sees how well their quartic foretold them. */
  #halve(from: number, width: number, first: number): void {
    const y = this.#points;
    const i = this.#used;
    this.#measure(from + width / 8, width / 4, 4);
    const y0 = y[first];
    const y2 = y[first + 1];
    const y4 = y[first + 2];
    const y6 = y[first + 3];
    const y8 = y[first + 4];
    const y1 = y[i];
    const y3 = y[i + 1];
    const y5 = y[i + 2];
    const y7 = y[i + 3];
    const miss1 = (35 * y0 + 140 * y2 - 70 * y4 + 28 * y6 - 5 * y8) / 128 - y1;
    const miss3 = (-5 * y0 + 60 * y2 + 90 * y4 - 20 * y6 + 3 * y8) / 128 - y3;
    const miss5 = (-5 * y8 + 60 * y6 + 90 * y4 - 20 * y2 + 3 * y0) / 128 - y5;
    const miss7 = (35 * y8 + 140 * y6 - 70 * y4 + 28 * y2 - 5 * y0) / 128 - y7;
    y[i] = y0;
    y[i + 1] = y1;
    y[i + 2] = y2;
    y[i + 3] = y3;
    y[i + 4] = y4;
    y[i + 5] = y5;
    y[i + 6] = y6;
    y[i + 7] = y7;
    y[i + 8] = y8;
    this.#used = i + 9;
    this.#settle(from + width / 2, width / 2, i + 4, Math.max(Math.abs(miss5), Math.abs(miss7)));
    this.#settle(from, width / 2, i, Math.max(Math.abs(miss1), Math.abs(miss3)));
    this.#used = i;
  }

  #settle(from: number, width: number, first: number, miss: number): void {
    const y = this.#points;
    const y0 = y[first];
    const y1 = y[first + 1];
    const y2 = y[first + 2];
    const y3 = y[first + 3];
    const y4 = y[first + 4];
    const top = Math.max(y0, y1, y2, y3, y4);
    const depth = this.#faintPartsCount && y0 - y4 < STEEP_TAIL * width ? 0 : this.#lnPeak - top;
    const d1 = y1 - y0;
    const d2 = y2 - y1 - d1;
    const d3 = y3 - 2 * y2 + y1 - d2;
    const d4 = y4 - 3 * y3 + 3 * y2 - y1 - d3;
    const slope =
      (4 / width) * Math.min(Math.abs(d1), Math.abs(y2 - y1), Math.abs(y3 - y2), Math.abs(y4 - y3));
    // An error on a steep slope is a small shift in energy, and one far below the peak is never seen.
    const allowed = this.#misfit * (1 + SLOPE_ALLOWANCE * slope) * (1 + Math.max(0, depth - FAINT) ** 2 / 4);
    const bend = Math.max(Math.abs(d3), Math.abs(d3 + d4), Math.abs(d4));
    // A small miss can be luck, so the panel must not twist much either.
    const smooth =
      bend < FLAT * allowed || (miss < allowed && Math.abs(d4) < TWIST * allowed && bend < BEND * allowed);
    // Where the spectrum is bright, nothing may hide between the points: a bump, or a thin layer beside an edge.
    const bright = this.#lnPeak - top <= BRIGHT;
    const besideEdge = bright && this.#touchesEdge(from, width);
    const widest = besideEdge ? NARROW : bright ? this.#resolution.spectrumWidth / 4 : Infinity;
    if (smooth && Number.isFinite(d4) && width <= widest) {
      const c1 = 4 * (d1 - d2 / 2 + d3 / 3 - d4 / 4);
      const c2 = 16 * (d2 / 2 - d3 / 2 + (11 * d4) / 24);
      const c3 = 64 * (d3 / 6 - d4 / 4);
      const c4 = (32 * d4) / 3;
      this.#panels.push(from, 1 / width, y0, c1, c2, c3, c4);
      if (depth < NEGLIGIBLE) this.#integrateLastPanel(width, top - Math.min(y0, y2, y4));
      // A layer thinner still adds nothing to the integral, but a point may fall in it.
      if (besideEdge) this.#panels[this.#panels.length - PANEL_SIZE + QUARTIC] = NaN;
      return;
    }
    const share = exp(top) * width;
    this.#roughIntegral = Math.max(this.#roughIntegral, share / 8); // the first points may have missed a narrow peak
    const matters = width > FINEST && share > this.#resolution.spectrumMisfit * this.#roughIntegral;
    if (matters || (Number.isFinite(top) && width > (depth > FAINT ? 4 * NARROW : NARROW))) {
      this.#halve(from, width, first);
      return;
    }
    this.#panels.push(from, 1 / width, NaN, 0, 0, 0, 0);
    this.#integral += (width / 12) * (exp(y0) + 4 * exp(y1) + 2 * exp(y2) + 4 * exp(y3) + exp(y4));
  }

  #touchesEdge(from: number, width: number): boolean {
    const edges = this.#edges;
    for (let i = 0; i < edges.length; i++)
      if (edges[i] > from - FINEST && edges[i] < from + width + FINEST) return true;
    return false;
  }

  #integrateLastPanel(width: number, rise: number): void {
    const c = this.#panels;
    const i = c.length - PANEL_SIZE + QUARTIC;
    const pieces = Math.min(16, Math.ceil(Math.max(rise / 4, width / 3)));
    for (let piece = 0; piece < pieces; piece++)
      for (let k = 0; k < 4; k++) {
        const u = (piece + GAUSS_NODES[k]) / pieces;
        const y = quartic(c, i, u);
        this.#integral += (width / pieces) * GAUSS_WEIGHTS[k] * exp(y);
      }
  }
}
