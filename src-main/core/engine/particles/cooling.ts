/**
 * Electrons that are injected steadily, cool and escape:
 * n(γ) = (1/b) ∫ Q(γ′) exp(−∫dt/T_esc) dγ′, over those γ′ ≥ γ whose cooling time t to γ is less than the age.
 */
import { exp } from '#core/base/exp.ts';
import { zeros } from '#core/base/zeros.ts';
import { log } from '../numerics/log.ts';
import { exprel, firstAbove } from '../numerics/quadrature.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { isEmpty, type Population, type Shape, tabulate } from './population.ts';

export interface History {
  /** b/γ, the inverse of the cooling time, in s⁻¹. */
  readonly lossRate: (lnGamma: number) => number;
  readonly ageS: number;
  readonly escapeS: number;
  /** 6D/R² in s⁻¹, which adds to 1/`escapeS`. It never falls as γ rises. */
  readonly diffusionRate?: (lnGamma: number) => number;
}

export const escapeRateOf = ({ escapeS, diffusionRate }: History, lnGamma: number): number =>
  1 / escapeS + (diffusionRate?.(lnGamma) ?? 0);

/** After this many escape times, no electron is left. */
const ESCAPES = 20;

/** Equal cells between two values of ln γ, with ln γQ as a cubic in the position between them. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly cubic: Float64Array;
}

const NO_INJECTION = Float64Array.of(-Infinity, 0, 0, 0);

/** One for each panel of the injection, and for each gap below one. */
function stretchesOf(injection: Population, { coolingStep, panelRise, panelWidth }: Resolution): Stretch[] {
  const stretches: Stretch[] = [];
  injection.from.forEach((from, panel) => {
    const reached = panel > 0 ? injection.to[panel - 1] : 0;
    if (from > reached)
      stretches.push({
        from: reached,
        to: from,
        count: Math.ceil((from - reached) / (2 * coolingStep)),
        cubic: NO_INJECTION,
      });
    const [to, c] = [injection.to[panel], injection.cubic.subarray(4 * panel, 4 * panel + 4)];
    const rise = Math.min(panelRise, Math.abs(c[1] + c[2] + c[3]) + Math.abs(c[2]) + Math.abs(c[3]));
    const count = Math.ceil(Math.max(to - from, (panelWidth * rise) / panelRise) / coolingStep);
    stretches.push({ from, to, count, cubic: c });
  });
  return stretches;
}

/**
 * Cells in ln γ. Within one, the loss rate is a power law, and g = γQ × rate is an exponential of the time
 * that an electron takes to cross it. Escape is one too, so each cell's integral is exact however stiff it is.
 * An escape that rises across the cell is taken where the electrons that arrive have met it.
 */
class Cells {
  readonly edges: Float64Array;
  /** At each cell's lower edge. */
  readonly #rate: Float64Array;
  readonly #g: Float64Array;
  /** d ln rate / d ln γ, and d ln g / dt. */
  readonly #index: Float64Array;
  readonly #growth: Float64Array;
  readonly #crossing: Float64Array;
  readonly #survival: Float64Array;
  /** The electrons per second that reach a cell's lower edge from within it. */
  readonly #own: Float64Array;
  /** The same from all cells above, for an endless age; and the age that is as good as endless. */
  readonly #steady: Float64Array;
  readonly #timeFromTop: Float64Array;
  /** The rate of escape at each cell's lower edge, and d ln of it / dt. */
  readonly #escape: Float64Array;
  readonly #escapeGrowth: Float64Array;

  constructor(injection: Population, history: History, slowest: number, resolution: Resolution) {
    const stretches = stretchesOf(injection, resolution);
    const count = stretches.reduce((sum, each) => sum + each.count, 0);
    this.#g = zeros(count);
    this.#index = zeros(count);
    this.#growth = zeros(count);
    this.#crossing = zeros(count);
    this.#survival = zeros(count);
    this.#own = zeros(count);
    this.#escapeGrowth = zeros(count);
    this.edges = zeros(count + 1);
    this.#rate = zeros(count + 1);
    this.#escape = zeros(count + 1);
    this.#steady = zeros(count + 1);
    this.#timeFromTop = zeros(count + 1);

    let edge = 0;
    for (const { from, to, count: cells } of stretches)
      for (let i = 1; i <= cells; i++)
        this.edges[++edge] = i === cells ? to : from + (i * (to - from)) / cells;
    for (let i = 0; i <= count; i++) {
      this.#rate[i] = Math.max(slowest, history.lossRate(this.edges[i]));
      this.#escape[i] = escapeRateOf(history, this.edges[i]);
    }
    let first = 0;
    for (const stretch of stretches) {
      this.#fill(first, stretch);
      first += stretch.count;
    }
    for (let i = count - 1; i >= 0; i--) {
      this.#steady[i] = this.#own[i] + this.#survival[i] * this.#steady[i + 1];
      this.#timeFromTop[i] = this.#crossing[i] + this.#timeFromTop[i + 1];
    }
  }

