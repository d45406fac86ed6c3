/** The ways in which Kelner et al. 2006 sum a product over protons. Each is linear in them. Energies are in TeV. */
import { CHARGED_PION_GEV, NEUTRAL_PION_GEV } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { zeros } from '#core/base/zeros.ts';
import {
  electronsPerPion,
  Fit,
  FITS_FROM_TEV as JOIN,
  INELASTICITY,
  inelasticCrossSection,
  LN_PROTON_TEV as LN_PROTON,
  MUON_SHARE,
  NEUTRINO_SHARE,
  type Product,
  PROTON_TEV as PROTON,
  SOFT_ELECTRONS,
} from '../kernels/kelner.ts';
import { log } from '../numerics/log.ts';
import { firstAbove, GAUSS_NODES, GAUSS_WEIGHTS } from '../numerics/quadrature.ts';
import { CutNodes } from '../particles/fresh-nodes.ts';
import { densityIn, type Population } from '../particles/population.ts';

export const [NEUTRAL, CHARGED] = [NEUTRAL_PION_GEV / 1e3, CHARGED_PION_GEV / 1e3];
export const LN_JOIN = Math.log(JOIN);
const LN_GAMMA_JOIN = LN_JOIN - LN_PROTON;
/** Slower protons make no pions. */
const LN_GAMMA_THRESHOLD = Math.log(1.22e-3 / PROTON);

/** x G(x)/A, for photons and the pion's neutrino, with u = x^b. */
function twoBodyYield(lnX: number, u: number, b: number, kappa: number): number {
  const inverse = 1 / (1 + kappa * u * (1 - u));
  const ratio = (1 - u) * inverse;
  return ratio * ratio * ratio * (ratio - 4 * b * u * lnX * inverse * (1 + kappa * (1 - 2 * u) * ratio));
}

/** x Φ(x)/A, for electrons. */
function electronYield(lnX: number, u: number, kappa: number): number {
  const square = lnX * lnX;
  const wing = 1 + kappa * square;
  return (-wing * wing * wing * square * square * lnX * u) / (u + 0.3);
}

const shareOf = (product: Product): number => (product === 'pionNeutrinos' ? NEUTRINO_SHARE : 1);

/** A proton node: ln of the most energy that its product can have, then wσA, b and κ, and x^b for the energy in hand. */
const [LN_MOST, STRENGTH, EXPONENT, KAPPA, POWER, NODE_SIZE] = [0, 1, 2, 3, 4, 5];

/** Σ wσ x Φ(x) over some nodes, for a product whose energy has this logarithm on their scale. */
type Sum = (nodes: Float64Array, first: number, end: number, lnLeast: number) => number;

/** Writes x^b. In a loop of its own, the processor can overlap the nodes. */
function raise(nodes: Float64Array, first: number, end: number, lnLeast: number): void {
  for (let j = NODE_SIZE * first; j < NODE_SIZE * end; j += NODE_SIZE)
    nodes[j + POWER] = exp(nodes[j + EXPONENT] * (lnLeast - nodes[j + LN_MOST]));
}

const sumTwoBody: Sum = (nodes, first, end, lnLeast) => {
  raise(nodes, first, end, lnLeast);
  let total = 0;
  for (let j = NODE_SIZE * first; j < NODE_SIZE * end; j += NODE_SIZE)
    total +=
      nodes[j + STRENGTH] *
      twoBodyYield(lnLeast - nodes[j + LN_MOST], nodes[j + POWER], nodes[j + EXPONENT], nodes[j + KAPPA]);
  return total;
};

const sumElectrons: Sum = (nodes, first, end, lnLeast) => {
  raise(nodes, first, end, lnLeast);
  let total = 0;
  for (let j = NODE_SIZE * first; j < NODE_SIZE * end; j += NODE_SIZE)
    total +=
      nodes[j + STRENGTH] * electronYield(lnLeast - nodes[j + LN_MOST], nodes[j + POWER], nodes[j + KAPPA]);
  return total;
};

