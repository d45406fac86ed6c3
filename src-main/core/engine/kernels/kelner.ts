/** Products of proton–proton collisions, after Kelner, Aharonian & Bugayov 2006. Energies are in TeV. */
import { PROTON_REST_ERG, TEV_ERG } from '#core/base/constants.ts';

/** `electrons` stands also for ν_e, and for the ν_μ from muons. */
export type Product = 'photons' | 'pionNeutrinos' | 'electrons';

export const PROTON_TEV = PROTON_REST_ERG / TEV_ERG;
export const LN_PROTON_TEV = Math.log(PROTON_TEV);
/** The fits were made for protons above this energy. */
export const FITS_FROM_TEV = 0.1;
/** The share of a proton's kinetic energy that one pion takes, where pions are made at one energy. */
export const INELASTICITY = 0.17;
/** The most of a pion's energy that its muon neutrino takes. */
export const NEUTRINO_SHARE = 0.427;
/** (m_μ/m_π)². */
export const MUON_SHARE = 0.573;

/** How σ rises from 0 at the threshold to 1. */
export function onsetAt(gamma: number): number {
  const ratio = 1.22e-3 / (gamma * PROTON_TEV);
  const square = ratio * ratio;
  return square < 1 ? (1 - square * square) * (1 - square * square) : 0;
}

/** σ in cm², for a proton of Lorentz factor γ. */
export function inelasticCrossSection(gamma: number, lnGamma: number = Math.log(gamma)): number {
  const L = lnGamma + LN_PROTON_TEV;
  return 1e-27 * (34.3 + L * (1.88 + 0.25 * L)) * onsetAt(gamma);
}

/** A product's three coefficients. They start as NaN, so that V8 keeps them as doubles, and a new value costs no object. */
export class Fit {
  A = NaN;
  b = NaN;
  kappa = NaN;

  /** Takes those at L = ln E_p. */
  at(product: Product, L: number): this {
    if (product === 'photons') {
      this.A = 1.3 + L * (0.14 + 0.011 * L);
      this.b = 1 / (1.79 + L * (0.11 + 0.008 * L));
      this.kappa = 1 / (0.801 + L * (0.049 + 0.014 * L));
    } else if (product === 'pionNeutrinos') {
      this.A = 1.75 + L * (0.204 + 0.01 * L);
      this.b = 1 / (1.67 + L * (0.111 + 0.0038 * L));
      this.kappa = 1.07 + L * (-0.086 + 0.002 * L);
    } else {
      this.A = 1 / (69.5 + L * (2.65 + 0.3 * L));
      this.b = 1 / Math.sqrt(Math.sqrt(0.201 + L * (0.062 + 0.00042 * L)));
      this.kappa = (0.279 + L * (0.141 + 0.0172 * L)) / (0.3 + (2.3 + L) * (2.3 + L));
    }
    return this;
  }
}

/** G(x): the spectrum from a two-body decay. */
function twoBodyFit(x: number, { A, b, kappa }: Fit): number {
  const [u, lnX] = [x ** b, Math.log(x)];
  const D = 1 + kappa * u * (1 - u);
  return (
    A *
    (lnX / x) *
    ((1 - u) / D) ** 4 *
    (1 / lnX - (4 * b * u) / (1 - u) - (4 * kappa * b * u * (1 - 2 * u)) / D)
  );
}

function electronFit(x: number, { A, b, kappa }: Fit): number {
  const lnX = Math.log(x);
  return (A * (1 + kappa * lnX ** 2) ** 3 * (-lnX) ** 5) / (x * (1 + 0.3 / x ** b));
}

/** Φ: products per collision and unit x = E/E_p. */
export function productsPerCollision(product: Product, x: number, protonTeV: number): number {
  const y = product === 'pionNeutrinos' ? x / NEUTRINO_SHARE : x;
  if (y >= 1) return 0;
  return (product === 'electrons' ? electronFit : twoBodyFit)(y, new Fit().at(product, Math.log(protonTeV)));
}

const hardElectrons = (x: number, r = MUON_SHARE): number =>
  ((3 - 2 * r) * (9 * x * x - 6 * Math.log(x) - 4 * x * x * x - 5)) / (9 * (1 - r) ** 2);
const AT_CORNER = hardElectrons(MUON_SHARE);

const SOFT_SCALE = (1 + 2 * MUON_SHARE) / (9 * MUON_SHARE ** 2);
/** w(x) below its corner, in rising powers of x. */
export const SOFT_ELECTRONS = [
  AT_CORNER + SOFT_SCALE * MUON_SHARE ** 2 * (9 - 4 * MUON_SHARE),
  0,
  -9 * SOFT_SCALE,
  4 * SOFT_SCALE,
] as const;

/** w(x): electrons per charged pion and unit x = E/E_π. */
export function electronsPerPion(x: number): number {
  const r = MUON_SHARE;
  if (x > r) return Math.max(0, hardElectrons(x));
  return AT_CORNER + SOFT_SCALE * (r - x) * (9 * (r + x) - 4 * (r * r + r * x + x * x));
}
