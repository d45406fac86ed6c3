/**
 * A quick stand-in for a costly model: its value at each term of χ², interpolated between points at which it was computed.
 * The logarithm of a flux is nearly linear in the parameters even where χ² has a thin, curved valley, so that is what is
 * interpolated: by cubic radial basis functions, in the few directions in which the terms vary together.
 */
import { LuDecomposition, Matrix } from 'ml-matrix';
import { exp } from '#core/base/exp.ts';
import { intervalOf } from '#core/base/statistics.ts';
import { addScaled } from '#core/engine/observer/light-path.ts';
import { dot } from '../least-squares.ts';

/** A likelihood that is worth a stand-in, as the model's value at each term and the χ² of those. */
export interface Costly {
  /** The size of each term's error. */
  readonly errors: Float64Array;
  /** Takes CGS values, and throws an InputError where they make no valid model. */
  readonly predict: (values: Float64Array) => Float64Array;
  /** It may overwrite them. */
  readonly chi2Of: (predicted: Float64Array) => number;
}

/** A point on the sampler's axes, and the model's values there. */
export interface Known {
  readonly point: Float64Array;
  readonly predicted: Float64Array;
}

/** Plain data, so that it can be sent to a thread. */
export interface StandIn {
  /** A point is measured from `centre`, in units of `spread`. */
  readonly centre: Float64Array;
  readonly spread: Float64Array;
  /** The known points, so measured, one after the other. */
  readonly nodes: Float64Array;
  /** A value is its floor times sinh(`base` + Σ amount × direction). */
  readonly floors: Float64Array;
  readonly base: Float64Array;
  readonly directions: readonly Float64Array[];
  /** For each direction, the factors of its amount: one for each node, one for each coordinate, and a constant. */
  readonly factors: readonly Float64Array[];
}

/** Below this share of its error, a value is taken as it is, and no longer by its logarithm. */
const FLOOR = 0.1;
/** Directions are added until no known point is further from them than this, in errors and as a share of its own distance. */
const [NEAR, NEAR_IF_FAR, MOST_DIRECTIONS] = [0.05, 0.003, 20];
/** Lets the surface miss a node slightly, since the engine's values are not quite smooth. */
const SMOOTHING = 1e-4;

/** The distance to each node, cubed, and then the measured point and 1. */
function writeTerms(nodes: Float64Array, measured: Float64Array, terms: Float64Array): Float64Array {
  const size = measured.length;
  let n = 0;
  for (let at = 0; at < nodes.length; n++) {
    let squares = 0;
    for (let i = 0; i < size; i++, at++) squares += (nodes[at] - measured[i]) * (nodes[at] - measured[i]);
    terms[n] = squares * Math.sqrt(squares);
  }
  for (let i = 0; i < size; i++) terms[n++] = measured[i];
  terms[n] = 1;
  return terms;
}

/** Orthonormal directions from `first` on that span the rows, which are used up, and each row's amount of each. */
function directionsOf(
  rows: readonly Float64Array[],
  first: Float64Array,
): { directions: Float64Array[]; amounts: number[][] } {
  const [directions, amounts]: [Float64Array[], number[][]] = [[], rows.map(() => [])];
  const allowed = rows.map((row) => NEAR * NEAR + NEAR_IF_FAR * NEAR_IF_FAR * dot(row, row));
  for (let next = first; ;) {
    const length = Math.sqrt(dot(next, next));
    const direction = next.map((part) => part / length || 0);
    const misses = rows.map((row, n) => {
      amounts[n].push(dot(row, direction));
      addScaled(row, direction, -amounts[n][directions.length]);
      return dot(row, row) / allowed[n];
    });
    const worst = Math.max(...misses);
    if (directions.push(direction) === MOST_DIRECTIONS || !(worst > 1)) return { directions, amounts };
    next = rows[misses.indexOf(worst)];
  }
}