const cut = new CutNodes();
const fit = new Fit();
type Nodes = Pick<Population, 'lnGamma' | 'gamma' | 'weight'>;

/** Writes the nodes of some protons above the join. */
function fitNodes(
  nodes: Float64Array,
  { lnGamma, gamma, weight }: Nodes,
  first: number,
  end: number,
  product: Product,
): Float64Array {
  for (let i = first, j = NODE_SIZE * first; i < end; i++, j += NODE_SIZE) {
    const { A, b, kappa } = fit.at(product, lnGamma[i] + LN_PROTON);
    nodes[j + LN_MOST] = lnGamma[i];
    nodes[j + STRENGTH] = A * weight[i] * inelasticCrossSection(gamma[i], lnGamma[i]);
    nodes[j + EXPONENT] = b;
    nodes[j + KAPPA] = kappa;
  }
  return nodes;
}

const CUT_PANEL = new Float64Array(4 * NODE_SIZE);

/** H(E): the fits, over the protons for which they were made. Per TeV, and for unit c·NH_pp. */
export function fitsAboveJoin(protons: Population, product: Product): (lnE: number) => number {
  const share = shareOf(product);
  const lnOffset = Math.log(share) + LN_PROTON;
  const sum = product === 'electrons' ? sumElectrons : sumTwoBody;
  const count = protons.weight.length | 0;
  const nodes = fitNodes(
    zeros(NODE_SIZE * count),
    protons,
    firstAbove(protons.lnGamma, LN_GAMMA_JOIN),
    count,
    product,
  );
  return (lnE) => {
    const lnLeast = lnE - lnOffset;
    const first = cut.above(protons, Math.max(lnLeast, LN_GAMMA_JOIN));
    const inCut = sum(fitNodes(CUT_PANEL, cut, 0, cut.count, product), 0, cut.count, lnLeast);
    return (inCut + sum(nodes, first, count, lnLeast)) * share * exp(-lnE);
  };
}

/** Below the join, x is a product's energy over this times γ − 1. */
const END_PER_GAMMA = JOIN / (JOIN / PROTON - 1);

/** The same over the slower protons, for which the fits keep the shape that they have at the join. */
export function fitsBelowJoin(protons: Population, product: Product): (energy: number) => number {
  const share = shareOf(product);
  const { A, b, kappa } = fit.at(product, LN_JOIN);
  const sum = product === 'electrons' ? sumElectrons : sumTwoBody;
  return (energy) => {
    const least = energy / share / END_PER_GAMMA;
    const lnLowest = Math.max(LN_GAMMA_THRESHOLD, Math.log1p(least));
    if (!(lnLowest < LN_GAMMA_JOIN)) return 0;
    cut.between(protons, lnLowest, LN_GAMMA_JOIN);
    const { count, lnGamma, gamma, weight } = cut;
    const nodes = zeros(NODE_SIZE * count);
    for (let i = 0, j = 0; i < count; i++, j += NODE_SIZE) {
      nodes[j + LN_MOST] = log(gamma[i] - 1);
      nodes[j + STRENGTH] = weight[i] * inelasticCrossSection(gamma[i], lnGamma[i]);
      nodes[j + EXPONENT] = b;
      nodes[j + KAPPA] = kappa;
    }
    return (A * sum(nodes, 0, count, log(least)) * share) / energy;
  };
}

function cosh(x: number): number {
  const rising = exp(x);
  return (rising + 1 / rising) / 2;
}

const acosh = (x: number): number => log(x + Math.sqrt((x - 1) * (x + 1)));

export const pionEnergy = (gamma: number): number => INELASTICITY * PROTON * (gamma - 1);
const protonGamma = (pion: number): number => 1 + pion / (INELASTICITY * PROTON);

