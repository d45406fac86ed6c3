/** A sum of Gaussians fitted to points by expectation–maximisation (Dempster, Laird & Rubin 1977, JRSS B 39, 1). */
import { CholeskyDecomposition } from 'ml-matrix';
import { exp } from '#core/base/exp.ts';
import { log } from '#core/engine/numerics/log.ts';

export interface Gaussian {
  readonly weight: number;
  readonly mean: Float64Array;
  readonly covariance: number[][];
  /** The covariance's Cholesky factor and its inverse: the lower triangles, row after row. */
  readonly root: Float64Array;
  readonly inverse: Float64Array;
  /** ln of the weight times the density at the mean. */
  readonly logPeak: number;
}

const MOST_GAUSSIANS = 16;
const ROUNDS = 6;
/** More Gaussians must raise the mean ln of the density by this much, on points that they were not fitted to. */
const LEAST_GAIN = 0.03;

/** A covariance that is not positive has its diagonal raised until it is. */
function factorOf(covariance: number[][]): number[][] {
  for (let extra = 1e-12; extra < 10; extra *= 100) {
    const raised = covariance.map((row, i) => row.with(i, Math.abs(row[i]) * (1 + extra) + 1e-30));
    const cholesky = new CholeskyDecomposition(raised);
    if (cholesky.isPositiveDefinite()) return cholesky.lowerTriangularMatrix.to2DArray();
  }
  return covariance.map((row, i) => row.map((value, j) => (i === j ? Math.sqrt(Math.abs(value)) || 1 : 0)));
}

export function gaussianOf(weight: number, mean: Float64Array, covariance: number[][]): Gaussian {
  const root = factorOf(covariance);
  const inverse: number[][] = [];
  let logPeak = Math.log(weight) - (mean.length / 2) * Math.log(2 * Math.PI);
  root.forEach((row, i) => {
    logPeak -= Math.log(row[i]);
    inverse.push([]);
    for (let j = 0; j <= i; j++) {
      let sum = i === j ? 1 : 0;
      for (let k = j; k < i; k++) sum -= row[k] * inverse[k][j];
      inverse[i].push(sum / row[i]);
    }
  });
  const packed = (rows: number[][]): Float64Array =>
    Float64Array.from(rows.flatMap((row, i) => row.slice(0, i + 1)));
  return { weight, mean, covariance, root: packed(root), inverse: packed(inverse), logPeak };
}

/** The square of the distance from the mean, in standard deviations, of the point that begins at `at`. */
export function squaredDistance({ mean, inverse }: Gaussian, points: Float64Array, at: number): number {
  let squares = 0;
  for (let i = 0, k = 0; i < mean.length; i++) {
    let z = 0;
    for (let j = 0; j <= i; j++) z += inverse[k++] * (points[at + j] - mean[j]);
    squares += z * z;
  }
  return squares;
}

/** Writes each Gaussian's share of the density at a point, and gives ln of that density. */
export function sharesAt(
  mixture: readonly Gaussian[],
  points: Float64Array,
  at: number,
  shares: Float64Array,
): number {
  let top = -Infinity;
  for (let k = 0; k < mixture.length; k++) {
    shares[k] = mixture[k].logPeak - squaredDistance(mixture[k], points, at) / 2;
    if (shares[k] > top) top = shares[k];
  }
  let sum = 0;
  for (let k = 0; k < mixture.length; k++) sum += shares[k] = shares[k] < top - 12 ? 0 : exp(shares[k] - top);
  for (let k = 0; k < mixture.length; k++) shares[k] /= sum;
  return top + log(sum);
}

/** Adds a point to the count, the sums and the sums of products about `mean`, which stand in that order. */
function tally(
  sums: Float64Array,
  share: number,
  mean: Float64Array,
  points: Float64Array,
  at: number,
): void {
  sums[0] += share;
  for (let i = 0, k = 1 + mean.length; i < mean.length; i++) {
    const gap = share * (points[at + i] - mean[i]);
    sums[1 + i] += gap;
    for (let j = 0; j <= i; j++) sums[k++] += gap * (points[at + j] - mean[j]);
  }
}