  #fill(first: number, { from, to, count, cubic: c }: Stretch): void {
    const width = (to - from) / count;
    for (let i = 1, cell = first, lnQ = c[0]; i <= count; i++, cell++) {
      const u = i / count;
      const nextLnQ = c[0] + u * (c[1] + u * (c[2] + u * c[3]));
      const rate = this.#rate[cell];
      const escape = this.#escape[cell];
      const nextEscape = this.#escape[cell + 1];
      const rateRise = log(this.#rate[cell + 1] / rate);
      const crossing = (this.#crossing[cell] = (width * exprel(-rateRise)) / rate);
      const escapeRise = nextEscape > escape && escape > 0 ? Math.log(nextEscape / escape) : 0;
      this.#g[cell] = exp(lnQ) * rate;
      this.#index[cell] = rateRise / width;
      this.#growth[cell] = lnQ > -Infinity ? (nextLnQ - lnQ + rateRise) / crossing : 0;
      this.#escapeGrowth[cell] = escapeRise && escapeRise / crossing;
      this.#survival[cell] = exp(-crossing * escape * exprel(escapeRise));
      this.#own[cell] = this.#arrivals(cell, this.#g[cell], escape, crossing);
      lnQ = nextLnQ;
    }
  }

  /** ∫ g exp(growth·t − t/T_esc) dt over `seconds`, from a point of a cell that has this g and this rate of escape. */
  #arrivals(cell: number, g: number, escape: number, seconds: number): number {
    if (g === 0) return 0;
    const rise = this.#escapeGrowth[cell] * seconds;
    const met = rise === 0 ? escape : escape * exp(rise / Math.sqrt(9 + (escape * seconds) ** 2));
    return g * seconds * exprel((this.#growth[cell] - met) * seconds);
  }

  #cellOf(lnGamma: number): number {
    return Math.max(0, Math.min(firstAbove(this.edges, lnGamma), this.edges.length - 1) - 1);
  }

  /** γ n. */
  density(lnGamma: number, ageS: number): number {
    let cell = this.#cellOf(lnGamma);
    const index = this.#index[cell];
    const rate = this.#rate[cell] * exp(index * (lnGamma - this.edges[cell]));
    const rest = this.edges[cell + 1] - lnGamma;
    const toTop = (rest * exprel(-index * rest)) / rate;
    const g = this.#g[cell] * exp(this.#growth[cell] * (this.#crossing[cell] - toTop));
    const escapeGrowth = this.#escapeGrowth[cell];
    const escape =
      this.#escape[cell] * (escapeGrowth ? exp(escapeGrowth * (this.#crossing[cell] - toTop)) : 1);
    let flow = this.#arrivals(cell, g, escape, Math.min(ageS, toTop));
    let left = ageS - toTop;
    let survival = exp(-toTop * escape * exprel(escapeGrowth * toTop));
    if (left >= this.#timeFromTop[++cell]) return (flow + survival * this.#steady[cell]) / rate;
    for (; left > 0 && cell < this.#own.length; cell++) {
      const crossing = this.#crossing[cell];
      flow +=
        survival *
        (left >= crossing ? this.#own[cell] : this.#arrivals(cell, this.#g[cell], this.#escape[cell], left));
      survival *= this.#survival[cell];
      left -= crossing;
    }
    return flow / rate;
  }

  /** Where an electron is after cooling for a time. It stops at γ = 1. */
  cooledTo(lnGamma: number, seconds: number): number {
    let [top, left] = [lnGamma, seconds];
    for (let cell = this.#cellOf(lnGamma); cell >= 0; top = this.edges[cell--]) {
      const [index, width] = [this.#index[cell], top - this.edges[cell]];
      const time = (width * exprel(-index * width)) / this.#rate[cell];
      if (time > left) {
        const fall = this.#rate[cell] * exp(index * width) * left;
        return top - (Math.abs(index * fall) < 1e-9 ? fall : Math.log1p(index * fall) / index);
      }
      left -= time;
    }
    return 0;
  }
}

/** `injection` is Q, in cm⁻³ s⁻¹. Gives undefined if nothing ever removes the electrons. */
export function cool(
  injection: Population,
  history: History,
  resolution: Resolution,
): Population | undefined {
  if (isEmpty(injection)) return injection;
  const { shape } = injection;
  const { ageS, lossRate, diffusionRate } = history;
  const escapeAt = (lnGamma: number): number =>
    diffusionRate ? 1 / escapeRateOf(history, lnGamma) : history.escapeS;
  const horizonS = Math.min(ageS, ESCAPES * escapeAt(0));
  const fastest = injection.to.reduce(
    (most, lnGamma) => Math.max(most, lossRate(lnGamma)),
    lossRate(shape.from),
  );
  if (fastest === 0 && horizonS === Infinity) return undefined;

  const slight = 1e-5 * Math.min(1, shape.to - shape.from);
  if (fastest * horizonS < slight) {
    const lnStay = (escapeS: number): number =>
      Math.log(escapeS < ageS ? -escapeS * Math.expm1(-ageS / escapeS) : ageS * exprel(-ageS / escapeS));
    const lnDensity = (lnGamma: number): number => shape.lnDensity(lnGamma) + lnStay(escapeAt(lnGamma));
    return tabulate({ ...shape, lnDensity }, resolution);
  }
  const cells = new Cells(injection, history, (1e-6 * slight) / horizonS, resolution);
  const lowest = cells.cooledTo(shape.from, horizonS);
  const corners = [shape.from, ...shape.kinks];
  if (!(ageS > horizonS))
    for (const start of [...corners, shape.to]) {
      const end = cells.cooledTo(start, ageS);
      if (start - end > 10 * slight) corners.push(end);
    }
  const cooled: Shape = {
    lnDensity: (lnGamma) => log(cells.density(lnGamma, ageS)),
    from: shape.from - lowest < 10 * slight ? shape.from : lowest,
    to: shape.to,
    kinks: corners.sort((a, b) => a - b),
  };
  return tabulate(cooled, resolution);
}
