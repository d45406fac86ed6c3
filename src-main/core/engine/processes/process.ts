/** What a process is given, and what it gives. */
import { mapped } from '#core/base/lists.ts';
import type { Memo } from '#core/base/memo.ts';
import type { Particle } from '#core/model/catalogue/emitters.ts';
import type { LossSwitch } from '#core/model/catalogue/evolution.ts';
import type { ProcessId } from '#core/model/catalogue/processes.ts';
import type { Values } from '#core/model/catalogue/spec.ts';
import type { Beaming } from '#core/model/catalogue/zones.ts';
import type { Resolved } from '#core/model/resolve.ts';
import type { Emitter, Field, Zone } from '#core/model/types.ts';
import type { Resolution } from '../numerics/resolution.ts';
import type { Spectrum } from '../numerics/spectrum.ts';
import type { History } from '../particles/cooling.ts';
import type { Population } from '../particles/population.ts';
import type { Geometry } from '../photons/geometry.ts';
import type { PhotonField } from '../photons/field.ts';
import type { LossRate } from '../radiation/losses.ts';
import type { OwnLight } from './own-light.ts';

export interface ZoneField extends Resolved<Field> {
  readonly light: PhotonField;
}

/** Where a zone's particles are, at one instant: its values, its shape, its motion, and the fields that are not muted. */
export interface Setting extends Resolved<Zone> {
  readonly resolution: Resolution;
  readonly geometry: Geometry;
  readonly beaming: Beaming;
  readonly fields: readonly ZoneField[];
}

/** One population of a zone. Secondary electrons belong to the emitter of their protons. */
export interface Particles {
  readonly emitter: Resolved<Emitter>;
  readonly particle: Particle;
  readonly secondary: boolean;
  readonly population: Population;
  /** For particles that were cooled from an injection: their losses, escape and age, as they are today. */
  readonly history?: History;
  /** For protons: the power in electrons and positrons, which is also that in ν_e. */
  readonly leptons?: Spectrum;
}

/** A zone with its particles, ready to shine. */
export interface Scene {
  readonly setting: Setting;
  readonly particles: readonly Particles[];
  /** The populations of electrons that are not empty. */
  readonly electrons: readonly Population[];
  readonly ownLight: OwnLight | undefined;
}

/** νL_ν = weight × spectrum, in erg/s. */
export interface Term {
  readonly spectrum: Spectrum;
  readonly weight: number;
}

export interface Emitting {
  /** `moving` light is in the zone's frame. `resting` is a star's or a disk's own, which is not boosted. */
  readonly kind: 'moving' | 'resting' | 'neutrinos';
  /** One of its components, by the name that the catalogue gives it. Make each spectrum through `memo`. */
  readonly emit: (scene: Scene, component: string, memo: Memo) => readonly Term[];
}

export interface NamedLoss {
  /** For people. */
  readonly name: string;
  readonly rate: LossRate;
  /** A quick upper bound on `rate`, for one that is costly. */
  readonly atMost?: LossRate;
  /** Whether the particles feel it. Without this, the loss's switch decides. */
  readonly counted?: boolean;
}

/** What cools one emitter's particles, or their secondaries. */
export interface LossContext {
  readonly setting: Setting;
  readonly emitter: Resolved<Emitter>;
  readonly particle: Particle;
  /** Known only once the electrons are. */
  readonly ownLight?: OwnLight;
}

export interface Loss {
  readonly particles: readonly Particle[];
  /** The zone's switch for it. One that is switched off is still plotted, and warned of when it would matter. */
  readonly switch?: LossSwitch;
  readonly rates: (context: LossContext) => readonly NamedLoss[];
  /**
   * A quick path for zones with a past, if the sum of `rates` is always one shape times a factor. Any other loss that
   * changes is tabulated in γ and time.
   */
  readonly scaled?: { readonly unit: LossRate; readonly amount: (zone: Values) => number };
}

/** Light, a loss of energy, or both. One that gives light has its label, parameters and needs in the catalogue, under `id`. */
export type Process = { readonly loss?: Loss } & (
  ({ readonly id: ProcessId } & Emitting) | { readonly id: string; readonly emit?: never }
);

/** Spectra per unit volume, for the whole zone. */
export const throughout = ({ setting }: Scene, spectra: readonly Spectrum[], share = 1): Term[] =>
  mapped(spectra, (spectrum) => ({ spectrum, weight: share * setting.geometry.volumeCm3 }));

/** The gas density that the collisions of these protons see. */
export const targetDensity = (zone: { readonly values: Values }, { values }: Resolved<Emitter>): number =>
  zone.values.NH_pp * values.nuclear_factor;

export const magneticDensity = ({ values }: { readonly values: Values }): number =>
  values.B ** 2 / (8 * Math.PI);
