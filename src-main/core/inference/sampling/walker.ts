/**
 * Metropolis–Hastings moves of one walker, for a chain and for nested sampling. A walker needs only the likeness of the
 * round, and has its own random numbers for each step. So walkers can be moved in any order and on any thread.
 */
import { InputError } from '#core/base/errors.ts';
import { exp } from '#core/base/exp.ts';
import { log } from '#core/engine/numerics/log.ts';
import type { SampledParameter } from '../priors.ts';
import { Random } from '../random.ts';
import { type Likeness, Proposer } from './likeness.ts';
import { PriorDensity } from './prior-density.ts';

/** What guides the moves of a round. */
export interface Guide {
  readonly likeness: Likeness;
  /** The share of moves that are fresh draws from it. One that is accepted forgets the past. */
  readonly freshShare: number;
  /** A likeness of each of the fit's minima and of their long tails, where there are several, so that none is ever lost. */
  readonly minima?: Likeness;
}

/** The share of fresh draws that come from the minima, and of the other moves that draw one parameter from its prior. */
const [MINIMA_SHARE, REDRAW_SHARE] = [0.2, 0.1];
/** The rest are steps, of the best length for a Gaussian (Roberts, Gelman & Gilks 1997) or down to e⁻⁴ of it. */
const [BEST_STEP, SHORTEST] = [2.38, 4];

/** ln of the density of fresh draws. */
function logDrawn(proposer: Proposer, minima: Proposer | undefined, point: Float64Array): number {
  const usual = proposer.logDensity(point);
  if (!minima) return usual;
  const other = minima.logDensity(point);
  const top = usual > other ? usual : other;
  return top + log((1 - MINIMA_SHARE) * exp(usual - top) + MINIMA_SHARE * exp(other - top));
}

export class Walker {
  readonly point: Float64Array;
  chi2 = Infinity;
  /** How much of the past the last move would forget: 1 for a fresh draw. */
  reach = 0;
  evaluations = 0;
  readonly random = new Random(0);
  readonly prior: PriorDensity;

  readonly #parameters: readonly SampledParameter[];
  readonly #chiSquared: (values: Float64Array) => number;
  readonly #proposal: Float64Array;
  readonly #values: Float64Array;
  #guide?: { proposer: Proposer; freshShare: number; minima?: Proposer };
  /** ln of the likeness's density at the point and at the proposal, or NaN until it is needed. */
  #logHere = NaN;
  #logThere = NaN;

  /** `chiSquared` takes CGS values, and throws an InputError where they make no valid model. */
  constructor(parameters: readonly SampledParameter[], chiSquared: (values: Float64Array) => number) {
    this.#parameters = parameters;
    this.#chiSquared = chiSquared;
    this.prior = new PriorDensity(parameters);
    [this.point, this.#proposal, this.#values] = [0, 1, 2].map(() => new Float64Array(parameters.length));
  }

  follow({ likeness, freshShare, minima }: Guide): void {
    this.#guide = { proposer: new Proposer(likeness), freshShare, minima: minima && new Proposer(minima) };
  }

  /** Takes the point that begins at `at`. */
  place(points: Float64Array, at: number, chi2: number): void {
    for (let i = 0; i < this.point.length; i++) this.point[i] = points[at + i];
    this.chi2 = chi2;
    this.#logHere = NaN;
  }

  /** It is infinite where there is no valid model. */
  chi2At(point: Float64Array): number {
    for (let i = 0; i < point.length; i++) this.#values[i] = this.#parameters[i].axis.toValue(point[i]);
    this.evaluations++;
    try {
      const chi2 = this.#chiSquared(this.#values);
      return Number.isNaN(chi2) ? Infinity : chi2;
    } catch (error) {
      if (error instanceof InputError) return Infinity;
      throw error;
    }
  }

  /** One move that keeps the posterior. */
  move(): void {
    // The move is accepted if χ² stays below this. Where that is negative, the model need not be computed.
    const allowance = this.chi2 + 2 * (this.#propose() - log(this.random.uniform()));
    if (!(allowance > 0)) return;
    const chi2 = this.chi2At(this.#proposal);
    if (chi2 < allowance) this.#accept(chi2);
  }

  /** One move that keeps the prior where χ² is below `limit`, and `tieShare` of it where χ² equals that. */
  moveWithin(limit: number, tieShare: number): boolean {
    const odds = this.#propose() - Math.log(this.random.uniform());
    const here = this.chi2 === limit ? Math.log(tieShare) : 0;
    if (!(odds > here)) return false;
    const chi2 = this.chi2At(this.#proposal);
    if (chi2 > limit || (chi2 === limit && !(odds + Math.log(tieShare) > here))) return false;
    this.#accept(chi2);
    return true;
  }

  #accept(chi2: number): void {
    this.place(this.#proposal, 0, chi2);
    this.#logHere = this.#logThere;
  }

  /** Writes a proposal, and gives ln of its Hastings factor times the ratio of the priors. */
  #propose(): number {
    if (!this.#guide) throw new Error('A walker was moved before it had a guide.');
    const { proposer, freshShare, minima } = this.#guide;
    const { point, random, prior } = this;
    const proposal = this.#proposal;
    let hastings = 0;
    this.#logThere = NaN;
    this.reach = 1;
    if (random.uniform() < freshShare) {
      (minima && random.uniform() < MINIMA_SHARE ? minima : proposer).draw(random, proposal);
      if (Number.isNaN(this.#logHere)) this.#logHere = logDrawn(proposer, minima, point);
      hastings = this.#logHere - (this.#logThere = logDrawn(proposer, minima, proposal));
    } else if (random.uniform() < REDRAW_SHARE) {
      const index = random.below(point.length);
      proposal.set(point);
      proposal[index] = prior.draw(random, index);
      this.reach = 0;
      return 0;
    } else {
      const scale = (BEST_STEP / Math.sqrt(point.length)) * exp(-SHORTEST * random.uniform() ** 3);
      proposer.step(random, point, scale, proposal);
      this.reach = Math.min(1, (scale * scale) / 2);
    }
    return hastings + prior.logDensity(proposal) - prior.logDensity(point);
  }
}
