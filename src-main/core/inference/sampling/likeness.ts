/** A likeness of a distribution, from which to draw afresh: Gaussians with heavy tails, in straightened coordinates. */
import { exp } from '#core/base/exp.ts';
import { mapped } from '#core/base/lists.ts';
import { log } from '#core/engine/numerics/log.ts';
import type { Random } from '../random.ts';
import { fitMixture, type Gaussian, squaredDistance } from './mixture.ts';
import { fitStraightening, Straightener, type Straightening } from './straightening.ts';

/** Plain data, so that it can be sent to a thread. */
export interface Likeness {
  readonly straightening: Straightening;
  readonly mixture: readonly Gaussian[];
}

/**
 * This share of each Gaussian is a wider Student's t, with four degrees of freedom. Its tails let a walker reach, and
 * leave, places that the likeness has missed.
 */
const [TAIL_SHARE, TAIL_FREEDOM, TAIL_WIDTH] = [0.25, 4, 1.15];

/** Both hold rows of `size` coordinates, from one distribution but independent of each other. */
export function fitLikeness(fitted: Float64Array, unseen: Float64Array, size: number): Likeness {
  const straightening = fitStraightening(fitted, unseen, size);
  const straightener = new Straightener(straightening);
  const mixture = fitMixture(straightener.straightenAll(fitted), straightener.straightenAll(unseen), size);
  return { straightening, mixture };
}

/** The density of the t at its centre, over that of the Gaussian: Γ((ν + d)/2) / (Γ(ν/2) (ν/2)^(d/2) width^d). */
function tailPeak(size: number): number {
  let gamma = size % 2 ? Math.sqrt(Math.PI) : 1;
  for (let x = size % 2 ? 0.5 : 1; x < (TAIL_FREEDOM + size) / 2; x++) gamma *= x;
  return gamma / (TAIL_WIDTH * Math.sqrt(TAIL_FREEDOM / 2)) ** size; // Γ(2) = 1
}

export class Proposer {
  readonly #mixture: readonly Gaussian[];
  readonly #straightener: Straightener;
  readonly #straight: Float64Array;
  readonly #normals: Float64Array;
  /** Each Gaussian's peak over the highest, and ln of that highest in the unstraightened coordinates. */
  readonly #peaks: Float64Array;
  readonly #logTop: number;
  readonly #tail: number;

  constructor({ straightening, mixture }: Likeness) {
    const { scale } = straightening;
    const top = Math.max(...mixture.map(({ logPeak }) => logPeak));
    this.#mixture = mapped(mixture, (each) => each); // V8 then sees one kind of array, however it was made
    this.#straightener = new Straightener(straightening);
    this.#straight = new Float64Array(scale.length);
    this.#normals = new Float64Array(scale.length);
    this.#peaks = Float64Array.from(mixture, ({ logPeak }) => Math.exp(logPeak - top));
    this.#logTop = scale.reduce((sum, each) => sum - Math.log(each), top);
    this.#tail = TAIL_SHARE * tailPeak(scale.length);
  }

  /** It is normalised. */
  logDensity(point: Float64Array): number {
    this.#straightener.straighten(point, this.#straight);
    const power = TAIL_FREEDOM + point.length;
    let sum = 1e-300;
    for (let k = 0; k < this.#mixture.length; k++) {
      const squares = squaredDistance(this.#mixture[k], this.#straight, 0);
      const base = 1 / (1 + squares * (1 / (TAIL_FREEDOM * TAIL_WIDTH * TAIL_WIDTH)));
      let tail = power & 1 ? this.#tail * Math.sqrt(base) : this.#tail;
      for (let n = 1; n < power; n += 2) tail *= base;
      const core = squares < 40 + 4 * point.length ? (1 - TAIL_SHARE) * exp(-squares / 2) : 0;
      sum += this.#peaks[k] * (core + tail);
    }
    return this.#logTop + log(sum);
  }

  draw(random: Random, point: Float64Array): void {
    const gaussian = this.#pick(random);
    // −2 ln of a product of two uniform numbers is χ² with four degrees of freedom
    const scale =
      random.uniform() < TAIL_SHARE
        ? TAIL_WIDTH * Math.sqrt(TAIL_FREEDOM / (-2 * log(random.uniform() * random.uniform())))
        : 1;
    for (let i = 0; i < point.length; i++) this.#straight[i] = gaussian.mean[i];
    this.#shift(random, gaussian, scale, point);
  }

  /** A symmetric step along the straightened coordinates, of `scale` times the shape of one of the Gaussians. */
  step(random: Random, from: Float64Array, scale: number, to: Float64Array): void {
    this.#straightener.straighten(from, this.#straight);
    this.#shift(random, this.#pick(random), scale, to);
  }

  #pick(random: Random): Gaussian {
    let k = 0;
    for (let left = random.uniform(); k < this.#mixture.length - 1; k++)
      if ((left -= this.#mixture[k].weight) < 0) break;
    return this.#mixture[k];
  }

  #shift(random: Random, { root }: Gaussian, scale: number, point: Float64Array): void {
    const straight = this.#straight;
    const normals = this.#normals;
    random.fillNormal(normals);
    for (let i = 0, k = 0; i < straight.length; i++)
      for (let j = 0; j <= i; j++) straight[i] += scale * root[k++] * normals[j];
    this.#straightener.bend(straight, point);
  }
}
