/**
 * Each kernel of kernels/compton.ts depends on a seed photon's energy ε₀ only through q = ε_min/ε₀, so the integral over a seed is
 * A(ε_min) + k·B(ε_min). A and B follow from four running sums over the seed, which are tabulated here.
 */
import { ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { zeros } from '#core/base/zeros.ts';
import { once } from '../numerics/cubic-table.ts';
import { firstAbove } from '../numerics/quadrature.ts';
import type { Resolution } from '../numerics/resolution.ts';
import type { Beam, PhotonField } from '../photons/field.ts';
import { type Glow, glowAt, glowRange, PLANCK_FROM, PLANCK_TO, planckEnergy } from '../photons/planck.ts';

/** ∫ n(ε₀) {1, q, q², q ln(1/q)} dε₀/ε₀ over the photons above some energy, where q is that energy over ε₀. */
export class SeedSums {
  plain = 0;
  first = 0;
  second = 0;
  logarithmic = 0;
}

/** A cell of a table: the cubic of A, then that of B, each in rising powers of the position within it. */
export const [CUBIC_A, CUBIC_B, CELL_SIZE] = [0, 4, 8];
/** The four `SeedSums` at a node of the lattice. */
const [PLAIN, FIRST, SECOND, LOGARITHMIC, SUMS_SIZE] = [0, 1, 2, 3, 4];
/** A node of a beam's table: A and then B, each followed by its derivative by ln ε_min. */
const [VALUE, SLOPE, PAIR_SIZE, NODE_SIZE] = [0, 1, 2, 4];
/** A Planck spectrum holds next to no energy this far below kT, in ln ε. */
const BULK_BELOW = 4;
/** A and B have levelled off this far below a seed's softest photon, in ln ε. */
const LEVEL_BELOW = 12;

/** A and B as cubics on a lattice in ln ε_min. They are zero above it. */
export interface SeedTable {
  readonly from: number;
  readonly to: number;
  readonly perUnit: number;
  /** CELL_SIZE for each cell. */
  readonly coefficients: Float64Array;
  /** Below the lattice, n(ε₀), A and B rise as this power of 1/ε. It is 0 if there are no photons there. */
  readonly riseBelow: number;
  /** For an isotropic seed, whose photons cannot be scattered downward: the sums above an energy. */
  readonly sumsAbove?: (lnEnergy: number, sums: SeedSums) => void;
  /** A quick upper bound on the first of those sums. */
  readonly mostAbove?: (lnEnergy: number) => number;
}

/** A table, moved to other energies and scaled. */
export interface Seed {
  readonly table: SeedTable;
  readonly lnShift: number;
  readonly scale: number;
  /** The ln ε below which the seed holds next to no energy. */
  readonly bulkFrom: number;
  /** It has edges sharper than a Planck spectrum's, so the electrons need closer nodes. */
  readonly sharp: boolean;
}

export interface Photons {
  /** n(ε) in cm⁻³ per unit ε. */
  readonly density: (lnEnergy: number) => number;
  /** Adds their νu_ν in erg cm⁻³ at many energies, if that is quicker than `density` at each. */
  readonly addEnergies?: (total: Float64Array, lnEnergies: Float64Array) => void;
  readonly from: number;
  readonly to: number;
  readonly kinks?: Float64Array;
  readonly riseBelow?: number;
}

/** Stores a cubic from its ends' values and slopes. Slopes are held to where it stays positive in a Wien tail. */
function setCubic(
  c: Float64Array,
  i: number,
  low: number,
  lowSlope: number,
  high: number,
  highSlope: number,
): void {
  const start = lowSlope < -3 * low ? -3 * low : lowSlope;
  c[i] = low;
  c[i + 1] = start;
  c[i + 2] = 3 * (high - low) - 2 * start - highSlope;
  c[i + 3] = 2 * (low - high) + start + highSlope;
}

const [NEAR, FAR] = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)]; // the two-point Gauss rule