function tallyAll(
  tallies: readonly Float64Array[],
  mixture: readonly Gaussian[],
  points: Float64Array,
): void {
  const [size, shares] = [mixture[0].mean.length, new Float64Array(mixture.length)];
  for (let at = 0; at < points.length; at += size) {
    sharesAt(mixture, points, at, shares);
    for (let k = 0; k < mixture.length; k++)
      if (shares[k] > 1e-3) tally(tallies[k], shares[k], mixture[k].mean, points, at);
  }
}

/** One round. A Gaussian's old shape counts as `memory` points, so that one with few cannot collapse at once. */
function refine(mixture: readonly Gaussian[], points: Float64Array, memory: number): Gaussian[] {
  const size = mixture[0].mean.length;
  const tallies = mixture.map(() => new Float64Array(1 + size + (size * (size + 1)) / 2));
  tallyAll(tallies, mixture, points);
  const total = tallies.reduce((sum, [count]) => sum + (count < 1 ? 0 : count), 0);
  return mixture.flatMap((old, k) => {
    const sums = tallies[k];
    const [count] = sums;
    if (count < 1) return [];
    const product = (i: number, j: number): number =>
      i < j ? product(j, i) : sums[1 + size + (i * (i + 1)) / 2 + j] - (sums[1 + i] * sums[1 + j]) / count;
    const covariance = old.covariance.map((row, i) =>
      row.map((was, j) => (product(i, j) + memory * was) / (count + memory)),
    );
    const mean = old.mean.map((centre, i) => centre + sums[1 + i] / count);
    return [gaussianOf(count / total, mean, covariance)];
  });
}

/** Two halves, apart along the longest axis, which together keep the mean and the covariance. */
function split({ weight, mean, covariance }: Gaussian): Gaussian[] {
  let [axis, variance] = [Array.from(mean, (_, i) => 1 / (1 + i)), 0];
  for (let n = 0; n < 12; n++) {
    const next = covariance.map((row) => row.reduce((sum, value, j) => sum + value * axis[j], 0));
    variance = Math.hypot(...next);
    axis = next.map((value) => value / variance || 0);
  }
  const shift = axis.map((value) => 0.8 * Math.sqrt(variance) * value);
  const narrower = covariance.map((row, i) => row.map((value, j) => value - shift[i] * shift[j]));
  return [-1, 1].map((side) =>
    gaussianOf(
      weight / 2,
      mean.map((centre, i) => centre + side * shift[i]),
      narrower,
    ),
  );
}

/** A point far from every Gaussian counts as it would under heavy tails, so that no single one decides. */
function scoreOf(mixture: readonly Gaussian[], points: Float64Array, floor: number): number {
  const [size, shares] = [mixture[0].mean.length, new Float64Array(mixture.length)];
  let sum = 0;
  for (let at = 0; at < points.length; at += size)
    sum += Math.max(floor, sharesAt(mixture, points, at, shares));
  return (sum * size) / points.length;
}

/**
 * Both hold rows of `size` coordinates, of order 1. The Gaussians are split again and again, as long as that
 * describes the `unseen` points better. They are then fitted to all.
 */
export function fitMixture(fitted: Float64Array, unseen: Float64Array, size: number): Gaussian[] {
  const identity = Array.from({ length: size }, (_, i) => new Array<number>(size).fill(0).with(i, 1));
  const [count, memory] = [fitted.length / size, size + 2];
  let mixture = refine([gaussianOf(1, new Float64Array(size), identity)], fitted, 1e-9);
  const floor = mixture[0].logPeak - size - 8;
  let [best, score] = [mixture, scoreOf(mixture, unseen, floor)];
  for (let length = 2; length <= MOST_GAUSSIANS; length *= 2) {
    const halves = mixture.flatMap((each) => (each.weight * count > 8 * memory ? split(each) : each));
    if (halves.length === mixture.length) break;
    mixture = halves;
    for (let round = 0; round < ROUNDS; round++) mixture = refine(mixture, fitted, memory);
    const next = scoreOf(mixture, unseen, floor);
    if (!(next > score + LEAST_GAIN)) break;
    [best, score] = [mixture, next];
  }
  const all = new Float64Array(fitted.length + unseen.length);
  all.set(fitted);
  all.set(unseen, fitted.length);
  for (let round = best.length > 1 ? 3 : 1; round > 0; round--) best = refine(best, all, memory);
  return best;
}
