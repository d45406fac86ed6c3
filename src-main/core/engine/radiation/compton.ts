/** The kernels of kernels/compton.ts, summed over a population of electrons and a tabulated seed. */
import { ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { filteredNumbers } from '#core/base/lists.ts';
import { zeros } from '#core/base/zeros.ts';
import { COMPTON_RATE } from '../kernels/compton.ts';
import { log } from '../numerics/log.ts';
import { firstAbove, lnRatioOf } from '../numerics/quadrature.ts';
import { narrowed, type Resolution } from '../numerics/resolution.ts';
import { NOTHING, type Source } from '../numerics/spectrum.ts';
import { NearNodes } from '../particles/fresh-nodes.ts';
import { above, edgesOf, isEmpty, type Population, tabulate } from '../particles/population.ts';
import { CELL_SIZE, CUBIC_A, CUBIC_B, type Seed, SeedSums, type SeedTable } from './seed-table.ts';

const LN_4 = Math.log(4);
/** An electron that gives a photon less than this part of its energy hardly recoils: k is taken as 0. */
const SLIGHT_RECOIL = 0.02;
/** Seed photons add nothing once B has fallen this far below its value for the electrons just above γ = ε. */
const SPENT = 3e-4;
/** A part of a sum that is shown to be below this share of it is left out. */
const UNSEEN = 1e-4;
/** The v = γ/ε − 1 of those electrons. */
const V_JUST_ABOVE = 0.03;
/** Where ln γε₀ is above this, scattering is deep in the Klein–Nishina regime: light has its electrons' corners. */
const DEEP = 2;
/** A seed with sharp edges needs panels of electrons this many times narrower. */
const SHARP_NARROWING = 6;

/** An electron node: 1/γ, its offset on the seed's lattice, and its share w/γ². */
const [INVERSE, OFFSET, SHARE] = [0, 1, 2];
/** Then, over it and all above it, the sums of that share times 1, r, r ln r and r². */
const [SUM, SUM_R, SUM_R_LN_R, SUM_R2] = [3, 4, 5, 6];
/** Last, for the energy in hand, its position on the lattice and its k. */
const [POSITION, RECOIL, NODE_SIZE] = [7, 8, 9];
/** A node of `NearNodes`: v, ln v, ln(1 + v) and its weight. */
const [V, LN_V, LN_RATIO, WEIGHT, NEAR_SIZE] = [0, 1, 2, 3, 4];

const near = new NearNodes();

/** ∫ n(ε₀) F dε₀/ε₀ over all the seed photons above ε_min, given by its position on the table's lattice. */
function onLattice(c: Float64Array, position: number, k: number): number {
  const u = position - (position | 0);
  const i = CELL_SIZE * (position | 0) + CUBIC_A;
  const j = CELL_SIZE * (position | 0) + CUBIC_B;
  const a = c[i] + u * (c[i + 1] + u * (c[i + 2] + u * c[i + 3]));
  return a + k * (c[j] + u * (c[j + 1] + u * (c[j + 2] + u * c[j + 3])));
}

const belowLattice = (
  { coefficients: c, riseBelow, perUnit }: SeedTable,
  position: number,
  k: number,
): number => (c[CUBIC_A] + k * c[CUBIC_B]) * (riseBelow === 0 ? 1 : exp((-riseBelow * position) / perUnit));

/** The electrons of one population on one seed. Energies are on the scale of the seed as the electrons meet it. */
class Scattering {
  readonly #electrons: Population;
  readonly #seed: Seed;
  readonly #table: SeedTable;
  readonly #cells: number;
  readonly #panelWidth: number;
  readonly #lnSlightRecoil: number;
  readonly #lnDelta: number;
  readonly #lnSeedFrom: number;
  /** r, the least q, is this over γ². */
  readonly #rScale: number;
  readonly #nodes: Float64Array;
  /** The sums over those seed photons that the bound q ≥ 1/4γ² leaves out: all above ε₁/(1 − ε₁/γ). */
  readonly #harder = new SeedSums();
  readonly lnSeedTo: number;

  constructor(electrons: Population, seed: Seed, panelWidth: number, delta: number) {
    const { table } = seed;
    const { lnGamma, gamma, weight } = electrons;
    this.#electrons = electrons;
    this.#seed = seed;
    this.#table = table;
    this.#cells = Math.round((table.to - table.from) * table.perUnit) | 0;
    this.#panelWidth = panelWidth;
    this.#lnSlightRecoil = Math.log(SLIGHT_RECOIL * panelWidth);
    this.#lnDelta = Math.log(delta);
    this.#lnSeedFrom = table.from + seed.lnShift + this.#lnDelta;
    this.lnSeedTo = table.to + seed.lnShift + this.#lnDelta;
    this.#rScale = 0.25 / (delta * delta);
    const nodes = (this.#nodes = zeros(NODE_SIZE * (weight.length + 1)));
    for (let i = (weight.length - 1) | 0, j = NODE_SIZE * i; i >= 0; i--, j -= NODE_SIZE) {
      const inverse = 1 / gamma[i];
      const share = weight[i] * inverse * inverse;
      const r = this.#rScale * inverse * inverse;
      nodes[j + INVERSE] = inverse;
      nodes[j + OFFSET] = -2 * lnGamma[i] * table.perUnit;
      nodes[j + SHARE] = share;
      nodes[j + SUM] = nodes[j + SUM + NODE_SIZE] + share;
      nodes[j + SUM_R] = nodes[j + SUM_R + NODE_SIZE] + share * r;
      nodes[j + SUM_R_LN_R] =
        nodes[j + SUM_R_LN_R + NODE_SIZE] - share * r * (LN_4 + 2 * (lnGamma[i] + this.#lnDelta));
      nodes[j + SUM_R2] = nodes[j + SUM_R2 + NODE_SIZE] + share * r * r;
    }
  }

  /** Σ w (ε/γ)² ∫ n(ε₀) F dε₀/ε₀. */
  at(lnEnergy: number): number {
    const { sumsAbove, perUnit } = this.#table;
    this.#placeNear(lnEnergy);
    const energy = exp(lnEnergy);
    const origin = (lnEnergy - LN_4 - this.#lnSeedFrom) * perUnit;
    const slight = Math.max(
      near.firstStored,
      firstAbove(this.#electrons.lnGamma, lnEnergy - this.#lnSlightRecoil),
    );
    const far =
      this.#recoiling(near.firstStored, slight, energy, origin) + this.#thomson(slight, energy, origin);
    const total = (near.count > 0 ? this.#nearest(lnEnergy) : 0) + energy * energy * far;
    const bounded = sumsAbove !== undefined && lnEnergy + 2 * this.#lnDelta < this.lnSeedTo;
    return bounded ? total - this.#forbidden(lnEnergy, energy, slight, total) : total;
  }

  #placeNear(lnEnergy: number): void {
    const electrons = this.#electrons;
    const fades = !this.#seed.sharp;
    // Even without recoil, no slower electron could raise the hardest seed photon to ε.
    const slowest = (lnEnergy - LN_4 - this.lnSeedTo) / 2;
    if (fades && near.skip(electrons, lnEnergy, slowest, this.#panelWidth)) return;
    // ε_min = 1/[4εv(1 + v)], with v = γ/ε − 1, must not be above the hardest seed photon that counts.
    const reach = exp(-lnEnergy - this.#hardestThatCounts(lnEnergy));
    near.place(electrons, lnEnergy, reach / (2 + 2 * Math.sqrt(1 + reach)), this.#panelWidth, fades);
  }

  #hardestThatCounts(lnEnergy: number): number {
    const { coefficients: c, perUnit } = this.#table;
    const v = Math.min(V_JUST_ABOVE, (this.#electrons.shape.to - lnEnergy) / 2);
    if (!(v > 0) || lnEnergy + this.lnSeedTo < DEEP) return this.lnSeedTo;
    let low = Math.max(0, Math.ceil((-lnEnergy - log(4 * v) - this.#lnSeedFrom) * perUnit));
    let high = this.#cells;
    if (low >= high) return this.lnSeedTo;
    const least = SPENT * this.#panelWidth * c[CELL_SIZE * low + CUBIC_B];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (c[CELL_SIZE * middle + CUBIC_B] > least) low = middle;
      else high = middle;
    }
    return this.#lnSeedFrom + high / perUnit;
  }

  #nearest(lnEnergy: number): number {
    const { values, count } = near;
    const table = this.#table;
    const { perUnit, coefficients } = table;
    const cells = this.#cells;
    const lnOrigin = -lnEnergy - LN_4 - this.#lnSeedFrom;
    let total = 0;
    for (let i = 0; i < NEAR_SIZE * count; i += NEAR_SIZE) {
      const position = (lnOrigin - values[i + LN_V] - values[i + LN_RATIO]) * perUnit;
      if (!(position < cells)) continue;
      const v = values[i + V];
      const k = 0.5 / (v * (1 + v));
      const u = 2 * k * v;
      const seed = position < 0 ? belowLattice(table, position, k) : onLattice(coefficients, position, k);
      total += values[i + WEIGHT] * u * u * seed;
    }
    return total;
  }

  #recoiling(first: number, end: number, energy: number, origin: number): number {
    const nodes = this.#nodes;
    const table = this.#table;
    const { perUnit, coefficients } = table;
    const cells = this.#cells;
    // In two loops, so that the processor can overlap the nodes
    for (let j = NODE_SIZE * first; j < NODE_SIZE * end; j += NODE_SIZE) {
      const u = energy * nodes[j + INVERSE];
      const w = u / (1 - u);
      nodes[j + POSITION] = origin + nodes[j + OFFSET] + perUnit * lnRatioOf(u, w);
      nodes[j + RECOIL] = 0.5 * u * w;
    }
    let total = 0;
    for (let j = NODE_SIZE * first; j < NODE_SIZE * end; j += NODE_SIZE) {
      const position = nodes[j + POSITION];
      if (!(position < cells)) continue;
      const k = nodes[j + RECOIL];
      total +=
        nodes[j + SHARE] *
        (position < 0 ? belowLattice(table, position, k) : onLattice(coefficients, position, k));
    }
    return total;
  }

  /**
   * With k = 0 only A is read. Below the lattice it is level, so one stored sum serves for the rest. That sum serves
   * sooner for an isotropic seed, whose A only rises toward that level, once the gap to it no longer counts.
   */
  #thomson(first: number, energy: number, origin: number): number {
    const nodes = this.#nodes;
    const { coefficients: c, riseBelow, perUnit, sumsAbove } = this.#table;
    const cells = this.#cells;
    const end = (nodes.length - NODE_SIZE) | 0;
    const recoil = energy * perUnit;
    const level = c[CUBIC_A];
    const slight = riseBelow === 0 && sumsAbove ? UNSEEN * this.#panelWidth : 0;
    let total = 0;
    let j = NODE_SIZE * first;
    for (; j < end; j += NODE_SIZE) {
      const position = origin + nodes[j + OFFSET] + recoil * nodes[j + INVERSE];
      if (position < 0) break;
      if (!(position < cells)) continue;
      const u = position - (position | 0);
      const i = CELL_SIZE * (position | 0) + CUBIC_A;
      const a = c[i] + u * (c[i + 1] + u * (c[i + 2] + u * c[i + 3]));
      if (slight > 0 && (level - a) * nodes[j + SUM] < slight * total) return total + a * nodes[j + SUM];
      total += nodes[j + SHARE] * a;
    }
    if (riseBelow === 0) return total + level * nodes[j + SUM];
    for (; j < end; j += NODE_SIZE)
      total +=
        nodes[j + SHARE] *
        belowLattice(this.#table, origin + nodes[j + OFFSET] + recoil * nodes[j + INVERSE], 0);
    return total;
  }

  /** The part of `total` that comes from seed photons too energetic to be scattered down to ε. */
  #forbidden(lnEnergy: number, energy: number, slight: number, total: number): number {
    const nodes = this.#nodes;
    const lnOwn = lnEnergy + this.#lnDelta - this.#seed.lnShift;
    const j = NODE_SIZE * slight;
    // The most that the electrons which recoil could lose, for each photon above the bound.
    const { values, count, firstStored } = near;
    let most = 2 * energy * energy * (nodes[NODE_SIZE * firstStored + SUM] - nodes[j + SUM]);
    for (let i = 0; i < NEAR_SIZE * count; i += NEAR_SIZE)
      most += values[i + WEIGHT] * (1 + 0.5 / values[i + V]);
    const mostAbove = this.#table.mostAbove?.(lnOwn) ?? Infinity;
    if ((most + energy * energy * nodes[j + SUM]) * mostAbove <= UNSEEN * total) return 0;

    this.#table.sumsAbove?.(lnOwn, this.#harder);
    const { plain, first, second, logarithmic } = this.#harder;
    const withoutRecoil =
      plain * nodes[j + SUM] +
      (first - 2 * logarithmic) * nodes[j + SUM_R] +
      2 * (first * nodes[j + SUM_R_LN_R] - second * nodes[j + SUM_R2]);
    let sum = energy * energy * withoutRecoil;

    // Each electron that recoils has a bound of its own. Most often all of them together change nothing.
    if (most * plain <= SPENT * (total - sum)) return sum;
    for (let i = 0; i < NEAR_SIZE * count; i += NEAR_SIZE)
      sum += values[i + WEIGHT] * this.#forbiddenTo(energy * (1 + values[i + V]), values[i + V], lnOwn);
    const { gamma, weight } = this.#electrons;
    for (let i = firstStored; i < slight; i++)
      sum += weight[i] * this.#forbiddenTo(gamma[i], gamma[i] / energy - 1, lnOwn);
    return sum;
  }

  #forbiddenTo(gamma: number, v: number, lnOwn: number): number {
    this.#table.sumsAbove?.(lnOwn + Math.log1p(1 / v), this.#harder);
    const { plain, first, second, logarithmic } = this.#harder;
    const r = this.#rScale / (gamma * gamma);
    const k = 0.5 / (v * (1 + v));
    return (
      (plain * (1 + k) + r * (first * (1 - k + 2 * log(r)) - 2 * logarithmic - 2 * r * second)) / (1 + v) ** 2
    );
  }
}

/**
 * Inverse Compton with the full Klein–Nishina kernel: νL_ν per unit volume, in erg s⁻¹ cm⁻³, against ln ε.
 *
 * With a Doppler factor, the seed is in the Galaxy's frame and is scattered by electrons δ³n(γ/δ) (Georganopoulos,
 * Kirk & Mastichiadis 2001). The result is then the observed one over δ⁴, against ε/δ, as for any other process.
 */
export function compton(all: Population, seed: Seed, usual: Resolution, delta = 1): Source {
  const lnDelta = Math.log(delta);
  const resolution = seed.sharp ? narrowed(usual, SHARP_NARROWING) : usual;
  const electrons = above(seed.sharp ? tabulate(all.shape, resolution) : all, -lnDelta, resolution); // δγ ≥ 1
  if (isEmpty(electrons)) return NOTHING;
  const scattering = new Scattering(electrons, seed, resolution.panelWidth, delta);
  const factor = COMPTON_RATE * ELECTRON_REST_ERG * seed.scale;
  const { shape } = electrons;
  const { table } = seed;
  const deepInKleinNishina = (lnGamma: number): boolean => lnGamma + scattering.lnSeedTo > DEEP;
  return {
    at: (lnEnergy) => factor * Math.max(0, scattering.at(lnEnergy)),
    from: Math.min(seed.bulkFrom + lnDelta + 2 * shape.from - 2, shape.from - 8),
    to: shape.to - Math.log1p(Math.exp(Math.min(700, -LN_4 - shape.to - scattering.lnSeedTo))),
    floor: table.sumsAbove && table.riseBelow === 0 ? table.from + seed.lnShift - lnDelta : -Infinity,
    kinks: filteredNumbers([shape.from, ...shape.kinks], deepInKleinNishina),
    edges: filteredNumbers(deepInKleinNishina(shape.to) ? edgesOf(shape) : [], deepInKleinNishina),
  };
}
