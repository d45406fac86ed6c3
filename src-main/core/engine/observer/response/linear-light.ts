/** The components of one zone that are linear in its particles, at fixed energies, with its motion fixed. */
import type { PpModel } from '#core/model/catalogue/emitters.ts';
import type { Resolved } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import type { Source } from '../../numerics/spectrum.ts';
import type { Population } from '../../particles/population.ts';
import { type Setting, targetDensity } from '../../processes/process.ts';
import { bremsstrahlung } from '../../radiation/bremsstrahlung.ts';
import { compton } from '../../radiation/compton.ts';
import { kafexhiu } from '../../radiation/kafexhiu.ts';
import { NEUTRINO_SHARES } from '../../radiation/neutrino-mixing.ts';
import { fieldSeed, type Seed } from '../../radiation/seed-table.ts';
import type { Planned } from '../../zone/emission.ts';
import { addScaled } from '../light-path.ts';
import type { Cells } from './cells.ts';
import { KelnerResponse } from './kelner.ts';
import { lightAt, Matrix } from './matrix.ts';
import type { Motion } from './motion.ts';
import { type Brightest, brightestOf } from './secondary-nodes.ts';

/** A matrix of electrons, and the factor that it has in a setting. */
export interface Scaled {
  readonly brightest: Brightest;
  readonly matrix: Matrix;
  readonly scaleIn: (setting: Setting) => number;
}

export class LinearLight {
  /** The components that it gives, by name. */
  readonly served = new Set<string>();
  /** In the zone's frame. */
  readonly lnEnergy: Float64Array;
  readonly ofElectrons: Scaled[] = [];
  readonly #setting: Setting;
  readonly #pions = new Map<PpModel, Matrix | KelnerResponse>();
  #hasPions = false;
  readonly #neutrinos: { readonly response: KelnerResponse; readonly share: number }[] = [];

  constructor(setting: Setting, components: readonly Planned[], motion: Motion, observed: Float64Array) {
    const { beaming, fields, resolution } = setting;
    const lnEnergy = (this.lnEnergy = observed.map((x) => x - Math.log(beaming.delta)));
    this.#setting = setting;
    const add = (sourcesOf: (electrons: Population) => Source[], scaleIn: Scaled['scaleIn']): void => {
      const linear = lightAt(lnEnergy, sourcesOf);
      this.ofElectrons.push({
        brightest: brightestOf(linear, lnEnergy),
        matrix: Matrix.of(lnEnergy.length, linear),
        scaleIn,
      });
    };
    const scatter = (seeds: readonly Seed[]) => (electrons: Population) =>
      seeds.map((seed) => compton(electrons, seed, resolution, beaming.delta));
    const [seeds, targets]: [Seed[], ('ions' | 'electrons')[]] = [[], []];
    for (const { name, own, process } of motion.beaming ? [] : components) {
      if (process === 'externalCompton') {
        const index = fields.findIndex(({ part }) => `EC_${part.name}` === own);
        const { part, values, light } = fields[index];
        const moving = motion.fields.get(part.name);
        if (moving === 'shape') continue;
        // A grey body's density is a factor.
        const unit = {
          ...light,
          glows: light.glows?.map((glow) => ({ ...glow, amount: 1 })),
          densityErgPerCm3: 1,
        };
        const seed = fieldSeed(moving && 'U' in values ? unit : light, resolution);
        if (seed && moving) add(scatter([seed]), (now) => now.fields[index].values.U);
        else if (seed) seeds.push(seed);
      } else if (process === 'bremsstrahlung') targets.push(own === 'Bremss_ep' ? 'ions' : 'electrons');
      else if (process === 'pionDecay') this.#hasPions = true;
      else if (process === 'neutrinos') {
        const [electron, muon] = NEUTRINO_SHARES[own];
        this.#neutrinos.push(
          { response: new KelnerResponse('electrons', lnEnergy), share: electron + muon },
          { response: new KelnerResponse('pionNeutrinos', lnEnergy), share: muon },
        );
      } else continue;
      this.served.add(name);
    }
    if (seeds.length > 0) add(scatter(seeds), () => 1);
    if (targets.length > 0)
      add(
        (electrons) => targets.map((target) => bremsstrahlung(electrons, target, 1, resolution)),
        ({ values }) => values.NH_pp,
      );
  }

  get hasElectrons(): boolean {
    return this.ofElectrons.length > 0;
  }

  /** Adds the electrons' νL_ν per unit volume. */
  addElectrons(total: Float64Array, electrons: Cells, setting: Setting): void {
    for (const { matrix, scaleIn } of this.ofElectrons)
      addScaled(total, matrix.times(electrons), scaleIn(setting));
  }

  /** Adds no less than that, for electrons of which `weight` lie below the next of the secondaries' nodes. */
  addMost(total: Float64Array, weight: Float64Array, setting: Setting): void {
    for (const { brightest, scaleIn } of this.ofElectrons) {
      const scale = scaleIn(setting);
      for (let node = 0; node < weight.length; node++)
        if (weight[node] > 0) addScaled(total, brightest(node), scale * weight[node]);
    }
  }

  addProtons(total: Float64Array, protons: Cells, setting: Setting, emitter: Resolved<Emitter>): void {
    const gasPerCm3 = targetDensity(setting, emitter);
    if (this.#hasPions)
      addScaled(total, this.#pionsOf(emitter.part.pp_model ?? 'kelner06').times(protons), gasPerCm3);
    for (const { response, share } of this.#neutrinos)
      addScaled(total, response.times(protons), share * gasPerCm3);
  }

  #pionsOf(model: PpModel): Matrix | KelnerResponse {
    let response = this.#pions.get(model);
    if (!response) {
      const { lnEnergy } = this;
      const { resolution } = this.#setting;
      response =
        model === 'kelner06'
          ? new KelnerResponse('photons', lnEnergy)
          : Matrix.of(
              lnEnergy.length,
              lightAt(lnEnergy, (protons) => [kafexhiu(protons, model, 1, resolution)]),
            );
      this.#pions.set(model, response);
    }
    return response;
  }
}
