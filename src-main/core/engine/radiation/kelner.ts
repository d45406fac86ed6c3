/** Products of proton–proton collisions, after Kelner, Aharonian & Bugayov 2006. Energies are in TeV. */
import {
  C_CM_PER_S,
  CHARGED_PION_GEV,
  ELECTRON_REST_ERG,
  NEUTRAL_PION_GEV,
  PROTON_REST_ERG,
  TEV_ERG,
} from '#core/base/constants.ts';
import { exp } from '../numerics/exp.ts';
import { firstAbove, GAUSS_NODES, GAUSS_WEIGHTS } from '../numerics/quadrature.ts';
import { NOTHING, type Source } from '../numerics/spectrum.ts';
import { visitBetween, visitCutPanel } from '../particles/fresh-nodes.ts';
import { densityIn, isEmpty, type Population } from '../particles/population.ts';

/** `electrons` stands also for ν_e, and for the ν_μ from muons. */
export type Product = 'photons' | 'pionNeutrinos' | 'electrons';

const PROTON = PROTON_REST_ERG / TEV_ERG;
const LN_PROTON = Math.log(PROTON);
const LN_ELECTRON = Math.log(ELECTRON_REST_ERG / TEV_ERG);
const [NEUTRAL, CHARGED] = [NEUTRAL_PION_GEV / 1e3, CHARGED_PION_GEV / 1e3];
/** Where the fits take over from pions made at one energy. */
const JOIN = 0.1;
const LN_JOIN = Math.log(JOIN);
/** The share of a proton's kinetic energy that one pion takes. */
const INELASTICITY = 0.17;
/** The most of a pion's energy that its muon neutrino takes. */
const NEUTRINO_SHARE = 0.427;

/** σ in cm², for a proton of Lorentz factor γ. */
export function inelasticCrossSection(gamma: number, lnGamma: number): number {
  const L = lnGamma + LN_PROTON;
  const square = (1.22e-3 / (gamma * PROTON)) ** 2;
  const onset = Math.max(0, 1 - square * square);
  return 1e-27 * (34.3 + L * (1.88 + 0.25 * L)) * onset * onset;
}

/** Writes a fit's A, b and κ at L = ln E_p. */
function setFit(product: Product, L: number, out: Float64Array, i: number): void {
  if (product === 'photons') {
    out[i] = 1.3 + L * (0.14 + 0.011 * L);
    out[i + 1] = 1 / (1.79 + L * (0.11 + 0.008 * L));
    out[i + 2] = 1 / (0.801 + L * (0.049 + 0.014 * L));
  } else if (product === 'pionNeutrinos') {
    out[i] = 1.75 + L * (0.204 + 0.01 * L);
    out[i + 1] = 1 / (1.67 + L * (0.111 + 0.0038 * L));
    out[i + 2] = 1.07 + L * (-0.086 + 0.002 * L);
  } else {
    out[i] = 1 / (69.5 + L * (2.65 + 0.3 * L));
    out[i + 1] = 1 / Math.sqrt(Math.sqrt(0.201 + L * (0.062 + 0.00042 * L)));
    out[i + 2] = (0.279 + L * (0.141 + 0.0172 * L)) / (0.3 + (2.3 + L) * (2.3 + L));
  }
}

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

/** H(E): the fits, over protons above 0.1 TeV. Per TeV, and for unit c·NH_pp. */
function fitted(protons: Population, product: Product): (lnE: number) => number {
  const { lnGamma, gamma, weight } = protons;
  const share = product === 'pionNeutrinos' ? NEUTRINO_SHARE : 1;
  const lnOffset = Math.log(share) + LN_PROTON;
  const threeBody = product === 'electrons';
  const fits = new Float64Array(3 * weight.length + 3); // the last three serve a cut panel
  const spare = 3 * weight.length;
  for (let i = firstAbove(lnGamma, LN_JOIN - LN_PROTON); i < weight.length; i++) {
    setFit(product, lnGamma[i] + LN_PROTON, fits, 3 * i);
    fits[3 * i] *= weight[i] * inelasticCrossSection(gamma[i], lnGamma[i]);
  }
  return (lnE) => {
    const lnLeast = lnE - lnOffset;
    let cut = 0;
    const first = visitCutPanel(protons, Math.max(lnLeast, LN_JOIN - LN_PROTON), (lnG, w) => {
      setFit(product, lnG + LN_PROTON, fits, spare);
      const count = (threeBody ? electronYield : twoBodyYield)(
        lnLeast - lnG,
        fits[spare + 1],
        fits[spare + 2],
      );
      cut += w * inelasticCrossSection(Infinity, lnG) * fits[spare] * count;
    });
    let total = 0;
    if (threeBody)
      for (let i = first; i < weight.length; i++)
        total += fits[3 * i] * electronYield(lnLeast - lnGamma[i], fits[3 * i + 1], fits[3 * i + 2]);
    else
      for (let i = first; i < weight.length; i++)
        total += fits[3 * i] * twoBodyYield(lnLeast - lnGamma[i], fits[3 * i + 1], fits[3 * i + 2]);
    return (cut + total) * share * exp(-lnE);
  };
}

const pionEnergy = (gamma: number): number => INELASTICITY * PROTON * (gamma - 1);
const protonGamma = (pion: number): number => 1 + pion / (INELASTICITY * PROTON);

