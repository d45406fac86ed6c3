/** The products of protons after Kelner et al. 2006, with the rule that joins its branches. Energies are in TeV. */
import { C_CM_PER_S, ELECTRON_REST_ERG, TEV_ERG } from '#core/base/constants.ts';
import {
  FITS_FROM_TEV as JOIN,
  inelasticCrossSection,
  LN_PROTON_TEV as LN_PROTON,
  NEUTRINO_SHARE,
  type Product,
} from '../kernels/kelner.ts';
import { exp } from '../numerics/exp.ts';
import { NOTHING, type Source } from '../numerics/spectrum.ts';
import { isEmpty, type Population } from '../particles/population.ts';
import {
  CHARGED,
  decays,
  fitsAboveJoin,
  fitsBelowJoin,
  LN_JOIN,
  NEUTRAL,
  pionEnergy,
} from './kelner-branches.ts';

export { inelasticCrossSection, type Product };

const LN_ELECTRON = Math.log(ELECTRON_REST_ERG / TEV_ERG);
/** A two-body decay is symmetric about this energy. */
const LN_MIRROR = Math.log(NEUTRAL / 2);

/** 0 up to `from`, 1 from `to`, and linear between. */
const ramp = (x: number, from: number, to: number): number =>
  Math.max(0, Math.min(1, (x - from) / (to - from)));

type Rate = (lnE: number, energy: number) => number;

/** The share of the protons that lie above γ = 5, counted with a soft edge. */
function fastShare({ gamma, weight }: Population): number {
  let [all, fast] = [0, 0];
  for (let i = 0; i < weight.length; i++) {
    const square = 25 / (gamma[i] * gamma[i]);
    all += weight[i];
    fast += weight[i] / (1 + square * square);
  }
  return all > 0 ? fast / all : 0;
}

/** Pions made at one energy lose their part as that share rises through this range. */
const FAST_SHARES = [0.72, 0.85] as const;
/** They lose it too as their rate, over that of the fits, falls through this range at any of the probes. */
const SHORTFALLS = [0.46, 0.34] as const;
const PROBES_TEV = [1e-3, 3e-3, 1e-2];

/** The paper scales D to meet H at the join. That fails for hard spectra, so past a scale of 1.1 H is blended in. */
function scaledDecays(
  protons: Population,
  product: Product,
  high: (lnE: number) => number,
): { rate: Rate; blend: number } {
  const low = decays(protons, product);
  const lowAtJoin = low(JOIN);
  const mismatch = lowAtJoin > 0 ? high(LN_JOIN) / lowAtJoin : Infinity;
  const scale = Math.min(mismatch, 1.3);
  const blend = ramp(mismatch, 1.1, 1.3);
  const rate: Rate = (lnE, energy) => {
    const decayed = scale * low(energy);
    return blend > 0
      ? decayed + blend * Math.max(0, high(LN_MIRROR + Math.abs(lnE - LN_MIRROR)) - decayed)
      : decayed;
  };
  return { rate, blend };
}

/**
 * The rate below the join. Pions made at one energy stand in for a broad spectrum, which works only while slower
 * protons fill in what the faster ones would have made. Where those are missing, the fits are carried down instead.
 */
function lowBranch(
  protons: Population,
  product: Product,
  high: (lnE: number) => number,
): { rate: Rate; rough: boolean; hasImages: boolean } {
  const slower = fitsBelowJoin(protons, product);
  const carried: Rate = (_, energy) => {
    const folded = energy + NEUTRAL ** 2 / (4 * energy);
    return high(Math.log(folded)) + slower(folded);
  };
  let hollow = ramp(fastShare(protons), ...FAST_SHARES);
  if (hollow === 1) return { rate: carried, rough: false, hasImages: false };
  const { rate, blend } = scaledDecays(protons, product, high);
  for (const energy of blend < 1 ? PROBES_TEV : []) {
    const [decayed, fitted] = [rate(Math.log(energy), energy), carried(Math.log(energy), energy)];
    if (fitted > 0) hollow = Math.max(hollow, (1 - blend) * ramp(decayed / fitted, ...SHORTFALLS));
  }
  const mixed: Rate = (lnE, energy) => (1 - hollow) * rate(lnE, energy) + hollow * carried(lnE, energy);
  return { rate: hollow > 0 ? mixed : rate, rough: blend > 0, hasImages: true };
}

/** Above this ln ε, the products are linear in the protons. */
export const LINEAR_ABOVE = LN_JOIN - LN_ELECTRON;

/** The power in one product, per unit volume and ln ε, in erg s⁻¹ cm⁻³. `targetPerCm3` includes the nuclear factor. */
export function kelner(protons: Population, product: Product, targetPerCm3: number): Source {
  if (isEmpty(protons) || targetPerCm3 === 0) return NOTHING;
  const share = product === 'pionNeutrinos' ? NEUTRINO_SHARE : 1;
  const mass = product === 'photons' ? NEUTRAL : CHARGED;
  const high = fitsAboveJoin(protons, product);
  const { rate: low, rough, hasImages } = lowBranch(protons, product, high);

  const at = (lnEnergy: number): number => {
    const lnE = lnEnergy + LN_ELECTRON;
    const energy = exp(lnE);
    return (
      C_CM_PER_S * TEV_ERG * targetPerCm3 * energy * energy * (lnE < LN_JOIN ? low(lnE, energy) : high(lnE))
    );
  };

  const { shape } = protons;
  const lnTop = shape.to + LN_PROTON + Math.log(share);
  const lnCentre = Math.log((share * mass) / 2);
  // Products of the pions that protons make at each end or corner of their spectrum
  const images = [shape.from, ...shape.kinks, shape.to]
    .map((lnG) => pionEnergy(exp(lnG)) / mass)
    .filter((boost) => hasImages && boost > 1)
    .flatMap((boost) => [lnCentre - Math.acosh(boost), lnCentre + Math.acosh(boost)]);
  return {
    at,
    from: lnCentre - 5 - LN_ELECTRON,
    to: lnTop - LN_ELECTRON,
    floor: 2 * Math.min(lnCentre, LN_MIRROR) - lnTop - LN_ELECTRON,
    rough,
    kinks: [lnCentre, ...images.filter((lnE) => lnE < LN_JOIN), LN_JOIN].map((lnE) => lnE - LN_ELECTRON),
  };
}