/** D(E) for a two-body decay: (2/λ) ∫ q dE_π/√(E_π² − m²). With E_π = m cosh η, nothing is singular. */
function twoBodyDecay(protons: Population, mass: number, share: number): (energy: number) => number {
  const { from, to, lnGamma, gamma, weight } = protons;
  const rapidity = (lnG: number): number => acosh(Math.max(1, pionEnergy(exp(lnG)) / mass));
  const tops = zeros(to.length);
  for (let panel = 0; panel < to.length; panel++) tops[panel] = rapidity(to[panel]);
  const fromRapidity = (panel: number, low: number): number => {
    const width = tops[panel] - low;
    let sum = 0;
    for (let k = 0; k < 4 && width > 0; k++) {
      const g = protonGamma(mass * cosh(low + width * GAUSS_NODES[k]));
      const lnG = log(g);
      sum += (GAUSS_WEIGHTS[k] * inelasticCrossSection(g, lnG) * densityIn(protons, panel, lnG)) / g;
    }
    return (sum * width) / (INELASTICITY * PROTON);
  };
  const fromPanel = zeros(from.length + 1);
  for (let panel = from.length - 1; panel >= 0; panel--) {
    let sum = from[panel] < 2 ? fromRapidity(panel, rapidity(from[panel])) : 0;
    if (from[panel] >= 2)
      for (let i = 4 * panel; i < 4 * panel + 4; i++)
        sum +=
          (weight[i] * inelasticCrossSection(gamma[i], lnGamma[i])) /
          Math.sqrt(pionEnergy(gamma[i]) ** 2 - mass * mass);
    fromPanel[panel] = fromPanel[panel + 1] + sum;
  }
  return (energy) => {
    const ratio = (2 * energy) / (share * mass); // e^±η at the lower limit
    const lnLeast = log(protonGamma((mass / 2) * (ratio + 1 / ratio)));
    const panel = firstAbove(to, lnLeast);
    const cut = from[panel] < lnLeast;
    return (
      (2 / share) *
      (cut ? fromRapidity(panel, Math.abs(log(ratio))) + fromPanel[panel + 1] : fromPanel[panel])
    );
  };
}

/** Σ wσ w(E/E_π)/E_π over the nodes that were last cut. */
function decaysInCut(energy: number): number {
  const { count, lnGamma, gamma, weight } = cut;
  let total = 0;
  for (let i = 0; i < count; i++) {
    const inverse = 1 / pionEnergy(gamma[i]);
    total +=
      weight[i] * inelasticCrossSection(gamma[i], lnGamma[i]) * inverse * electronsPerPion(energy * inverse);
  }
  return total;
}

/** D(E) for electrons: 2 ∫ q w(E/E_π) dE_π/E_π. */
function threeBodyDecay(protons: Population): (energy: number) => number {
  const { lnGamma, gamma, weight } = protons;
  // Below its corner w is a cubic in x, so for each node the sums over it and all above it serve every energy.
  const sums = zeros(4 * weight.length + 4);
  for (let i = weight.length - 1; i >= 0; i--) {
    const inverse = 1 / pionEnergy(gamma[i]);
    let term = weight[i] * inelasticCrossSection(gamma[i], lnGamma[i]) * inverse;
    for (let k = 0; k < 4; k++, term *= inverse)
      sums[4 * i + k] = sums[4 * i + k + 4] + SOFT_ELECTRONS[k] * term;
  }
  return (energy) => {
    const lnLeast = log(protonGamma(energy + CHARGED ** 2 / (4 * energy)));
    const lnCorner = Math.max(lnLeast, log(protonGamma(energy / MUON_SHARE)));
    let total = 0;
    if (lnCorner > lnLeast) {
      cut.between(protons, lnLeast, lnCorner);
      total = decaysInCut(energy);
    }
    const j = 4 * cut.above(protons, lnCorner);
    const above = sums[j] + energy * (sums[j + 1] + energy * (sums[j + 2] + energy * sums[j + 3]));
    return 2 * (total + decaysInCut(energy) + above);
  };
}

/** D(E): the decay of pions that are made at one energy. */
export function decays(protons: Population, product: Product): (energy: number) => number {
  if (product === 'electrons') return threeBodyDecay(protons);
  return product === 'photons'
    ? twoBodyDecay(protons, NEUTRAL, 1)
    : twoBodyDecay(protons, CHARGED, NEUTRINO_SHARE);
}
