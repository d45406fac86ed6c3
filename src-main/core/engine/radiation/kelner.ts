/** The products of protons after Kelner et al. 2006, with the rule that joins its branches. Energies are in TeV. */
import { C_CM_PER_S, ELECTRON_REST_ERG, TEV_ERG } from '#core/base/constants.ts';
import { exp } from '#core/base/exp.ts';
import { filteredNumbers, mappedNumbers } from '#core/base/lists.ts';
import {
  FITS_FROM_TEV as JOIN,
  inelasticCrossSection,
  LN_PROTON_TEV as LN_PROTON,
  NEUTRINO_SHARE,
  onsetAt,
  type Product,
} from '../kernels/kelner.ts';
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

/** Per TeV, and for unit c·NH_pp. */
type Rate = (lnE: number, energy: number) => number;

/** The three rates that the rule mixes below the join. Each is linear in the protons. */
export interface Branches {
  /** D: pions made at one energy. */
  readonly decayed: Rate;
  /** H: the fits, mirrored as a two-body decay is. Above the join it is the whole rate. */
  readonly fitted: Rate;
  /** X: the fits, carried down to the slowest protons. */
  readonly carried: Rate;
}

export function branchesOf(protons: Population, product: Product): Branches {
  const [low, high, slower] = [
    decays(protons, product),
    fitsAboveJoin(protons, product),
    fitsBelowJoin(protons, product),
  ];
  return {
    decayed: (_, energy) => low(energy),
    fitted: (lnE) => high(lnE > LN_MIRROR ? lnE : 2 * LN_MIRROR - lnE),
    carried(_, energy) {
      const folded = energy + NEUTRAL ** 2 / (4 * energy);
      return high(Math.log(folded)) + slower(folded);
    },
  };
}

/** ñ, s and h of docs/physics.md. They start as NaN, so that V8 never takes them for whole numbers. */
export class Join {
  readonly scale: number = NaN;
  readonly blend: number = NaN;
  readonly hollow: number = NaN;

  constructor(scale: number, blend: number, hollow: number) {
    this.scale = scale;
    this.blend = blend;
    this.hollow = hollow;
  }
}

export function joined(
  { scale, blend, hollow }: Join,
  decayed: number,
  fitted: number,
  carried: number,
): number {
  const paper = scale * decayed + blend * Math.max(0, fitted - scale * decayed);
  return (1 - hollow) * paper + hollow * carried;
}

type Nodes = Pick<Population, 'gamma' | 'weight'>;

/** Of the protons that can make pions, the share that lies above γ = 5, counted with a soft edge. */
function fastShare({ gamma, weight }: Nodes, count: number): number {
  let [all, fast] = [0, 0];
  for (let i = 0; i < count; i++) {
    const square = 25 / (gamma[i] * gamma[i]);
    const colliding = weight[i] * onsetAt(gamma[i]);
    all += colliding;
    fast += colliding / (1 + square * square);
  }
  return all > 0 ? fast / all : 0;
}

/** The paper scales D to meet H at the join. That fails for hard spectra, so between these scales H is blended in. */
const BLEND_FROM = 1.1;
export const MOST_SCALE = 1.3;
/** Pions made at one energy lose their part as the share of fast protons rises through this range. */
const FAST_SHARES = [0.73, 0.85] as const;
/** They lose it too as their rate, over X, falls through this range at any of the probes. */
const SHORTFALLS = [0.46, 0.34] as const;
const PROBES_TEV = [1e-3, 3e-3, 1e-2];
/** The only energies at which `joinOf` asks for rates. */
export const JOIN_PROBES_TEV = [JOIN, ...PROBES_TEV];

/**
 * Whether the protons' index stays from 1.75 to 4.5 between γ = 4 and 600. Then, at a scale above SURE_SCALE, no probe
 * falls short, and none need be computed.
 */
function isPlain({ from, to, cubic: c }: Population): boolean {
  let reached = Math.log(4);
  for (let panel = 0, i = 0; panel < from.length && from[panel] <= reached; panel++, i += 4) {
    if (to[panel] <= reached) continue;
    const index = 1 - (c[i + 1] + c[i + 2] + c[i + 3]) / (to[panel] - from[panel]);
    if (!(index > 1.75 && index < 4.5)) return false;
    reached = to[panel];
    if (reached > Math.log(600)) return true;
  }
  return false;
}
const SURE_SCALE = 0.7;

