/**
 * The books of nested sampling (Skilling 2006, Bayesian Analysis 1, 833): which points live, and the evidence of the
 * dead. Each round kills the worst third of the live points. The trace holds every point in the order of its birth,
 * one round to a step, and the books follow from it alone.
 */
import type { Random } from '../random.ts';
import type { Trace } from './trace.ts';

export const ROUNDS_TO_FILL = 3;
export const birthsOf = (livePoints: number): number => Math.ceil(livePoints / ROUNDS_TO_FILL);

export const logSum = (a: number, b: number): number =>
  a === -Infinity ? b : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

export interface DeadPoint {
  readonly row: number;
  readonly chi2: number;
  /** How many lived when it died, and ln of the share of the prior that was left after it. */
  readonly among: number;
  readonly logVolume: number;
  /** ln of its part of the evidence. */
  readonly logPart: number;
}

export class Nest {
  /** Rows of the trace. After `kill`, the best is last. */
  live: number[];
  readonly dead: DeadPoint[] = [];
  logVolume = 0;
  logEvidence = -Infinity;
  /** A live point has a χ² below the limit, or is in this share of those that equal it. */
  limit = Infinity;
  tieShare = 1;
  readonly #trace: Trace;

  constructor(trace: Trace, livePoints: number) {
    this.#trace = trace;
    this.live = Array.from({ length: livePoints }, (_, row) => row);
  }

  /** Ties are broken by lot, so that a plateau, as where a model gives no light, shrinks like any other part. */
  kill(count: number, random: Random): void {
    const { chi2 } = this.#trace;
    const ranked = this.live
      .map((row) => ({ row, lot: random.uniform() * (chi2[row] === this.limit ? this.tieShare : 1) }))
      .sort((a, b) => chi2[b.row] - chi2[a.row] || b.lot - a.lot);
    ranked.slice(0, count).forEach(({ row, lot }, i) => {
      const among = ranked.length - i;
      const slice = among === 1 ? 1 : -Math.expm1(-1 / among);
      const logPart = this.logVolume + Math.log(slice) - chi2[row] / 2;
      this.logVolume -= 1 / among;
      this.logEvidence = logSum(this.logEvidence, logPart);
      this.dead.push({ row, chi2: chi2[row], among, logVolume: this.logVolume, logPart });
      [this.limit, this.tieShare] = [chi2[row], lot];
    });
    this.live = ranked.slice(count).map(({ row }) => row);
  }

  admit(step: number): void {
    const { walkers } = this.#trace;
    for (let w = 0; w < walkers; w++) this.live.push(step * walkers + w);
  }

  get lowestChi2(): number {
    return this.live.reduce((lowest, row) => Math.min(lowest, this.#trace.chi2[row]), Infinity);
  }

  /** Each dead point's share of the posterior. */
  get weights(): number[] {
    return this.dead.map(({ logPart }) => Math.exp(logPart - this.logEvidence));
  }

  /** Each death shrinks ln of the volume by 1/n, give or take as much. This carries that scatter to ln Z. */
  get error(): number {
    const { weights } = this;
    let [later, variance] = [1, 0];
    this.dead.forEach(({ chi2, among, logVolume }, i) => {
      later -= weights[i];
      if (among > 1) variance += ((later - Math.exp(logVolume - chi2 / 2 - this.logEvidence)) / among) ** 2;
    });
    return Math.sqrt(variance);
  }

  /** The Kullback–Leibler divergence of the posterior from the prior, in nats. */
  get information(): number {
    const mean = this.weights.reduce(
      (sum, weight, i) => (weight > 0 ? sum - (weight * this.dead[i].chi2) / 2 : sum),
      0,
    );
    return Math.max(0, mean - this.logEvidence);
  }

  /** Rows of the trace, each as often as its weight asks. */
  resample(count: number, random: Random): number[] {
    const rows: number[] = [];
    let held = -random.uniform();
    this.weights.forEach((weight, i) => {
      for (held += weight * count; rows.length < Math.min(held, count);) rows.push(this.dead[i].row);
    });
    return rows;
  }
}

/** Fisher and Yates's, in place. */
export function shuffle<T>(items: T[], random: Random): T[] {
  for (let i = items.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}
