/** The ways in which Kelner et al. 2006 sum a product over protons. Each is linear in them. Energies are in TeV. */
import { CHARGED_PION_GEV, NEUTRAL_PION_GEV } from '#core/base/constants.ts';
import {
  electronsPerPion,
  FITS,
  FITS_FROM_TEV as JOIN,
  INELASTICITY,
  inelasticCrossSection,
  LN_PROTON_TEV as LN_PROTON,
  MUON_SHARE,
  NEUTRINO_SHARE,
  type Product,
  PROTON_TEV as PROTON,
} from '../kernels/kelner.ts';
import { exp } from '../numerics/exp.ts';
import { log } from '../numerics/log.ts';
import { firstAbove, GAUSS_NODES, GAUSS_WEIGHTS } from '../numerics/quadrature.ts';
import { visitBetween, visitCutPanel } from '../particles/fresh-nodes.ts';
import { densityIn, type Population } from '../particles/population.ts';

export const [NEUTRAL, CHARGED] = [NEUTRAL_PION_GEV / 1e3, CHARGED_PION_GEV / 1e3];
export const LN_JOIN = Math.log(JOIN);
const LN_GAMMA_JOIN = LN_JOIN - LN_PROTON;
/** Slower protons make no pions. */
const LN_GAMMA_THRESHOLD = Math.log(1.22e-3 / PROTON);

/** x G(x)/A, for photons and the pion's neutrino. */
function twoBodyYield(lnX: number, b: number, kappa: number): number {
  const u = exp(b * lnX);
  const inverse = 1 / (1 + kappa * u * (1 - u));
  const ratio = (1 - u) * inverse;
  return ratio * ratio * ratio * (ratio - 4 * b * u * lnX * inverse * (1 + kappa * (1 - 2 * u) * ratio));
}

/** x Φ(x)/A, for electrons. */
function electronYield(lnX: number, b: number, kappa: number): number {
  const square = lnX * lnX;
  const wing = 1 + kappa * square;
  return (-wing * wing * wing * square * square * lnX) / (1 + 0.3 * exp(-b * lnX));
}

const shareOf = (product: Product): number => (product === 'pionNeutrinos' ? NEUTRINO_SHARE : 1);

/** A proton node: wσA, b and κ. */
const [STRENGTH, EXPONENT, KAPPA, NODE_SIZE] = [0, 1, 2, 3];

/** H(E): the fits, over the protons for which they were made. Per TeV, and for unit c·NH_pp. */
export function fitsAboveJoin(protons: Population, product: Product): (lnE: number) => number {
  const { lnGamma, gamma, weight } = protons;
  const share = shareOf(product);
  const lnOffset = Math.log(share) + LN_PROTON;
  const threeBody = product === 'electrons';
  const fitAt = FITS[product];
  const nodes = new Float64Array(NODE_SIZE * weight.length);
  for (
    let i = firstAbove(lnGamma, LN_GAMMA_JOIN), j = NODE_SIZE * i;
    i < weight.length;
    i++, j += NODE_SIZE
  ) {
    const { A, b, kappa } = fitAt(lnGamma[i] + LN_PROTON);
    nodes[j + STRENGTH] = A * weight[i] * inelasticCrossSection(gamma[i], lnGamma[i]);
    nodes[j + EXPONENT] = b;
    nodes[j + KAPPA] = kappa;
  }
  return (lnE) => {
    const lnLeast = lnE - lnOffset;
    let cut = 0;
    const first = visitCutPanel(protons, Math.max(lnLeast, LN_GAMMA_JOIN), (lnG, w) => {
      const { A, b, kappa } = fitAt(lnG + LN_PROTON);
      const count = threeBody
        ? electronYield(lnLeast - lnG, b, kappa)
        : twoBodyYield(lnLeast - lnG, b, kappa);
      cut += w * inelasticCrossSection(Infinity, lnG) * A * count;
    });
    let total = 0;
    if (threeBody)
      for (let i = first, j = NODE_SIZE * i; i < weight.length; i++, j += NODE_SIZE)
        total +=
          nodes[j + STRENGTH] * electronYield(lnLeast - lnGamma[i], nodes[j + EXPONENT], nodes[j + KAPPA]);
    else
      for (let i = first, j = NODE_SIZE * i; i < weight.length; i++, j += NODE_SIZE)
        total +=
          nodes[j + STRENGTH] * twoBodyYield(lnLeast - lnGamma[i], nodes[j + EXPONENT], nodes[j + KAPPA]);
    return (cut + total) * share * exp(-lnE);
  };
}

