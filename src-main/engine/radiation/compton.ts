import { C_CM_PER_S, ELECTRON_REST_ERG, SIGMA_T_CM2 } from '../../shared/constants.ts';
import { exp } from '../numerics/exp.ts';
import { firstAbove, minusLogOneMinus } from '../numerics/quadrature.ts';
import { narrowed, type Resolution } from '../numerics/resolution.ts';
import { NOTHING, type Source } from '../numerics/spectrum.ts';
import { NearNodes } from '../particles/fresh-nodes.ts';
import { above, isEmpty, type Population, tabulate } from '../particles/population.ts';
import { type Seed, SeedSums, type SeedTable } from './seed-table.ts';

const LN_4 = Math.log(4);
/** An electron that gives a photon less than this part of its energy does not recoil. */
const LN_NO_RECOIL = Math.log(1e-3);
/** Seed photons add nothing once B has fallen this far below its value for the electrons just above γ = ε. */
const SPENT = 1e-4;
const V_JUST_ABOVE = 0.03;

const STRIDE = 7;
const near = new NearNodes();

/** The electrons of one population on one seed. Energies are on the scale of the seed as the electrons meet it. */
class Scattering {
  readonly #electrons: Population;
  readonly #seed: Seed;
  readonly #table: SeedTable;
  readonly #cells: number;
  readonly #panelWidth: number;
  readonly #lnDelta: number;
  readonly #lnSeedFrom: number;
  /** r = ε_min/ε₁ is this over γ(γ − ε). */
  readonly #rScale: number;
  /** Seven for each node: 1/γ; its offset on the lattice; w/γ²; and from it up, Σw/γ² × {1, r, r ln r, r²} in turn. */
  readonly #nodes: Float64Array;
  /** The sums over seed photons above the scattered energy, which the bound q ≥ 1/4γ² leaves out. */
  readonly #harder = new SeedSums();
  readonly lnSeedTo: number;

