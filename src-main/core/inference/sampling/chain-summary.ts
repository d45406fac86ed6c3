/** What a chain says of its parameters, and whether to believe it. */
import { intervalOf } from '#core/base/statistics.ts';
import { counted, grouped } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import { inWords } from '../parameters.ts';
import type { PosteriorParameter, PosteriorResult } from '../posterior-types.ts';
import { priorText, type SampledParameter } from '../priors.ts';
import {
  type BurnRule,
  diagnose,
  type Diagnosis,
  isConverged,
  longest,
  stepsNeeded,
  TRUSTED_R_HAT,
  TRUSTED_TIMES,
} from './convergence.ts';
import { endsReached } from './ends.ts';
import { mapInterval } from './intervals.ts';
import { movesOf, overSeries, type Trace } from './trace.ts';

function lengthWarnings(sampled: readonly SampledParameter[], trace: Trace, diagnosis: Diagnosis): string[] {
  const { burn, times, rHats } = diagnosis;
  const worstOf = (values: readonly (number | null)[]): string =>
    sampled[values.findIndex((value) => (value ?? Infinity) === longest(values))].address;
  const [time, rHat, kept] = [longest(times), longest(rHats), trace.steps - burn];
  if (time === Infinity)
    return [
      `The chain is too short to measure the autocorrelation time of ${worstOf(times)}. Run it much longer before you trust its intervals.`,
    ];
  const needed = grouped(
    Number((1.25 * Math.max(trace.steps, stepsNeeded(trace, diagnosis))).toPrecision(2)),
  );
  if (kept < TRUSTED_TIMES * time)
    return [
      `The chain is too short: after the burn-in it spans ${Math.floor(kept / time)} autocorrelation times of ${worstOf(times)} (${formatNumber(time, 3)} steps), and ${TRUSTED_TIMES} are advised. Run about ${needed} steps.`,
    ];
  if (rHat < TRUSTED_R_HAT) return [];
  return [
    `The walkers do not yet agree on ${worstOf(rHats)}: its R̂ is ${rHat.toFixed(3)}, and below ${TRUSTED_R_HAT} is advised. Run about ${needed} steps.`,
  ];
}

/** The posterior fills a good part of a range that the user did not choose, so it depends on that range. */
function rangeWarnings(parameter: SampledParameter, { p2_5, p97_5 }: PosteriorParameter): string[] {
  const { address, axis, openMin, openMax, prior, log, min, max } = parameter;
  const [low, high] = [p2_5, p97_5].map(axis.toCoordinate);
  const reach = (high - low) / 2;
  const atMin = openMin && low - reach < axis.low && (log || min < 0);
  const atMax = openMax && high + reach > axis.high;
  if (prior.type === 'normal' || !(atMin || atMax)) return [];
  return [
    `The posterior of ${address} runs toward ${inWords(parameter, atMin ? min : max)}, where its prior was cut off for want of a ${atMin ? 'min' : 'max'}. Give it a range, since its interval depends on one.`,
  ];
}

export type Summary = Pick<
  PosteriorResult,
  'burn' | 'acceptance' | 'parameters' | 'warnings' | 'converged' | 'evidence'
>;

/** Of the steps from `burn` on. `diagnosticsOf` gives the rest of a parameter's entry. */
export function summariseParameters(
  sampled: readonly SampledParameter[],
  trace: Trace,
  burn: number,
  diagnosticsOf: (
    index: number,
  ) => Pick<PosteriorParameter, 'autocorrelationTime' | 'effectiveSamples' | 'rHat'>,
): Pick<Summary, 'parameters' | 'warnings'> {
  const intervals = overSeries(trace, burn, intervalOf);
  const parameters = sampled.map((parameter, i): PosteriorParameter => {
    const { address, unit, log, axis, nuisance } = parameter;
    const interval = mapInterval(intervals[i], axis.toValue);
    return {
      address,
      unit,
      log,
      prior: priorText(parameter),
      ...interval,
      reaches: endsReached(parameter, interval),
      ...diagnosticsOf(i),
      ...(nuisance && { nuisance: true }),
    };
  });
  return { parameters, warnings: sampled.flatMap((each, i) => rangeWarnings(each, parameters[i])) };
}

export function summariseChain(sampled: readonly SampledParameter[], trace: Trace, rule: BurnRule): Summary {
  const { walkers, steps } = trace;
  const diagnosis = diagnose(trace, rule);
  const { burn, times, rHats } = diagnosis;
  const { parameters, warnings } = summariseParameters(sampled, trace, burn, (i) => ({
    autocorrelationTime: times[i],
    effectiveSamples: times[i] && ((steps - burn) * walkers) / times[i],
    rHat: rHats[i],
  }));
  const moves = movesOf(trace, burn);
  const meanMoves = moves.reduce((sum, count) => sum + count, 0) / walkers;
  const acceptance = meanMoves / Math.max(1, steps - Math.max(1, burn));
  const stuck = meanMoves > 20 ? moves.filter((count) => count < meanMoves / 10).length : 0;
  warnings.unshift(...lengthWarnings(sampled, trace, diagnosis));
  if (acceptance < 0.05)
    warnings.push(
      `Only ${formatNumber(100 * acceptance, 2)}% of the moves were accepted. Free fewer parameters, or narrow their priors.`,
    );
  if (stuck > 0) warnings.push(`${counted(stuck, 'walker')} of ${walkers} hardly moved. Look at the traces.`);
  return { burn, acceptance, parameters, warnings, converged: isConverged(steps, diagnosis) };
}
