/**
 * The search for the lowest χ². Far from the data χ² is flat or steep beyond use, so each descent first fits the
 * logarithm of the flux. Further descents, from seeded starts, get it off plateaus and out of local minima.
 */
import { type Effort, minimise, type Minimum, type Residuals, withTerms } from './least-squares.ts';
import { type Likelihood, objectiveOn } from './likelihood.ts';
import { distinctMinima } from './minima.ts';
import { type Observation, residualOf } from './observations.ts';
import { type Axis, clamp, type FreeParameter, pointAt, usualSpan } from './parameters.ts';
import { Random } from './random.ts';
import { curvatureAt } from './uncertainty.ts';
import { sumOfSquares } from '#core/base/statistics.ts';

const ROUGH: Effort = { tolerance: 3e-3, iterations: 40 };
export const CLOSE: Effort = { tolerance: 1e-5, iterations: 100 };
export const FINAL: Effort = { tolerance: 1e-8, iterations: 300, central: true };
/** Fluxes that are interpolated over an orbit do not bear more. */
const TRACED: Effort = { tolerance: 1e-5, iterations: 40 };

/** The search ends after this many restarts in a row that gain nothing: fewer once the model describes the data. */
const PATIENCE = { least: 3, goodFit: 8, poorFit: 40 };
/** It also ends when those restarts have computed this many fluxes. A count, unlike a clock, repeats exactly. */
const FRUITLESS_FLUXES = 100_000;
const MOST_RESTARTS = 150;
/** Descents that end as low as an earlier one, but elsewhere, are followed up this often: they may be other solutions. */
const MOST_TWINS = 4;

/**
 * On a costly model the search has a budget for each free parameter, in spectra of a steady blob. A descent that is
 * under way may go on to one multiple of it, and the tests of other minima to another.
 */
const BUDGET = { each: 1600, descent: 1.3, tests: 1.7 };

/** ln(model/data), tempered so that a point lost behind a cut-off does not outweigh all the others. */
function logResidual(observation: Observation, model: number): number {
  const { flux, sigmaAbove, shown } = observation;
  if (shown.lower_limit) return -residualOf(observation, model);
  if (shown.quantity && shown.quantity !== 'flux')
    return Math.asinh((model - flux) / Math.hypot(sigmaAbove, 0.15));
  const detected = flux > sigmaAbove;
  const floor = detected ? flux * 1e-100 : sigmaAbove;
  const gap = Math.log(model + floor) - Math.log(Math.max(flux, 0) + floor);
  const spread = detected ? sigmaAbove / flux : 1;
  return (10 * Math.asinh(gap / 10)) / Math.sqrt(spread * spread + 0.09);
}

/** Where restarts are drawn: the usual span and the start, within the range; or all of a narrow range. */
function likelySpan({ row, start, openMin, openMax }: FreeParameter, axis: Axis): [number, number] {
  const [low, high] = usualSpan(row).map(axis.toCoordinate);
  const narrow =
    !openMin && !openMax && row.fitMin !== undefined && axis.high - axis.low < 1.5 * (high - low);
  if (narrow || low === high) return [axis.low, axis.high];
  const here = axis.toCoordinate(start);
  return [Math.min(low, here), Math.max(high, here)];
}

/** How far the shape is from the data's. A common factor counts little, since one step mends it. */
function mismatch(residuals: Float64Array | undefined): number {
  if (!residuals) return Infinity;
  const total = residuals.reduce((sum, each) => sum + each, 0);
  return sumOfSquares(residuals) - (0.9 * total * total) / residuals.length;
}

function costAt(residuals: Residuals, point: Float64Array): number {
  const values = residuals(point);
  return values ? sumOfSquares(values) : Infinity;
}

/** Of the points that fit equally well, the one nearest the user's values, and not wherever a descent left it. */
function nearStart(residuals: Residuals, axes: readonly Axis[], best: Minimum, start: Float64Array): Minimum {
  if (best.cost === Infinity) return best;
  let { point, cost } = best;
  const consider = (other: Float64Array, most: number): void => {
    const otherCost = costAt(residuals, other);
    if (otherCost <= most) [point, cost] = [other, otherCost];
  };
  /** All the ways back together may raise χ² to this. */
  const asGood = best.cost * (1 + 1e-4) + 0.01;
  const { idle, lost } = curvatureAt(residuals, axes, point);
  const restoreIdle = (most: number): void =>
    start.forEach((coordinate, i) => {
      if (idle[i] && point[i] !== coordinate) consider(point.with(i, coordinate), most);
    });
  restoreIdle(cost + 1e-4); // first too, since a value that is idle here may bar the way back for the others
  const sliding = lost.map((isLost, i) => isLost && !idle[i]);
  if (sliding.includes(true)) {
    const held = axes.map((axis, i) => (idle[i] ? { low: point[i], high: point[i] } : axis));
    // A firm pull covers the distance, and a faint one then lets the data have their way.
    const pull = (from: Float64Array, strength: number): Float64Array => {
      const pulled = withTerms(residuals, (coordinate, i) =>
        sliding[i] ? strength * (coordinate - start[i]) : 0,
      );
      return minimise(pulled, held, from, { ...FINAL, iterations: 30 }).point;
    };
    consider(pull(pull(point, 1), 0.03), asGood);
  }
  restoreIdle(asGood);
  return { point, cost, converged: best.converged };
}

