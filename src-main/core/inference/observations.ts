/** Data sets as the likelihood sees them: a list of terms, whatever their kind. */
import { InputError, quoted } from '#core/base/errors.ts';
import { fingerprint } from '#core/base/statistics.ts';
import { counted, grouped } from '#core/base/text.ts';
import { type DataSet, maskOf, rowCount } from '#core/tables/data-set.ts';
import { ANALYSIS_LIMITS, type LeftOutPoint } from './analysis.ts';
import { bowTies } from './kinds/bow-ties.ts';
import { type DataKind, type Observation, refuse, residualOf } from './kinds/kind.ts';
import { lightCurves } from './kinds/light-curves.ts';
import { isLength, points as pointKind } from './kinds/points.ts';
import type { Clock } from './phases.ts';

export { type Observation, residualOf };

const KINDS: readonly DataKind[] = [pointKind, lightCurves, bowTies];

export interface Observations {
  /** Sorted by their numbers alone, so that sums do not depend on the order of the files. */
  readonly points: readonly Observation[];
  /** The distinct frequencies, rising. */
  readonly nu: Float64Array;
  readonly leftOut: LeftOutPoint[];
  /** The orbit by which they were folded. */
  readonly clock: Clock | undefined;
}

function checkSet(set: DataSet): void {
  const { phases = [], dates = [], phaseBins = 1, binDays = 1 } = set;
  if (!isLength(set.systematic)) refuse(set, 'the systematic fraction must be a number from 0 upward');
  if (!isLength(set.assumedError)) refuse(set, 'the assumed error must be a fraction above 0');
  if (!isLength(set.fluxScale) || !isLength(set.energyScale))
    refuse(set, 'the error of a scale must be a fraction from 0 upward');
  if (![...phases, ...dates].every(Number.isFinite)) refuse(set, 'its phases and dates must be finite');
  if (!(Number.isInteger(phaseBins) && phaseBins > 0 && binDays > 0))
    refuse(set, 'its bins need a whole count, or a length, above 0');
}

const byNumbers = (a: Observation, b: Observation): number =>
  a.nuHz - b.nuHz || a.flux - b.flux || a.sigmaBelow - b.sigmaBelow || a.sigmaAbove - b.sigmaAbove;

/** Throws an InputError if there are data sets, but no point in them counts. */
export function observationsOf(data: readonly DataSet[], clock?: Clock): Observations {
  const total = data.reduce((sum, set) => sum + rowCount(set), 0);
  if (total > ANALYSIS_LIMITS.points)
    throw new InputError(
      `a fit takes at most ${grouped(ANALYSIS_LIMITS.points)} points, not ${grouped(total)}`,
    );
  const leftOut: LeftOutPoint[] = [];
  const points = data.flatMap((dataSet, set) => {
    checkSet(dataSet);
    const leaveOut = (point: number, reason: LeftOutPoint['reason']): void =>
      void leftOut.push({ set, point, reason });
    const context = { data: dataSet, set, masked: maskOf(dataSet), clock, leaveOut };
    return KINDS.flatMap(({ observe }) => observe(context));
  });
  if (data.length > 0 && points.length === 0) {
    const masked = leftOut.filter(({ reason }) => reason === 'masked').length;
    const causes = [
      ...(masked ? [`${counted(masked, 'point')} masked.`] : []),
      ...leftOutWarnings(data, leftOut),
    ];
    throw new InputError(`no point is left to fit. ${causes.join(' ')}`.trim());
  }
  points.sort(byNumbers);
  return { points, nu: Float64Array.from(new Set(points.map(({ nuHz }) => nuHz))), leftOut, clock };
}

/** Times are no part of it, since a model with no orbit fits the same measurements. */
export const dataKeyOf = (
  { points }: Observations,
  measured: readonly { mean: number; sigma: number }[] = [],
): string =>
  fingerprint([
    ...points.map(({ nuHz, flux, sigmaBelow, sigmaAbove, identity }) => [
      nuHz,
      flux,
      sigmaBelow,
      sigmaAbove,
      ...(identity ? [identity] : []),
    ]),
    ...measured.map(({ mean, sigma }) => `${mean} ${sigma}`).sort(),
  ]);

/** On the points left out that the user did not mask. */
export function leftOutWarnings(data: readonly DataSet[], leftOut: readonly LeftOutPoint[]): string[] {
  const advice = {
    'no error': 'no error is given. Give an assumed error to fit such points',
    'limit not above zero': 'a limit must be above zero',
  };
  return data.flatMap(({ name }, set) =>
    Object.entries(advice).flatMap(([reason, text]) => {
      const count = leftOut.filter((each) => each.set === set && each.reason === reason).length;
      return count ? [`${counted(count, 'point')} of ${quoted(name)} left out: ${text}.`] : [];
    }),
  );
}
