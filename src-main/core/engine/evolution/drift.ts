/** How fast particles lose energy and escape, at any ln γ and time. Rates here are per unit of ln t. */
import { TEV_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { PROTON_TEV } from '../kernels/kelner.ts';
import { expansionLoss, type LossRate } from '../radiation/losses.ts';
import { setCubic } from './cubic.ts';
import type { Sheet } from './sheet.ts';
import { type Clock, lnAmount, spanAt, Timeline } from './timeline.ts';

/** What the particles meet at one time. */
export interface Conditions {
  readonly radiusCm: number;
  /** Without it, the speed is dR/dt. */
  readonly speedCmPerS?: number;
  /** The factor on each of the losses. */
  readonly amounts: readonly number[];
  readonly escapeS: number;
  /** D at 1 TeV, and its power of the energy. */
  readonly diffusionCm2PerS: number;
  readonly diffusionIndex: number;
}

export interface Surroundings {
  readonly at: (seconds: number) => Conditions;
  /** Losses that keep their shape in γ: module-level functions, each with an amount. One that changes is a `Sheet`. */
  readonly losses: readonly LossRate[];
  /** The sum of those that never change. */
  readonly steady?: LossRate;
  readonly adiabatic: boolean;
  readonly restErg: number;
}

/** No particle is followed above this ln γ, which is beyond any that a model may give today. */
export const HIGHEST = 36;
/** Protons pile up where their collisions end, at 1.22 GeV, so a cell of the tables ends there too. */
const TABLE_STEP = Math.log(1.22e-3 / PROTON_TEV) / 2;
const CELLS = Math.ceil((HIGHEST + 1) / TABLE_STEP);
const TABLE_TOP = CELLS * TABLE_STEP;
/** The share of a cell over which a slope is taken. */
const NUDGE = 1e-6;
const [EXPANSION, LN_ESCAPE, LN_DIFFUSION, DIFFUSION_INDEX, LN_AMOUNTS] = [0, 1, 2, 3, 4];
const UNIT_EXPANSION = expansionLoss(1);

function tableOf(loss: LossRate): Float64Array {
  const table = new Float64Array(4 * CELLS);
  for (let i = 0, first = 0, early = 0; i <= CELLS; i++) {
    const value = loss(i * TABLE_STEP);
    const slope = (loss((i + NUDGE) * TABLE_STEP) - value) / NUDGE;
    if (i > 0) setCubic(table, 4 * i - 4, first, value - first, early, value === 0 ? 0 : slope);
    first = value;
    early = slope;
  }
  return table;
}

/** Those of the losses that are the same in every model. */
const tables = new Map<LossRate, Float64Array>();
const keptTableOf = (loss: LossRate): Float64Array =>
  tables.get(loss) ?? (tables.set(loss, tableOf(loss)).get(loss) as Float64Array);

export class Drift {
  /** −d ln γ/d ln t, and its derivative in ln γ, at the point last given to `read`. */
  loss = NaN;
  stretch = NaN;
  /** Losses in s⁻¹ whose shape changes with time. */
  readonly sheets: Sheet[] = [];
  readonly timeline: Timeline;
  readonly #ageS: number = NaN;
  readonly #tables: Float64Array[];
  /** At the time last given to `move`: the factor on each table, with expansion's first. */
  readonly #amounts: Float64Array;
  #time = NaN;
  #escape = NaN;
  #lnDiffusion = NaN;
  #diffusionIndex = NaN;
  readonly #lnTev: number = NaN;

  constructor({ at, losses, steady, adiabatic, restErg }: Surroundings, clock: Clock, tolerance: number) {
    const { ageS } = clock;
    const fromRadius = at(ageS).speedCmPerS === undefined;
    const curvesAt = (time: number): number[] => {
      const seconds = ageS * Math.exp(time);
      const { radiusCm, speedCmPerS = NaN, amounts, escapeS, diffusionCm2PerS, diffusionIndex } = at(seconds);
      const curves = [
        !adiabatic ? 0 : fromRadius ? Math.log(radiusCm) : (speedCmPerS * seconds) / radiusCm,
        escapeS < Infinity ? Math.min(300, lnAmount(seconds / escapeS)) : lnAmount(0),
        lnAmount((6 * diffusionCm2PerS * seconds) / radiusCm / radiusCm),
        diffusionIndex,
      ];
      for (const amount of amounts) curves.push(lnAmount(amount * seconds));
      if (steady) curves.push(lnAmount(seconds));
      return curves;
    };
    const unit = (_: unknown, curve: number): number => (curve === DIFFUSION_INDEX ? 0.1 : 1);
    this.timeline = new Timeline({ at: curvesAt, unit }, clock, tolerance);
    if (fromRadius) this.timeline.differentiate(EXPANSION);
    this.#ageS = ageS;
    this.#tables = [UNIT_EXPANSION, ...losses].map(keptTableOf);
    if (steady) this.#tables.push(tableOf(steady));
    this.#amounts = new Float64Array(this.#tables.length);
    this.#lnTev = Math.log(TEV_ERG / restErg);
  }

  /** Prepares for the smooth stretch of time just before `time`, or just after it, and gives its other end. */
  enter(time: number, forward: boolean): number {
    const { timeline } = this;
    const { edges } = timeline;
    let span = spanAt(edges, time);
    if (forward && edges[span + 1] <= time) span++;
    timeline.enter(span);
    let end = edges[forward ? span + 1 : span];
    for (const sheet of this.sheets) {
      const rows = sheet.edges;
      let row = Math.max(0, spanAt(rows, time));
      if (forward && rows[row + 1] <= time) row++;
      sheet.enter(row);
      const edge = rows[forward ? row + 1 : row];
      if (forward ? edge > time && edge < end : edge < time && edge > end) end = edge;
    }
    return end;
  }

  move(time: number): void {
    const { timeline } = this;
    const amounts = this.#amounts;
    amounts[0] = timeline.at(EXPANSION, time);
    for (let i = 1; i < amounts.length; i++) amounts[i] = exp(timeline.at(LN_AMOUNTS + i - 1, time));
    this.#time = time;
    this.#escape = exp(timeline.at(LN_ESCAPE, time));
    this.#lnDiffusion = timeline.at(LN_DIFFUSION, time);
    this.#diffusionIndex = timeline.at(DIFFUSION_INDEX, time);
  }

  read(lnGamma: number): void {
    const amounts = this.#amounts;
    const position = (lnGamma > 0 ? (lnGamma < TABLE_TOP ? lnGamma : TABLE_TOP - 1e-9) : 0) / TABLE_STEP;
    const k = 4 * (position | 0);
    const s = position - (position | 0);
    let c0 = 0;
    let c1 = 0;
    let c2 = 0;
    let c3 = 0;
    for (let i = 0; i < amounts.length; i++) {
      const table = this.#tables[i];
      const amount = amounts[i];
      c0 += amount * table[k];
      c1 += amount * table[k + 1];
      c2 += amount * table[k + 2];
      c3 += amount * table[k + 3];
    }
    this.loss = c0 + s * (c1 + s * (c2 + s * c3));
    this.stretch = (c1 + s * (2 * c2 + 3 * s * c3)) / TABLE_STEP;
    if (this.sheets.length > 0) this.#addSheets(lnGamma);
  }

  #addSheets(lnGamma: number): void {
    const seconds = this.#ageS * exp(this.#time);
    for (const sheet of this.sheets) {
      this.loss += seconds * sheet.at(lnGamma, this.#time);
      this.stretch += seconds * sheet.slope;
    }
  }

  /** t/T_esc + 6Dt/R². */
  escapeAt(lnGamma: number): number {
    return this.#escape + exp(this.#lnDiffusion + this.#diffusionIndex * (lnGamma - this.#lnTev));
  }

  /** d ln R/d ln t, or zero if expansion costs nothing. */
  get expansion(): number {
    return this.#amounts[0];
  }

  /** A bound on the gain in ln γ that compression has given any particle. */
  compression(): number {
    const { timeline } = this;
    const { edges } = timeline;
    let gain = 0;
    for (let span = 0; span + 1 < edges.length; span++) {
      timeline.enter(span);
      const width = edges[span + 1] - edges[span];
      let fastest = 0;
      for (let i = 0; i <= 8; i++)
        fastest = Math.max(fastest, -timeline.at(EXPANSION, edges[span] + (i * width) / 8));
      gain += 1.1 * fastest * width;
    }
    return gain;
  }
}
