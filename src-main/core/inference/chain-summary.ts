/** What a chain says of its parameters, and whether to believe it. */
import type { PosteriorParameter } from './analysis.ts';
import { counted, grouped } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import { autocorrelationTime } from './autocorrelation.ts';
import { clamp, inWords } from './parameters.ts';
import { priorText, type SampledParameter } from './priors.ts';
import type { Trace } from './sampler.ts';
import { intervalOf } from '#core/base/statistics.ts';

/** A chain shorter than this many autocorrelation times does not measure that time well. */
const TRUSTED_TIMES = 50;

/** One coordinate of every walker, from step `first` on. */
function seriesOf(
  { points, walkers, steps }: Trace,
  size: number,
  index: number,
  first: number,
): Float64Array {
  const series = new Float64Array((steps - first) * walkers);
  for (let i = 0; i < series.length; i++) series[i] = points[(first * walkers + i) * size + index];
  return series;
}

/** How many times each walker moved, from step `first` on. */
export function movesOf({ points, walkers, steps }: Trace, size: number, first: number): number[] {
  const moves = new Array<number>(walkers).fill(0);
  for (let row = Math.max(1, first) * walkers; row < steps * walkers; row++)
    if (points[row * size] !== points[(row - walkers) * size]) moves[row % walkers]++;
  return moves;
}

function defaultBurn(trace: Trace, size: number): number {
  const half = trace.steps >> 1;
  const times = Array.from(
    { length: size },
    (_, i) => autocorrelationTime(seriesOf(trace, size, i, half), trace.walkers) ?? Infinity,
  );
  return Math.floor(clamp(5 * Math.max(...times), trace.steps / 10, half));
}

function lengthWarnings(parameters: readonly PosteriorParameter[], kept: number): string[] {
  const timeOf = ({ autocorrelationTime: time }: PosteriorParameter): number => time ?? Infinity;
  const slowest = parameters.reduce((a, b) => (timeOf(b) > timeOf(a) ? b : a));
  const time = timeOf(slowest);
  if (kept >= TRUSTED_TIMES * time) return [];
  if (time === Infinity)
    return [
      `The chain is too short to measure the autocorrelation time of ${slowest.address}. Run it much longer before you trust its intervals.`,
    ];
  const needed = Number((1.25 * TRUSTED_TIMES * time).toPrecision(2));
  return [
    `The chain is too short: after the burn-in it spans ${Math.floor(kept / time)} autocorrelation times of ${slowest.address} (${formatNumber(time, 3)} steps), and ${TRUSTED_TIMES} are advised. Run about ${grouped(needed)} steps.`,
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

export interface ChainSummary {
  burn: number;
  acceptance: number;
  parameters: PosteriorParameter[];
  warnings: string[];
}

export function summariseChain(
  sampled: readonly SampledParameter[],
  trace: Trace,
  givenBurn?: number,
): ChainSummary {
  const { walkers, steps } = trace;
  const size = sampled.length;
  const burn = givenBurn !== undefined && givenBurn < steps ? givenBurn : defaultBurn(trace, size);
  const parameters = sampled.map((parameter, i): PosteriorParameter => {
    const { address, unit, log, axis } = parameter;
    const series = seriesOf(trace, size, i, burn);
    const interval = intervalOf(series.map(axis.toValue));
    const time = autocorrelationTime(series, walkers);
    return {
      address,
      unit,
      log,
      prior: priorText(parameter),
      ...interval,
      autocorrelationTime: time,
      effectiveSamples: time && series.length / time,
    };
  });
  const moves = movesOf(trace, size, burn);
  const meanMoves = moves.reduce((sum, count) => sum + count, 0) / walkers;
  const acceptance = meanMoves / Math.max(1, steps - Math.max(1, burn));
  const stuck = meanMoves > 20 ? moves.filter((count) => count < meanMoves / 10).length : 0;
  const warnings = [
    ...lengthWarnings(parameters, steps - burn),
    ...sampled.flatMap((each, i) => rangeWarnings(each, parameters[i])),
  ];
  if (acceptance < 0.05)
    warnings.push(
      `Only ${formatNumber(100 * acceptance, 2)}% of the moves were accepted. Free fewer parameters, or narrow their priors.`,
    );
  if (stuck > 0) warnings.push(`${counted(stuck, 'walker')} of ${walkers} hardly moved. Look at the traces.`);
  return { burn, acceptance, parameters, warnings };
}