/**
 * Lowers the energy above which `sums` are taken by `width`. The photons at the rule's two nodes are `near` and `far`,
 * with their weights. The q's are exp(−distance).
 */
function lower(sums: SeedSums, width: number, near: number, far: number, qNear: number, qFar: number): void {
  const q = qNear * qFar;
  sums.logarithmic =
    q * (sums.logarithmic + width * sums.first) + width * (near * qNear * NEAR + far * qFar * FAR);
  sums.plain += near + far;
  sums.first = q * sums.first + near * qNear + far * qFar;
  sums.second = q * q * sums.second + near * qNear * qNear + far * qFar * qFar;
}

const SMOOTH = new Float64Array(0);

/** The same from `top`, in pieces that end at the seed's corners. */
function lowerAcrossKinks(sums: SeedSums, photons: Photons, lnEnergy: number, top: number): void {
  const { kinks = SMOOTH, density } = photons;
  for (let i = firstAbove(kinks, top) - 1, upper = top; upper > lnEnergy; i--) {
    const stop = i >= 0 && kinks[i] > lnEnergy ? kinks[i] : lnEnergy;
    const width = upper - stop;
    const near = (width / 2) * density(stop + NEAR * width);
    const far = (width / 2) * density(stop + FAR * width);
    lower(sums, width, near, far, exp(-NEAR * width), exp(-FAR * width));
    upper = stop;
  }
}

/** The photons at the rule's two nodes in each cell of a lattice, with their weights. */
function photonsAtNodes({ density, addEnergies, from }: Photons, step: number, cells: number): Float64Array {
  const [lnEnergies, photons] = [zeros(2 * cells), zeros(2 * cells)];
  for (let cell = 0; cell < cells; cell++) {
    lnEnergies[2 * cell] = from + (cell + NEAR) * step;
    lnEnergies[2 * cell + 1] = from + (cell + FAR) * step;
  }
  if (!addEnergies) return lnEnergies.map((lnEnergy) => (step / 2) * density(lnEnergy));
  addEnergies(photons, lnEnergies);
  const fall = Math.exp(-2 * step);
  for (let node = 0; node < 2; node++) {
    let perEnergy = ((step / 2) * Math.exp(-2 * lnEnergies[node])) / ELECTRON_REST_ERG;
    for (let i = node; i < photons.length; i += 2, perEnergy *= fall) photons[i] *= perEnergy;
  }
  return photons;
}

/** For the isotropic kernel of Jones 1968: F = 2q ln q + (1 + 2q + k)(1 − q). */
export function isotropicTable(photons: Photons, widest: number): SeedTable {
  const { from, to, kinks, riseBelow = 0 } = photons;
  const cells = Math.max(8, Math.ceil((to - from) / widest));
  const step = (to - from) / cells;
  const qNear = Math.exp(-NEAR * step);
  const qFar = Math.exp(-FAR * step);
  const [coefficients, stored] = [zeros(CELL_SIZE * cells), zeros(SUMS_SIZE * (cells + 1))];
  const atNodes = kinks ? undefined : photonsAtNodes(photons, step, cells);
  const running = new SeedSums();
  let a = 0;
  let slopeA = 0;
  let b = 0;
  let slopeB = 0;
  for (let cell = cells - 1; cell >= 0; cell--) {
    if (atNodes) lower(running, step, atNodes[2 * cell], atNodes[2 * cell + 1], qNear, qFar);
    else lowerAcrossKinks(running, photons, from + cell * step, from + (cell + 1) * step);
    const { plain, first, second, logarithmic } = running;
    const i = SUMS_SIZE * cell;
    stored[i + PLAIN] = plain;
    stored[i + FIRST] = first;
    stored[i + SECOND] = second;
    stored[i + LOGARITHMIC] = logarithmic;
    const lowA = Math.max(0, plain + first - 2 * second - 2 * logarithmic);
    const lowSlopeA = step * (3 * first - 4 * second - 2 * logarithmic);
    setCubic(coefficients, CELL_SIZE * cell + CUBIC_A, lowA, lowSlopeA, a, slopeA);
    setCubic(coefficients, CELL_SIZE * cell + CUBIC_B, plain - first, -step * first, b, slopeB);
    a = lowA;
    slopeA = lowSlopeA;
    b = plain - first;
    slopeB = -step * first;
  }

  const sumsAbove = (lnEnergy: number, sums: SeedSums): void => {
    const node = Math.max(0, Math.min(cells, Math.ceil((lnEnergy - from) / step)));
    const i = SUMS_SIZE * node;
    const rise = lnEnergy < from ? exp(riseBelow * (from - lnEnergy)) : 1;
    sums.plain = rise * stored[i + PLAIN];
    sums.first = rise * stored[i + FIRST];
    sums.second = rise * stored[i + SECOND];
    sums.logarithmic = rise * stored[i + LOGARITHMIC];
    if (lnEnergy > from && lnEnergy < to) lowerAcrossKinks(sums, photons, lnEnergy, from + node * step);
  };
  const mostAbove = (lnEnergy: number): number =>
    lnEnergy < from
      ? Infinity
      : stored[SUMS_SIZE * Math.min(cells, Math.floor((lnEnergy - from) / step)) + PLAIN];
  return { from, to, perUnit: 1 / step, coefficients, riseBelow, sumsAbove, mostAbove };
}

