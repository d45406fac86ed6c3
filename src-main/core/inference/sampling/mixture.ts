/** A sum of Gaussians fitted to points by expectation–maximisation (Dempster, Laird & Rubin 1977, JRSS B 39, 1). */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { exp } from '#core/base/exp.ts';
import { mapped } from '#core/base/lists.ts';
import { zeros } from '#core/base/zeros.ts';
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

function squareOf(size: number, entryAt: (i: number, j: number) => number): number[][] {
  const rows: number[][] = [];
  for (let i = 0; i < size; i++) {
    const row: number[] = [];
    for (let j = 0; j < size; j++) row.push(entryAt(i, j));
    rows.push(row);
  }
  return rows;
}

/** A covariance that is not positive has its diagonal raised until it is. */
function factorOf(covariance: number[][]): Matrix {
  const { length } = covariance;
  for (let extra = 1e-12; extra < 10; extra *= 100) {
    const raised = squareOf(length, (i, j) =>
      i === j ? Math.abs(covariance[i][i]) * (1 + extra) + 1e-30 : covariance[i][j],
    );
    const cholesky = new CholeskyDecomposition(raised);
    if (cholesky.isPositiveDefinite()) return cholesky.lowerTriangularMatrix;
  }
  return Matrix.diag(covariance.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1));
}

export function gaussianOf(weight: number, mean: Float64Array, covariance: number[][]): Gaussian {
  const factor = factorOf(covariance);
  const root = new Float64Array((mean.length * (mean.length + 1)) / 2);
  const inverse = new Float64Array(root.length);
  let logPeak = Math.log(weight) - (mean.length / 2) * Math.log(2 * Math.PI);
  for (let i = 0, row = 0; i < mean.length; row += ++i) {
    for (let j = 0; j <= i; j++) root[row + j] = factor.get(i, j);
    logPeak -= Math.log(root[row + i]);
    for (let j = 0; j <= i; j++) {
      let sum = i === j ? 1 : 0;
      for (let k = j; k < i; k++) sum -= root[row + k] * inverse[(k * (k + 1)) / 2 + j];
      inverse[row + j] = sum / root[row + i];
    }
  }
  return { weight, mean, covariance, root, inverse, logPeak };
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
  const tallies = mapped(mixture, () => zeros(1 + size + (size * (size + 1)) / 2));
  tallyAll(tallies, mixture, points);
  const total = tallies.reduce((sum, sums) => sum + (sums[0] < 1 ? 0 : sums[0]), 0);
  const refined: Gaussian[] = [];
  for (let k = 0; k < mixture.length; k++) {
    const old = mixture[k];
    const sums = tallies[k];
    const count = sums[0];
    if (count < 1) continue;
    const product = (i: number, j: number): number =>
      i < j ? product(j, i) : sums[1 + size + (i * (i + 1)) / 2 + j] - (sums[1 + i] * sums[1 + j]) / count;
    const covariance = squareOf(
      size,
      (i, j) => (product(i, j) + memory * old.covariance[i][j]) / (count + memory),
    );
    const mean = old.mean.map((centre, i) => centre + sums[1 + i] / count);
    refined.push(gaussianOf(count / total, mean, covariance));
  }
  return refined;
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
  const narrower = squareOf(mean.length, (i, j) => covariance[i][j] - shift[i] * shift[j]);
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
  const identity = squareOf(size, (i, j) => (i === j ? 1 : 0));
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
