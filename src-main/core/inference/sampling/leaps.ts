/**
 * Moves for a costly model. A scout walks far on the posterior of a stand-in, and the model is computed once, to accept or
 * refuse the place where it ends (Liu 2001, Monte Carlo Strategies in Scientific Computing, §9.4.3). So the chain keeps
 * the model's own posterior, however wrong the stand-in is.
 */
import { log } from '#core/engine/numerics/log.ts';
import type { SampledParameter } from '../priors.ts';
import { type Costly, predictorOf, type StandIn } from './stand-in.ts';
import { type Guide, Walker } from './walker.ts';

/** Plain data, so that it can be sent to a thread. */
export interface Leaps {
  readonly standIn: StandIn;
  /** For the scout, which makes this many moves. */
  readonly guide: Guide;
  readonly moves: number;
  /** The share of a chain's moves that are leaps. */
  readonly share: number;
}

/** The stand-in's χ² is divided by this, so that its posterior reaches a little further than the model's. */
const TEMPERATURE = 1.15;

/** The χ² on which a scout walks, of CGS values. */
export function scoutedChi2(
  standIn: StandIn,
  parameters: readonly SampledParameter[],
  { chi2Of }: Costly,
): (values: Float64Array) => number {
  const [predict, point] = [predictorOf(standIn), new Float64Array(parameters.length)];
  return (values) => {
    for (let i = 0; i < point.length; i++) point[i] = parameters[i].axis.toCoordinate(values[i]);
    return chi2Of(predict(point)) / TEMPERATURE;
  };
}

/** A move that keeps the posterior, or nothing, for the share of moves that are no leaps. It says which. */
export function createLeap(
  { standIn, guide, moves, share }: Leaps,
  parameters: readonly SampledParameter[],
  costly: Costly,
): (walker: Walker) => boolean {
  const scout = new Walker(parameters, scoutedChi2(standIn, parameters, costly));
  scout.follow(guide);
  return (walker) => {
    const { random, point } = walker;
    if (!(random.uniform() < share)) return false;
    const before = scout.chi2At(point);
    if (before === Infinity) return true;
    scout.random.restart(random.below(2 ** 32), random.below(2 ** 32));
    scout.place(point, 0, before);
    for (let move = 0; move < moves; move++) scout.move();
    const allowance = walker.chi2 + scout.chi2 - before - 2 * log(random.uniform());
    if (!(allowance > 0) || scout.point.every((u, i) => u === point[i])) return true;
    const chi2 = walker.chi2At(scout.point);
    if (chi2 < allowance) walker.place(scout.point, 0, chi2);
    return true;
  };
}
