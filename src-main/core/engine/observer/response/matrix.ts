/**
 * What is linear in the particles is a matrix times their weights. A cell's rows are computed when it is first met, by
 * the engine's own process. They depend on nothing but the cell, so no result depends on earlier calls.
 */
import { type Block, blockStore } from '../../numerics/product.ts';
import { GAUSS_NODES, GAUSS_WEIGHTS } from '../../numerics/quadrature.ts';
import type { Source } from '../../numerics/spectrum.ts';
import type { Population } from '../../particles/population.ts';
import { addScaled } from '../light-path.ts';
import { cellOf, type Cells, type Lattice } from './cells.ts';

/** Within a cell, γn is taken as e^(rise·u) times a cubic in z = e^(SPACING·u), for u from 0 to 1. */
const SPACING = 0.5;

/** For each node, the cubic in z that is 1 there and 0 at the other three, in rising powers. */
const CARDINALS = Array.from(GAUSS_NODES, (_, j) => {
  const zs = Array.from(GAUSS_NODES, (u) => Math.exp(SPACING * u));
  const [a, b, c] = zs.filter((_z, i) => i !== j);
  const atNode = (zs[j] - a) * (zs[j] - b) * (zs[j] - c);
  return [-a * b * c, a * b + a * c + b * c, -a - b - c, 1].map((each) => each / atNode);
});

/** One panel, with γn = e^(rise·u). */
export function panelOf(from: number, to: number, rise: number): Population {
  const lnGamma = GAUSS_NODES.map((u) => from + u * (to - from));
  return {
    shape: { lnDensity: (x) => (rise * (x - from)) / (to - from), from, to, kinks: [] },
    from: Float64Array.of(from),
    to: Float64Array.of(to),
    lnGamma,
    gamma: lnGamma.map(Math.exp),
    weight: GAUSS_NODES.map((u, j) => GAUSS_WEIGHTS[j] * (to - from) * Math.exp(rise * u)),
    cubic: Float64Array.of(0, rise, 0, 0),
  };
}

/** Adds what these particles give in each column. */
export type Linear = (particles: Population, columns: Float64Array) => void;

/** The light of several sources at these energies. */
export const lightAt =
  (lnEnergy: Float64Array, sourcesOf: (particles: Population) => readonly Source[]): Linear =>
  (particles, columns) => {
    for (const { at, to, floor = -Infinity } of sourcesOf(particles))
      for (let i = 0; i < columns.length; i++)
        if (lnEnergy[i] < to && lnEnergy[i] > floor) columns[i] += at(lnEnergy[i]);
  };

export class Matrix {
  readonly #linear: Linear;
  readonly #product: Float64Array;
  readonly #store = blockStore();
  /** For each cell, what a unit weight at each of its four nodes gives. */
  readonly #blocks = new Map<number, Block>();
  #age = 0;

  constructor(columns: number, linear: Linear) {
    this.#linear = linear;
    this.#product = new Float64Array(columns);
  }

  /** A cubic can dip below zero at the very end of a spectrum, and that is taken as zero. The next call overwrites the result. */
  times({ count, keys, weight, lattice }: Cells): Float64Array {
    const store = this.#store;
    store.begin(this.#product.length, count);
    if (store.age !== this.#age) this.#blocks.clear();
    this.#age = store.age;
    for (let cell = 0; cell < count; cell++)
      store.add(this.#blocks.get(keys[cell]) ?? this.#compute(keys[cell], lattice), weight, 4 * cell);
    store.finish(this.#product);
    return this.#product;
  }

  #compute(key: number, lattice: Lattice): Block {
    const { from, to, rise } = cellOf(key, lattice);
    const [light, ...rows] = [0, 1, 2, 3, 4].map(() => new Float64Array(this.#product.length));
    const lowest = rise - 1.5 * SPACING;
    const { weight } = panelOf(from, to, lowest);
    for (let power = 0; power < 4; power++) {
      this.#linear(panelOf(from, to, lowest + power * SPACING), light.fill(0));
      for (let j = 0; j < 4; j++) addScaled(rows[j], light, CARDINALS[j][power] / weight[j]);
    }
    const block = this.#store.keep(rows);
    this.#blocks.set(key, block);
    return block;
  }
}
