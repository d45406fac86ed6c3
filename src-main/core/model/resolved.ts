/** A model as plain CGS numbers, at one instant. */
import type { Values } from './catalogue/spec.ts';
import type { Slot } from './slots.ts';
import type { Emitter, Field, Foreground, Light, Model, Part, Zone } from './types.ts';

/** A zone, emitter, field or other light beside the values of its parameters and outputs. */
export interface Resolved<T extends Part> {
  readonly part: T;
  readonly address: string;
  readonly values: Values;
}

/** All that an evolving zone's past depends on. `zoneAt` reads it. */
export interface Past {
  /** It stands for the compiled model, and is the same array for all its values. */
  readonly slots: readonly Slot[];
  /** The address of the zone, or of the one emitter that it has been narrowed to. */
  readonly of: string;
  /** The model's numbers, with 0 for those on which that does not depend. */
  readonly numbers: readonly number[];
}

export interface ResolvedZone extends Resolved<Zone> {
  readonly emitters: readonly Resolved<Emitter>[];
  readonly fields: readonly Resolved<Field>[];
  readonly past?: Past;
}

/** What the engine computes from. Muted parts are still here. */
export interface ResolvedModel {
  readonly model: Model;
  readonly distanceCm: number;
  readonly zones: readonly ResolvedZone[];
  /** With its outputs. */
  readonly orbit?: Values;
  readonly light?: readonly Resolved<Light>[];
  readonly foreground?: { readonly part: Foreground; readonly values: Values };
  readonly slots: readonly Slot[];
  readonly outputs: readonly Slot[];
  /** The value of each slot, and then of each output, in CGS. */
  readonly numbers: readonly number[];
  /** How far `stateAt` has moved it from today, in seconds, and the phase to which it has set it. */
  readonly moved?: { readonly shiftS: number; readonly phase?: number };
}
