/** Data sets as the likelihood sees them: each point a flux, and a σ on either side. */
import { ANALYSIS_LIMITS, type LeftOutPoint, type PointPlace } from './analysis.ts';
import type { DataSet, FluxPoint } from '#core/tables/data-set.ts';
import { InputError, quoted } from '#core/base/errors.ts';
import { counted, grouped } from '#core/base/text.ts';
import { fingerprint, normalQuantile } from '#core/base/statistics.ts';

export interface Observation extends PointPlace {
  readonly nuHz: number;
  /** Zero for an upper limit. */
  readonly flux: number;
  /** For a model below the flux, and above it. */
  readonly sigmaBelow: number;
  readonly sigmaAbove: number;
  readonly limit: boolean;
}

export interface Observations {
  /** Sorted by their numbers alone, so that sums do not depend on the order of the files. */
  readonly points: readonly Observation[];
  /** The distinct frequencies, rising, and each point's place among them. */
  readonly nu: Float64Array;
  readonly column: Int32Array;
  readonly leftOut: LeftOutPoint[];
}

type Measurement = Pick<Observation, 'flux' | 'sigmaBelow' | 'sigmaAbove'>;

function refuse(set: DataSet, problem: string): never {
  throw new InputError(problem, { address: `data set ${quoted(set.name)}` });
}

function measurementOf(point: FluxPoint, set: DataSet): Measurement | LeftOutPoint['reason'] {
  const { nufnu: flux, err_lo, err_hi } = point;
  if (point.upper_limit) {
    const confidence = point.confidence ?? set.limitConfidence;
    if (!(confidence > 0.5 && confidence < 1))
      refuse(set, `the confidence level of an upper limit must lie between 0.5 and 1, not at ${confidence}`);
    const sigma = flux / normalQuantile(confidence);
    return sigma > 0 ? { flux: 0, sigmaBelow: sigma, sigmaAbove: sigma } : 'limit not above zero';
  }
  const assumed = (set.assumedError ?? 0) * Math.abs(flux);
  const [below, above] = [err_lo || err_hi || assumed, err_hi || err_lo || assumed];
  if (below === 0) return 'no error';
  const systematic = set.systematic * flux;
  return { flux, sigmaBelow: Math.hypot(below, systematic), sigmaAbove: Math.hypot(above, systematic) };
}

function checkSet(set: DataSet): void {
  const isLength = (value: number | null): boolean => (value ?? 0) >= 0 && value !== Infinity;
  if (!isLength(set.systematic)) refuse(set, 'the systematic fraction must be a number from 0 upward');
  if (!isLength(set.assumedError)) refuse(set, 'the assumed error must be a fraction above 0');
  set.points.forEach(({ nu_hz, nufnu, err_lo, err_hi }, i) => {
    if (!(nu_hz > 0 && Number.isFinite(nu_hz + nufnu) && isLength(err_lo) && isLength(err_hi)))
      refuse(set, `point ${i + 1} needs a frequency above 0, a finite flux, and no negative error`);
  });
}

const byNumbers = (a: Observation, b: Observation): number =>
  a.nuHz - b.nuHz || a.flux - b.flux || a.sigmaBelow - b.sigmaBelow || a.sigmaAbove - b.sigmaAbove;

/** Throws an InputError if there are data sets, but no point in them counts. */
export function observationsOf(data: readonly DataSet[]): Observations {
  const total = data.reduce((sum, set) => sum + set.points.length, 0);
  if (total > ANALYSIS_LIMITS.points)
    throw new InputError(
      `a fit takes at most ${grouped(ANALYSIS_LIMITS.points)} points, not ${grouped(total)}`,
    );
  const points: Observation[] = [];
  const leftOut: LeftOutPoint[] = [];
  data.forEach((dataSet, set) => {
    checkSet(dataSet);
    const masked = new Set(dataSet.maskedPoints);
    dataSet.points.forEach((given, point) => {
      const nuHz = given.nu_hz;
      const inRange = dataSet.maskedRanges.some(([a, b]) => nuHz >= Math.min(a, b) && nuHz <= Math.max(a, b));
      const measurement = inRange || masked.has(point) ? 'masked' : measurementOf(given, dataSet);
      if (typeof measurement === 'string') leftOut.push({ set, point, reason: measurement });
      else points.push({ set, point, nuHz, limit: given.upper_limit, ...measurement });
    });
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
  const nu: number[] = [];
  const column = Int32Array.from(points, ({ nuHz }) => (nuHz === nu.at(-1) ? nu.length : nu.push(nuHz)) - 1);
  return { points, nu: Float64Array.from(nu), column, leftOut };
}

export const dataKeyOf = ({ points }: Observations): string =>
  fingerprint(points.map(({ nuHz, flux, sigmaBelow, sigmaAbove }) => [nuHz, flux, sigmaBelow, sigmaAbove]));

/** On the points left out that the user did not mask. */
export function leftOutWarnings(data: readonly DataSet[], leftOut: readonly LeftOutPoint[]): string[] {
  const advice = {
    'no error': 'no error is given. Give an assumed error to fit such points',
    'limit not above zero': 'an upper limit must be above zero',
  };
  return data.flatMap(({ name }, set) =>
    Object.entries(advice).flatMap(([reason, text]) => {
      const count = leftOut.filter((each) => each.set === set && each.reason === reason).length;
      return count ? [`${counted(count, 'point')} of ${quoted(name)} left out: ${text}.`] : [];
    }),
  );
}

/** A split Gaussian: the error that counts is the one on the model's side. */
export const residualOf = ({ flux, sigmaBelow, sigmaAbove }: Observation, model: number): number =>
  (flux - model) / (model > flux ? sigmaAbove : sigmaBelow);

/** `spectrum` is the model at `nu`. */
export function chiSquared({ points, column }: Observations, spectrum: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < points.length; i++) {
    const residual = residualOf(points[i], spectrum[column[i]]);
    sum += residual * residual;
  }
  return sum;
}