  constructor(electrons: Population, seed: Seed, panelWidth: number, delta: number) {
    const { table } = seed;
    const { lnGamma, gamma, weight } = electrons;
    this.#electrons = electrons;
    this.#seed = seed;
    this.#table = table;
    this.#cells = Math.round((table.to - table.from) * table.perUnit);
    this.#panelWidth = panelWidth;
    this.#lnDelta = Math.log(delta);
    this.#lnSeedFrom = table.from + seed.lnShift + this.#lnDelta;
    this.lnSeedTo = table.to + seed.lnShift + this.#lnDelta;
    this.#rScale = 0.25 / (delta * delta);
    const nodes = (this.#nodes = new Float64Array(STRIDE * (weight.length + 1)));
    for (let i = weight.length - 1, j = STRIDE * i; i >= 0; i--, j -= STRIDE) {
      const inverse = 1 / gamma[i];
      const share = weight[i] * inverse * inverse;
      const r = this.#rScale * inverse * inverse;
      nodes[j] = inverse;
      nodes[j + 1] = -2 * lnGamma[i] * table.perUnit;
      nodes[j + 2] = share;
      nodes[j + 3] = nodes[j + 3 + STRIDE] + share;
      nodes[j + 4] = nodes[j + 4 + STRIDE] + share * r;
      nodes[j + 5] = nodes[j + 5 + STRIDE] - share * r * (LN_4 + 2 * (lnGamma[i] + this.#lnDelta));
      nodes[j + 6] = nodes[j + 6 + STRIDE] + share * r * r;
    }
  }

  /** Σ w (ε/γ)² ∫ n(ε₀) F dε₀/ε₀. */
  at(lnEnergy: number): number {
    const { sumsAbove, perUnit } = this.#table;
    const lnOwn = lnEnergy + 2 * this.#lnDelta;
    const bounded = sumsAbove !== undefined && lnOwn < this.lnSeedTo;
    if (bounded) sumsAbove(lnOwn - this.#lnDelta - this.#seed.lnShift, this.#harder);
    // ε_min = 1/[4εv(1 + v)], with v = γ/ε − 1, must not be above the hardest seed photon that counts.
    const lnHardest = Math.min(bounded ? lnOwn : Infinity, this.#hardestThatCounts(lnEnergy));
    const reach = exp(-lnEnergy - lnHardest);
    const fades = lnHardest !== lnOwn && !this.#seed.sharp;
    near.place(this.#electrons, lnEnergy, reach / (2 + 2 * Math.sqrt(1 + reach)), this.#panelWidth, fades);

    const energy = exp(lnEnergy);
    const origin = (lnEnergy - LN_4 - this.#lnSeedFrom) * perUnit;
    const unmoved = Math.max(near.firstStored, firstAbove(this.#electrons.lnGamma, lnEnergy - LN_NO_RECOIL));
    const far =
      this.#recoiling(near.firstStored, unmoved, energy, origin, bounded) +
      this.#thomson(unmoved, origin, bounded);
    return (near.count > 0 ? this.#nearest(lnEnergy, energy, bounded) : 0) + energy * energy * far;
  }

  #hardestThatCounts(lnEnergy: number): number {
    const { coefficients: c, perUnit } = this.#table;
    const v = Math.min(V_JUST_ABOVE, (this.#electrons.shape.to - lnEnergy) / 2);
    if (!(v > 0) || lnEnergy + this.lnSeedTo < 2) return this.lnSeedTo;
    let low = Math.max(0, Math.ceil((-lnEnergy - Math.log(4 * v) - this.#lnSeedFrom) * perUnit));
    let high = this.#cells;
    if (low >= high) return this.lnSeedTo;
    const least = SPENT * this.#panelWidth * c[8 * low + 4];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (c[8 * middle + 4] > least) low = middle;
      else high = middle;
    }
    return this.#lnSeedFrom + high / perUnit;
  }

  /** ∫ n(ε₀) F dε₀/ε₀ over all the seed photons above ε_min, given by its position on the table's lattice. */
  #overSeed(position: number, k: number): number {
    const { coefficients: c, riseBelow, perUnit } = this.#table;
    if (position < 0)
      return (c[0] + k * c[4]) * (riseBelow === 0 ? 1 : exp((-riseBelow * position) / perUnit));
    if (!(position < this.#cells)) return 0;
    const u = position - (position | 0);
    const j = 8 * (position | 0);
    const a = c[j] + u * (c[j + 1] + u * (c[j + 2] + u * c[j + 3]));
    return a + k * (c[j + 4] + u * (c[j + 5] + u * (c[j + 6] + u * c[j + 7])));
  }

  /** The part of that integral from photons above ε₁. */
  #overHarder(r: number, lnR: number, k: number): number {
    const { plain, first, second, logarithmic } = this.#harder;
    return plain * (1 + k) + r * (first * (1 - k + 2 * lnR) - 2 * logarithmic - 2 * r * second);
  }

  #nearest(lnEnergy: number, energy: number, bounded: boolean): number {
    const { values, count } = near;
    const { perUnit } = this.#table;
    const rScale = (2 * this.#rScale) / energy / energy;
    let total = 0;
    for (let i = 0; i < 4 * count; i += 4) {
      const v = values[i];
      const k = 0.5 / (v * (1 + v));
      const u = 2 * k * v;
      const lnLeast = -lnEnergy - LN_4 - values[i + 1] - values[i + 2];
      let rate = this.#overSeed((lnLeast - this.#lnSeedFrom) * perUnit, k);
      if (bounded) rate -= this.#overHarder(k * rScale, lnLeast - lnEnergy - 2 * this.#lnDelta, k);
      total += values[i + 3] * u * u * rate;
    }
    return total;
  }

  #recoiling(first: number, end: number, energy: number, origin: number, bounded: boolean): number {
    const nodes = this.#nodes;
    const { perUnit } = this.#table;
    const [step, lnRScale] = [1 / perUnit, -LN_4 - 2 * this.#lnDelta];
    let total = 0;
    for (let j = STRIDE * first; j < STRIDE * end; j += STRIDE) {
      const u = energy * nodes[j];
      const recoil = 1 / (1 - u);
      const k = 0.5 * u * u * recoil;
      const offset = nodes[j + 1] + perUnit * minusLogOneMinus(u);
      let rate = this.#overSeed(origin + offset, k);
      if (bounded)
        rate -= this.#overHarder(this.#rScale * nodes[j] * nodes[j] * recoil, lnRScale + offset * step, k);
      total += nodes[j + 2] * rate;
    }
    return total;
  }

  /** With k = 0 only A is read, and the rest comes from the sums. */
  #thomson(first: number, origin: number, bounded: boolean): number {
    const nodes = this.#nodes;
    const { coefficients: c, riseBelow } = this.#table;
    const [cells, end] = [this.#cells, nodes.length - STRIDE];
    let total = 0;
    let j = STRIDE * first;
    for (; j < end; j += STRIDE) {
      const position = origin + nodes[j + 1];
      if (position < 0) break;
      if (!(position < cells)) continue;
      const u = position - (position | 0);
      const i = 8 * (position | 0);
      total += nodes[j + 2] * (c[i] + u * (c[i + 1] + u * (c[i + 2] + u * c[i + 3])));
    }
    if (riseBelow === 0) total += c[0] * nodes[j + 3];
    else for (; j < end; j += STRIDE) total += nodes[j + 2] * this.#overSeed(origin + nodes[j + 1], 0);
    if (!bounded) return total;
    const { plain, first: once, second, logarithmic } = this.#harder;
    j = STRIDE * first;
    return (
      total -
      plain * nodes[j + 3] -
      (once - 2 * logarithmic) * nodes[j + 4] -
      2 * (once * nodes[j + 5] - second * nodes[j + 6])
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
  const resolution = seed.sharp ? narrowed(usual, 6) : usual;
  const electrons = above(seed.sharp ? tabulate(all.shape, resolution) : all, -lnDelta, resolution); // δγ ≥ 1
  if (isEmpty(electrons)) return NOTHING;
  const scattering = new Scattering(electrons, seed, resolution.panelWidth, delta);
  const factor = 0.75 * SIGMA_T_CM2 * C_CM_PER_S * ELECTRON_REST_ERG * seed.scale;
  const { shape } = electrons;
  const { table } = seed;
  const deepInKleinNishina = (lnGamma: number): boolean => lnGamma + scattering.lnSeedTo > 2;
  return {
    at: (lnEnergy) => factor * Math.max(0, scattering.at(lnEnergy)),
    from: Math.min(seed.bulkFrom + lnDelta + 2 * shape.from - 2, shape.from - 8),
    to: shape.to - Math.log1p(Math.exp(Math.min(700, -LN_4 - shape.to - scattering.lnSeedTo))),
    floor: table.sumsAbove && table.riseBelow === 0 ? table.from + seed.lnShift - lnDelta : -Infinity,
    kinks: [shape.from, ...shape.kinks].filter(deepInKleinNishina),
  };
}
