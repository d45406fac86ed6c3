import { type Particle, REST_ENERGY_ERG } from '#core/model/catalogue/emitters.ts';
import { ELECTRON_REST_ERG } from '#core/base/constants.ts';
import { InputError } from '#core/base/errors.ts';
import type { Resolved } from '#core/model/resolve.ts';
import type { Emitter } from '#core/model/types.ts';
import { Spectrum } from '../numerics/spectrum.ts';
import { cool, type History } from '../particles/cooling.ts';
import { type Population, tabulate } from '../particles/population.ts';
import { shapeOf } from '../particles/shapes.ts';
import { kelner } from '../radiation/kelner.ts';
import { numbersOf, type Reuse } from './reuse.ts';
import { coolingLosses, type Setting, totalRate } from './setting.ts';

/** One population of a zone. Secondary electrons belong to the emitter of their protons. */
export interface Particles {
  readonly emitter: Resolved<Emitter>;
  readonly particle: Particle;
  readonly secondary: boolean;
  readonly population: Population;
  /** For electrons that were cooled from an injection. */
  readonly history?: History;
  /** For protons: the power in electrons and positrons, which is also that in ν_e. */
  readonly leptons?: Spectrum;
}

/** The gas density that the collisions of these protons see. */
export const targetDensity = ({ zone }: Setting, { values }: Resolved<Emitter>): number =>
  zone.values.NH_pp * values.nuclear_factor;

function cooled(setting: Setting, emitter: Resolved<Emitter>, injection: Population): Particles {
  const { values, part, address } = emitter;
  const history = { lossRate: totalRate(coolingLosses(setting)), ageS: values.age, escapeS: values.T_esc };
  const population = cool(injection, history, setting.resolution);
  if (!population)
    throw new InputError(
      'these electrons neither cool nor escape, and have no age, so there is no steady state: set B above 0, add a photon field, or give age or T_esc a finite value',
      { address: `${address}.T_esc` },
    );
  return { emitter, particle: 'electrons', secondary: part.type === 'protons', population, history };
}

function primaries(setting: Setting, emitter: Resolved<Emitter>): Particles {
  const { N, W, L_inj } = emitter.values;
  const { type } = emitter.part;
  const { geometry, resolution } = setting;
  const total = N ?? (W ?? L_inj) / geometry.volumeCm3 / REST_ENERGY_ERG[type];
  const population = tabulate(shapeOf(emitter), resolution, { power: N === undefined ? 1 : 0, total });
  if (L_inj !== undefined) return cooled(setting, emitter, population);
  const leptons =
    type === 'protons'
      ? new Spectrum(kelner(population, 'electrons', targetDensity(setting, emitter)), resolution)
      : undefined;
  return { emitter, particle: type, secondary: false, population, leptons };
}

function secondaries(setting: Setting, emitter: Resolved<Emitter>, leptons: Spectrum): Particles {
  const { to, kinks = [] } = leptons.source;
  const lnRest = Math.log(ELECTRON_REST_ERG);
  const shape = {
    lnDensity: (lnGamma: number) => leptons.lnAt(lnGamma) - lnGamma - lnRest,
    from: 0,
    to,
    kinks,
  };
  return cooled(setting, emitter, tabulate(shape, setting.resolution));
}

/** The populations of the emitters that are not muted. */
export function particlesOf(setting: Setting, reuse: Reuse): Particles[] {
  const { zone, geometry, beaming, fields, resolution } = setting;
  const surroundings = [zone.values.B, beaming, ...fields];
  const all: Particles[] = [];
  for (const emitter of zone.emitters) {
    const { part, values } = emitter;
    if (part.muted) continue;
    const inputs = [
      part,
      resolution,
      ...numbersOf(values),
      values.N === undefined && geometry,
      part.type === 'protons' && zone.values.NH_pp,
      ...(values.L_inj === undefined ? [] : surroundings),
    ];
    const first = reuse('primaries', inputs, () => primaries(setting, emitter));
    all.push(first);
    const { leptons } = first;
    if (leptons)
      all.push(reuse('secondaries', [first, ...surroundings], () => secondaries(setting, emitter, leptons)));
  }
  return all;
}