/** Below the join, x is a product's energy over this times γ − 1. */
const END_PER_GAMMA = JOIN / (JOIN / PROTON - 1);

/** The same over the slower protons, for which the fits keep the shape that they have at the join. */
export function fitsBelowJoin(protons: Population, product: Product): (energy: number) => number {
  const share = shareOf(product);
  const { A, b, kappa } = FITS[product](LN_JOIN);
  const yieldAt = product === 'electrons' ? electronYield : twoBodyYield;
  return (energy) => {
    const least = energy / share / END_PER_GAMMA;
    const lnLowest = Math.max(LN_GAMMA_THRESHOLD, Math.log1p(least));
    let total = 0;
    if (lnLowest < LN_GAMMA_JOIN)
      visitBetween(protons, lnLowest, LN_GAMMA_JOIN, (lnG, w) => {
        const g = exp(lnG);
        total += w * inelasticCrossSection(g, lnG) * yieldAt(log(least / (g - 1)), b, kappa);
      });
    return (A * total * share) / energy;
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
  const fromRapidity = (panel: number, low: number): number => {
    const width = rapidity(to[panel]) - low;
    let sum = 0;
    for (let k = 0; k < 4 && width > 0; k++) {
      const g = protonGamma(mass * cosh(low + width * GAUSS_NODES[k]));
      const lnG = log(g);
      sum += (GAUSS_WEIGHTS[k] * inelasticCrossSection(g, lnG) * densityIn(protons, panel, lnG)) / g;
    }
    return (sum * width) / (INELASTICITY * PROTON);
  };
  const fromPanel = new Float64Array(from.length + 1);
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

/** D(E) for electrons: 2 ∫ q w(E/E_π) dE_π/E_π. */
function threeBodyDecay(protons: Population): (energy: number) => number {
  const { lnGamma, gamma, weight } = protons;
  const [inverse, collisions]: number[][] = [[], []];
  for (let i = 0; i < weight.length; i++) {
    inverse.push(1 / pionEnergy(gamma[i]));
    collisions.push(weight[i] * inelasticCrossSection(gamma[i], lnGamma[i]) * inverse[i]);
  }
  return (energy) => {
    let cut = 0;
    const visit = (lnG: number, w: number): void => {
      const g = exp(lnG);
      cut += (w * inelasticCrossSection(g, lnG) * electronsPerPion(energy / pionEnergy(g))) / pionEnergy(g);
    };
    // w has a corner at x = r
    const lnLeast = log(protonGamma(energy + CHARGED ** 2 / (4 * energy)));
    const lnCorner = Math.max(lnLeast, log(protonGamma(energy / MUON_SHARE)));
    if (lnCorner > lnLeast) visitBetween(protons, lnLeast, lnCorner, visit);
    const first = visitCutPanel(protons, lnCorner, visit);
    let total = 0;
    for (let i = first; i < weight.length; i++)
      total += collisions[i] * electronsPerPion(energy * inverse[i]);
    return 2 * (cut + total);
  };
}

/** D(E): the decay of pions that are made at one energy. */
export function decays(protons: Population, product: Product): (energy: number) => number {
  if (product === 'electrons') return threeBodyDecay(protons);
  return product === 'photons'
    ? twoBodyDecay(protons, NEUTRAL, 1)
    : twoBodyDecay(protons, CHARGED, NEUTRINO_SHARE);
}
