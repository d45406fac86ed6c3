/**
 * What is linear in the particles is a matrix times their weights. A cell's rows are computed when it is first met, by
 * the engine's own process. They depend on nothing but the cell, so no result depends on earlier calls.
 */
import { zeros } from '#core/base/zeros.ts';
import { BlockIndex, BYTE, RUN_FROM, RUN_TO } from '../../numerics/block-index.ts';
import { blockStore } from '../../numerics/product.ts';
import { GAUSS_NODES, GAUSS_WEIGHTS } from '../../numerics/quadrature.ts';
import { RESOLUTIONS } from '../../numerics/resolution.ts';
import type { Source } from '../../numerics/spectrum.ts';
import { allocate, type Population } from '../../particles/population.ts';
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

/** Particles with γn = e^(rise·u), on as few panels as the engine's processes allow. */
export function panelOf(from: number, to: number, rise: number): Population {
  const count = Math.ceil((to - from) / RESOLUTIONS.standard.panelWidth - 1e-9);
  const lnDensity = (x: number): number => (rise * (x - from)) / (to - from);
  const panels = allocate({ lnDensity, from, to, kinks: [] }, count);
  const width = (to - from) / count;
  for (let panel = 0; panel < count; panel++) {
    panels.from[panel] = from + panel * width;
    panels.to[panel] = panel === count - 1 ? to : from + (panel + 1) * width;
    panels.cubic[4 * panel] = (rise * panel) / count;
    panels.cubic[4 * panel + 1] = rise / count;
    for (let k = 0, i = 4 * panel; k < 4; k++, i++) {
      panels.lnGamma[i] = from + (panel + GAUSS_NODES[k]) * width;
      panels.gamma[i] = Math.exp(panels.lnGamma[i]);
      panels.weight[i] = GAUSS_WEIGHTS[k] * width * Math.exp((rise * (panel + GAUSS_NODES[k])) / count);
    }
  }
  return panels;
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

/** For a cell's key, what a unit weight at each of its four nodes gives. */
type RowsOf = (key: number, lattice: Lattice) => Float64Array[];

/** The most answers that are kept for the next rise of their cell, counted in numbers. */
const MOST_KEPT = 200_000;

/** The rows of something linear, from its answers to four spectra that span the cubics of the cell. The next rise shares two. */
function rowsOfCells(columns: number, linear: Linear): RowsOf {
  const kept = new Map<number, Float64Array>();
  return (key, lattice) => {
    if (kept.size * columns > MOST_KEPT) kept.clear();
    const { from, to, rise } = cellOf(key, lattice);
    const rows = [zeros(columns), zeros(columns), zeros(columns), zeros(columns)];
    const lowest = rise - 1.5 * SPACING;
    const weight = GAUSS_WEIGHTS.map((each, j) => each * (to - from) * Math.exp(lowest * GAUSS_NODES[j]));
    for (let power = 0; power < 4; power++) {
      // A key grows by one with the rise.
      const place = key + power * SPACING;
      let light = kept.get(place);
      if (!light) {
        linear(panelOf(from, to, lowest + power * SPACING), (light = new Float64Array(columns)));
        kept.set(place, light);
      }
      for (let j = 0; j < 4; j++) addScaled(rows[j], light, CARDINALS[j][power] / weight[j]);
    }
    return rows;
  };
}

export class Matrix {
  readonly #rowsOf: RowsOf;
  readonly #product: Float64Array;
  readonly #store = blockStore();
  readonly #blocks = new BlockIndex();
  #age = 0;

  constructor(columns: number, rowsOf: RowsOf) {
    this.#rowsOf = rowsOf;
    this.#product = new Float64Array(columns);
  }

  static of(columns: number, linear: Linear): Matrix {
    return new Matrix(columns, rowsOfCells(columns, linear));
  }

  /** A cubic can dip below zero at the very end of a spectrum, and that is taken as zero. The next call overwrites the result. */
  times({ count, keys, weight, lattice }: Cells): Float64Array {
    const store = this.#store;
    store.begin(this.#product.length, count);
    const blocks = this.#blocks;
    if (store.age !== this.#age) {
      blocks.clear();
      this.#age = store.age;
    }
    for (let cell = 0; cell < count; cell++) {
      let at = blocks.find(keys[cell]);
      if (at < 0) at = this.#compute(keys[cell], lattice);
      const { entries } = blocks;
      store.add(entries[at + BYTE], entries[at + RUN_FROM], entries[at + RUN_TO], weight, 4 * cell);
    }
    store.finish(this.#product);
    return this.#product;
  }

  #compute(key: number, lattice: Lattice): number {
    return this.#blocks.set(key, this.#store.keep(this.#rowsOf(key, lattice)));
  }
}
