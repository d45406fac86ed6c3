/**
 * Inverse Compton light is linear in the electrons. While the fields, the beaming and the frequencies stay as they
 * are, as in most chains, a panel of electrons need be scattered only once: the flux is then a sum of stored rows.
 * A row depends on nothing but its panel, so the result never depends on earlier calls.
 */
import type { Slot } from '#core/model/slots.ts';
import { GAUSS_NODES, GAUSS_WEIGHTS } from '../numerics/quadrature.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import { densityIn, type Population } from '../particles/population.ts';
import { compton } from '../radiation/compton.ts';
import { fieldSeed, type Seed } from '../radiation/seed-table.ts';
import type { Setting } from '../zone/setting.ts';

/** The parameters that move no field, no zone, and no end or corner of a population. */
const STEADY = new Set(
  'DL_cm R R_in B NH_pp NH_cold_to_rel_e N W T_esc nuclear_factor p p_1 s r a beta gamma_cut gamma_p'.split(
    ' ',
  ),
);
export const keepsResponse = ({ ownerKind, name }: Slot): boolean =>
  ownerKind === 'variable' || (ownerKind !== 'field' && STEADY.has(name));

/** Within a panel, n is taken as e^(rise·u) times a cubic in z = e^(SPACING·u), for u from 0 to 1. */
const SPACING = 0.5;
/** A panel in which ln n bends by more than this is cut into pieces. */
const MOST_BEND = 0.5;
/** The store is emptied at this many panels. */
const MOST_PANELS = 4000;

/** For each node, the cubic in z that is 1 there and 0 at the other three, in rising powers. */
const CARDINALS = Array.from(GAUSS_NODES, (_, j) => {
  const zs = Array.from(GAUSS_NODES, (u) => Math.exp(SPACING * u));
  const [a, b, c] = zs.filter((_z, i) => i !== j);
  const atNode = (zs[j] - a) * (zs[j] - b) * (zs[j] - c);
  return [-a * b * c, a * b + a * c + b * c, -a - b - c, 1].map((each) => each / atNode);
});

/** One panel, with γn = e^(rise·u). */
function panelOf(from: number, to: number, rise: number): Population {
  const lnGamma = GAUSS_NODES.map((u) => from + u * (to - from));
  return {
    shape: { lnDensity: (x) => (rise * (x - from)) / (to - from), from, to, kinks: [] },
    from: Float64Array.of(from),
    to: Float64Array.of(to),
    lnGamma,
    gamma: lnGamma.map(Math.exp),
    weight: GAUSS_NODES.map((u, j) => GAUSS_WEIGHTS[j] * (to - from) * Math.exp(rise * u)),
    cubic: Float64Array.of(0, rise, 0, 0),
  };
}

export class ComptonResponse {
  readonly #seeds: readonly Seed[];
  readonly #resolution: Resolution;
  readonly #delta: number;
  readonly #lnEnergy: Float64Array;
  readonly #sum: Float64Array;
  /** By lower end. `rows` holds, for each frequency, the light of unit weight at each of the four nodes. */
  readonly #panels = new Map<number, { to: number; rise: number; rows: Float64Array }[]>();
  #count = 0;

  private constructor(seeds: readonly Seed[], { resolution, beaming }: Setting, lnEnergy: Float64Array) {
    this.#seeds = seeds;
    this.#resolution = resolution;
    this.#delta = beaming.delta;
    this.#lnEnergy = lnEnergy.map((x) => x - Math.log(beaming.delta));
    this.#sum = new Float64Array(lnEnergy.length);
  }

  /** For all the fields whose scattering is on. There is none where `compton` would lay panels of its own. */
  static of(setting: Setting, lnEnergy: Float64Array): ComptonResponse | undefined {
    const { zone, fields, beaming, resolution } = setting;
    const seeds = fields
      .filter(({ part }) => zone.part.components[`EC_${part.name}`] !== 'off')
      .flatMap(({ light }) => fieldSeed(light, resolution) ?? []);
    if (seeds.length === 0 || beaming.delta < 1 || seeds.some(({ sharp }) => sharp)) return undefined;
    return new ComptonResponse(seeds, setting, lnEnergy);
  }

  /** What `compton` gives at each frequency, summed over the fields. The next call overwrites it. */
  scatter(electrons: Population): Float64Array {
    const { from, to, cubic: c, weight } = electrons;
    const sum = this.#sum.fill(0);
    for (let panel = 0, k = 0; panel < from.length; panel++, k += 4) {
      const bend = Math.abs(c[k + 2] + 1.5 * c[k + 3]);
      if (!(bend > MOST_BEND)) {
        const rows = this.#rowsOf(from[panel], to[panel], c[k + 1] + c[k + 2] + c[k + 3]);
        this.#add(rows, weight[k], weight[k + 1], weight[k + 2], weight[k + 3]);
        continue;
      }
      const pieces = Math.ceil(Math.sqrt(bend / MOST_BEND));
      const width = (to[panel] - from[panel]) / pieces;
      for (let piece = 0; piece < pieces; piece++) {
        const [low, u] = [from[panel] + piece * width, (piece + 0.5) / pieces];
        const rows = this.#rowsOf(
          low,
          low + width,
          (c[k + 1] + u * (2 * c[k + 2] + 3 * u * c[k + 3])) / pieces,
        );
        const at = (j: number): number =>
          GAUSS_WEIGHTS[j] * width * densityIn(electrons, panel, low + GAUSS_NODES[j] * width);
        this.#add(rows, at(0), at(1), at(2), at(3));
      }
    }
    // A cubic can dip below zero at the very end of a spectrum.
    for (let i = 0; i < sum.length; i++) if (sum[i] < 0) sum[i] = 0;
    return sum;
  }

  #add(rows: Float64Array, w0: number, w1: number, w2: number, w3: number): void {
    const sum = this.#sum;
    for (let i = 0, j = 0; i < sum.length; i++, j += 4)
      sum[i] += w0 * rows[j] + w1 * rows[j + 1] + w2 * rows[j + 2] + w3 * rows[j + 3];
  }

  /** Panels whose ln n rises by about as much share their rows. */
  #rowsOf(from: number, to: number, exactRise: number): Float64Array {
    const rise = Math.round(exactRise);
    for (const panel of this.#panels.get(from) ?? [])
      if (panel.to === to && panel.rise === rise) return panel.rows;
    if (++this.#count % MOST_PANELS === 0) this.#panels.clear();
    const rows = this.#compute(from, to, rise);
    this.#panels.set(from, [{ to, rise, rows }, ...(this.#panels.get(from) ?? [])]);
    return rows;
  }

  #compute(from: number, to: number, rise: number): Float64Array {
    const rows = new Float64Array(4 * this.#lnEnergy.length);
    const lowest = rise - 1.5 * SPACING;
    const { weight } = panelOf(from, to, lowest);
    for (let power = 0; power < 4; power++)
      for (const seed of this.#seeds) {
        const source = compton(
          panelOf(from, to, lowest + power * SPACING),
          seed,
          this.#resolution,
          this.#delta,
        );
        const light = new Spectrum(source, this.#resolution);
        this.#lnEnergy.forEach((x, i) => {
          const value = light.exactly(x);
          for (let j = 0; j < 4; j++) rows[4 * i + j] += (value * CARDINALS[j][power]) / weight[j];
        });
      }
    return rows;
  }
}