/**
 * The distinct minima, the lowest first. Its cost is infinite if no valid model was found. `sketch` is the same
 * likelihood, or a quicker and coarser one. With a `price`, which is that of one of its spectra, the search has a
 * budget. `onBest` hears of each lower χ².
 */
export function findMinima(
  likelihood: Likelihood,
  sketch: Likelihood,
  axes: readonly Axis[],
  price: number | undefined,
  onBest: (chi2: number) => void,
): Minimum[] {
  const { parameters, observations } = likelihood;
  const fluxes = (): number => sketch.work.fluxes;
  const isPast = (share: number) => (): boolean =>
    !!price &&
    price * (sketch.work.spectra + fluxes() / 100) > share * BUDGET.each * Math.max(4, axes.length);
  const isSpent = isPast(BUDGET.descent);
  const [exact, rough] = [objectiveOn(sketch, axes), objectiveOn(sketch, axes, logResidual)];
  const start = pointAt(
    axes,
    parameters.map((parameter) => parameter.start),
  );
  const spans = parameters.map((parameter, i) => likelySpan(parameter, axes[i]));
  const random = new Random(0);
  const dof = Math.max(1, observations.points.length - axes.length);

  let best: Minimum = { point: start, cost: Infinity, converged: false };
  const met: Minimum[] = [];
  /** A tie goes to the earlier descent, which set out nearer to the user's values. */
  const offer = (minimum: Minimum): boolean => {
    met.push(minimum);
    if (!(minimum.cost < best.cost * (1 - 1e-4) - 1e-3)) return false;
    const gain = best.cost - minimum.cost;
    best = minimum;
    onBest(best.cost);
    return !price || gain > Math.max(1, best.cost / dof);
  };
  const roughEnds: Minimum[] = [];
  let twins = 0;
  const descend = (from: Float64Array): boolean => {
    const end = minimise(rough, axes, from, { ...ROUGH, isSpent });
    const { point, cost } = end;
    const asLow = roughEnds.filter((other) => Math.abs(cost - other.cost) < ROUGH.tolerance * cost);
    const isElsewhere = (other: Minimum): boolean => point.some((u, i) => Math.abs(u - other.point[i]) > 0.1);
    const hopeless = cost > 3 * Math.min(...roughEnds.map((other) => other.cost)) + dof;
    if (hopeless || cost === Infinity) return false;
    if (asLow.length > 0 && !(asLow.every(isElsewhere) && twins++ < MOST_TWINS)) return false;
    roughEnds.push(end);
    return offer(minimise(exact, axes, point, { ...CLOSE, isSpent }));
  };

  /** The most promising of a few points that differ from `base` in the chosen coordinates. */
  const draw = (base: Float64Array, chosen: (i: number) => boolean, tries: number): Float64Array => {
    const redrawn = axes.map((_, i) => chosen(i));
    let [pick, lowest] = [base, Infinity];
    for (let n = 0; n < tries || (lowest === Infinity && n < 20 * tries); n++) {
      const point = base.map((u, i) =>
        redrawn[i] ? spans[i][0] + random.uniform() * (spans[i][1] - spans[i][0]) : u,
      );
      const score = mismatch(rough(point));
      if (score < lowest) [pick, lowest] = [point, score];
    }
    return pick;
  };
  const shifted = (point: Float64Array, i: number, by: number): Float64Array =>
    point.with(i, clamp(point[i] + by, axes[i].low, axes[i].high));
  /** On a bound or a plateau, where a descent cannot bring it back. */
  const isIdle = (i: number): boolean =>
    [-0.3, 0.3].some(
      (by) => Math.abs(costAt(exact, shifted(best.point, i, by)) - best.cost) < (0.1 * best.cost) / dof,
    );

  offer(minimise(exact, axes, start, { ...CLOSE, iterations: 30 }));
  descend(start);
  for (
    let restart = 0, fruitless = 0, since = fluxes();
    restart < MOST_RESTARTS && axes.length > 0;
    restart++
  ) {
    const good = best.cost < dof + 3 * Math.sqrt(2 * dof);
    const spent = fruitless >= PATIENCE.least && fluxes() - since > FRUITLESS_FLUXES;
    if (spent || isPast(1)() || fruitless >= (good ? PATIENCE.goodFit : PATIENCE.poorFit)) break;
    const one = random.below(axes.length);
    const from =
      restart % 2 === 0 && best.cost < Infinity
        ? draw(best.point, (i) => i === one || isIdle(i), 3)
        : draw(start, () => true, 4 + 2 * axes.length);
    if (descend(from)) [fruitless, since] = [0, fluxes()];
    else fruitless++;
  }

  const final = objectiveOn(likelihood, axes);
  const lowest = nearStart(
    final,
    axes,
    minimise(final, axes, best.point, observations.clock ? TRACED : FINAL),
    start,
  );
  const others = distinctMinima(
    exact,
    axes,
    { ...lowest, cost: best.cost },
    met,
    dof,
    isPast(BUDGET.tests),
  ).slice(1);
  return [
    lowest,
    ...others.map(({ point }) =>
      minimise(final, axes, point, { ...CLOSE, iterations: price ? 8 : CLOSE.iterations }),
    ),
  ];
}