/** A table for a beam from its nodes. */
function beamTable(from: number, step: number, nodes: Float64Array): SeedTable {
  const cells = nodes.length / NODE_SIZE - 1;
  const coefficients = new Float64Array(CELL_SIZE * cells);
  for (let i = 0; i < NODE_SIZE * cells; i += PAIR_SIZE)
    setCubic(
      coefficients,
      (CELL_SIZE / NODE_SIZE) * i,
      nodes[i + VALUE],
      step * nodes[i + SLOPE],
      nodes[i + NODE_SIZE + VALUE],
      step * nodes[i + NODE_SIZE + SLOPE],
    );
  return {
    from,
    to: from + cells * step,
    perUnit: 1 / step,
    coefficients,
    riseBelow: 0,
    sumsAbove: undefined,
    mostAbove: undefined,
  };
}

const PLANCK_STEP = 0.04;
/** A Planck spectrum of unit energy density at kT = m_e c². */
const PLANCK: Photons = {
  density: (lnX) => (planckEnergy(lnX) * Math.exp(-2 * lnX)) / ELECTRON_REST_ERG,
  from: PLANCK_FROM,
  to: PLANCK_TO,
};
const isotropicPlanck = once(() => isotropicTable(PLANCK, PLANCK_STEP));

/** For the kernel of Aharonian & Atoyan 1981, F = 1 + k − 2x + 2x², head on, where x = q. */
const beamPlanck = once(() => {
  const { from, perUnit, to, sumsAbove } = isotropicPlanck();
  const nodes = new Float64Array(NODE_SIZE * (Math.round((to - from) * perUnit) + 1));
  const sums = new SeedSums();
  for (let i = 0; i < nodes.length - NODE_SIZE; i += NODE_SIZE) {
    const lnX = from + i / NODE_SIZE / perUnit;
    sumsAbove?.(lnX, sums);
    const [{ plain, first, second }, edge] = [sums, PLANCK.density(lnX)];
    nodes.set([plain - 2 * first + 2 * second, 4 * second - 2 * first - edge, plain, -edge], i);
  }
  return beamTable(from, 1 / perUnit, nodes);
});

/** Scattering through θ acts as a head-on beam that is colder by (1 − cos θ)/2. */
function beamSeed({ lnTheta, amount, haversine }: Beam): Seed {
  const lnShift = lnTheta + Math.log(haversine);
  return {
    table: beamPlanck(),
    lnShift,
    scale: amount * Math.exp(-2 * lnTheta),
    bulkFrom: lnShift - BULK_BELOW,
    sharp: false,
  };
}