/** D(E) for a two-body decay: (2/λ) ∫ q dE_π/√(E_π² − m²). With E_π = m cosh η, nothing is singular. */
function twoBodyDecay(protons: Population, mass: number, share: number): (energy: number) => number {
  const { from, to, lnGamma, gamma, weight } = protons;
  const rapidity = (lnG: number): number => Math.acosh(Math.max(1, pionEnergy(exp(lnG)) / mass));
  const fromRapidity = (panel: number, low: number): number => {
    const width = rapidity(to[panel]) - low;
    let sum = 0;
    for (let k = 0; k < 4 && width > 0; k++) {
      const g = protonGamma(mass * Math.cosh(low + width * GAUSS_NODES[k]));
      const lnG = Math.log(g);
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
    const lnLeast = Math.log(protonGamma((mass / 2) * (ratio + 1 / ratio)));
    const panel = firstAbove(to, lnLeast);
    const cut = from[panel] < lnLeast;
    return (
      (2 / share) *
      (cut ? fromRapidity(panel, Math.abs(Math.log(ratio))) + fromPanel[panel + 1] : fromPanel[panel])
    );
  };
}

const R = 0.573;
const hardElectrons = (x: number): number =>
  ((3 - 2 * R) * (9 * x * x - 6 * Math.log(x) - 4 * x * x * x - 5)) / (9 * (1 - R) ** 2);
const AT_R = hardElectrons(R);

/** w(x): the spectrum of electrons from a pion's decay. */
function electronsPerPion(x: number): number {
  if (x > R) return Math.max(0, hardElectrons(x));
  return AT_R + ((1 + 2 * R) / (9 * R * R)) * (R - x) * (9 * (R + x) - 4 * (R * R + R * x + x * x));
}

/** D(E) for electrons: 2 ∫ q w(E/E_π) dE_π/E_π. */
function threeBodyDecay(protons: Population): (energy: number) => number {
  const { lnGamma, gamma, weight } = protons;
  const inverse = gamma.map((g) => 1 / pionEnergy(g));
  const collisions = weight.map((w, i) => w * inelasticCrossSection(gamma[i], lnGamma[i]) * inverse[i]);
  return (energy) => {
    let cut = 0;
    const visit = (lnG: number, w: number): void => {
      const g = exp(lnG);
      cut += (w * inelasticCrossSection(g, lnG) * electronsPerPion(energy / pionEnergy(g))) / pionEnergy(g);
    };
    // w has a corner at x = r
    const lnLeast = Math.log(protonGamma(energy + CHARGED ** 2 / (4 * energy)));
    const lnCorner = Math.max(lnLeast, Math.log(protonGamma(energy / R)));
    if (lnCorner > lnLeast) visitBetween(protons, lnLeast, lnCorner, visit);
    const first = visitCutPanel(protons, lnCorner, visit);
    let total = 0;
    for (let i = first; i < weight.length; i++)
      total += collisions[i] * electronsPerPion(energy * inverse[i]);
    return 2 * (cut + total);
  };
}

/** The power in one product, per unit volume and ln ε, in erg s⁻¹ cm⁻³. `targetPerCm3` includes the nuclear factor. */
export function kelner(protons: Population, product: Product, targetPerCm3: number): Source {
  if (isEmpty(protons) || targetPerCm3 === 0) return NOTHING;
  const share = product === 'pionNeutrinos' ? NEUTRINO_SHARE : 1;
  const mass = product === 'photons' ? NEUTRAL : CHARGED;
  const high = fitted(protons, product);
  const low = product === 'electrons' ? threeBodyDecay(protons) : twoBodyDecay(protons, mass, share);

  // The paper scales D to meet H at the join. That fails for hard spectra, so past a scale of 1.1 H is blended in.
  const lowAtJoin = low(JOIN);
  const mismatch = lowAtJoin > 0 ? high(LN_JOIN) / lowAtJoin : Infinity;
  const scale = Math.min(mismatch, 1.3);
  const blend = Math.max(0, Math.min(1, (mismatch - 1.1) / 0.2));
  const lnMirror = Math.log(NEUTRAL / 2);

  const at = (lnEnergy: number): number => {
    const lnE = lnEnergy + LN_ELECTRON;
    const energy = exp(lnE);
    let rate = lnE < LN_JOIN ? scale * low(energy) : high(lnE);
    if (lnE < LN_JOIN && blend > 0)
      rate += blend * Math.max(0, high(lnMirror + Math.abs(lnE - lnMirror)) - rate);
    return C_CM_PER_S * TEV_ERG * targetPerCm3 * energy * energy * rate;
  };

  const { shape } = protons;
  const lnTop = shape.to + LN_PROTON + Math.log(share);
  const lnCentre = Math.log((share * mass) / 2);
  // Products of the pions that protons make at each end or corner of their spectrum
  const images = [shape.from, ...shape.kinks, shape.to]
    .map((lnG) => pionEnergy(exp(lnG)) / mass)
    .filter((boost) => boost > 1)
    .flatMap((boost) => [lnCentre - Math.acosh(boost), lnCentre + Math.acosh(boost)]);
  return {
    at,
    from: lnCentre - 5 - LN_ELECTRON,
    to: lnTop - LN_ELECTRON,
    floor: 2 * Math.min(lnCentre, lnMirror) - lnTop - LN_ELECTRON,
    rough: blend > 0,
    kinks: [lnCentre, ...images.filter((lnE) => lnE < LN_JOIN), LN_JOIN].map((lnE) => lnE - LN_ELECTRON),
  };
}