/** Where most of the points that fit the data lie. Far ones would blur all else. */
function extentOf(known: readonly Known[], chi2Of: Costly['chi2Of']): Pick<StandIn, 'centre' | 'spread'> {
  const size = known[0].point.length;
  const chi2s = known.map(({ predicted }) => chi2Of(predicted.slice()));
  const sorted = chi2s.toSorted((a, b) => a - b);
  const limit = Math.max(sorted[0] + 6 + 2 * size, sorted[Math.min(sorted.length - 1, 4 * size)]);
  const fitting = known.filter((_, n) => chi2s[n] <= limit);
  const intervals = Array.from({ length: size }, (_, i) =>
    intervalOf(Float64Array.from(fitting, ({ point }) => point[i])),
  );
  return {
    centre: Float64Array.from(intervals, ({ median }) => median),
    spread: Float64Array.from(intervals, ({ p16, p84, p2_5, p97_5 }) => (p84 - p16) / 2 || p97_5 - p2_5 || 1),
  };
}

/** The first of `known` should fit the data well. It is undefined if the points lie in a plane. */
export function fitStandIn(
  known: readonly Known[],
  { errors, chi2Of }: Pick<Costly, 'errors' | 'chi2Of'>,
): StandIn | undefined {
  const [count, size] = [known.length, known[0].point.length];
  const { centre, spread } = extentOf(known, chi2Of);
  const measured = known.map(({ point }) => point.map((u, i) => (u - centre[i]) / spread[i]));
  const nodes = Float64Array.from(measured.flatMap((point) => Array.from(point)));

  const floors = errors.map((error) => FLOOR * error);
  const levels = known.map(({ predicted }) => floors.map((floor, k) => Math.asinh(predicted[k] / floor)));
  const [base] = levels;
  const perLevel = base.map((level) => 1 + FLOOR * Math.cosh(level));
  // What lies across the slope of χ² changes it only in the second order.
  const [{ predicted: best }] = known;
  const chi2With = (k: number, step: number): number => chi2Of(best.with(k, best[k] + step * errors[k]));
  const { directions, amounts } = directionsOf(
    levels.map((row) => row.map((level, k) => (level - base[k]) * perLevel[k])),
    errors.map((_, k) => chi2With(k, FLOOR) - chi2With(k, -FLOOR)),
  );

  const system = new Matrix(count + size + 1, count + size + 1);
  const wanted = new Matrix(system.rows, directions.length);
  const terms = new Float64Array(system.rows);
  measured.forEach((point, n) => {
    writeTerms(nodes, point, terms).forEach((term, m) => system.set(n, m, term).set(m, n, term));
    system.set(n, n, SMOOTHING);
    wanted.setRow(n, amounts[n]);
  });
  const solver = new LuDecomposition(system);
  if (solver.isSingular()) return undefined;
  const solution = solver.solve(wanted);
  const factors = directions.map((_, d) => Float64Array.from(solution.getColumn(d)));
  if (!factors.every((each) => each.every(Number.isFinite))) return undefined;
  return {
    centre,
    spread,
    nodes,
    floors,
    base,
    directions: directions.map((direction) => direction.map((part, k) => part / perLevel[k])),
    factors,
  };
}

/** The values that it foretells at a point. The next call overwrites them. */
export function predictorOf(standIn: StandIn): (point: Float64Array) => Float64Array {
  const { centre, spread, nodes, floors, base, directions, factors } = standIn;
  const [measured, terms, predicted] = [centre, factors[0], base].map(
    ({ length }) => new Float64Array(length),
  );
  return (point) => {
    for (let i = 0; i < measured.length; i++) measured[i] = (point[i] - centre[i]) / spread[i];
    writeTerms(nodes, measured, terms);
    predicted.set(base);
    for (let d = 0; d < directions.length; d++) addScaled(predicted, directions[d], dot(factors[d], terms));
    for (let k = 0; k < predicted.length; k++) {
      const rising = exp(predicted[k]);
      predicted[k] = 0.5 * floors[k] * (rising - 1 / rising);
    }
    return predicted;
  };
}
