/**
 * Gamma rays from proton–proton collisions, after Kafexhiu, Aharonian, Taylor & Vila 2014.
 * Energies are in GeV, and T is the proton's kinetic energy.
 */
import type { PpModel } from '#core/model/catalogue/emitters.ts';
import { GEV_ERG, NEUTRAL_PION_GEV, PROTON_REST_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';

export const PROTON = PROTON_REST_ERG / GEV_ERG;
export const PION = NEUTRAL_PION_GEV;
/** The kinetic energy at which a proton can first make a pion. */
export const THRESHOLD = 2 * PION + PION ** 2 / (2 * PROTON);

/** λ, β and g of the spectrum's shape. The paper's α is 1 up to HIGH_FORM_GEV; above it, α = 1/2 and g = 1. */
type Form = readonly [number, number, number];
export const HIGH_FORM_GEV = 20;

export interface Generator {
  /** The kinetic energy from which it holds. */
  readonly switchGeV: number;
  readonly a: readonly number[];
  readonly b: readonly number[];
  readonly form: Form;
}

const GEANT4: Generator = {
  switchGeV: 100,
  a: [0.728, 0.596, 0.491, 0.2503, 0.117],
  b: [9.13, 0.35, 0.0097],
  form: [3, 4.9, 1],
};
export const GENERATORS: Readonly<Record<Exclude<PpModel, 'kelner06'>, Generator>> = {
  'kafexhiu14-geant4': GEANT4,
  'kafexhiu14-pythia8': {
    switchGeV: 50,
    a: [0.652, 0.0016, 0.488, 0.1928, 0.483],
    b: [9.06, 0.3795, 0.01105],
    form: [3.5, 4, 1],
  },
  'kafexhiu14-sibyll': {
    switchGeV: 100,
    a: [5.436, 0.254, 0.072, 0.075, 0.166],
    b: [10.77, 0.412, 0.01264],
    form: [3.55, 3.6, 1],
  },
  'kafexhiu14-qgsjet': {
    switchGeV: 100,
    a: [0.908, 0.0009, 6.089, 0.176, 0.448],
    b: [13.16, 0.4419, 0.01439],
    form: [3.55, 4.5, 1],
  },
};

const power = (base: number, exponent: number): number => exp(exponent * Math.log(base));
const mandelstam = (T: number): number => 2 * PROTON * (T + 2 * PROTON);

/** E_max: the most energy that a pion can have. */
export function pionLimit(T: number): number {
  const s = mandelstam(T);
  const centre = (s - 4 * PROTON ** 2 + PION ** 2) / (2 * Math.sqrt(s));
  const boost = (T + 2 * PROTON) / Math.sqrt(s);
  return boost * centre + Math.sqrt((boost * boost - 1) * Math.max(0, centre * centre - PION * PION));
}

/** σ_π in mb near the threshold: one pion through a resonance, and two from T = 0.56. */
function resonantCrossSection(T: number): number {
  const [M, W, s] = [1.1883, 0.2264, mandelstam(T)];
  const h = M * Math.hypot(M, W);
  const K = (Math.sqrt(8) * M * W * h) / (Math.PI * Math.sqrt(M * M + h));
  const f = (PROTON * K) / (((Math.sqrt(s) - PROTON) ** 2 - M * M) ** 2 + (M * W) ** 2);
  const eta =
    Math.sqrt(Math.max(0, (s - PION ** 2 - 4 * PROTON ** 2) ** 2 - (4 * PION * PROTON) ** 2)) /
    (2 * PION * Math.sqrt(s));
  const twoPions = T < 0.56 ? 0 : 5.7 / (1 + exp(-9.3 * (T - 1.4)));
  return 7.66e-3 * power(eta, 1.95) * (1 + eta + eta ** 5) * power(f, 1.86) + twoPions;
}

/** σ_π in mb. */
function pionCrossSection(T: number, { a }: Generator): number {
  if (T < 2) return resonantCrossSection(T);
  const l = Math.log(T / THRESHOLD);
  const inelastic = (30.7 + l * (-0.96 + 0.18 * l)) * (1 - exp(-1.9 * l)) ** 3;
  const Q = (T - THRESHOLD) / PROTON;
  if (T < 5) return inelastic * (-0.006 + Q * (0.237 - 0.023 * Q));
  const lnXi = Math.log((T - 3) / PROTON);
  return (
    inelastic *
    a[0] *
    exp(a[3] * lnXi) *
    (1 + exp(-a[1] * exp(a[4] * lnXi))) *
    (1 - exp(-a[2] * exp(lnXi / 4)))
  );
}

/** A(T) in mb/GeV: the peak of dσ/dE. */
export function peak(T: number, generator: Generator): number {
  const used = T > generator.switchGeV ? generator : GEANT4;
  const sigma = pionCrossSection(T, used);
  if (T < 1) return (5.9 * sigma) / pionLimit(T);
  const b = T < 5 ? [9.53, 0.52, 0.054] : used.b;
  const lnT = Math.log(T / PROTON);
  return (b[0] * exp(lnT * (b[2] * lnT - b[1])) * sigma) / PROTON;
}

/** The shape's exponents at T. */
export function formAt(T: number, generator: Generator): Form {
  if (T > generator.switchGeV) return generator.form;
  if (T > HIGH_FORM_GEV) return [3, 4.2, 1];
  if (T < 1) return [1, 3.29 - 0.2 * power(T / PROTON, -1.5), 0];
  const q = (T - 1) / PROTON;
  const mu = 1.25 * power(q, 1.25) * exp(-1.25 * q);
  return T < 4 ? [3, mu + 2.45, mu + 1.45] : [3, 1.5 * mu + 4.95, mu + 1.5];
}

/** dσ/dE in mb/GeV, for a photon of energy E. */
export function photonCrossSection(T: number, E: number, generator: Generator): number {
  if (T <= THRESHOLD) return 0;
  const limit = pionLimit(T);
  const X = Math.max(0, E + PION ** 2 / (4 * E) - PION) / (limit - PION);
  if (X >= 1) return 0;
  const [lambda, beta, g] = formAt(T, generator);
  const alpha = T > HIGH_FORM_GEV ? 0.5 : 1;
  return (peak(T, generator) * (1 - X ** alpha) ** beta) / (1 + (X * limit) / (lambda * PION)) ** g;
}