function mixBeams(seeds: readonly Seed[], step: number): Seed {
  const planck = beamPlanck();
  const c = planck.coefficients;
  const shifts = seeds.map(({ lnShift }) => lnShift);
  const [coldest, hottest] = [Math.min(...shifts), Math.max(...shifts)];
  const from = coldest + PLANCK_FROM / 1.5;
  const nodes = new Float64Array(NODE_SIZE * (Math.ceil((hottest + planck.to - from) / step) + 1));
  for (const { lnShift, scale } of seeds)
    for (let i = 0; i < nodes.length; i += NODE_SIZE) {
      const position = Math.max(0, (from + (i / NODE_SIZE) * step - lnShift - planck.from) * planck.perUnit);
      const u = position - (position | 0);
      const j = CELL_SIZE * (position | 0);
      if (j >= c.length) break;
      for (let half = 0; half < 2; half++) {
        const k = j + CUBIC_B * half;
        nodes[i + PAIR_SIZE * half + VALUE] +=
          scale * (c[k] + u * (c[k + 1] + u * (c[k + 2] + u * c[k + 3])));
        nodes[i + PAIR_SIZE * half + SLOPE] +=
          scale * planck.perUnit * (c[k + 1] + u * (2 * c[k + 2] + 3 * u * c[k + 3]));
      }
    }
  return {
    table: beamTable(from, step, nodes),
    lnShift: 0,
    scale: 1,
    bulkFrom: coldest - BULK_BELOW,
    sharp: false,
  };
}

/** Photons whose νu_ν in erg cm⁻³ has the logarithm `lnEnergyDensity`. */
export const densityFrom =
  (lnEnergyDensity: (lnEnergy: number) => number): Photons['density'] =>
  (lnEnergy) =>
    exp(lnEnergyDensity(lnEnergy) - 2 * lnEnergy) * (1 / ELECTRON_REST_ERG);

/** Several isotropic Planck spectra as one seed. */
function mixIsotropic(glows: readonly Glow[], step: number): Seed {
  const { from: bulkFrom, to } = glowRange(glows);
  const density = (lnEnergy: number): number =>
    (glowAt(glows, lnEnergy) * exp(-2 * lnEnergy)) / ELECTRON_REST_ERG;
  const table = isotropicTable({ density, from: bulkFrom + BULK_BELOW + PLANCK_FROM, to }, step);
  return { table, lnShift: 0, scale: 1, bulkFrom, sharp: false };
}

/** An external field as a seed, or undefined if none of it is scattered toward the observer. */
export function fieldSeed(
  { energy, glows, beams, densityErgPerCm3 }: PhotonField,
  { seedStep }: Resolution,
): Seed | undefined {
  if (densityErgPerCm3 === 0) return undefined;
  if (beams) {
    const seeds = beams.filter(({ haversine, amount }) => haversine > 0 && amount > 0).map(beamSeed);
    return seeds.length > 1 ? mixBeams(seeds, seedStep / 2) : seeds[0];
  }
  if (glows && glows.length > 1)
    return mixIsotropic(
      glows.filter(({ amount }) => amount > 0),
      seedStep / 2,
    );
  if (glows) {
    const [{ lnTheta, amount }] = glows;
    return {
      table: isotropicPlanck(),
      lnShift: lnTheta,
      scale: amount * Math.exp(-2 * lnTheta),
      bulkFrom: energy.from,
      sharp: false,
    };
  }
  // The lattice runs on below a user's table, until A and B have levelled off.
  const density = densityFrom((lnEnergy) =>
    lnEnergy < energy.from ? -Infinity : Math.log(energy.at(lnEnergy)),
  );
  const photons = {
    density,
    from: energy.from - LEVEL_BELOW,
    to: energy.to,
    kinks: Float64Array.of(energy.from, ...(energy.kinks ?? [])),
  };
  return {
    table: isotropicTable(photons, seedStep / 4),
    lnShift: 0,
    scale: 1,
    bulkFrom: energy.from,
    sharp: true,
  };
}
