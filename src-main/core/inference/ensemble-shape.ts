/** Student's t with the mean and covariance of some walkers: a likeness of the posterior from which to draw afresh. */
import { CholeskyDecomposition } from 'ml-matrix';
import type { Random } from './random.ts';

/** Its degrees of freedom. Heavy tails let a walker leave, and reach, places that the others have missed. */
const FREEDOM = 8;

export interface Shape {
  /** Both take the point that begins at `offset`. */
  readonly draw: (random: Random, points: Float64Array, offset: number) => void;
  /** Up to a constant. */
  readonly logDensity: (points: Float64Array, offset: number) => number;
}

/** `rows` holds one point of `size` numbers for each walker. There is no shape if they are too few, or flat. */
export function shapeOf(rows: Float64Array, size: number): Shape | undefined {
  const count = rows.length / size;
  if (count < 3 * size + 2) return undefined;
  const mean = new Float64Array(size);
  for (let k = 0; k < rows.length; k++) mean[k % size] += rows[k] / count;
  const covariance = Array.from(mean, () => new Array<number>(size));
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let k = 0; k < rows.length; k += size) sum += (rows[k + i] - mean[i]) * (rows[k + j] - mean[j]);
      covariance[i][j] = covariance[j][i] = sum / (count - 1);
    }
  const cholesky = new CholeskyDecomposition(covariance);
  if (!cholesky.isPositiveDefinite()) return undefined;
  const root = cholesky.lowerTriangularMatrix.to2DArray();
  const z = new Float64Array(size);
  return {
    draw: (random, points, offset) => {
      let product = 1; // −2 ln of a product of n uniform numbers is χ² with 2n degrees of freedom
      for (let n = 0; n < FREEDOM / 2; n++) product *= random.uniform();
      const scale = Math.sqrt(FREEDOM / (-2 * Math.log(product)));
      for (let i = 0; i < size; i++) {
        z[i] = scale * random.normal();
        points[offset + i] = mean[i];
        for (let j = 0; j <= i; j++) points[offset + i] += root[i][j] * z[j];
      }
    },
    logDensity: (points, offset) => {
      let squares = 0;
      for (let i = 0; i < size; i++) {
        let rest = points[offset + i] - mean[i];
        for (let j = 0; j < i; j++) rest -= root[i][j] * z[j];
        z[i] = rest / root[i][i];
        squares += z[i] * z[i];
      }
      return (-(FREEDOM + size) / 2) * Math.log(1 + squares / FREEDOM);
    },
  };
}
