/** Tests of a posterior's samples against what was computed in another way. */
import { intervalOf } from '#core/base/statistics.ts';
import { counted, grouped } from '#core/base/text.ts';
import { formatNumber } from '#core/base/units.ts';
import { ifValid } from '../checks.ts';
import type { Likelihood } from '../likelihood.ts';
import { inWords } from '../parameters.ts';
import type { PosteriorResult } from '../posterior-types.ts';
import { rowOf } from '../tasks.ts';
import { drawnRows, type Samples } from './draws.ts';
import { mostTelling } from './modes.ts';
import type { Sampling } from './sampling.ts';
import type { Trace } from './trace.ts';

const CHECKED_DRAWS = 12;
/** A difference in χ² that varies this much among the samples can move an interval by a good part of its width. */
const HARMFUL = 1;

/** `exact` is the likelihood with no fast path. An evidence is moved to it, by the mean ratio of the two likelihoods. */
export function checkAgainstEngine(
  samples: Samples & Pick<PosteriorResult, 'evidence'>,
  exact: Likelihood,
): Pick<PosteriorResult, 'check' | 'evidence' | 'warnings'> {
  const { values, chi2, addresses } = samples.chain;
  const differences = drawnRows(samples, CHECKED_DRAWS).map(
    (row) =>
      (ifValid(() => exact.chiSquared(rowOf(values, row, addresses.length))) ?? Number.MAX_VALUE) - chi2[row],
  );
  const largestDifference = Math.max(...differences.map(Math.abs));
  const warning = `At ${CHECKED_DRAWS} samples, the full engine's χ² differs from the sampler's by up to ${formatNumber(largestDifference, 2)}, so the errors of these data are finer than the engine's accuracy. Set the accuracy to high, or add a systematic error.`;
  const { evidence } = samples;
  const mean = differences.reduce((sum, each) => sum + each / CHECKED_DRAWS, 0);
  const error = Math.hypot(...differences.map((each) => each - mean)) / CHECKED_DRAWS / 2;
  const movable = evidence && largestDifference < Number.MAX_VALUE / 2;
  return {
    ...(movable && {
      evidence: {
        ...evidence,
        logEvidence: evidence.logEvidence - mean / 2,
        error: Math.hypot(evidence.error, error),
      },
    }),
    check: { draws: CHECKED_DRAWS, largestDifference },
    warnings: Math.max(...differences) - Math.min(...differences) > HARMFUL ? [warning] : [],
  };
}

/**
 * An earlier version may have computed another χ² for the steps that it saved. If so, those steps are burn-in, and the
 * chain goes on from their last with today's. Gives the first step that may count.
 */
export function adoptOldSteps(
  { walker }: Sampling,
  trace: Trace,
  oldSteps: number,
): { soundFrom: number; warnings: string[] } {
  const { walkers, size, points, chi2 } = trace;
  if (oldSteps === 0) return { soundFrom: 0, warnings: [] };
  const first = (oldSteps - 1) * walkers;
  const today = Float64Array.from({ length: walkers }, (_, w) =>
    walker.chi2At(rowOf(points, first + w, size)),
  );
  const { p2_5, p97_5, median } = intervalOf(today.map((each, w) => each - chi2[first + w]));
  if (p97_5 - p2_5 < HARMFUL && Math.abs(median) < HARMFUL) return { soundFrom: 0, warnings: [] };
  chi2.set(today, first);
  return {
    soundFrom: oldSteps,
    warnings: [
      `The first ${grouped(oldSteps)} steps were saved by an earlier version of GalSED, whose χ² for them differs from today's. They count as burn-in, so the chain must be longer than that.`,
    ],
  };
}

/** For a chain, whose weights of separate solutions rest on its jumps between them. */
export function minimaWarnings({ parameters, peaks }: Sampling): string[] {
  if (peaks.length < 2) return [];
  const values = peaks.map(({ point }) => parameters.map(({ axis }, i) => axis.toValue(point[i])));
  const i = mostTelling(
    parameters,
    values,
    peaks[0].covariance.map((row, k) => Math.sqrt(row[k])),
  );
  const places = peaks.map(
    ({ cost }, n) => `${inWords(parameters[i], values[n][i])} (χ² = ${cost.toFixed(1)})`,
  );
  return [
    `The fit met ${counted(peaks.length, 'distinct solution')}, with minima at ${parameters[i].address} = ${places.join(' and ')}. The walkers set out from each, but a chain can misjudge their shares: nested sampling weighs them.`,
  ];
}
