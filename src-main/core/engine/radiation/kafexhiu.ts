/** Gamma rays from proton–proton collisions, after Kafexhiu, Aharonian, Taylor & Vila 2014. Energies are in GeV. */
import type { PpModel } from '#core/model/catalogue/emitters.ts';
import {
  C_CM_PER_S,
  ELECTRON_REST_ERG,
  GEV_ERG,
  NEUTRAL_PION_GEV,
  PROTON_REST_ERG,
} from '#core/base/constants.ts';
import { exp } from '../numerics/exp.ts';
import { firstAbove } from '../numerics/quadrature.ts';
import { narrowed, type Resolution } from '../numerics/resolution.ts';
import { NOTHING, type Source } from '../numerics/spectrum.ts';
import { isEmpty, type Population, tabulate } from '../particles/population.ts';

const PROTON = PROTON_REST_ERG / GEV_ERG;
const PION = NEUTRAL_PION_GEV;
const LN_ELECTRON = Math.log(ELECTRON_REST_ERG / GEV_ERG);
/** The kinetic energy at which a proton can first make a pion. */
const THRESHOLD = 2 * PION + PION ** 2 / (2 * PROTON);

/** λ, β and g of the spectrum's shape. The paper's α is 1 up to HIGH_FORM_GEV; above it, α = 1/2 and g = 1. */
type Form = readonly [number, number, number];
const HIGH_FORM_GEV = 20;

interface Generator {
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
const GENERATORS: Readonly<Record<Exclude<PpModel, 'kelner06'>, Generator>> = {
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
/** (1 − u)^β, good to 1e-7 for β up to 5, and quick for the small u of protons far above the photon's energy. */
const powerOfOneMinus = (u: number, beta: number): number =>
  u < 0.04
    ? 1 - beta * u * (1 - (beta - 1) * 0.5 * u * (1 - (beta - 2) * (1 / 3) * u * (1 - (beta - 3) * 0.25 * u)))
    : power(Math.max(0, 1 - u), beta);
const mandelstam = (T: number): number => 2 * PROTON * (T + 2 * PROTON);

/** E_max: the most energy that a pion can have. */
function pionLimit(T: number): number {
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
function peak(T: number, generator: Generator): number {
  const used = T > generator.switchGeV ? generator : GEANT4;
  const sigma = pionCrossSection(T, used);
  if (T < 1) return (5.9 * sigma) / pionLimit(T);
  const b = T < 5 ? [9.53, 0.52, 0.054] : used.b;
  const lnT = Math.log(T / PROTON);
  return (b[0] * exp(lnT * (b[2] * lnT - b[1])) * sigma) / PROTON;
}

function formAt(T: number, generator: Generator): Form {
  if (T > generator.switchGeV) return generator.form;
  if (T > HIGH_FORM_GEV) return [3, 4.2, 1];
  if (T < 1) return [1, 3.29 - 0.2 * power(T / PROTON, -1.5), 0];
  const q = (T - 1) / PROTON;
  const mu = 1.25 * power(q, 1.25) * exp(-1.25 * q);
  return T < 4 ? [3, mu + 2.45, mu + 1.45] : [3, 1.5 * mu + 4.95, mu + 1.5];
}

/** Kinetic energies at which panels end: where the yield jumps, and closely where it rises from its threshold. */
const STEPS = [0.285, 0.3, 0.33, 0.38, 0.46, 0.56, 0.66, 0.8, 1, 1.2, 1.5, 2, 2.8, 4, 5, HIGH_FORM_GEV];
const lnGammaOf = (T: number): number => Math.log1p(T / PROTON);

/** νL_ν per unit volume, in erg s⁻¹ cm⁻³, against ln ε. `targetPerCm3` includes the nuclear factor. */
export function kafexhiu(
  all: Population,
  model: keyof typeof GENERATORS,
  targetPerCm3: number,
  resolution: Resolution,
): Source {
  const generator = GENERATORS[model];
  const from = Math.max(all.shape.from, lnGammaOf(THRESHOLD));
  const last = Math.min(1, all.shape.to - from);
  const kinks = [
    ...all.shape.kinks,
    ...[...STEPS, generator.switchGeV].map(lnGammaOf),
    all.shape.to - last / 8,
    all.shape.to - last / 2,
  ];
  const protons = tabulate({ ...all.shape, from, kinks }, narrowed(resolution, 1.5));
  if (isEmpty(protons) || targetPerCm3 === 0) return NOTHING;

  const kinetic = protons.gamma.map((gamma) => (gamma - 1) * PROTON);
  const limits = kinetic.map(pionLimit);
  const forms = Array.from(kinetic, (T) => formAt(T, generator));
  const peaks = kinetic.map((T, i) => protons.weight[i] * peak(T, generator));

  // The paper's X is a photon's excess over the pion's mass, times `scales`.
  const scales = limits.map((limit) => 1 / (limit - PION));
  const wings = limits.map((limit, i) => (scales[i] * limit) / (forms[i][0] * PION));
  const firstHigh = firstAbove(kinetic, HIGH_FORM_GEV);
  const roots = scales.map(Math.sqrt);
  const betas = kinetic.map((_, i) => forms[i][1]);

  const at = (lnEnergy: number): number => {
    const energy = exp(lnEnergy + LN_ELECTRON);
    const least = energy + PION ** 2 / (4 * energy);
    const excess = Math.max(0, least - PION);
    const root = Math.sqrt(excess);
    let total = 0;
    let i = firstAbove(limits, least);
    for (; i < firstHigh; i++) {
      const lnFall = Math.log(Math.max(0, 1 - excess * scales[i]));
      total += peaks[i] * exp(betas[i] * lnFall - forms[i][2] * Math.log(1 + excess * wings[i]));
    }
    for (; i < limits.length; i++)
      total += (peaks[i] * powerOfOneMinus(root * roots[i], betas[i])) / (1 + excess * wings[i]);
    return 1e-27 * C_CM_PER_S * GEV_ERG * targetPerCm3 * energy * energy * total;
  };

  const lnCentre = Math.log(PION / 2) - LN_ELECTRON;
  const reach = Math.acosh(Math.max(1, limits[limits.length - 1] / PION));
  return {
    at,
    from: lnCentre - 5,
    to: lnCentre + reach,
    floor: lnCentre - reach,
    kinks: [lnCentre],
    rough: true,
  };
}
