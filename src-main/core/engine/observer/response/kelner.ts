/** Kelner's products. Each of their branches is linear in the protons, and the rule that joins them is not. */
import type { Product } from '../../kernels/kelner.ts';
import {
  type Branches,
  branchesOf,
  JOIN_PROBES_TEV,
  joined,
  joinOf,
  LINEAR_ABOVE,
  powerOfRate,
  teVOf,
} from '../../radiation/kelner.ts';
import type { Cells } from './cells.ts';
import { Matrix } from './matrix.ts';

export class KelnerResponse {
  readonly #belowJoin: Uint8Array;
  readonly #anyBelow: boolean;
  readonly #probes: Matrix;
  /** The first holds also the fits, at the energies above the join. */
  readonly #branches: Readonly<Record<keyof Branches, Matrix>>;
  readonly #result: Float64Array;

  constructor(product: Product, lnEnergy: Float64Array) {
    const below = (this.#belowJoin = Uint8Array.from(lnEnergy, (x) => Number(x < LINEAR_ABOVE)));
    this.#anyBelow = below.includes(1);
    this.#result = new Float64Array(lnEnergy.length);
    const energies = lnEnergy.map(teVOf);
    const matrixOf = (name: keyof Branches): Matrix =>
      Matrix.of(energies.length, (protons, columns) => {
        const branches = branchesOf(protons, product);
        energies.forEach((energy, i) => {
          if (below[i] || name === 'decayed')
            columns[i] = powerOfRate(energy) * branches[below[i] ? name : 'fitted'](Math.log(energy), energy);
        });
      });
    this.#branches = {
      decayed: matrixOf('decayed'),
      fitted: matrixOf('fitted'),
      carried: matrixOf('carried'),
    };
    this.#probes = Matrix.of(3 * JOIN_PROBES_TEV.length, (protons, columns) => {
      const { decayed, fitted, carried } = branchesOf(protons, product);
      columns.set(
        [decayed, fitted, carried].flatMap((rate) =>
          JOIN_PROBES_TEV.map((energy) => rate(Math.log(energy), energy)),
        ),
      );
    });
  }

  /** What `kelner` gives for unit gas density. The next call overwrites it. */
  times(protons: Cells): Float64Array {
    const decayed = this.#branches.decayed.times(protons);
    if (!this.#anyBelow) return decayed;
    const probes = this.#probes.times(protons);
    const probed = (branch: number) => (_: number, energy: number) =>
      probes[branch * JOIN_PROBES_TEV.length + JOIN_PROBES_TEV.indexOf(energy)];
    const join = joinOf(protons, 4 * protons.count, {
      decayed: probed(0),
      fitted: probed(1),
      carried: probed(2),
    });
    const fitted = join.blend > 0 ? this.#branches.fitted.times(protons) : decayed;
    const carried = join.hollow > 0 ? this.#branches.carried.times(protons) : decayed;
    const result = this.#result;
    for (let i = 0; i < result.length; i++)
      result[i] = this.#belowJoin[i] ? joined(join, decayed[i], fitted[i], carried[i]) : decayed[i];
    return result;
  }
}
