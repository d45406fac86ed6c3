/** The most by which secondary electrons that were left out could change a zone's light, per unit volume. */
import { zeros } from '#core/base/zeros.ts';
import { roughly } from '../../evolution/fineness.ts';
import { Spectrum } from '../../numerics/spectrum.ts';
import { seedOf } from '../../processes/own-light.ts';
import type { Scene, Setting } from '../../processes/process.ts';
import { compton } from '../../radiation/compton.ts';
import type { Seed } from '../../radiation/seed-table.ts';
import { mostSynchrotron, synchrotronEnd } from '../../radiation/synchrotron.ts';
import type { Planned } from '../../zone/emission.ts';
import { addScaled } from '../light-path.ts';
import { type Extremes, extremesOf } from './extremes.ts';
import { LinearLight } from './linear-light.ts';
import { type Linear, lightAt } from './matrix.ts';
import { STILL } from './motion.ts';
import { brightestOf, LN_GAMMA, STEP } from './secondary-nodes.ts';
import type { Nodes } from './self-compton.ts';

const TOPS = LN_GAMMA.map((x) => x + STEP);
const TOP_GAMMAS = TOPS.map(Math.exp);
/** This far below the end of its light, in ln ε, an electron's spectrum is a power law. */
const BELOW_END = 11;

export class Absent {
  /** As many electrons as may lie above each node, all at the next one. */
  readonly nodes: Nodes;
  readonly #setting: Setting;
  readonly #extremes: Extremes;

  /** `above` is from `mostSecondaries`. */
  constructor(above: Float64Array, setting: Setting) {
    const weight = zeros(above.length);
    for (let node = 0; node < above.length; node++)
      weight[node] = Math.max(0, above[node] - (node + 1 < above.length ? above[node + 1] : 0));
    this.nodes = { count: above.length / 4, lnGamma: TOPS, gamma: TOP_GAMMAS, weight };
    this.#setting = setting;
    this.#extremes = extremesOf(setting);
  }

  /** The most of the zone's synchrotron light that they could absorb, as a share, at an energy in its frame. */
  mostHidden(lnEnergy: number): number {
    const { fieldGauss, depthCm } = this.#extremes;
    if (this.#setting.part.components.Sync === 'on' || !(fieldGauss > 0)) return 0;
    return Math.min(1, mostSynchrotron(this.nodes, fieldGauss, lnEnergy).absorptionPerCm * depthCm);
  }

  /**
   * The most that they could add to these components, SSC not among them, at observed energies. `stored` may serve some.
   * It is undefined if there is a process without a bound.
   */
  mostLight(
    components: readonly Planned[],
    stored: LinearLight,
    observed: Float64Array,
  ): Float64Array | undefined {
    const [setting, { fieldGauss }] = [this.#setting, this.#extremes];
    const others = components.filter(({ name }) => !stored.served.has(name));
    const now = new LinearLight(setting, others, STILL, observed);
    const rest = others.filter(({ name }) => !now.served.has(name));
    if (rest.some(({ process }) => process !== 'synchrotron')) return undefined;
    const most = zeros(observed.length);
    for (const linear of [stored, now]) linear.addMost(most, this.nodes.weight, setting);
    if (rest.length > 0 && fieldGauss > 0)
      for (let i = 0; i < most.length; i++)
        most[i] += mostSynchrotron(this.nodes, fieldGauss, now.lnEnergy[i]).emissivity;
    return most;
  }

  /** The most that they could add to SSC, by their photons and by their scattering, at energies in the zone's frame. */
  mostScattered({ electrons, ownLight }: Scene, lnEnergy: Float64Array): Float64Array {
    const [{ resolution }, { fieldGauss, staysS }] = [this.#setting, this.#extremes];
    const { weight } = this.nodes;
    const most = zeros(lnEnergy.length);
    const top = weight.findLastIndex((count) => count > 0);
    if (top < 0 || !(fieldGauss > 0)) return most;
    const inside = {
      at: (x: number): number => staysS * mostSynchrotron(this.nodes, fieldGauss, x).emissivity,
      from: synchrotronEnd(0, fieldGauss) - BELOW_END,
      to: synchrotronEnd(TOPS[top], fieldGauss),
      faintPartsCount: true,
    };
    const theirs = seedOf(new Spectrum(inside, roughly(resolution)), -Infinity, 1, resolution);
    const scatter = (seeds: readonly Seed[]): Linear =>
      lightAt(lnEnergy, (population) => seeds.map((seed) => compton(population, seed, resolution)));
    for (const population of electrons) scatter([theirs])(population, most);
    const brightest = brightestOf(scatter(ownLight ? [theirs, ownLight.seed()] : [theirs]), lnEnergy);
    for (let node = 0; node <= top; node++) addScaled(most, brightest(node), weight[node]);
    return most;
  }
}