/**
 * Pions made at one energy stand in for a broad spectrum, which works only while slower protons fill in what the faster
 * ones would have made. Where those are missing, the fits are carried down instead. `count` is that of the nodes.
 */
export function joinOf(
  protons: Nodes,
  count: number,
  { decayed, fitted, carried }: Branches,
  plain = false,
): Join {
  let hollow = ramp(fastShare(protons, count), FAST_SHARES[0], FAST_SHARES[1]);
  if (hollow === 1) return new Join(0, 0, hollow);
  const lowAtJoin = decayed(LN_JOIN, JOIN);
  const mismatch = lowAtJoin > 0 ? fitted(LN_JOIN, JOIN) / lowAtJoin : Infinity;
  const paper = new Join(Math.min(mismatch, MOST_SCALE), ramp(mismatch, BLEND_FROM, MOST_SCALE), 0);
  if (paper.blend < 1 && !(plain && mismatch > SURE_SCALE))
    for (const energy of PROBES_TEV) {
      const lnE = Math.log(energy);
      const ratio =
        joined(paper, decayed(lnE, energy), paper.blend > 0 ? fitted(lnE, energy) : 0, 0) /
        carried(lnE, energy);
      if (ratio < SHORTFALLS[0])
        hollow = Math.max(hollow, (1 - paper.blend) * ramp(ratio, SHORTFALLS[0], SHORTFALLS[1]));
    }
  return new Join(paper.scale, paper.blend, hollow);
}

/** Above this ln ε, the products are linear in the protons. */
export const LINEAR_ABOVE = LN_JOIN - LN_ELECTRON;

export const teVOf = (lnEnergy: number): number => exp(lnEnergy + LN_ELECTRON);

/** What turns a rate into a power per unit volume, ln ε and gas density. */
export const powerOfRate = (energyTeV: number): number => C_CM_PER_S * TEV_ERG * energyTeV * energyTeV;

/** The power in one product, per unit volume and ln ε, in erg s⁻¹ cm⁻³. `targetPerCm3` includes the nuclear factor. */
export function kelner(protons: Population, product: Product, targetPerCm3: number): Source {
  if (isEmpty(protons) || targetPerCm3 === 0) return NOTHING;
  const share = product === 'pionNeutrinos' ? NEUTRINO_SHARE : 1;
  const mass = product === 'photons' ? NEUTRAL : CHARGED;
  const branches = branchesOf(protons, product);
  const { decayed, fitted, carried } = branches;
  const join = joinOf(protons, protons.weight.length, branches, isPlain(protons));
  const [hasImages, rough] = [join.hollow < 1, join.blend > 0];

  const at = (lnEnergy: number): number => {
    const lnE = lnEnergy + LN_ELECTRON;
    const energy = exp(lnE);
    const rate =
      lnE < LN_JOIN
        ? joined(
            join,
            hasImages ? decayed(lnE, energy) : 0,
            rough ? fitted(lnE, energy) : 0,
            join.hollow > 0 ? carried(lnE, energy) : 0,
          )
        : fitted(lnE, energy);
    return targetPerCm3 * powerOfRate(energy) * rate;
  };

  const { shape } = protons;
  const lnTop = shape.to + LN_PROTON + Math.log(share);
  const lnCentre = Math.log((share * mass) / 2);
  // Products of the pions that protons make at each end or corner of their spectrum
  const images: number[] = [];
  for (const lnG of [shape.from, ...shape.kinks, shape.to]) {
    const boost = pionEnergy(exp(lnG)) / mass;
    if (hasImages && boost > 1) images.push(lnCentre - Math.acosh(boost), lnCentre + Math.acosh(boost));
  }
  const corners = [lnCentre, ...filteredNumbers(images, (lnE) => lnE < LN_JOIN), LN_JOIN];
  return {
    at,
    from: lnCentre - 5 - LN_ELECTRON,
    to: lnTop - LN_ELECTRON,
    floor: 2 * Math.min(lnCentre, LN_MIRROR) - lnTop - LN_ELECTRON,
    rough,
    edges: rough ? [LINEAR_ABOVE] : [], // H may outgrow D only just below the join
    kinks: mappedNumbers(corners, (lnE) => lnE - LN_ELECTRON),
  };
}
