import { FIELD_KINDS } from '#core/model/catalogue/fields.ts';
import { DEGREE_RAD } from '#core/base/constants.ts';
import type { ResolvedZone } from '#core/model/resolve.ts';
import type { Resolution } from '../numerics/resolution.ts';
import { NOTHING, type Source, Spectrum } from '../numerics/spectrum.ts';
import { isEmpty, type Population } from '../particles/population.ts';
import { glowAt, glowRange } from '../photons/planck.ts';
import { bremsstrahlung } from '../radiation/bremsstrahlung.ts';
import { compton } from '../radiation/compton.ts';
import { kafexhiu } from '../radiation/kafexhiu.ts';
import { kelner } from '../radiation/kelner.ts';
import { NEUTRINO_SHARES } from '../radiation/neutrino-mixing.ts';
import { type Depth, greyBodyDepth, spectrumDepth, starDepth } from '../radiation/pairs.ts';
import { fieldSeed } from '../radiation/seed-table.ts';
import { type OwnLight, ownLight } from './own-light.ts';
import { type Particles, particlesOf, targetDensity } from './particles.ts';
import type { Reuse } from './reuse.ts';
import { type Setting, settingOf, type ZoneField } from './setting.ts';

export interface Term {
  readonly spectrum: Spectrum;
  readonly weight: number;
}

/** νL_ν = Σ weight × spectrum, in erg/s. */
export interface Component {
  readonly name: string;
  readonly terms: readonly Term[];
  /** `moving` light is in the zone's frame. `resting` is a star's or a disk's own, which is not boosted. */
  readonly kind: 'moving' | 'resting' | 'neutrinos';
  /** False for a star's or a disk's light that is drawn and not summed. */
  readonly on: boolean;
}

/** All that a zone emits. Each spectrum is computed when it is first read. */
export interface Emission {
  readonly setting: Setting;
  readonly particles: readonly Particles[];
  readonly ownLight: OwnLight | undefined;
  readonly components: readonly Component[];
}

export const luminosityOf = ({ terms }: Component): number =>
  terms.reduce((sum, { spectrum, weight }) => sum + weight * spectrum.integral, 0);

function scattered(
  electrons: readonly Population[],
  { light }: ZoneField,
  { beaming: { delta }, resolution }: Setting,
  reuse: Reuse,
): Spectrum[] {
  const seed = reuse('seed', [light], () => fieldSeed(light, resolution));
  return electrons.map((each) =>
    reuse(
      'EC',
      [each, seed, delta],
      () => new Spectrum(seed ? compton(each, seed, resolution, delta) : NOTHING, resolution),
    ),
  );
}

function pionPhotons({ emitter, population }: Particles, setting: Setting): Source {
  const { pp_model = 'kelner06' } = emitter.part;
  const target = targetDensity(setting, emitter);
  return pp_model === 'kelner06'
    ? kelner(population, 'photons', target)
    : kafexhiu(population, pp_model, target, setting.resolution);
}

export function emissionOf(zone: ResolvedZone, resolution: Resolution, reuse: Reuse): Emission {
  const setting = settingOf(zone, resolution, reuse);
  const particles = particlesOf(setting, reuse);
  const { geometry, fields } = setting;
  const { B, NH_pp } = zone.values;
  const states = zone.part.components;
  const electrons = particles
    .filter(({ particle, population }) => particle === 'electrons' && !isEmpty(population))
    .map(({ population }) => population);
  const protons = particles.filter(({ particle }) => particle === 'protons');

  const components: Component[] = [];
  const add = (name: string, spectra: () => readonly Spectrum[]): void => {
    if (states[name] === 'off') return;
    components.push({
      name,
      kind: 'moving',
      on: true,
      terms: spectra().map((spectrum) => ({ spectrum, weight: geometry.volumeCm3 })),
    });
  };
  const spectrum = (step: string, inputs: readonly unknown[], source: () => Source): Spectrum =>
    reuse(step, inputs, () => new Spectrum(source(), resolution));

  const own = reuse('Sync', [B, geometry, states, ...electrons], () =>
    B > 0 && electrons.length > 0
      ? ownLight(electrons, B, geometry, states.Sync !== 'on', resolution)
      : undefined,
  );
  add('Sync', () => (own ? [own.escaping] : []));
  add('SSC', () =>
    own
      ? electrons.map((each) => spectrum('SSC', [each, own], () => compton(each, own.seed(), resolution)))
      : [],
  );
  for (const field of fields) add(`EC_${field.part.name}`, () => scattered(electrons, field, setting, reuse));

  if (protons.length > 0) {
    add('PP_gamma', () =>
      protons.map((each) => spectrum('PP_gamma', [each], () => pionPhotons(each, setting))),
    );
    const fromMuons = protons.flatMap(({ leptons }) => leptons ?? []);
    const fromPions = protons.map((each) =>
      spectrum('neutrinos', [each], () =>
        kelner(each.population, 'pionNeutrinos', targetDensity(setting, each.emitter)),
      ),
    );
    for (const [name, [electronShare, muonShare]] of Object.entries(NEUTRINO_SHARES)) {
      const weighted = (spectra: readonly Spectrum[], share: number): Term[] =>
        share > 0 ? spectra.map((each) => ({ spectrum: each, weight: share * geometry.volumeCm3 })) : [];
      if (states[name] === 'on')
        components.push({
          name,
          kind: 'neutrinos',
          on: true,
          terms: [...weighted(fromMuons, electronShare + muonShare), ...weighted(fromPions, muonShare)],
        });
    }
  }
  for (const [name, target] of [
    ['Bremss_ep', 'ions'],
    ['Bremss_ee', 'electrons'],
  ] as const)
    add(name, () =>
      electrons.map((each) =>
        spectrum(name, [each, NH_pp], () => bremsstrahlung(each, target, NH_pp, resolution)),
      ),
    );

  for (const { part, light } of fields) {
    if (!FIELD_KINDS[part.type].shines) continue;
    const glow = spectrum('thermal', [light], () => ({
      at: (lnEnergy) => glowAt(light.shine, lnEnergy),
      ...glowRange(light.shine),
    }));
    components.push({
      name: part.name,
      kind: 'resting',
      on: states[part.name] === 'on',
      terms: [{ spectrum: glow, weight: 1 }],
    });
  }
  return { setting, particles, ownLight: own, components };
}

/** The pair optical depth of one field, between the zone and an observer at `distanceCm`. */
export function depthOf(
  { part, values, light }: ZoneField,
  distanceCm: number,
  resolution: Resolution,
): Depth {
  if (!light.glows) return spectrumDepth(light.energy, values.path, resolution.panelWidth / 3);
  if (part.type === 'star') return starDepth(light.glows[0], values.d_Star, values.theta_Star * DEGREE_RAD);
  return greyBodyDepth(light.glows[0], part.type === 'cmb' ? distanceCm : values.path);
}
