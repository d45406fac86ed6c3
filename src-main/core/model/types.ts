import type { ComponentState } from './catalogue/components.ts';
import type { DistributionId } from './catalogue/distributions.ts';
import type { Particle, PpModel } from './catalogue/emitters.ts';
import type { Evolution, LossSwitch } from './catalogue/evolution.ts';
import type { Dust, Photoelectric } from './catalogue/foreground.ts';
import type { LightType } from './catalogue/light.ts';
import type { FieldType } from './catalogue/fields.ts';
import type { Geometry, ZoneKind } from './catalogue/zones.ts';
import type { Table } from '#core/base/table.ts';
import type { Quantity } from '#core/base/units.ts';

export const MODEL_FORMAT = 'galsed-model';
export const MODEL_VERSION = 2;

interface WithMeta {
  /** Anything the user keeps here. It is saved, and never read. */
  readonly meta?: unknown;
}

export const PRIOR_TYPES = ['uniform', 'log-uniform', 'normal'] as const;
export type Prior = WithMeta &
  (
    | { readonly type: 'uniform' | 'log-uniform' }
    | { readonly type: 'normal'; readonly mean: Quantity; readonly sigma: Quantity }
  );

export interface Parameter extends WithMeta {
  /** As typed. While there is a `link`, the link gives the value and this one rests. */
  readonly value: Quantity;
  readonly frozen: boolean;
  /** The scale of the slider, the fit and the default prior. The value itself is always linear. */
  readonly log: boolean;
  /** The range of a fit. The physical bounds are the catalogue's. */
  readonly min?: Quantity;
  readonly max?: Quantity;
  readonly prior?: Prior;
  readonly link?: string;
  readonly label?: string;
}

export type Parameters = Readonly<Record<string, Parameter>>;

/** What zones, emitters and fields share. */
export interface Part extends WithMeta {
  readonly name: string;
  readonly label?: string;
  /** A muted part stays in the model, and in links, but is left out of every result. */
  readonly muted: boolean;
  readonly parameters: Parameters;
  /** The `meta` inside `parameters`, kept apart so that every entry there is a parameter. */
  readonly parametersMeta?: unknown;
}

export interface Emitter extends Part {
  readonly type: Particle;
  readonly distribution: DistributionId;
  /** Protons alone have one. */
  readonly pp_model?: PpModel;
  readonly table?: Table;
}

export interface Field extends Part {
  readonly type: FieldType;
  readonly absorbs: boolean;
  readonly table?: Table;
}

export type Losses = WithMeta & { readonly [Switch in LossSwitch]?: 'on' | 'off' };

export interface Zone extends Part {
  readonly kind: ZoneKind;
  readonly geometry: Geometry;
  /** Absent in a steady zone. */
  readonly evolution?: Exclude<Evolution, 'steady'>;
  /** An evolving zone has every switch, and a steady one those that were given. Ask `lossIsOn`. */
  readonly losses?: Losses;
  readonly emitters: readonly Emitter[];
  readonly fields: readonly Field[];
  readonly components: Readonly<Record<string, ComponentState>>;
  readonly componentsMeta?: unknown;
}

/** What the orbit and the foreground share. A model has at most one of each, so they have no name. */
export type Section = Pick<Part, 'parameters' | 'parametersMeta' | 'meta'>;

export interface Foreground extends Section {
  readonly photoelectric: Photoelectric;
  readonly dust: Dust;
}

/** Light that belongs to no zone, such as a pulsar's. */
export interface Light extends Part {
  readonly type: LightType;
  /** Observed ν in Hz, and νF_ν in erg cm⁻² s⁻¹. */
  readonly table?: Table;
}

/** A measurement of an output or a linked value. It counts in every fit as a normal prior. */
export interface Measured extends WithMeta {
  readonly mean: Quantity;
  readonly sigma: Quantity;
}

export const ACCURACIES = ['standard', 'high'] as const;
export type Accuracy = (typeof ACCURACIES)[number];

export interface Settings extends WithMeta {
  readonly accuracy: Accuracy;
  /** The observed frequencies, in Hz. */
  readonly nu_min: number;
  readonly nu_max: number;
  readonly points: number;
}

/** A frozen document of plain JSON data, with every default filled in. A feature that is not used has no key. */
export interface Model extends WithMeta {
  readonly format: typeof MODEL_FORMAT;
  readonly version: typeof MODEL_VERSION;
  /** Free text. */
  readonly name: string;
  /** Free text: what the model is, and where its values come from. */
  readonly description?: string;
  readonly parameters: Parameters;
  readonly parametersMeta?: unknown;
  readonly variables: Parameters;
  readonly variablesMeta?: unknown;
  readonly orbit?: Section;
  readonly zones: readonly Zone[];
  readonly light?: readonly Light[];
  readonly foreground?: Foreground;
  /** By address. */
  readonly measured?: Readonly<Record<string, Measured>>;
  readonly settings: Settings;
  /** How the app draws the model. It changes no result. */
  readonly figure?: Readonly<Record<string, unknown>>;
}
