/** Whether a chain can be believed, and how long it must be if not. */
import { clamp } from '../parameters.ts';
import { autocorrelationTime } from './autocorrelation.ts';
import { splitRHat } from './r-hat.ts';
import { overSeries, type Trace } from './trace.ts';

/** A chain shorter than this many autocorrelation times does not measure that time well. */
export const TRUSTED_TIMES = 50;
/** The limit of Vehtari et al. 2021. */
export const TRUSTED_R_HAT = 1.01;
/** A chain that runs until it converges also has this many effective samples, however few its walkers. */
const LEAST_SAMPLES = 1000;

export interface Diagnosis {
  readonly burn: number;
  /** For each parameter, or null where the chain is too short to tell. */
  readonly times: (number | null)[];
  readonly rHats: (number | null)[];
}

export const longest = (values: readonly (number | null)[]): number =>
  Math.max(...values.map((value) => value ?? Infinity));

const timesFrom = (trace: Trace, first: number): (number | null)[] =>
  overSeries(trace, first, (series) => autocorrelationTime(series, trace.walkers));

/** Five autocorrelation times, from a tenth to half of the chain; or later, if that leaves more effective samples. */
function chooseBurn(trace: Trace): Omit<Diagnosis, 'rHats'> {
  const { steps } = trace;
  const late = { burn: steps >> 1, times: timesFrom(trace, steps >> 1) };
  const least = Math.floor(clamp(5 * longest(late.times), steps / 10, late.burn));
  const worth = ({ burn, times }: typeof late): number => (steps - burn) / longest(times);
  if (least === late.burn) return late;
  const early = { burn: least, times: timesFrom(trace, least) };
  if (longest(early.times) < 1.2 * longest(late.times)) return early;
  const middle = steps >> 2 > least ? [{ burn: steps >> 2, times: timesFrom(trace, steps >> 2) }] : [];
  return [early, ...middle, late].reduce((best, each) => (worth(each) > 1.1 * worth(best) ? each : best));
}

/** `burn` is the user's choice. Steps before `soundFrom` are left out in any case. */
export interface BurnRule {
  readonly burn?: number;
  readonly soundFrom: number;
}

function burnAndTimes(trace: Trace, { burn: given, soundFrom }: BurnRule): Omit<Diagnosis, 'rHats'> {
  const chosen = given !== undefined && given < trace.steps ? undefined : chooseBurn(trace);
  const burn = Math.max(chosen?.burn ?? given ?? 0, Math.min(soundFrom, trace.steps - 1));
  return burn === chosen?.burn ? chosen : { burn, times: timesFrom(trace, burn) };
}

const rHatsFrom = (trace: Trace, first: number): (number | null)[] =>
  overSeries(trace, first, (series) => splitRHat(series, trace.walkers));

export function diagnose(trace: Trace, rule: BurnRule): Diagnosis {
  const { burn, times } = burnAndTimes(trace, rule);
  return { burn, times, rHats: rHatsFrom(trace, burn) };
}

export const isConverged = (steps: number, { burn, times, rHats }: Diagnosis): boolean =>
  steps - burn >= TRUSTED_TIMES * longest(times) && longest(rHats) < TRUSTED_R_HAT;

/** In a settled chain, R̂ − 1 is near (τ − 1)/steps. With no time measured, this is three times the steps so far. */
export function stepsNeeded({ steps, walkers }: Trace, { burn, times }: Omit<Diagnosis, 'rHats'>): number {
  const time = longest(times);
  if (time === Infinity) return 3 * steps;
  const kept = Math.max(
    time * Math.max(TRUSTED_TIMES, LEAST_SAMPLES / walkers),
    (time - 1) / (TRUSTED_R_HAT - 1),
  );
  return Math.ceil(Math.max(burn + kept, kept / 0.9));
}

/** The steps that the chain is likely to need: no more than it has, if it has converged. */
export function forecast(trace: Trace, rule: BurnRule): number {
  const { steps, walkers } = trace;
  const first = Math.max(rule.burn ?? 0, rule.soundFrom);
  if (steps <= first + 10) return nextCheck(first + 100);
  const { burn, times } = burnAndTimes(trace, rule);
  const needed = stepsNeeded(trace, { burn, times });
  const worthRanking = needed < 1.3 * steps && ((steps - burn) * walkers) / longest(times) >= LEAST_SAMPLES;
  if (worthRanking && isConverged(steps, { burn, times, rHats: rHatsFrom(trace, burn) })) return steps;
  return nextCheck(Math.max(steps, needed - 1));
}

const CHECKS = [12, 14, 17, 20, 25, 30, 35, 40, 50, 60, 70, 85, 100];

/** The first length above `steps` at which convergence is tested. These are fixed, so a resumed chain ends alike. */
export function nextCheck(steps: number): number {
  if (steps < 100) return steps < 50 ? 50 : 100;
  const unit = 10 ** (String(steps).length - 2);
  return unit * (CHECKS.find((check) => check * unit > steps) ?? 100);
}
