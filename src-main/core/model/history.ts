/** A source against time. */
import type { Model } from './types.ts';

/** What became of the energy that was injected, in the order in which it is shown. */
export const FATES = ['stored', 'radiated', 'expansion', 'gas', 'gone'] as const;

/**
 * Energies in erg since the zone's birth: `injected` is the sum of the others. `radiated` is synchrotron and inverse
 * Compton light. `expansion` falls while the zone is compressed. `gone` has escaped, or has come to rest.
 */
export type EnergyBudget<Energy = number> = Record<'injected' | (typeof FATES)[number], Energy>;

/** One value for each time, in CGS. All are 0 before the zone's birth. */
export interface ZoneHistory {
  name: string;
  R: Float64Array;
  B: Float64Array;
  v_exp: Float64Array;
  /** Of all the emitters that are evolved. */
  L_inj: Float64Array;
  budget: EnergyBudget<Float64Array>;
}

/** The photons between two observed frequencies. NaN marks an age at which the model leaves its bounds. */
export interface BandHistory {
  nuLowHz: number;
  nuHighHz: number;
  energyFluxErgPerCm2S: Float64Array;
  photonFluxPerCm2S: Float64Array;
}

export interface History {
  /** Today's. */
  ageS: number;
  /** Ages of the source, rising, as `evaluate` takes them in `at`. */
  timeS: Float64Array;
  /** The zones that evolve and are not muted. */
  zones: ZoneHistory[];
  bands: BandHistory[];
  warnings: string[];
}

export interface HistoryOptions {
  /** The first and last age in seconds: a three-hundredth of today's, and today's, unless given. */
  readonly fromS?: number;
  readonly toS?: number;
  /** How many ages, evenly spread in their logarithm: 50 unless given. Today is added if it lies between. */
  readonly points?: number;
  /** Pairs of observed frequencies in Hz. */
  readonly bands?: readonly (readonly [number, number])[];
}

export const HISTORY_LIMITS = { points: 2000, bands: 20 };

/** Whether a zone evolves, or holds a cloud that protons have been reaching for a finite time. */
export const hasPast = ({ zones }: Model): boolean =>
  zones.some(
    ({ muted, evolution, emitters }) =>
      !muted &&
      (evolution !== undefined ||
        emitters.some(
          ({ muted, parameters: { r_source, age } }) =>
            !muted && r_source && (age.link !== undefined || !/^inf/i.test(String(age.value))),
        )),
  );
