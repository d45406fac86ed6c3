import type { Particle } from './catalogue/emitters.ts';

/** `obs`: νF_ν in erg cm⁻² s⁻¹. `src`: 4πd² times that, in erg/s. `blob`: that over δ⁴, against ν/δ. */
export const FRAMES = ['obs', 'src', 'blob'] as const;
export type Frame = (typeof FRAMES)[number];

/** Spectra on the result's frequencies, by name. */
export type Spectra = Record<string, Float64Array>;

export interface ParticleSpectrum {
  /** The emitter's name. Secondary electrons take that of their protons. */
  emitter: string;
  particle: Particle;
  secondary: boolean;
  gamma: Float64Array;
  /** dn/dγ in cm⁻³. */
  n: Float64Array;
  /** The values of `N` and `W` that this population has. */
  N: number;
  W: number;
}

export interface SeedSpectrum {
  /** 'Sync', or a field's name. */
  name: string;
  /** Hz, in the zone's frame for 'Sync' and in the Galaxy's for a field. */
  nu: Float64Array;
  /** νu_ν in erg cm⁻³. */
  nuUnu: Float64Array;
}

export interface TimeScales {
  particle: Particle;
  gamma: Float64Array;
  /** Seconds in the zone's frame, by a name for people. A process that does not act is absent. */
  seconds: Record<string, Float64Array>;
}

export interface ZoneDetails {
  particles: ParticleSpectrum[];
  seeds: SeedSpectrum[];
  timeScales: TimeScales[];
}

export interface ZoneResult {
  name: string;
  /** The Doppler factor. */
  delta: number;
  /** This zone's photons. */
  sum: Float64Array;
  /** Those that are switched on, after pair absorption. */
  components: Spectra;
  /** The own light of stars, disks and tori that are switched off: to be drawn, and not summed. */
  thermal: Spectra;
  /** Present when a field absorbs: the pair optical depth, and this zone's photons before it. */
  absorption?: { tau: Float64Array; unabsorbed: Float64Array };
  /** The energetic report in CGS. `reportRowsOf` gives each row's type, unit and definition. */
  energetics: Record<string, number>;
  /** Present when asked for. */
  details?: ZoneDetails;
}

export interface Result {
  frame: Frame;
  distanceCm: number;
  /** Hz. */
  nu: Float64Array;
  /** Every zone's photons, and other light. */
  sum: Float64Array;
  /** The zones that are not muted. */
  zones: ZoneResult[];
  /** The model's other light that is not muted, by name. It counts in `sum`. */
  light?: Spectra;
  /** Present when the model has a foreground, which dims every photon spectrum: its depth, and `sum` before it. */
  foreground?: { tau: Float64Array; unabsorbed: Float64Array };
  /** Present when it is the source at another age, in seconds, or a mean over phases. */
  at?: number;
  phases?: readonly [number, number];
  /** Each names its zone, and gives the figure behind it. */
  warnings: string[];
}

/** Photons between two observed frequencies, after pair absorption. */
export interface BandFlux {
  energyFluxErgPerCm2S: number;
  photonFluxPerCm2S: number;
  /** 4πd² times the energy flux. */
  luminosityErgPerS: number;
}

/** The energy that one population holds in particles above a threshold. */
export interface EnergyAbove {
  /** ZONE.EMITTER. Secondary electrons take the address of their protons. */
  address: string;
  particle: Particle;
  secondary: boolean;
  energyErg: number;
}
