/**
 * One zone's light at fixed energies, from stored matrices. A zone of given particles needs nothing else, as long as
 * what is left out or estimated is shown to be a small part of the light at every energy.
 */
import { ELECTRON_REST_ERG, PROTON_REST_ERG } from '#core/base/constants.ts';
import { mapped } from '#core/base/lists.ts';
import { cleared } from '#core/base/zeros.ts';
import { DISTRIBUTIONS } from '#core/model/catalogue/distributions.ts';
import { REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { lossIsOn } from '#core/model/catalogue/evolution.ts';
import type { Resolved, ResolvedZone } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import { cloudShape } from '../../particles/given.ts';
import { shapeOf } from '../../particles/shapes.ts';
import { lossesOf, totalRate } from '../../processes/index.ts';
import { magneticDensity, type Particles, type Setting, targetDensity } from '../../processes/process.ts';
import { type LossRate, thomsonLoss } from '../../radiation/losses.ts';
import { Synchrotron, synchrotronEnd } from '../../radiation/synchrotron.ts';
import type { Planned } from '../../zone/emission.ts';
import { addScaled } from '../light-path.ts';
import { Cells, type Lattice, latticeBetween } from './cells.ts';
import { extremesOf } from './extremes.ts';
import { LinearLight } from './linear-light.ts';
import type { Motion } from './motion.ts';
import {
  ratesOf,
  SECONDARY_LATTICE,
  type SecondaryBound,
  secondaryBound,
  SecondaryEstimate,
} from './secondaries.ts';
import { mostAnywhere, mostAt } from './self-compton.ts';

/** What is left out, and the error of what is estimated, may be this share of the light at any energy. */
export const MOST_DOUBT = 5e-3;
/** The error of the estimate of secondaries, as a share of their light. */
const ESTIMATE_ERROR = 0.03;
/** A secondary is at most this much faster than its proton, in ln γ. */
const LN_MASS_RATIO = Math.log(PROTON_REST_ERG / ELECTRON_REST_ERG);
/** Slower protons make no pions. */
const LN_SLOWEST_PROTON = Math.log(1.29);
/** The unit in ln γ for protons with fixed ends and no corner. Electrons need narrower ones, for the synchrotron sum. */
const WIDE_UNIT = 2;
/** After this many escape times, an age makes no difference. */
const ESCAPES = 10;

/** Cells are used within one call, so all zones share them. */
const pool: Cells[] = [];
const cellsAt = (place: number): Cells => (pool[place] ??= new Cells());
const nodesOf = ({ nodes }: Cells): Cells['nodes'] => nodes;

export class ZoneResponse {
  /** Those that are wanted, at these observed energies. */
  readonly components: readonly Planned[];
  readonly observed: Float64Array;
  /** Whether any of them comes from electrons. */
  readonly seesElectrons: boolean;
  readonly linear: LinearLight;
  /** Whether `lightOf` may serve. */
  readonly whole: boolean;
  readonly #synchrotron: boolean;
  readonly #selfCompton: boolean;
  readonly #lowestEnergy: number;
  /** One for each emitter. */
  readonly #lattices: readonly Lattice[];
  readonly #bound: SecondaryBound;
  #estimate: SecondaryEstimate | undefined;
  /** By emitter, its secondaries' losses without a field, if only B changes them. */
  readonly #otherLosses: Map<Emitter, Float64Array> | undefined;
  readonly #light: Float64Array;
  /** The most by which `#light` may be off. */
  readonly #doubt: Float64Array;
  readonly #scratch: Float64Array;

  constructor(
    zone: ResolvedZone,
    setting: Setting,
    components: readonly Planned[],
    motion: Motion,
    lnEnergy: Float64Array,
  ) {
    this.components = components;
    this.observed = lnEnergy;
    this.seesElectrons = components.some(({ kind, process }) => kind === 'moving' && process !== 'pionDecay');
    const linear = (this.linear = new LinearLight(setting, components, motion, lnEnergy));
    const others = components.filter(({ name }) => !linear.served.has(name)).map(({ process }) => process);
    this.#synchrotron = others.includes('synchrotron');
    this.#selfCompton = others.includes('selfCompton');
    this.whole =
      !motion.beaming &&
      !zone.past &&
      zone.part.geometry !== 'cone' &&
      !lossIsOn(zone.part, 'SSC') &&
      others.every((process) => process === 'synchrotron' || process === 'selfCompton') &&
      zone.emitters.every(
        ({ part, values }) => part.muted || part.type === 'protons' || values.L_inj === undefined,
      );
    this.#lattices = zone.emitters.map(({ part, values }, i) => {
      const [from, to] = ['gmin', 'gmax'].map((end) =>
        motion.emitters[i].includes(end) ? undefined : Math.log(values[end]),
      );
      const wide = part.type === 'protons' && from !== undefined && !DISTRIBUTIONS[part.distribution].kinks;
      return latticeBetween(SECONDARY_LATTICE.id + 1 + i, from, to, wide ? WIDE_UNIT : 1);
    });
    const onlyField =
      motion.fields.size === 0 &&
      motion.own.every((name) => name === 'B') &&
      !motion.emitters.flat().includes('T_ad');
    this.#otherLosses = onlyField ? new Map() : undefined;
    this.#lowestEnergy = Math.min(...linear.lnEnergy);
    this.#bound = secondaryBound(linear);
    [this.#light, this.#doubt, this.#scratch] = [0, 1, 2].map(() => new Float64Array(lnEnergy.length));
  }

  /** νL_ν per unit volume of the components that are served, for any particles. Undefined if they are too sharp. */
  servedLightOf(particles: readonly Particles[], setting: Setting): Float64Array | undefined {
    const [light, cells] = [cleared(this.#light), cellsAt(0)];
    for (const { particle, population, emitter } of particles) {
      if (particle === 'electrons' && !this.linear.hasElectrons) continue;
      if (!cells.take(population, particle === 'protons' ? LN_SLOWEST_PROTON : 0)) return undefined;
      if (particle === 'electrons') this.linear.addElectrons(light, cells, setting);
      else this.linear.addProtons(light, cells, setting, emitter);
    }
    return light;
  }

  /** The same of all components, for a zone that is `whole`. Undefined if these values need the full engine. */
  lightOf({ emitters }: ResolvedZone, setting: Setting): Float64Array | undefined {
    const light = cleared(this.#light);
    const primaries: Cells[] = [];
    const protons: { cells: Cells; emitter: Resolved<Emitter> }[] = [];
    for (let i = 0; i < emitters.length; i++) {
      const emitter = emitters[i];
      const { part, values } = emitter;
      if (part.muted) continue;
      const cells = cellsAt(i);
      const total = values.N ?? values.W / setting.geometry.volumeCm3 / REST_ENERGY_ERG[part.type];
      const resolved =
        values.r_source === undefined
          ? cells.lay(shapeOf(emitter), this.#lattices[i], values.N === undefined ? 1 : 0, total)
          : cells.lay(cloudShape(emitter, values.age), this.#lattices[i]);
      if (!resolved) return undefined;
      if (cells.count === 0) continue;
      if (part.type === 'electrons') {
        this.linear.addElectrons(light, cells, setting);
        primaries.push(cells);
      } else {
        this.linear.addProtons(light, cells, setting, emitter);
        if (this.seesElectrons) protons.push({ cells, emitter });
      }
    }
    const doubt = cleared(this.#doubt);
    let squares = this.#selfCompton ? primaries.reduce((sum, cells) => sum + cells.moment(2), 0) : 0;
    const bounded = this.#boundSecondaries(protons, setting);
    if (
      bounded !== undefined &&
      !this.#reaches(primaries, setting) &&
      this.#isSure(setting, squares + bounded, protons.length === 0 ? primaries : undefined)
    )
      return light;

    cleared(doubt);
    const secondaries: Cells[] = [];
    for (const { cells, emitter } of protons) {
      const electrons = cellsAt(emitters.length + secondaries.length);
      if (!this.#estimateSecondaries(cells, emitter, setting, electrons)) return undefined;
      if (electrons.count === 0) continue;
      this.linear.addElectrons(cleared(this.#scratch), electrons, setting);
      addScaled(light, this.#scratch, 1);
      addScaled(doubt, this.#scratch, ESTIMATE_ERROR);
      if (this.#selfCompton) squares += electrons.moment(2);
      secondaries.push(electrons);
    }
    if (this.#synchrotron && setting.values.B > 0) this.#addSynchrotron(primaries, secondaries, setting);
    return this.#isSure(setting, squares, [...primaries, ...secondaries]) ? light : undefined;
  }

  #shinesUpTo(lnGamma: number, { values }: Setting): boolean {
    return this.#synchrotron && synchrotronEnd(lnGamma, values.B) > this.#lowestEnergy;
  }

  /** Whether the synchrotron light of any of these electrons reaches the energies. */
  #reaches(electrons: readonly Cells[], setting: Setting): boolean {
    return electrons.some(({ to }) => this.#shinesUpTo(to, setting));
  }

  /** Adds to the doubt the most light that secondaries could give, and returns the most of their Σγ², if it can. */
  #boundSecondaries(
    protons: readonly { cells: Cells; emitter: Resolved<Emitter> }[],
    setting: Setting,
  ): number | undefined {
    let squares = 0;
    for (const { cells, emitter } of protons) {
      const staysS = Math.min(emitter.values.T_esc, emitter.values.age);
      if (staysS === Infinity || this.#shinesUpTo(cells.to + LN_MASS_RATIO, setting)) return undefined;
      squares += this.#bound(this.#doubt, cells, staysS * targetDensity(setting, emitter), setting);
    }
    return squares;
  }

  #estimateSecondaries(
    protons: Cells,
    emitter: Resolved<Emitter>,
    setting: Setting,
    electrons: Cells,
  ): boolean {
    const { T_esc, age, D_0 = 0, r_source } = emitter.values;
    if ((D_0 > 0 && r_source === undefined) || age < ESCAPES * T_esc) return false;
    const rateAt = this.#lossesOf(emitter, setting);
    if (T_esc === Infinity && !(rateAt(0, 0) > 0)) return false;
    this.#estimate ??= new SecondaryEstimate();
    return electrons.lay(
      this.#estimate.shapeOf(protons, targetDensity(setting, emitter), rateAt, T_esc),
      SECONDARY_LATTICE,
    );
  }

  #lossesOf(emitter: Resolved<Emitter>, setting: Setting): (node: number, lnGamma: number) => number {
    const inField = (B: number): LossRate =>
      totalRate(
        lossesOf({ setting: { ...setting, values: { ...setting.values, B } }, emitter }, 'electrons'),
      );
    if (!this.#otherLosses) {
      const all = inField(setting.values.B);
      return (_, lnGamma) => all(lnGamma);
    }
    const others = this.#otherLosses.get(emitter.part) ?? ratesOf(inField(0));
    this.#otherLosses.set(emitter.part, others);
    const synchrotron = thomsonLoss(magneticDensity(setting));
    return (node, lnGamma) => others[node] + synchrotron(lnGamma);
  }

  /** A change of B only moves the electrons along the kernel's table. */
  #addSynchrotron(primaries: readonly Cells[], secondaries: readonly Cells[], setting: Setting): void {
    const { part, values, geometry } = setting;
    if (!this.#reaches(primaries, setting) && !this.#reaches(secondaries, setting)) return;
    const sure = new Synchrotron(mapped(primaries, nodesOf), values.B);
    const rough = new Synchrotron(mapped(secondaries, nodesOf), values.B);
    const { lnEnergy } = this.linear;
    const absorbs = part.components.Sync !== 'on';
    const top = Math.max(sure.to, rough.to);
    for (let i = 0; i < lnEnergy.length; i++) {
      if (!(lnEnergy[i] < top)) continue;
      sure.compute(lnEnergy[i], absorbs);
      rough.compute(lnEnergy[i], absorbs);
      const emissivity = Math.max(0, sure.emissivity + rough.emissivity);
      const absorption = sure.absorptionPerCm + rough.absorptionPerCm;
      const escape = absorption > 0 ? geometry.transfer(absorption).escape : 1;
      const held = absorption > 0 ? ((1 - escape) * emissivity * rough.absorptionPerCm) / absorption : 0;
      this.#light[i] += escape * emissivity;
      this.#doubt[i] += ESTIMATE_ERROR * escape * (rough.emissivity + held);
    }
  }

  /** Whether the doubt is small at every energy, with that of SSC from electrons with this Σγ², or from these very ones. */
  #isSure(setting: Setting, squares: number, electrons: readonly Cells[] | undefined): boolean {
    const extremes = extremesOf(setting);
    const selfCompton = this.#selfCompton ? mostAnywhere(extremes, squares) : 0;
    for (let i = 0; i < this.#light.length; i++) {
      const room = MOST_DOUBT * this.#light[i] - this.#doubt[i];
      if (selfCompton <= room) continue;
      if (!(room >= 0 && electrons && mostAt(extremes, this.linear.lnEnergy[i], electrons) <= room))
        return false;
    }
    return true;
  }
}
